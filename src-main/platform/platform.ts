import { AnalysisStore } from '../storage/analyses.ts';
import { type Database, openDatabase } from '../storage/database.ts';
import { adoptHeldRecordings } from '../storage/held-recordings.ts';
import { RecentFiles } from '../storage/recent-files.ts';
import { SessionStore } from '../storage/sessions.ts';
import { Settings } from '../storage/settings.ts';
import { ChosenFiles } from './chosen-files.ts';
import { Dsp } from './dsp/dsp.ts';
import { Events } from './events.ts';
import type { Host } from './host.ts';
import { Log } from './log.ts';
import { Tasks } from './tasks.ts';

/** What every feature may draw on, over one data folder. It knows no feature. */
export interface Platform {
  readonly dataDir: string;
  readonly host: Host;
  readonly db: Database;
  readonly sessions: SessionStore;
  readonly analyses: AnalysisStore;
  readonly settings: Settings;
  readonly recentFiles: RecentFiles;
  readonly log: Log;
  readonly events: Events;
  readonly tasks: Tasks;
  readonly dsp: Dsp;
  readonly files: ChosenFiles;
  /** Steps run at shutdown, the last added first. */
  atClose(step: () => unknown): void;
  close(): Promise<void>;
}

export function openPlatform(dataDir: string, host: Host): Platform {
  const db = openDatabase(dataDir);
  const sessions = new SessionStore(db, dataDir);
  const log = new Log(dataDir);
  const events = new Events(log);
  const tasks = new Tasks(events);
  const dsp = new Dsp(host.spawnDsp);
  // On a full disk the archive must still open, to be read and exported.
  log.attempt('recovery', () => adoptHeldRecordings(dataDir, sessions));
  log.attempt('recovery', () => sessions.recover().forEach((id) => log.note(`recovered session ${id}`)));

  const closingSteps: (() => unknown)[] = [() => db.close(), () => dsp.close(), () => tasks.close()];
  return {
    dataDir,
    host,
    db,
    sessions,
    analyses: new AnalysisStore(db),
    settings: new Settings(db),
    recentFiles: new RecentFiles(db),
    log,
    events,
    tasks,
    dsp,
    files: new ChosenFiles(),
    atClose: (step) => void closingSteps.push(step),
    async close() {
      for (const step of closingSteps.splice(0).reverse()) {
        try {
          await step();
        } catch (error) {
          log.error('closing', error);
        }
      }
    },
  };
}
