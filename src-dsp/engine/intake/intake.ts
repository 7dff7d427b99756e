import { Resampler } from '../../signal/resampler.ts';
import { scratchCopy, withScratch } from '../../signal/scratch.ts';
import { type SampleRange, WORK_RATE_HZ } from '../common/timebase.ts';

/** Shorter holes, such as a clipped R peak, are bridged by a straight line. */
const LONGEST_BRIDGE_SECONDS = 0.06;
/** No living signal repeats one value for this long. */
const STUCK_SECONDS = 0.75;

export interface Fault extends SampleRange {
  kind: 'bridged' | 'missing' | 'stuck';
}

/** A stretch of one lead at the working rate, with its faults in samples from the stretch's start. */
export interface RawLead {
  samples: Float32Array;
  faults: Fault[];
}

/** The stretches in which every lead is missing or stuck. */
export function gapsInAll(leads: readonly RawLead[]): SampleRange[] {
  const overlaps = (ranges: readonly SampleRange[], { faults }: RawLead): SampleRange[] =>
    ranges
      .flatMap((range) =>
        faults.map((fault) => ({ start: Math.max(range.start, fault.start), end: Math.min(range.end, fault.end) })),
      )
      .filter(({ start, end }) => start < end);
  return leads.reduce(overlaps, [{ start: 0, end: Infinity }]);
}

function endOfFinite(samples: Float32Array, from: number): number {
  let end = from;
  while (end < samples.length && Number.isFinite(samples[end])) end++;
  return end;
}

/** Takes one lead as it comes: fills its holes, notes its faults and keeps it at the working rate. */
export class LeadIntake {
  private readonly resampler: Resampler;
  private readonly workSamplesPerInput: number;
  private readonly longestBridge: number;
  private readonly stuckCount: number;
  private buffer = new Float32Array(1 << 14);
  private bufferStart = 0;
  private faults: Fault[] = [];
  private inputCount = 0;
  private last = NaN;
  private lastChangeAt = 0;
  /** Missing samples just before the next input, and how many of them are not yet passed on. */
  private holeLength = 0;
  private withheld = 0;
  /** Working samples made so far. */
  end = 0;

  constructor(rateHz: number) {
    this.resampler = new Resampler(rateHz, WORK_RATE_HZ);
    this.workSamplesPerInput = WORK_RATE_HZ / rateHz;
    this.longestBridge = Math.floor(LONGEST_BRIDGE_SECONDS * rateHz);
    this.stuckCount = Math.ceil(STUCK_SECONDS * rateHz);
  }

  push(samples: Float32Array): void {
    for (let i = 0; i < samples.length;) {
      let end = endOfFinite(samples, i);
      if (end > i) this.takeSamples(samples.subarray(i, end));
      for (i = end; end < samples.length && !Number.isFinite(samples[end]);) end++;
      if (end > i) this.takeHole(end - i);
      i = end;
    }
  }

  finish(): void {
    this.passOn(new Float32Array(this.withheld).fill(this.last || 0));
    this.append(this.resampler.finish());
  }

  /** A copy of a stretch. Everything before `keepFrom` is then forgotten. */
  take({ start, end }: SampleRange, keepFrom: number): RawLead {
    const samples = scratchCopy(this.buffer.subarray(start - this.bufferStart, end - this.bufferStart));
    const faults = [...this.faults, ...this.openFaults(this.inputCount)]
      .filter((fault) => fault.end > start && fault.start < end)
      .map((fault) => ({ kind: fault.kind, start: fault.start - start, end: fault.end - start }));
    if (keepFrom > this.bufferStart) {
      this.buffer.copyWithin(0, keepFrom - this.bufferStart, this.end - this.bufferStart);
      this.bufferStart = keepFrom;
      this.faults = this.faults.filter((fault) => fault.end > keepFrom);
    }
    return { samples, faults };
  }

  private takeSamples(samples: Float32Array): void {
    if (this.holeLength) this.closeHole(samples[0]);
    let { last } = this;
    let changedAt = this.lastChangeAt - this.inputCount;
    for (let i = 0; i < samples.length; i++) {
      if (samples[i] === last) continue;
      if (i - changedAt >= this.stuckCount) {
        this.faults.push(this.fault('stuck', this.inputCount + changedAt, this.inputCount + i));
      }
      last = samples[i];
      changedAt = i;
    }
    this.last = last;
    this.lastChangeAt = this.inputCount + changedAt;
    this.inputCount += samples.length;
    this.passOn(samples);
  }

  private takeHole(length: number): void {
    if (!this.holeLength) this.faults.push(...this.openFaults(this.inputCount));
    this.holeLength += length;
    this.withheld += length;
    this.inputCount += length;
    if (this.holeLength <= this.longestBridge) return;
    this.passOn(new Float32Array(this.withheld).fill(this.last || 0));
    this.withheld = 0;
  }

  private closeHole(next: number): void {
    this.faults.push(...this.openFaults(this.inputCount));
    const from = Number.isNaN(this.last) ? next : this.last;
    const slope = (next - from) / (this.withheld + 1);
    this.passOn(Float32Array.from({ length: this.withheld }, (_, i) => from + slope * (i + 1)));
    this.holeLength = this.withheld = 0;
    this.lastChangeAt = this.inputCount;
  }

  /** The fault that the newest samples belong to, if any. */
  private openFaults(now: number): Fault[] {
    if (this.holeLength) {
      return [this.fault(this.holeLength > this.longestBridge ? 'missing' : 'bridged', now - this.holeLength, now)];
    }
    return now - this.lastChangeAt >= this.stuckCount ? [this.fault('stuck', this.lastChangeAt, now)] : [];
  }

  private fault(kind: Fault['kind'], firstInput: number, endInput: number): Fault {
    const scale = this.workSamplesPerInput;
    return { kind, start: Math.floor(firstInput * scale), end: Math.ceil(endInput * scale) };
  }

  private passOn(samples: Float32Array): void {
    withScratch(() => this.append(this.resampler.push(samples)));
  }

  private append(samples: Float32Array): void {
    const used = this.end - this.bufferStart;
    if (used + samples.length > this.buffer.length) {
      const larger = new Float32Array(2 * (used + samples.length));
      larger.set(this.buffer.subarray(0, used));
      this.buffer = larger;
    }
    this.buffer.set(samples, used);
    this.end += samples.length;
  }
}
