import { alarmTitle } from '../../../src-dsp/model/alarm.ts';
import { outOfLimits } from '../../../src-dsp/model/alarm-settings.ts';
import type { Detection } from '../../../src-dsp/model/detection.ts';
import type { AlarmState } from '../bed/alarms.ts';
import type { LiveUpdate } from '../bed/live.ts';
import { presentRate } from '../bed/numerals.ts';

const HEARTS = [
  { rate: 'fhr', heart: 'fetal' },
  { rate: 'fhr2', heart: 'fetal2' },
  { rate: 'mhr', heart: 'maternal' },
] as const;

/** What forbids a tick, in a few words each: a rate beyond its limits, or an alarm that still stands. */
export function abnormalRates(latest: LiveUpdate | undefined, recent: Detection, state: AlarmState): string[] {
  const present = HEARTS.flatMap(({ rate, heart }) => {
    // The verdict rests on settled beats, so their rate counts where the numeral is blank.
    const bpm = latest?.numerals[rate]?.value ?? presentRate(recent[heart] ?? [], -Infinity);
    const side = outOfLimits(rate === 'mhr' ? rate : 'fhr', bpm, state.settings);
    return side ? [alarmTitle(`${rate}-${side}`, latest?.numerals.fhr2 !== undefined)] : [];
  });
  const standing = state.alarms.filter(
    ({ kind, category, isOfEarlierVisit }) =>
      !isOfEarlierVisit && (category === 'clinical' || kind.endsWith('coincidence')),
  );
  return [...new Set([...present, ...standing.map(({ title }) => title)])];
}
