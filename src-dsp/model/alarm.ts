/** In order of urgency. A clinical alarm is about a patient, a technical one about the signal. The keys are stored. */
export const ALARMS = {
  'fhr-low': { title: 'Fetal heart rate low', category: 'clinical', latches: true },
  'prolonged-deceleration': { title: 'Prolonged deceleration', category: 'clinical', latches: true },
  'fhr-high': { title: 'Fetal heart rate high', category: 'clinical', latches: true },
  'mhr-low': { title: 'Maternal heart rate low', category: 'clinical', latches: false },
  'mhr-high': { title: 'Maternal heart rate high', category: 'clinical', latches: false },
  device: { title: 'Recording fault', category: 'technical', latches: false },
  coincidence: { title: 'The two heart rates coincide', category: 'technical', latches: false },
  'lead-off': { title: 'Lead off', category: 'technical', latches: false },
  'signal-loss': { title: 'No fetal signal', category: 'technical', latches: false },
} as const;

export type AlarmKind = keyof typeof ALARMS;
export type AlarmCategory = (typeof ALARMS)[AlarmKind]['category'];

export const ALARM_KINDS = Object.keys(ALARMS) as AlarmKind[];

/** The usual value of each setting, and the range that may be chosen. */
export const ALARM_SETTINGS = {
  fhrLowBpm: { usual: 110, min: 60, max: 140 },
  fhrLowSeconds: { usual: 30, min: 10, max: 300 },
  fhrHighBpm: { usual: 160, min: 145, max: 220 },
  fhrHighSeconds: { usual: 60, min: 10, max: 300 },
  decelerationBpm: { usual: 15, min: 10, max: 40 },
  decelerationSeconds: { usual: 180, min: 60, max: 300 },
  mhrLowBpm: { usual: 50, min: 30, max: 80 },
  mhrLowSeconds: { usual: 30, min: 10, max: 300 },
  mhrHighBpm: { usual: 120, min: 85, max: 200 },
  mhrHighSeconds: { usual: 30, min: 10, max: 300 },
  coincidenceBpm: { usual: 5, min: 2, max: 15 },
  coincidenceSeconds: { usual: 60, min: 10, max: 300 },
  signalLossSeconds: { usual: 60, min: 10, max: 300 },
  leadOffSeconds: { usual: 10, min: 2, max: 120 },
  silenceSeconds: { usual: 120, min: 30, max: 300 },
  /** It cannot be turned off. */
  volumePercent: { usual: 70, min: 10, max: 100 },
} as const;

export type AlarmSettings = Record<keyof typeof ALARM_SETTINGS, number>;

export const USUAL_ALARM_SETTINGS = Object.fromEntries(
  Object.entries(ALARM_SETTINGS).map(([key, { usual }]) => [key, usual]),
) as AlarmSettings;

/** The settings that belong to each alarm: how far, and for how long. A recording fault has neither. */
export const ALARM_RULES: {
  kind: AlarmKind;
  limit?: { key: keyof AlarmSettings; words: string };
  delay: keyof AlarmSettings;
}[] = [
  { kind: 'fhr-low', limit: { key: 'fhrLowBpm', words: 'under' }, delay: 'fhrLowSeconds' },
  { kind: 'fhr-high', limit: { key: 'fhrHighBpm', words: 'over' }, delay: 'fhrHighSeconds' },
  { kind: 'prolonged-deceleration', limit: { key: 'decelerationBpm', words: 'down by' }, delay: 'decelerationSeconds' },
  { kind: 'mhr-low', limit: { key: 'mhrLowBpm', words: 'under' }, delay: 'mhrLowSeconds' },
  { kind: 'mhr-high', limit: { key: 'mhrHighBpm', words: 'over' }, delay: 'mhrHighSeconds' },
  { kind: 'coincidence', limit: { key: 'coincidenceBpm', words: 'within' }, delay: 'coincidenceSeconds' },
  { kind: 'signal-loss', delay: 'signalLossSeconds' },
  { kind: 'lead-off', delay: 'leadOffSeconds' },
];

export interface Alarm {
  kind: AlarmKind;
  title: string;
  category: AlarmCategory;
  /** What was measured, or what to do. */
  detail: string;
  raisedSeconds: number;
  /** Its condition is over, but nobody has acknowledged it. */
  hasEnded: boolean;
  isAcknowledged: boolean;
}

/** One line of a session's alarm log. The actions are stored. */
export interface AlarmEntry {
  seconds: number;
  action: 'raised' | 'ended' | 'acknowledged' | 'reminded' | 'silenced' | 'limits';
  /** Null for what concerns all alarms. */
  kind: AlarmKind | null;
  detail: string;
  /** Empty for what Pinard did by itself. */
  operator: string;
}

const ACTION_WORDS: Record<AlarmEntry['action'], string> = {
  raised: '',
  ended: 'ended',
  acknowledged: 'acknowledged',
  reminded: 'sounded again',
  silenced: 'Alarms silenced',
  limits: 'Alarm limits set',
};

export function describeAlarmEntry({ action, kind, detail, operator }: AlarmEntry): string {
  const words = [kind && ALARMS[kind].title, ACTION_WORDS[action], operator && `by ${operator}`];
  return words.filter(Boolean).join(' ') + (detail && `: ${detail}`);
}

/** The raised alarms, as marks on a strip. */
export function alarmMarks(log: readonly AlarmEntry[]): { seconds: number; label: string }[] {
  return log.flatMap(({ action, kind, seconds }) =>
    action === 'raised' && kind ? [{ seconds, label: `Alarm: ${ALARMS[kind].title}` }] : [],
  );
}
