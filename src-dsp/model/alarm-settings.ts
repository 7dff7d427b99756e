import { ALARMS } from './alarm.ts';
import { COINCIDENCE_BPM } from './coincidence.ts';

/** The usual value of each setting, and the range that may be chosen. */
export const ALARM_SETTINGS = {
  fhrLowBpm: { usual: 110, min: 60, max: 140 },
  fhrLowSeconds: { usual: 30, min: 10, max: 300 },
  fhrVeryLowBpm: { usual: 80, min: 60, max: 100 },
  fhrVeryLowSeconds: { usual: 15, min: 5, max: 60 },
  fhrHighBpm: { usual: 160, min: 145, max: 220 },
  fhrHighSeconds: { usual: 60, min: 10, max: 300 },
  decelerationBpm: { usual: 15, min: 10, max: 40 },
  decelerationSeconds: { usual: 180, min: 60, max: 300 },
  fallCount: { usual: 3, min: 2, max: 6 },
  fallLossSeconds: { usual: 20, min: 5, max: 60 },
  mhrLowBpm: { usual: 50, min: 30, max: 80 },
  mhrLowSeconds: { usual: 30, min: 10, max: 300 },
  mhrHighBpm: { usual: 120, min: 85, max: 200 },
  mhrHighSeconds: { usual: 30, min: 10, max: 300 },
  coincidenceBpm: { usual: COINCIDENCE_BPM, min: 2, max: 15 },
  coincidenceSeconds: { usual: 60, min: 10, max: 300 },
  signalLossSeconds: { usual: 60, min: 10, max: 300 },
  lossPercent: { usual: 30, min: 10, max: 60 },
  maternalLossSeconds: { usual: 60, min: 10, max: 300 },
  leadOffSeconds: { usual: 10, min: 2, max: 120 },
  silenceSeconds: { usual: 120, min: 30, max: 300 },
  /** It cannot be turned off. */
  volumePercent: { usual: 70, min: 10, max: 100 },
} as const;

export type AlarmSetting = keyof typeof ALARM_SETTINGS;
export type AlarmSettings = Record<AlarmSetting, number>;

export const USUAL_ALARM_SETTINGS = Object.fromEntries(
  Object.entries(ALARM_SETTINGS).map(([key, { usual }]) => [key, usual]),
) as AlarmSettings;

interface AlarmRule {
  title: string;
  limit?: { key: AlarmSetting; words: string; unit: string };
  delay?: AlarmSetting;
}

const bpm = (words: string, key: AlarmSetting): AlarmRule['limit'] => ({ key, words, unit: 'bpm' });

/** The settings as people read them: how far, and for how long. A fault has neither. */
export const ALARM_RULES: AlarmRule[] = [
  { title: ALARMS['fhr-low'].title, limit: bpm('under', 'fhrLowBpm'), delay: 'fhrLowSeconds' },
  { title: 'Fetal heart rate very low', limit: bpm('under', 'fhrVeryLowBpm'), delay: 'fhrVeryLowSeconds' },
  { title: ALARMS['fhr-high'].title, limit: bpm('over', 'fhrHighBpm'), delay: 'fhrHighSeconds' },
  {
    title: ALARMS['prolonged-deceleration'].title,
    limit: bpm('down by', 'decelerationBpm'),
    delay: 'decelerationSeconds',
  },
  { title: ALARMS['recurring-falls'].title, limit: { key: 'fallCount', words: 'from', unit: 'in 10 min' } },
  { title: ALARMS['fall-then-loss'].title, delay: 'fallLossSeconds' },
  { title: ALARMS['mhr-low'].title, limit: bpm('under', 'mhrLowBpm'), delay: 'mhrLowSeconds' },
  { title: ALARMS['mhr-high'].title, limit: bpm('over', 'mhrHighBpm'), delay: 'mhrHighSeconds' },
  { title: ALARMS.coincidence.title, limit: bpm('within', 'coincidenceBpm'), delay: 'coincidenceSeconds' },
  { title: ALARMS['signal-loss'].title, delay: 'signalLossSeconds' },
  { title: ALARMS['frequent-loss'].title, limit: { key: 'lossPercent', words: 'from', unit: '% of 10 min' } },
  { title: ALARMS['maternal-loss'].title, delay: 'maternalLossSeconds' },
  { title: ALARMS['lead-off'].title, delay: 'leadOffSeconds' },
];

/** In words: all the rules, or only those that differ from `before`. */
export function describeSettings(settings: AlarmSettings, before?: AlarmSettings): string {
  const phrases = (values: AlarmSettings): string[] => [
    ...ALARM_RULES.map(({ title, limit, delay }) => {
      const how = limit ? ` (${limit.words} ${values[limit.key]} ${limit.unit})` : '';
      return `${title.toLowerCase()}${how}${delay ? ` after ${values[delay]} s` : ''}`;
    }),
    `silence ${values.silenceSeconds} s`,
    `volume ${values.volumePercent} %`,
  ];
  const old = before ? phrases(before) : [];
  return phrases(settings)
    .filter((phrase) => !old.includes(phrase))
    .join('; ');
}

/** Which limit a rate is beyond, if either. It is rounded as its numeral is, so that the two never disagree. */
export function outOfLimits(rate: 'fhr' | 'mhr', bpm: number | null, settings: AlarmSettings): 'low' | 'high' | null {
  if (bpm === null) return null;
  const lowBpm = rate === 'fhr' ? Math.max(settings.fhrLowBpm, settings.fhrVeryLowBpm) : settings.mhrLowBpm;
  if (Math.round(bpm) < lowBpm) return 'low';
  return Math.round(bpm) > settings[`${rate}HighBpm`] ? 'high' : null;
}
