import { type Alarm, ALARM_KINDS, type AlarmEntry, type AlarmKind, ALARMS } from '../model/alarm.ts';
import type { AlarmSettings } from '../model/alarm-settings.ts';
import { type Condition, conditionsOf, type Course, withSecondTwin } from './conditions.ts';
import type { Observation } from './observation.ts';
import { RecentTrace } from './recent-trace.ts';

/** A condition is over once it has been absent for this long, so that an alarm does not flicker. */
const CLEAR_SECONDS = 5;
/** With no rate for this long, the time already counted is forgotten. A fetal alarm stays: nothing says it is over. */
const FORGET_SECONDS = 60;
/** An acknowledged alarm that goes on sounds again after this long. */
const REMINDER_SECONDS = 300;
/** A pattern outlasts its last fall or loss by ten minutes, and a lead that is off leaves the others. */
const SLOW_REMINDERS: Partial<Record<AlarmKind, number>> = {
  'recurring-falls': 900,
  'frequent-loss': 900,
  'fhr2-recurring-falls': 900,
  'fhr2-frequent-loss': 900,
  'second-heart': 900,
  'lead-off': 900,
};
/** Sums of time steps are not exact. */
const SLACK_SECONDS = 1e-6;

const ABSENT: Condition = { holds: false, delaySeconds: 0, describe: () => '' };
const newCourse = (): Course => ({ heldSeconds: 0, lowestBpm: Infinity, highestBpm: -Infinity, mostFalls: 0 });

interface Timer {
  /** Time with the condition, less time without it: a few good beats do not start the wait afresh. */
  count: number;
  /** The same for its severe form. */
  severeCount: number;
  wasSevere: boolean;
  absentSeconds: number;
  unknownSeconds: number;
  acknowledgedSeconds: number;
  course: Course;
  alarm?: Alarm;
}

const newTimer = (): Timer => ({
  count: 0,
  severeCount: 0,
  wasSevere: false,
  absentSeconds: 0,
  unknownSeconds: 0,
  acknowledgedSeconds: 0,
  course: newCourse(),
});

/** One patient's alarms. It has no clock but the observations', and each call gives what is to be logged. */
export class AlarmMachine {
  settings: AlarmSettings;
  seconds = 0;
  stripSeconds = 0;
  private at = 0;
  private silentUntilSeconds = 0;
  private hasTwin = false;
  private readonly trace = new RecentTrace();
  private readonly secondTrace = new RecentTrace();
  private readonly timers = new Map<AlarmKind, Timer>(ALARM_KINDS.map((kind) => [kind, newTimer()]));

  constructor(settings: AlarmSettings) {
    this.settings = settings;
  }

  /** The most urgent first. */
  get alarms(): Alarm[] {
    return [...this.timers.values()].flatMap(({ alarm }) => (alarm ? [{ ...alarm }] : []));
  }

  get silentSeconds(): number {
    return Math.max(0, this.silentUntilSeconds - this.seconds);
  }

  observe(observation: Observation): AlarmEntry[] {
    const elapsed = Math.max(0, observation.seconds - this.seconds);
    this.seconds += elapsed;
    this.stripSeconds = observation.stripSeconds ?? this.seconds;
    this.at = observation.at ?? 1000 * this.seconds;
    this.trace.take(this.seconds, elapsed, observation.fhr, observation.expectsFhr, this.settings);
    const { second } = observation;
    this.hasTwin = second !== undefined;
    if (second) this.secondTrace.take(this.seconds, elapsed, second.fhr, second.expectsFhr, this.settings);
    const isRaised = (kind: AlarmKind): boolean => this.timers.get(kind)?.alarm?.hasEnded === false;
    const first = conditionsOf(observation, this.trace, this.settings, isRaised);
    const conditions = withSecondTwin(first, observation, this.secondTrace, this.settings, isRaised);
    return [...this.timers].flatMap(([kind, timer]) => this.advance(kind, timer, conditions[kind] ?? ABSENT, elapsed));
  }

  /** Stops the sound of these alarms, and lets those go that have ended. */
  acknowledge(isMeant: (alarm: Alarm) => boolean, operator: string): AlarmEntry[] {
    return [...this.timers].flatMap(([kind, timer]) => {
      if (!timer.alarm || timer.alarm.isAcknowledged || !isMeant(timer.alarm)) return [];
      timer.alarm.isAcknowledged = true;
      timer.acknowledgedSeconds = this.seconds;
      if (timer.alarm.hasEnded) timer.alarm = undefined;
      return [this.entry('acknowledged', kind, '', operator)];
    });
  }

  /** The sound comes back by itself, or with the next new alarm. */
  silence(operator: string): AlarmEntry[] {
    this.silentUntilSeconds = this.seconds + this.settings.silenceSeconds;
    return [this.entry('silenced', null, `${this.settings.silenceSeconds} s`, operator)];
  }

  /** A new strip begins. Gives the alarms that stand already, for its log. */
  beginStrip(): AlarmEntry[] {
    this.stripSeconds = 0;
    return [...this.timers].flatMap(([kind, { alarm }]) => {
      if (!alarm) return [];
      alarm.raisedSeconds = 0;
      const raised = this.entry('raised', kind, `${alarm.detail}, before the recording began`);
      return alarm.hasEnded ? [raised, this.entry('ended', kind, '')] : [raised];
    });
  }

