// Mixtures with two fetuses, and how well the engine keeps them apart.
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { type Case, runEngine, secondsOf, withLeads } from './cases.ts';
import { LIVE_START_SECONDS, timesOf } from './measures.ts';
import type { Part } from './parts.ts';
import { TWIN_RHYTHMS, twinCase } from './trials.ts';

export type TwinCase = Case & { twin: number[] };
type Mode = 'offline' | 'live';

/** The target's mixture, and harder ones. */
export const TWIN_KINDS = {
  '18 and 14 µV': {},
  '3 leads': { leads: [0, 1, 2] },
  '2 leads': { leads: [0, 1] },
  '18 and 9 µV': { microvolts: [18, 9] },
  '18 and 6 µV': { microvolts: [18, 6] },
  'similar shapes': { isAlike: true },
};

/** Each pair of rates, over so many mothers, fetal beats and stretches of noise of that part. */
export async function* twinMixtures(part: Part, { leads, ...parts }: { leads?: number[] }, count: number) {
  for (const [r, [name, rhythms]] of Object.entries(TWIN_RHYTHMS).entries()) {
    for (let i = 0; i < count; i++) {
      const seed = (part === 'tuning' ? 0 : 1000) + r * count + i;
      const signal = { ...(await twinCase({ seed, part, rhythms, ...parts })), name: `${name} ${seed}` };
      yield (leads ? withLeads(signal, leads) : signal) as TwinCase;
    }
  }
}

export function runTwins(signal: Case, mode: Mode, fetuses: 1 | 2, chunkSeconds = 10) {
  const { fetal, updates } = runEngine(signal, mode, chunkSeconds, fetuses);
  const stretches = updates.flatMap((update) => update.secondHeart);
  return {
    traces: [fetal, updates.flatMap((update) => update.fetal2)],
    stretches,
    warnedShare: stretches.reduce((sum, own) => sum + own.endSeconds - own.startSeconds, 0) / secondsOf(signal),
    updates,
  };
}

/** Each trace is scored against one twin for the whole signal, so a swap costs every beat after it. */
export function scoreTwins({ fetal, twin }: TwinCase, traces, mode: Mode) {
  const from = mode === 'live' ? LIVE_START_SECONDS : 0;
  const isNear = (truth: number[], time: number) => truth.some((beat) => Math.abs(beat - time) <= 0.05);
  const [straight, crossed] = [
    [fetal, twin],
    [twin, fetal],
  ].map((truths) => {
    const f1s = truths.map(
      (truth, k) =>
        scoreBeats(
          truth.filter((time) => time > from),
          timesOf(traces[k]),
        ).f1,
    );
    const strays = traces.flatMap((trace, k) =>
      timesOf(trace).filter((time) => !isNear(truths[k], time) && isNear(truths[1 - k], time)),
    );
    return { f1s, f1: (f1s[0] + f1s[1]) / 2, strayCount: strays.length };
  });
  return crossed.f1 > straight.f1 ? { ...crossed, isLargerFirst: false } : { ...straight, isLargerFirst: true };
}
