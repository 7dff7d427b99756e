import {
  type Alarm,
  ALARM_KINDS,
  type AlarmCategory,
  type AlarmEntry,
  type AlarmKind,
  ALARMS,
  type AlarmSettings,
} from '../model/alarm.ts';
import { type Condition, conditionsOf, type Observation, RecentLevel } from './conditions.ts';

/** A condition is over once it has been absent for this long, so that an alarm does not flicker. */
const CLEAR_SECONDS = 5;
/** With no rate for this long, the time already counted is forgotten. A fetal alarm stays: nothing says it is over. */
const FORGET_SECONDS = 60;
/** An acknowledged clinical alarm that goes on sounds again after this long. */
const REMINDER_SECONDS = 300;

interface Timer {
  /** Time with the condition, less time without it: a few good beats do not start the wait afresh. */
  count: number;
  absentSeconds: number;
  unknownSeconds: number;
  acknowledgedSeconds: number;
  alarm?: Alarm;
}

/** Observations in, alarms out. It has no clock but the observations', and each call gives what is to be logged. */
export class AlarmMachine {
  settings: AlarmSettings;
  seconds = 0;
  private silentUntilSeconds = 0;
  private readonly level = new RecentLevel();
  private readonly timers = new Map<AlarmKind, Timer>(
    ALARM_KINDS.map((kind) => [kind, { count: 0, absentSeconds: 0, unknownSeconds: 0, acknowledgedSeconds: 0 }]),
  );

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

  /** Which tone is due, if any. */
  get sound(): AlarmCategory | null {
    return this.silentSeconds ? null : (this.alarms.find((alarm) => !alarm.isAcknowledged)?.category ?? null);
  }

  observe(observation: Observation): AlarmEntry[] {
    const elapsed = Math.max(0, observation.seconds - this.seconds);
    this.seconds += elapsed;
    this.level.take(this.seconds, observation.fhr, this.settings.decelerationBpm);
    const conditions = conditionsOf(observation, this.level.bpm, this.settings);
    return [...this.timers].flatMap(([kind, timer]) => this.advance(kind, timer, conditions[kind], elapsed));
  }

  /** Stops the sound of these alarms, and lets those go that have ended. */
  acknowledge(kinds: readonly AlarmKind[], operator: string): AlarmEntry[] {
    return [...this.timers].flatMap(([kind, timer]) => {
      if (!kinds.includes(kind) || !timer.alarm || timer.alarm.isAcknowledged) return [];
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

  /** With the recording every condition ends. Latched alarms still wait to be acknowledged. */
  finish(): AlarmEntry[] {
    this.silentUntilSeconds = 0;
    return [...this.timers].flatMap(([kind, timer]) => this.end(kind, timer, 'the recording stopped'));
  }

  private advance(kind: AlarmKind, timer: Timer, condition: Condition, elapsed: number): AlarmEntry[] {
    const { holds, delaySeconds, detail } = condition;
    timer.unknownSeconds = holds === null ? timer.unknownSeconds + elapsed : 0;
    if (holds === null) {
      if (timer.unknownSeconds < FORGET_SECONDS) return [];
      timer.count = 0;
      return ALARMS[kind].latches ? this.remind(kind, timer) : this.end(kind, timer, 'the rate was lost');
    }
    timer.absentSeconds = holds ? 0 : timer.absentSeconds + elapsed;
    timer.count = Math.min(delaySeconds, Math.max(0, timer.count + (holds ? elapsed : -elapsed)));
    if (timer.absentSeconds >= CLEAR_SECONDS) return this.end(kind, timer, '');
    if (!holds) return [];
    if (timer.alarm && !timer.alarm.hasEnded) {
      timer.alarm.detail = detail;
      return this.remind(kind, timer);
    }
    if (timer.count < delaySeconds) return [];
    const { title, category } = ALARMS[kind];
    const raisedSeconds = this.seconds;
    timer.alarm = { kind, title, category, detail, raisedSeconds, hasEnded: false, isAcknowledged: false };
    this.silentUntilSeconds = 0;
    return [this.entry('raised', kind, detail)];
  }

  private remind(kind: AlarmKind, { alarm, acknowledgedSeconds }: Timer): AlarmEntry[] {
    if (!alarm?.isAcknowledged || alarm.category !== 'clinical') return [];
    if (this.seconds - acknowledgedSeconds < REMINDER_SECONDS) return [];
    alarm.isAcknowledged = false;
    return [this.entry('reminded', kind, '')];
  }

  private end(kind: AlarmKind, timer: Timer, why: string): AlarmEntry[] {
    if (!timer.alarm || timer.alarm.hasEnded) return [];
    timer.count = 0;
    timer.alarm.hasEnded = true;
    if (timer.alarm.isAcknowledged || !ALARMS[kind].latches) timer.alarm = undefined;
    return [this.entry('ended', kind, why)];
  }

  private entry(action: AlarmEntry['action'], kind: AlarmKind | null, detail: string, operator = ''): AlarmEntry {
    return { seconds: this.seconds, action, kind, detail, operator };
  }
}
