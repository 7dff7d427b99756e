import { ENGINE_ID } from '../../src-dsp/engine/types.ts';
import type { InspectedTrace, Inspection } from '../../src-dsp/lab/inspection.ts';
import { blockAround } from '../../src-dsp/methods/blocks.ts';
import type { Heart } from '../../src-dsp/model/detection.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import type { Stretch } from '../../src-dsp/model/stretch.ts';
import type { Platform } from '../platform/platform.ts';
import { LabRuns, type Run } from './runs.ts';

export interface StageView extends Omit<Inspection, 'stages'>, Record<Heart, number[]> {
  titles: string[];
  stage: number;
  chosen?: string;
  /** Of the traces' first sample. */
  startSeconds: number;
  /** The samples are of the asked stretch, and the spectra of the whole block. */
  traces: InspectedTrace[];
}

/** Shows a result's stages. The last block looked at is held, so that paging through it needs no new run. */
export class Inspector {
  readonly #services: Platform;
  readonly #runs: LabRuns;
  #held: { key: string; inspection: Inspection } | undefined;

  constructor(services: Platform, runs: LabRuns) {
    this.#runs = runs;
    this.#services = services;
    services.events.on('lab.changed', () => (this.#held = undefined));
  }

  /** Without a stage, the last. */
  async view(runId: number, view: Stretch, asked = Infinity): Promise<StageView> {
    const run = this.#runs.get(runId);
    if (run.method === ENGINE_ID) throw new InputError("The default engine's signals are on the session's Review tab.");
    const { startSeconds: offset, endSeconds } = run.stretch;
    const block = blockAround((view.startSeconds + view.endSeconds) / 2 - offset, endSeconds - offset);
    const { stages, ...scales } = await this.#inspect(run, block);

    const stage = Math.min(asked, stages.length - 1);
    const [first, end] = [view.startSeconds, view.endSeconds].map((seconds) =>
      Math.max(0, Math.round((seconds - offset - block.startSeconds) * scales.rateHz)),
    );
    const inView = (heart: Heart): number[] => [
      ...run[heart].seconds.filter((at) => at >= view.startSeconds && at < view.endSeconds),
    ];
    return {
      ...scales,
      titles: stages.map(({ title }) => title),
      stage,
      chosen: stages[stage].chosen,
      startSeconds: offset + block.startSeconds + first / scales.rateHz,
      traces: stages[stage].traces.map((trace) => ({ ...trace, samples: trace.samples.slice(first, end) })),
      fetal: inView('fetal'),
      maternal: inView('maternal'),
    };
  }

  async #inspect(run: Run, block: Stretch): Promise<Inspection> {
    const { dsp, tasks } = this.#services;
    const { runId, sessionId, method, parameters, leads } = run;
    const key = `${runId} from ${block.startSeconds}`;
    if (this.#held?.key === key) return this.#held.inspection;
    const inspection = await tasks.run({ kind: 'lab-stages', title: `Stages of ${method}`, sessionId }, ({ signal }) =>
      dsp.run('lab.inspect', { method, parameters, leads, block }, { source: this.#runs.sourceOf(run), signal }),
    );
    this.#held = { key, inspection };
    return inspection;
  }
}
