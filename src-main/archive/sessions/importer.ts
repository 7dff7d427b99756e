import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { heartsWith } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { beatSet } from '../../../src-dsp/model/mark.ts';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import type { ScenarioId } from '../../../src-dsp/simulation/scenarios.ts';
import type { Choices } from '../../formats/common/choices.ts';
import { extensionOf, stemOf } from '../../formats/common/input-file.ts';
import type { Recording } from '../../formats/common/recording.ts';
import { toEpochMs } from '../../formats/common/start-time.ts';
import { RateNeededError } from '../../formats/common/rate-needed.ts';
import type { NewSession } from '../../storage/sessions.ts';
import { setFetuses } from '../../storage/visits.ts';
import type { ChosenFile } from '../../platform/chosen-files.ts';
import { audit } from '../../platform/audit.ts';
import type { AnalysisServices } from './analyst.ts';
import { findStored } from './find-stored.ts';

export interface ImportFailure {
  file: ChosenFile;
  name: string;
  message: string;
  /** The file is a table that does not state its sample rate: ask for one, and import it again. */
  needsRate: boolean;
}

export interface ImportOutcome {
  ids: string[];
  failures: ImportFailure[];
  /** Not yet imported: something in each had to be guessed. */
  unsure: ChosenFile[];
  /** Not imported, as the session `id` holds the same samples. */
  stored: { file: ChosenFile; id: string; name: string }[];
  /** What was passed over in a folder or a zip. */
  warnings: string[];
}

interface StoreOptions {
  /** The session that is being copied, whose erasure cancels the work. */
  fromSessionId?: string;
  /** Adds what belongs with the new session, before anyone can see it. */
  beforeFinish?(id: string): unknown;
}

/** For a file whose samples are stored already: store them again, leave it in `stored`, or give that session's id. */
export const IF_STORED = ['copy', 'offer', 'reuse'] as const;

/** How long files stay unpacked while the user is asked about them. */
const ANSWER_WAIT_MS = 60 * 60_000;

/** About 20 ms of work, so that a recording and the screen are served between blocks. */
const SAMPLES_PER_BLOCK = 250_000;
/** Each second of each channel is a row, however few samples it holds. */
const MIN_SAMPLES_PER_ROW = 100;

/** Plenty for a fetal QRS, and made in half the time of the simulator's usual rate. */
const SIMULATION_RATE_HZ = 500;

/** Turns files and simulations into sessions, and starts their analysis. Nothing is left of one that fails or is cancelled. */
export class Importer {
  readonly #services: AnalysisServices;

  constructor(services: AnalysisServices) {
    this.#services = services;
  }

