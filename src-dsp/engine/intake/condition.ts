import { bandPass } from '../../signal/biquad.ts';
import { scratchCopy } from '../../signal/scratch.ts';
import { median } from '../../signal/statistics.ts';
import { filterLead, type Lead } from '../common/lead.ts';
import { paint, samplesIn, rangesOf, WORK_RATE_HZ } from '../common/timebase.ts';
import { blockNoises } from '../common/waves.ts';
import type { RawLead } from './intake.ts';
import { removeMains } from './mains.ts';

/** The resampler spreads a step this far. */
const STEP_SPREAD = samplesIn(0.032);
/** A slope this many times the steepest of an ordinary heartbeat is an electrode pop. */
const POP_SLOPE_RATIO = 3;
/** Noise this many times a lead's usual would swamp the noise model, and hides any fetus. */
const DIN_RATIO = 15;
const SHORTEST_USABLE = samplesIn(0.12);
/** Long enough to hold a maternal beat. */
const BEAT_BLOCK = samplesIn(1.5);
const BAND = bandPass(2, 5, 100, WORK_RATE_HZ);

function cutOutPops({ signal, usable }: Lead): void {
  const steepest: number[] = [];
  for (let start = 2; start < signal.length; start += BEAT_BLOCK) {
    let slope = 0;
    for (let i = start, end = Math.min(signal.length, start + BEAT_BLOCK); i < end; i++) {
      const change = Math.abs(signal[i] - signal[i - 2]);
      if (change > slope && usable[i]) slope = change;
    }
    steepest.push(slope);
  }
  const usual = median(steepest.filter((slope) => slope > 0));
  steepest.forEach((slope, block) => {
    // Steep slopes that go on are a heart that has come into view.
    const limit = POP_SLOPE_RATIO * Math.max(usual, median(steepest.slice(Math.max(0, block - 3), block + 4)));
    if (!(slope > limit)) return;
    for (let i = 2 + block * BEAT_BLOCK, end = Math.min(signal.length, i + BEAT_BLOCK); i < end; i++) {
      if (Math.abs(signal[i] - signal[i - 2]) > limit) paint(usable, 0, i - 1 - STEP_SPREAD, i + STEP_SPREAD);
    }
  });
}

/** Gives up the seconds in which a lead is far louder than it is around the given heartbeats. */
export function withoutDin({ signal, usable }: Lead, beats: readonly number[]): Lead {
  const levels = blockNoises(signal, WORK_RATE_HZ);
  const limit =
    DIN_RATIO * median(beats.map((beat) => levels[Math.floor(beat / WORK_RATE_HZ)]).filter((level) => level > 0));
  if (!levels.some((level) => level > limit)) return { signal, usable };
  const quiet = { signal: signal.slice(), usable: usable.slice() };
  levels.forEach((level, second) => {
    if (level > limit)
      for (const samples of [quiet.signal, quiet.usable])
        samples.fill(0, second * WORK_RATE_HZ, (second + 1) * WORK_RATE_HZ);
  });
  return quiet;
}

/** Marks what cannot be used, removes hum and drift, and keeps the band of the two QRS complexes. */
export function condition(raw: readonly RawLead[]): Lead[] {
  const leads = raw.map(({ samples, faults }) => {
    const usable = new Uint8Array(samples.length).fill(1);
    for (const { kind, start, end } of faults) {
      if (kind !== 'bridged') paint(usable, 0, start - STEP_SPREAD, end + STEP_SPREAD);
    }
    return { signal: scratchCopy(samples), usable };
  });
  removeMains(
    leads.map((lead) => lead.signal),
    leads.map((lead) => lead.usable),
  );
  return leads.map((lead) => {
    cutOutPops(lead);
    for (const { start, end } of rangesOf(lead.usable))
      if (end - start < SHORTEST_USABLE) paint(lead.usable, 0, start, end);
    return filterLead(BAND, lead);
  });
}
