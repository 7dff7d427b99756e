import { createEngine } from '../../../src-dsp/engine/engine.ts';
import type { Case } from './cases.ts';
import { scoreLive } from './measures.ts';

/** Feeds the live engine 50 ms at a time, and notes when each fetal beat was first shown and when it settled. */
export function watchLive({ rateHz, roles, leads, fetal }: Case) {
  const engine = createEngine({ rateHz, roles, mode: 'live' });
  const chunk = Math.round(0.05 * rateHz);
  const shown = [];
  const settled = [];
  for (let start = 0; start < leads[0].length; start += chunk) {
    const now = (start + chunk) / rateHz;
    const update = engine.push(leads.map((lead) => lead.subarray(start, start + chunk)));
    for (const beat of [...update.fetal, ...update.provisionalFetal]) {
      if (!shown.some(({ seconds }) => Math.abs(seconds - beat.seconds) < 0.05)) shown.push({ ...beat, now });
    }
    settled.push(...update.fetal.map((beat) => ({ ...beat, now })));
  }
  const beats = [...settled, ...engine.finish().fetal];
  return {
    f1: scoreLive(fetal, beats).f1,
    shown,
    settled,
    /** How long after a moment the first settled interval that begins after it was given. */
    secondsToRate: (from = 0) =>
      (settled.find((beat, i) => beat.follows && settled[i - 1].seconds >= from)?.now ?? Infinity) - from,
  };
}