  /** Every condition ends, and only latched alarms are left. With an `unaskedReason`, the end is itself an alarm. */
  finish(unaskedReason?: string): AlarmEntry[] {
    this.silentUntilSeconds = 0;
    return [...this.timers].flatMap(([kind, timer]) => [
      ...(kind === 'stopped' && unaskedReason ? this.raise(kind, timer, unaskedReason) : []),
      ...this.end(kind, timer, 'the recording stopped'),
    ]);
  }

  private advance(kind: AlarmKind, timer: Timer, condition: Condition, elapsed: number): AlarmEntry[] {
    const { holds, delaySeconds, severeDelaySeconds, title = ALARMS[kind].title } = condition;
    timer.unknownSeconds = holds === null ? timer.unknownSeconds + elapsed : 0;
    if (holds === null) {
      if (timer.unknownSeconds < FORGET_SECONDS) return this.remind(kind, timer);
      timer.count = timer.severeCount = 0;
      return ALARMS[kind].latches ? this.remind(kind, timer) : this.end(kind, timer, 'the rate was lost');
    }
    this.count(timer, condition, elapsed);
    if (timer.absentSeconds >= CLEAR_SECONDS && timer.alarm?.hasEnded === false) return this.end(kind, timer, '');
    if (!holds) return [];

    const isSevere = timer.severeCount + SLACK_SECONDS >= (severeDelaySeconds ?? Infinity);
    const hasWorsened = isSevere && !timer.wasSevere;
    timer.wasSevere ||= isSevere;
    if (!timer.alarm || timer.alarm.hasEnded) {
      const isDue = isSevere || timer.count + SLACK_SECONDS >= delaySeconds;
      return isDue ? this.raise(kind, timer, condition.describe(timer.course), title) : [];
    }
    Object.assign(timer.alarm, { title, detail: condition.describe(timer.course) });
    return hasWorsened ? this.soundAgain(kind, timer.alarm, timer.alarm.detail) : this.remind(kind, timer);
  }

  private count(
    timer: Timer,
    { holds, delaySeconds, severeDelaySeconds, bpm, falls }: Condition,
    elapsed: number,
  ): void {
    // A course outlasts its condition while its alarm waits, so that a milder fall cannot hide a worse one.
    if (timer.count === 0 && !timer.alarm) timer.course = newCourse();
    timer.absentSeconds = holds ? 0 : timer.absentSeconds + elapsed;
    timer.count = holds ? Math.min(delaySeconds, timer.count + elapsed) : Math.max(0, timer.count - elapsed);
    timer.severeCount =
      severeDelaySeconds === undefined
        ? Math.max(0, timer.severeCount - elapsed)
        : Math.min(severeDelaySeconds, timer.severeCount + elapsed);
    if (!holds) return;
    const { course } = timer;
    course.heldSeconds += elapsed;
    course.lowestBpm = Math.min(course.lowestBpm, bpm ?? Infinity);
    course.highestBpm = Math.max(course.highestBpm, bpm ?? -Infinity);
    course.mostFalls = Math.max(course.mostFalls, falls ?? 0);
  }

  private raise(kind: AlarmKind, timer: Timer, detail: string, title = ALARMS[kind].title): AlarmEntry[] {
    const { category, priority } = ALARMS[kind];
    const raised = { id: `${kind} ${this.at}`, raisedSeconds: this.stripSeconds, raisedAt: this.at };
    timer.alarm = { kind, title, category, priority, detail, ...raised, hasEnded: false, isAcknowledged: false };
    this.silentUntilSeconds = 0;
    return [this.entry('raised', kind, detail)];
  }

  private remind(kind: AlarmKind, { alarm, acknowledgedSeconds }: Timer): AlarmEntry[] {
    const isDue =
      alarm?.isAcknowledged && this.seconds - acknowledgedSeconds >= (SLOW_REMINDERS[kind] ?? REMINDER_SECONDS);
    return isDue ? this.soundAgain(kind, alarm, '') : [];
  }

  private soundAgain(kind: AlarmKind, alarm: Alarm, why: string): AlarmEntry[] {
    const wasQuiet = alarm.isAcknowledged || this.silentSeconds > 0;
    alarm.isAcknowledged = false;
    if (why) this.silentUntilSeconds = 0;
    return wasQuiet ? [this.entry('reminded', kind, why)] : [];
  }

  private end(kind: AlarmKind, timer: Timer, why: string): AlarmEntry[] {
    const { alarm } = timer;
    if (!alarm || alarm.hasEnded) return [];
    timer.count = timer.severeCount = 0;
    timer.wasSevere = false;
    alarm.hasEnded = true;
    if (alarm.isAcknowledged || !ALARMS[kind].latches) timer.alarm = undefined;
    const course = alarm.category === 'clinical' ? alarm.detail : '';
    return [this.entry('ended', kind, [why, course].filter(Boolean).join('; '))];
  }

  private entry(action: AlarmEntry['action'], kind: AlarmKind | null, detail: string, operator = ''): AlarmEntry {
    return { seconds: this.stripSeconds, action, kind, detail, operator, ...(this.hasTwin && { hasTwin: true }) };
  }
}
