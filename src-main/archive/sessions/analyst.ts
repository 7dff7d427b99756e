import { twinOrder } from '../../../src-dsp/analysis/twin-order.ts';
import { type Ctg, withTwinsSwapped } from '../../../src-dsp/model/ctg.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { StoredAnalysis } from '../../storage/analyses.ts';
import { fetusesOf } from '../../storage/visits.ts';
import { describeFailure } from '../../platform/failure.ts';
import type { Platform } from '../../platform/platform.ts';
import type { TaskControl, Tasks } from '../../platform/tasks.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** A session's analysis began, ended or failed. */
    'analysis.changed': { id: string };
  }
}

export interface AnalysisStatus {
  /** How the latest attempt stands. An earlier result outlives one that is running, was cancelled or failed. */
  state: 'none' | 'running' | 'done' | 'cancelled' | 'failed';
  /** Why it failed. */
  message?: string;
  analysis?: StoredAnalysis & { ctg: Ctg };
}

type Attempt = Pick<AnalysisStatus, 'state' | 'message'> & { ended?: Promise<void> };

export interface AnalysisServices extends Platform {
  analyst: Analyst;
}

/** Analyses stored sessions with the default engine, in the background. */
export class Analyst {
  readonly #services: Platform;
  readonly #tasks: Tasks;
  readonly #attempts = new Map<string, Attempt>();

  constructor(services: Platform) {
    this.#services = services;
    this.#tasks = services.tasks;
  }

  /** Replaces any attempt that is under way. */
  start(id: string): void {
    const { sessions, events, log } = this.#services;
    const { name, state } = sessions.get(id);
    if (state === 'recording')
      throw new InputError('This session is still being recorded, and is analysed as it goes.');
    void this.#tasks.cancel((task) => task.kind === 'analysis' && task.sessionId === id);

    const attempt: Attempt = { state: 'running' };
    this.#attempts.set(id, attempt);
    attempt.ended = this.#tasks
      .run({ kind: 'analysis', title: `Analysing ${name}`, sessionId: id }, (control) => this.#analyse(id, control))
      .then(
        () => void (attempt.state = 'done'),
        (error) => {
          const { kind, message } = describeFailure(error);
          if (kind === 'internal') log.error('analysis', error);
          Object.assign(attempt, kind === 'cancelled' ? { state: kind } : { state: 'failed', message });
        },
      )
      .then(() => events.emit('analysis.changed', { id }));
    events.emit('analysis.changed', { id });
  }

  /** Starts an analysis where a crash or a quit left a session without a finished one. */
  ensure(id: string): void {
    const { db, sessions, analyses } = this.#services;
    if (this.#attempts.has(id) || sessions.get(id).state !== 'complete') return;
    const current = analyses.current(id);
    if (!current?.hasReading || current.fetuses !== fetusesOf(db, id)) this.start(id);
  }

  isRunning(id: string): boolean {
    return this.#attempts.get(id)?.state === 'running';
  }

  status(id: string): AnalysisStatus {
    const { analyses } = this.#services;
    const stored = analyses.current(id);
    const ctg = stored && analyses.reading(stored.id);
    const analysis = ctg && { ...stored, ctg };
    const { state = analysis ? 'done' : 'none', message } = this.#attempts.get(id) ?? {};
    return { state, message, analysis };
  }

  /** The status once there is nothing left to wait for. */
  async finished(id: string): Promise<AnalysisStatus> {
    this.ensure(id);
    while (this.isRunning(id)) await this.#attempts.get(id)?.ended;
    return this.status(id);
  }

  async #analyse(id: string, { signal, onProgress }: TaskControl): Promise<void> {
    const { db, sessions, analyses, dsp } = this.#services;
    const { isMistimed, origin } = sessions.get(id);
    const analysisId = analyses.begin(id);
    try {
      const result = await dsp.run(
        'analysis.session',
        { isMistimed, fetuses: fetusesOf(db, id), keepsChannelOrder: origin !== 'file' },
        { source: sessions.source(id), signal, onProgress, onUpdate: (update) => analyses.append(analysisId, update) },
      );
      // The alarm log and clinicians' changes name the twins as the last analysis of twins did, or else the last.
      const all = result.fetuses === 2 ? analyses.list(id) : [];
      const earlier = all.find(({ fetuses }) => fetuses === 2) ?? all.at(0);
      const isSwapped = earlier && twinOrder(analyses.beats(earlier.id), analyses.beats(analysisId)) === 'swapped';
      if (isSwapped) analyses.swapTwins(analysisId);
      analyses.setReading(analysisId, isSwapped ? withTwinsSwapped(result.ctg) : result.ctg, result.warnings);
      analyses.show(analysisId, result);
    } catch (error) {
      await analyses.discard(analysisId);
      throw error;
    }
  }
}
