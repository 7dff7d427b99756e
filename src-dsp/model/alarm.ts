import { TWIN_NAMES } from './fetus.ts';

export const ALARM_PRIORITIES = ['high', 'medium', 'low'] as const;

export type AlarmPriority = (typeof ALARM_PRIORITIES)[number];

/** A clinical alarm is about a patient, a technical one about the signal or the equipment. */
export type AlarmCategory = 'clinical' | 'technical';

interface AlarmDefinition {
  title: string;
  category: AlarmCategory;
  priority: AlarmPriority;
  /** It stays after its condition has ended, until someone acknowledges it. */
  latches: boolean;
}

const fetal = (title: string, priority: AlarmPriority): AlarmDefinition => ({
  title,
  category: 'clinical',
  priority,
  latches: true,
});
const maternal = (title: string): AlarmDefinition => ({ ...fetal(title, 'medium'), latches: false });
const technical = (title: string, priority: AlarmPriority = 'medium'): AlarmDefinition => ({
  title,
  category: 'technical',
  priority,
  latches: false,
});

/** In order of urgency. The keys are stored. */
export const ALARMS = {
  'fhr-low': fetal('Fetal heart rate low', 'high'),
  'fall-then-loss': fetal('Signal lost during a fall', 'high'),
  'prolonged-deceleration': fetal('Prolonged deceleration', 'high'),
  'recurring-falls': fetal('Recurring fetal falls', 'high'),
  'fhr2-low': fetal('FHR2 low', 'high'),
  'fhr2-fall-then-loss': fetal('FHR2 lost during a fall', 'high'),
  'fhr2-prolonged-deceleration': fetal('FHR2: prolonged deceleration', 'high'),
  'fhr2-recurring-falls': fetal('FHR2: recurring falls', 'high'),
  stopped: { ...technical('Monitoring has stopped', 'high'), latches: true },
  'fhr-high': fetal('Fetal heart rate high', 'medium'),
  'fhr2-high': fetal('FHR2 high', 'medium'),
  'mhr-low': maternal('Maternal heart rate low'),
  'mhr-high': maternal('Maternal heart rate high'),
  internal: technical('Pinard has a fault'),
  storage: technical('The recording cannot be saved'),
  device: technical('Recording fault'),
  'device-fault': technical('Device fault'),
  backlog: technical('The signal is late'),
  analysis: technical('Signal processing has stopped'),
  'wrong-rate': technical('Wrong sample rate'),
  'low-rate': technical('Low sample rate'),
  coincidence: technical('The two heart rates coincide'),
  'fhr2-coincidence': technical('FHR2 and the maternal rate coincide'),
  'same-heart': technical('The monitor hears one heart twice'),
  'twin-coincidence': technical('FHR1 and FHR2 coincide'),
  'second-heart': technical('Another fetal heart is not followed'),
  'signal-loss': technical('No fetal signal'),
  'frequent-loss': technical('Fetal signal often lost'),
  'fhr2-signal-loss': technical('No FHR2 signal'),
  'fhr2-frequent-loss': technical('FHR2 signal often lost'),
  'maternal-loss': technical('No maternal signal'),
  'time-limit': technical('The recording will soon stop'),
  'lead-off': technical('Lead off', 'low'),
} satisfies Record<string, AlarmDefinition>;

export type AlarmKind = keyof typeof ALARMS;

/** Each alarm on the fetal rate has a counterpart for a second twin. */
export const SECOND_FETAL_ALARMS = {
  'fhr-low': 'fhr2-low',
  'fhr-high': 'fhr2-high',
  'fall-then-loss': 'fhr2-fall-then-loss',
  'prolonged-deceleration': 'fhr2-prolonged-deceleration',
  'recurring-falls': 'fhr2-recurring-falls',
  coincidence: 'fhr2-coincidence',
  'signal-loss': 'fhr2-signal-loss',
  'frequent-loss': 'fhr2-frequent-loss',
} as const satisfies Partial<Record<AlarmKind, AlarmKind>>;

/** Beside a second twin, an alarm on the first names its twin too. */
export function alarmTitle(kind: AlarmKind, hasTwin = false): string {
  const like = hasTwin && (SECOND_FETAL_ALARMS as Partial<Record<AlarmKind, AlarmKind>>)[kind];
  return like ? ALARMS[like].title.replace(TWIN_NAMES.fetal2, TWIN_NAMES.fetal) : ALARMS[kind].title;
}

export const ALARM_KINDS = Object.keys(ALARMS) as AlarmKind[];

export interface Alarm {
  /** New each time that it is raised. */
  id: string;
  kind: AlarmKind;
  title: string;
  category: AlarmCategory;
  priority: AlarmPriority;
  /** What was measured, or what to do. */
  detail: string;
  /** In its recording's time. */
  raisedSeconds: number;
  /** In milliseconds since 1970. */
  raisedAt: number;
  /** Its condition is over, but nobody has acknowledged it. */
  hasEnded: boolean;
  isAcknowledged: boolean;
}

/** Sorts the most urgent first. */
export const byUrgency = (a: Pick<Alarm, 'kind'>, b: Pick<Alarm, 'kind'>): number =>
  ALARM_KINDS.indexOf(a.kind) - ALARM_KINDS.indexOf(b.kind);

/** One line of a session's alarm log. The actions are stored. */
export interface AlarmEntry {
  seconds: number;
  action: 'raised' | 'ended' | 'acknowledged' | 'reminded' | 'silenced' | 'limits';
  /** Null for what concerns all alarms. */
  kind: AlarmKind | null;
  detail: string;
  /** Empty for what Pinard did by itself. */
  operator: string;
  /** A second fetal rate was being watched. */
  hasTwin?: boolean;
}

const ACTION_WORDS: Record<AlarmEntry['action'], string> = {
  raised: '',
  ended: 'ended',
  acknowledged: 'acknowledged',
  reminded: 'sounded again',
  silenced: 'Alarms silenced',
  limits: 'Alarm limits set',
};

export function describeAlarmEntry({ action, kind, detail, operator, hasTwin }: AlarmEntry): string {
  const words = [kind && alarmTitle(kind, hasTwin), ACTION_WORDS[action], operator && `by ${operator}`];
  return words.filter(Boolean).join(' ') + (detail && `: ${detail}`);
}

/** The raised alarms, as marks on a strip. */
export function alarmMarks(log: readonly AlarmEntry[]): { seconds: number; label: string; alarm: AlarmCategory }[] {
  return log.flatMap(({ action, kind, seconds, hasTwin }) =>
    action === 'raised' && kind
      ? [{ seconds, label: `Alarm: ${alarmTitle(kind, hasTwin)}`, alarm: ALARMS[kind].category }]
      : [],
  );
}
