import type { BeatSeries } from '../../src-dsp/analysis/beat-series.ts';
import { evaluate, type Evaluation, failedDetections } from '../../src-dsp/lab/evaluation.ts';
import type { Heart } from '../../src-dsp/model/detection.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { mean } from '../../src-dsp/signal/statistics.ts';
import type { Trial, TrialRequest } from './trial.ts';

export interface RecordScore extends Evaluation {
  record: string;
  duration: number;
  cpuSeconds: number;
}

export interface MethodRanking extends Pick<
  Evaluation,
  'sensitivity' | 'precision' | 'f1' | 'failedDetections' | 'rateErrorBpm' | 'unscored'
> {
  method: string;
  parameters: TrialRequest['parameters'];
  cpuSecondsPerMinute: number;
  records: RecordScore[];
}

/** Shares and the rate error are means over the records; FD is of the pooled counts, since one record's can be infinite. */
function summarise({ method, parameters }: TrialRequest, records: RecordScore[]): MethodRanking {
  const total = (
    key: 'truePositives' | 'falsePositives' | 'falseNegatives' | 'duration' | 'cpuSeconds' | 'unscored',
  ): number => records.reduce((sum, record) => sum + record[key], 0);
  const rateErrors = records.flatMap(({ rateErrorBpm }) => rateErrorBpm ?? []);
  return {
    method,
    parameters,
    sensitivity: mean(records.map(({ sensitivity }) => sensitivity)),
    precision: mean(records.map(({ precision }) => precision)),
    f1: mean(records.map(({ f1 }) => f1)),
    failedDetections: failedDetections({
      truePositives: total('truePositives'),
      falsePositives: total('falsePositives'),
      falseNegatives: total('falseNegatives'),
    }),
    rateErrorBpm: rateErrors.length ? mean(rateErrors) : null,
    unscored: total('unscored'),
    cpuSecondsPerMinute: (60 * total('cpuSeconds')) / total('duration'),
    records: [...records],
  };
}

interface ScoredRecord {
  name: string;
  durationSeconds: number;
  reference: BeatSeries;
}

/** Scores the same methods on record after record. */
export class Ranking {
  readonly #trials: readonly TrialRequest[];
  readonly #heart: Heart;
  readonly #scores: RecordScore[][];

  constructor(trials: readonly TrialRequest[], heart: Heart) {
    this.#trials = trials;
    this.#heart = heart;
    this.#scores = trials.map(() => []);
  }

  /** A method that refuses the record does not stop the others. Each reason is told once. */
  async add(
    { name, durationSeconds: duration, reference }: ScoredRecord,
    run: (request: TrialRequest, index: number) => Promise<Trial>,
    onRefusal: (error: InputError) => void,
  ): Promise<void> {
    if (reference.seconds[0] >= duration) throw new InputError('its reference beats all lie past its end');
    const refusals = new Set<string>();
    for (const [t, request] of this.#trials.entries()) {
      try {
        const { cpuSeconds, [this.#heart]: beats } = await run(request, t);
        const score = evaluate(reference, beats, { startSeconds: 0, endSeconds: duration });
        if (score) this.#scores[t].push({ record: name, duration, ...score, cpuSeconds });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!refusals.has(error.message)) onRefusal(error);
        refusals.add(error.message);
      }
    }
  }

  /** Best F1 first, but a method that was spared some records never ranks above one that faced them all. */
  get methods(): MethodRanking[] {
    return this.#trials
      .flatMap((request, t) => (this.#scores[t].length ? [summarise(request, this.#scores[t])] : []))
      .sort((a, b) => b.records.length - a.records.length || b.f1 - a.f1);
  }
}
