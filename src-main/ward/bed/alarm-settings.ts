import { z } from 'zod';
import { ALARM_RULES, ALARM_SETTINGS, ALARMS, type AlarmSettings } from '../../../src-dsp/model/alarm.ts';

/** The ranges of a low and a high limit do not overlap, so no choice can cross them. */
export const alarmSettings = z.object(
  Object.fromEntries(
    Object.entries(ALARM_SETTINGS).map(([key, { min, max }]) => [key, z.number().int().min(min).max(max)]),
  ) as Record<keyof AlarmSettings, z.ZodNumber>,
);

/** In words, for the log: all the rules, or only those that differ from `before`. */
export function describeSettings(settings: AlarmSettings, before?: AlarmSettings): string {
  const phrases = (values: AlarmSettings): string[] => [
    ...ALARM_RULES.map(({ kind, limit, delay }) => {
      const how = limit ? ` (${limit.words} ${values[limit.key]} bpm)` : '';
      return `${ALARMS[kind].title.toLowerCase()}${how} after ${values[delay]} s`;
    }),
    `silence ${values.silenceSeconds} s`,
    `volume ${values.volumePercent} %`,
  ];
  const old = before ? phrases(before) : [];
  return phrases(settings)
    .filter((phrase) => !old.includes(phrase))
    .join('; ');
}