  /** One bad file does not stop the others. With `asksFirst`, one that needs a guess is left for the user to check. */
  async importFiles(
    chosen: ChosenFile[],
    choices: Choices = {},
    asksFirst = false,
    ifStored: (typeof IF_STORED)[number] = 'copy',
  ): Promise<ImportOutcome> {
    const { files, tasks, dataDir } = this.#services;
    const { findAllRecords } = await import('../../formats/find-records.ts');
    const { mainFiles } = await import('../../formats/main-files.ts');
    const { openRecording } = await import('../../formats/open-recording.ts');
    const paths = chosen.map((file) => files.pathOf(file));
    const outcome: ImportOutcome = { ids: [], failures: [], unsure: [], stored: [], warnings: [] };
    const chosenAs = (file: string): ChosenFile => chosen[paths.indexOf(file)] ?? files.grant(file);
    const fail = (error: unknown, failed: string): void => {
      if (!(error instanceof InputError)) throw error;
      const file = chosenAs(failed);
      outcome.failures.push({
        file,
        name: file.name,
        message: error.message,
        needsRate: error instanceof RateNeededError,
      });
    };
    // The segments of a record have headers of their own, whose names follow the record's.
    const given = mainFiles(paths).sort((a, b) => (stemOf(a) < stemOf(b) ? -1 : 1));
    const find = (signal?: AbortSignal): ReturnType<typeof findAllRecords> =>
      findAllRecords(given, fail, { scratchDir: path.join(dataDir, 'unpacked'), signal });
    const { records, warnings, remove } = await (given.some((file) => extensionOf(file) === '.zip')
      ? tasks.run({ kind: 'import', title: 'Unpacking' }, ({ signal }) => find(signal))
      : find());

    const imported = new Set<string>();
    try {
      for (const { path: mainPath } of records) {
        if (imported.has(mainPath)) continue;
        try {
          const recording = await openRecording(mainPath, choices);
          const same = ifStored === 'copy' ? undefined : await findStored(this.#services, recording);
          if (same && ifStored === 'reuse') outcome.ids.push(same.id);
          else if (same) outcome.stored.push({ file: chosenAs(mainPath), ...same });
          else if (asksFirst && recording.guesses.length) outcome.unsure.push(chosenAs(mainPath));
          else outcome.ids.push(await this.#importRecording(recording, mainPath));
          for (const file of recording.files) imported.add(file);
        } catch (error) {
          fail(error, mainPath);
        }
      }
    } finally {
      const isAwaited =
        outcome.unsure.length + outcome.stored.length > 0 || outcome.failures.some(({ needsRate }) => needsRate);
      if (isAwaited) setTimeout(() => remove().catch(() => {}), ANSWER_WAIT_MS).unref();
      else await remove();
    }
    return { ...outcome, warnings };
  }

  async importSimulation(options: { scenario: ScenarioId; seconds: number; seed: number }): Promise<string> {
    const { simulate } = await import('../../../src-dsp/simulation/simulate.ts');
    const simulation = simulate({ ...options, rateHz: SIMULATION_RATE_HZ });
    const { scenario, seed } = options;
    return this.store(simulation, {
      name: scenario === 'normal' ? 'Simulated patient' : `Simulated patient (${scenario})`,
      origin: 'simulation',
      comments: [`Simulated: scenario ${scenario}, seed ${seed}`],
      markSets: heartsWith(simulation.truth.fetal2.length ? 2 : 1).map((heart) =>
        beatSet(
          heart,
          simulation.truth[heart].map(({ seconds }) => seconds),
        ),
      ),
    });
  }

  #importRecording(recording: Recording, file: string): Promise<string> {
    if (recording.durationSeconds === 0) throw new InputError(`${path.basename(file)}: it holds no samples`);
    const { name, start, comments, warnings, markSets } = recording;
    const about = { name, origin: 'file', startedAt: toEpochMs(start), comments, warnings, markSets } as const;
    // An upload or an unpacked file is a temporary copy in the data folder, which cannot be opened again.
    const isUpload = file.startsWith(this.#services.dataDir + path.sep);
    return this.store(recording, about, { beforeFinish: (id) => isUpload || this.#services.recentFiles.add(file, id) });
  }

  store(
    source: SignalSource,
    about: Omit<NewSession, 'channels'>,
    { fromSessionId, beforeFinish }: StoreOptions = {},
  ): Promise<string> {
    const { db, sessions, events, log, analyst, tasks } = this.#services;
    const { channels, durationSeconds } = source;
    const samplesPerSecond = channels.reduce((sum, { rateHz }) => sum + Math.max(rateHz, MIN_SAMPLES_PER_ROW), 0);
    const blockSeconds = Math.ceil(SAMPLES_PER_BLOCK / samplesPerSecond);

    return tasks.run(
      { kind: 'import', title: `Opening ${about.name}`, sessionId: fromSessionId },
      async ({ signal, onProgress }) => {
        const writer = sessions.create({ ...about, channels });
        try {
          for (let seconds = 0; seconds < durationSeconds; seconds += blockSeconds) {
            onProgress(seconds / durationSeconds);
            writer.append(await source.read(seconds, seconds + blockSeconds));
            await setImmediate();
            signal.throwIfAborted();
          }
          beforeFinish?.(writer.id);
          // A record with a second twin's annotation file, even an empty one, is of twins.
          if (about.markSets?.some(({ heart }) => heart === 'fetal2')) setFetuses(db, writer.id, 2);
          audit(this.#services, 'session.imported', { sessionId: writer.id });
          writer.finish();
        } catch (error) {
          writer.abandon();
          // It is out of sight either way, and the next start removes it if this cannot.
          await sessions.erase(writer.id).catch((cause) => log.error('removing a failed import', cause));
          throw error;
        }
        analyst.start(writer.id);
        events.emit('sessions.changed', { id: writer.id });
        return writer.id;
      },
    );
  }
}
