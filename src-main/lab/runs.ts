import { contentsOfBeats } from '../../src-dsp/annotation/marks.ts';
import { unpackBeats } from '../../src-dsp/analysis/beat-series.ts';
import type { ParameterValues } from '../../src-dsp/methods/definition/parameters.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';
import type { Stretch } from '../../src-dsp/model/stretch.ts';
import type { AnnotationServices } from '../archive/annotation/sets.ts';
import { alignRange, excerpt } from '../formats/excerpt.ts';
import type { Trial } from './trial.ts';

declare module '../platform/events.ts' {
  interface WorkstationEvents {
    /** A session's results in the lab changed. */
    'lab.changed': { id: string };
  }
}

/** Over all sessions; the oldest go first. A day's beats take 4 MB a result. */
const MAX_RUNS = 80;

export interface RunSetup {
  method: string;
  parameters: ParameterValues;
  stretch: Stretch;
  /** All the ECG leads, where absent. */
  leads?: string[];
}

export interface Run extends RunSetup, Trial {
  runId: number;
  sessionId: string;
}

export interface RunRequest extends Partial<Stretch> {
  id: string;
  leads?: string[];
  methods: Pick<RunSetup, 'method' | 'parameters'>[];
}

const setupKey = ({ sessionId, method, parameters, stretch, leads }: Run): string =>
  JSON.stringify([sessionId, method, parameters, stretch, leads]);

/** The lab's results. They last until Pinard closes, unless they are kept as annotation sets. */
export class LabRuns {
  readonly #services: AnnotationServices;
  #runs: Run[] = [];
  #lastId = 0;

  constructor(services: AnnotationServices) {
    this.#services = services;
    services.events.on('sessions.changed', ({ id }) => {
      if (this.list(id).length && !services.sessions.list().some((session) => session.id === id)) this.clear(id);
    });
  }

  /** Runs the methods one after another, and gives the reasons for those that refused this recording. */
  async run({ id, leads, methods, ...range }: RunRequest): Promise<string[]> {
    const { sessions, dsp, tasks } = this.#services;
    const { checkedParameters } = await import('../../src-dsp/lab/catalogue.ts');
    const stretch = alignRange(sessions.source(id), range);
    const setups: RunSetup[] = [];
    for (const { method, parameters } of methods) {
      setups.push({ method, parameters: await checkedParameters(method, parameters), stretch, leads });
    }

    return tasks.run({ kind: 'lab', title: 'Running methods', sessionId: id }, async ({ signal, onProgress }) => {
      const refusals = new Set<string>();
      const source = this.sourceOf({ sessionId: id, stretch });
      for (const [done, setup] of setups.entries()) {
        const request = { ...setup, offsetSeconds: stretch.startSeconds };
        try {
          const trial = await dsp.run('lab.trial', request, {
            source,
            signal,
            onProgress: (part) => onProgress((done + part) / setups.length),
          });
          this.#add({ ...setup, ...trial, sessionId: id, runId: ++this.#lastId });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          refusals.add(error.message);
        }
      }
      return [...refusals];
    });
  }

  sourceOf({ sessionId, stretch }: Pick<Run, 'sessionId' | 'stretch'>): SignalSource {
    return excerpt(this.#services.sessions.source(sessionId), stretch);
  }

  list(sessionId: string): Run[] {
    return this.#runs.filter((run) => run.sessionId === sessionId);
  }

  get(runId: number): Run {
    const run = this.#runs.find((candidate) => candidate.runId === runId);
    if (!run) throw new InputError('That result is no longer held. Run the method again.');
    return run;
  }

  clear(sessionId: string): void {
    this.#runs = this.#runs.filter((run) => run.sessionId !== sessionId);
    this.#services.events.emit('lab.changed', { id: sessionId });
  }

  /** Makes a read-only set that names its method, version and parameters. Returns the set's name. */
  keep(runId: number): string {
    const { sessionId, method, version, parameters, stretch, leads, fetal, maternal } = this.get(runId);
    const origin = [
      `${method}, version ${version}`,
      ...Object.entries(parameters).map(([name, value]) => `${name}=${value}`),
      `${stretch.startSeconds} to ${stretch.endSeconds} s`,
      ...(leads ? [`leads ${leads.join(' ')}`] : []),
    ].join(', ');
    const { sets } = this.#services;
    const contents = contentsOfBeats({ fetal: unpackBeats(fetal), maternal: unpackBeats(maternal) });
    const setId = sets.create(sessionId, { kind: 'lab', name: `Lab: ${method}`, origin }, contents);
    return sets.describe({ id: sessionId, setId }).name;
  }

  #add(run: Run): void {
    this.#runs = [...this.#runs.filter((other) => setupKey(other) !== setupKey(run)), run].slice(-MAX_RUNS);
    this.#services.events.emit('lab.changed', { id: run.sessionId });
  }
}
