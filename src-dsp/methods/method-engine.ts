import { type Engine, type EngineUpdate, FETAL_ECG_RATE_HZ } from '../engine/types.ts';
import type { Beat, Heart } from '../model/detection.ts';
import { resample, Resampler } from '../signal/resampler.ts';
import { BLOCK_SECONDS, MARGIN_SECONDS, MIN_TAIL_SECONDS } from './blocks.ts';
import { checkLeads, type LeadRole, withNamedChest } from './lead-roles.ts';
import { type Method, METHOD_RATE_HZ, type MethodOutput, samplesIn } from './definition/method.ts';
import { type ParameterValues, resolveParameters } from './definition/parameters.ts';
import { loadMethod } from './registry.ts';
import { runBlock } from './run-block.ts';

const BLOCK_SAMPLES = BLOCK_SECONDS * METHOD_RATE_HZ;
const MARGIN_SAMPLES = MARGIN_SECONDS * METHOD_RATE_HZ;
const MIN_TAIL_SAMPLES = MIN_TAIL_SECONDS * METHOD_RATE_HZ;
/** Two blocks may place the beat on their border a little apart: closer than this it is one beat. */
const SAME_BEAT_SAMPLES = samplesIn(100);
/** A longer pause (30 bpm) is not a heart period. */
const MAX_PERIOD_SAMPLES = samplesIn(2000);
const FETAL_ECG_STEP = METHOD_RATE_HZ / FETAL_ECG_RATE_HZ;

export interface MethodEngineOptions {
  rateHz: number;
  roles: readonly LeadRole[];
  labels: readonly string[];
  /** Text, as from the command line, or numbers. */
  parameters?: Record<string, unknown>;
}

/**
 * A published method behind the default engine's interface. It runs a minute at a time, so its memory does not grow
 * with the recording. Wrong ids, parameters and leads are refused here, before any sample is read.
 */
export async function createMethodEngine(id: string, options: MethodEngineOptions): Promise<MethodEngine> {
  const method = await loadMethod(id);
  const parameters = resolveParameters(id, method, options.parameters);
  const leads = options.roles.map((role, l) => ({ role, label: options.labels[l] }));
  checkLeads(id, method, withNamedChest(leads, parameters));
  return new MethodEngine(method, parameters, options);
}

class MethodEngine implements Engine {
  /** With the defaults filled in. */
  readonly parameters: ParameterValues;
  private readonly method: Method;
  private readonly options: MethodEngineOptions;
  private readonly resamplers: Resampler[] | undefined;
  private held: Float32Array[][];
  private heldStart = 0;
  private heldEnd = 0;
  private settled = 0;
  private readonly lastBeat = { fetal: -Infinity, maternal: -Infinity };

  constructor(method: Method, parameters: ParameterValues, options: MethodEngineOptions) {
    this.method = method;
    this.parameters = parameters;
    this.options = options;
    this.held = options.roles.map(() => []);
    // The resampler is a short FIR filter, so a missing sample only widens into a slightly longer gap.
    if (options.rateHz !== METHOD_RATE_HZ) {
      this.resamplers = options.roles.map(() => new Resampler(options.rateHz, METHOD_RATE_HZ));
    }
  }

  push(leads: readonly Float32Array[]): EngineUpdate {
    this.hold(leads.map((samples, l) => this.resamplers?.[l].push(samples) ?? samples.slice()));
    return this.settle(false);
  }

  finish(): EngineUpdate {
    if (this.resamplers) this.hold(this.resamplers.map((resampler) => resampler.finish()));
    return this.settle(true);
  }

  private hold(leads: Float32Array[]): void {
    leads.forEach((samples, l) => this.held[l].push(samples));
    this.heldEnd += leads[0].length;
  }

  private settle(isFinished: boolean): EngineUpdate {
    const fetal: Beat[] = [];
    const maternal: Beat[] = [];
    const fetalEcg: Float32Array[] = [];
    while (this.settled < this.heldEnd) {
      const isLast = this.heldEnd - this.settled < BLOCK_SAMPLES + MIN_TAIL_SAMPLES;
      if (isLast && !isFinished) break;
      const end = isLast ? this.heldEnd : this.settled + BLOCK_SAMPLES;
      const leads = this.held.map(join);
      const { roles, labels } = this.options;
      const block = leads.map((samples, l) => ({
        role: roles[l],
        label: labels[l],
        samples: samples.subarray(0, end + MARGIN_SAMPLES - this.heldStart),
      }));
      const output = runBlock(this.method, block, this.parameters);
      fetal.push(...this.beatsUpTo(end, 'fetal', output));
      maternal.push(...this.beatsUpTo(end, 'maternal', output));
      fetalEcg.push(this.fetalEcgUpTo(end, output));

      const keptStart = Math.max(0, end - MARGIN_SAMPLES);
      this.held = leads.map((samples) => [samples.subarray(keptStart - this.heldStart)]);
      this.heldStart = keptStart;
      this.settled = end;
    }
    return {
      fetal,
      maternal,
      quality: [],
      settledSeconds: this.settled / METHOD_RATE_HZ,
      provisionalFetal: [],
      provisionalMaternal: [],
      fetal2: [],
      provisionalFetal2: [],
      secondHeart: [],
      fetalEcg: join(fetalEcg),
    };
  }

  private beatsUpTo(end: number, heart: Heart, output: MethodOutput): Beat[] {
    const beats: Beat[] = [];
    const previous = this.lastBeat[heart];
    for (const index of output[heart].map((inBlock) => inBlock + this.heldStart)) {
      if (index < Math.max(this.settled - SAME_BEAT_SAMPLES, previous + SAME_BEAT_SAMPLES) || index >= end) continue;
      // The methods do not weigh their evidence: every beat is offered as certain.
      const follows = index - this.lastBeat[heart] <= MAX_PERIOD_SAMPLES;
      beats.push({ seconds: index / METHOD_RATE_HZ, confidence: 1, follows });
      this.lastBeat[heart] = index;
    }
    return beats;
  }

  private fetalEcgUpTo(end: number, { fetalEcg }: MethodOutput): Float32Array {
    const samples = new Float32Array(Math.ceil((end - this.settled) / FETAL_ECG_STEP)).fill(NaN);
    if (fetalEcg) {
      const first = (this.settled - this.heldStart) / FETAL_ECG_STEP;
      samples.set(resample(fetalEcg, METHOD_RATE_HZ, FETAL_ECG_RATE_HZ).subarray(first, first + samples.length));
    }
    return samples;
  }
}

function join(pieces: readonly Float32Array[]): Float32Array {
  const whole = new Float32Array(pieces.reduce((count, piece) => count + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
