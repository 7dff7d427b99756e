import { AnalysisStore } from '../storage/analyses.ts';
import { type Database, openDatabase } from '../storage/database.ts';
import { RecentFiles } from '../storage/recent-files.ts';
import { SessionStore } from '../storage/sessions.ts';
import { Settings } from '../storage/settings.ts';
import { ChosenFiles } from './chosen-files.ts';
import { Dsp } from './dsp/dsp.ts';
import { Events } from './events.ts';
import { type Host, nodeHost } from './host.ts';
import { Log } from './log.ts';

type Feature = object & { close?(): void | Promise<void> };
type FeatureClass<Instance extends Feature> = new (services: Services) => Instance;

/** What every use case may draw on, over one data folder. */
export class Services {
  readonly dataDir: string;
  readonly host: Host;
  readonly db: Database;
  readonly sessions: SessionStore;
  readonly analyses: AnalysisStore;
  readonly settings: Settings;
  readonly recentFiles: RecentFiles;
  readonly log: Log;
  readonly events: Events;
  readonly dsp: Dsp;
  readonly files = new ChosenFiles();
  readonly #features = new Map<FeatureClass<Feature>, Feature>();

  constructor(dataDir: string, host: Host = nodeHost) {
    this.dataDir = dataDir;
    this.host = host;
    this.db = openDatabase(dataDir);
    this.sessions = new SessionStore(this.db, dataDir);
    this.analyses = new AnalysisStore(this.db);
    this.settings = new Settings(this.db);
    this.recentFiles = new RecentFiles(this.db);
    this.log = new Log(dataDir);
    this.events = new Events(this.log);
    this.dsp = new Dsp(host.spawnDsp);
    try {
      for (const id of this.sessions.recover()) this.log.note(`recovered session ${id}`);
    } catch (error) {
      // On a full disk the archive must still open, to be read and exported.
      this.log.error('recovery', error);
    }
  }

  /** The one instance of a feature's class, made on first use. Its `close`, if it has one, runs at shutdown. */
  readonly use = <Instance extends Feature>(feature: FeatureClass<Instance>): Instance => {
    if (!this.#features.has(feature)) this.#features.set(feature, new feature(this));
    return this.#features.get(feature) as Instance;
  };

  async close(): Promise<void> {
    for (const feature of [...this.#features.values()].reverse()) {
      try {
        await feature.close?.();
      } catch (error) {
        this.log.error('closing', error);
      }
    }
    this.#features.clear();
    this.dsp.close();
    this.db.close();
  }
}
