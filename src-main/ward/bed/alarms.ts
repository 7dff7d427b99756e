import { AlarmMachine } from '../../../src-dsp/alarms/machine.ts';
import type { Observation } from '../../../src-dsp/alarms/observation.ts';
import {
  type Alarm,
  type AlarmCategory,
  type AlarmEntry,
  type AlarmPriority,
  ALARMS,
  byUrgency,
} from '../../../src-dsp/model/alarm.ts';
import { type AlarmSetting, type AlarmSettings, describeSettings } from '../../../src-dsp/model/alarm-settings.ts';
import { steadyClock } from '../../acquisition/clock.ts';
import { auditIfPossible } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { AlarmJournal } from './alarm-journal.ts';
import { clinicSettings } from './alarm-settings.ts';
import type { AlarmMemory, LeftAlarm, Subject } from './left-alarms.ts';

export interface BedAlarm extends Alarm, Subject {
  bedId: string;
  bedLabel: string;
  /** Null where nobody has said who she is. */
  patientName: string | null;
  /** It is left over from a visit that has ended. */
  isOfEarlierVisit: boolean;
}

export interface AlarmState {
  bedId: string;
  /** The bed's latest recording. It may have ended, leaving latched alarms. */
  sessionId: string | null;
  isRecording: boolean;
  /** The most urgent first. */
  alarms: BedAlarm[];
  /** Of the most urgent alarm that is to sound, if any. */
  sound: AlarmCategory | null;
  soundPriority: AlarmPriority | null;
  /** What is left of a silence, in whole seconds. */
  silentSeconds: number;
  volumePercent: number;
  /** This patient's. */
  settings: AlarmSettings;
  /** Those that differ from the clinic's. */
  changedSettings: AlarmSetting[];
}

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    'alarms.changed': AlarmState;
  }
}

/** What the alarms need of their bed. */
interface Owner {
  readonly id: string;
  readonly label: string;
  readonly subject: Subject;
  nameOf(subject: Subject): { patientId: number | null; patientName: string | null };
}

/** A bed's limits and alarms, whatever screen is shown and whether or not one is. */
export class Alarms {
  readonly #services: Platform;
  readonly #bed: Owner;
  readonly #journal: AlarmJournal;
  readonly #memory?: AlarmMemory;
  readonly #clock = steadyClock();
  #clinic: AlarmSettings;
  #own: Partial<AlarmSettings> = {};
  #machine: AlarmMachine;
  #left: LeftAlarm[];
  #observedAt?: number;
  #recordingId: string | null = null;
  #lastSessionId: string | null = null;
  #announced = '';

  constructor(services: Platform, bed: Owner, memory?: AlarmMemory) {
    this.#services = services;
    this.#bed = bed;
    this.#journal = new AlarmJournal(services, bed.id);
    this.#memory = memory;
    this.#left = memory?.recall() ?? [];
    this.#clinic = clinicSettings(services.settings);
    this.#machine = new AlarmMachine(this.#clinic);
  }

  get settings(): AlarmSettings {
    return this.#machine.settings;
  }

  get state(): AlarmState {
    const { settings, silentSeconds } = this.#machine;
    const named = (alarm: Alarm, subject: Subject, isOfEarlierVisit: boolean): BedAlarm => ({
      ...alarm,
      bedId: this.#bed.id,
      bedLabel: this.#bed.label,
      sessionId: subject.sessionId,
      ...this.#bed.nameOf(subject),
      isOfEarlierVisit,
    });
    const alarms = [
      ...this.#machine.alarms.map((alarm) => named(alarm, this.#bed.subject, false)),
      ...this.#left.map((left) => named(left.alarm, left, true)),
    ].sort(byUrgency);
    const sounding = silentSeconds ? undefined : alarms.find(({ isAcknowledged }) => !isAcknowledged);
    return {
      bedId: this.#bed.id,
      sessionId: this.#lastSessionId,
      isRecording: this.#recordingId !== null,
      alarms,
      sound: sounding?.category ?? null,
      soundPriority: sounding?.priority ?? null,
      silentSeconds: Math.ceil(silentSeconds),
      volumePercent: settings.volumePercent,
      settings,
      changedSettings: differing(settings, this.#clinic),
    };
  }

  /** For this patient alone. */
  setOwnSettings(changes: Partial<AlarmSettings>): void {
    const wanted = { ...this.settings, ...changes };
    const detail = describeSettings(wanted, this.settings);
    if (!detail) return;
    this.#own = Object.fromEntries(differing(wanted, this.#clinic).map((key) => [key, wanted[key]]));
    this.#applySettings();
    auditIfPossible(this.#services, 'alarms.changed', {
      sessionId: this.#recordingId ?? undefined,
      detail: `for one patient: ${detail}`,
    });
  }

  /** They hold at once, except where this patient has her own. */
  setClinicSettings(settings: AlarmSettings): void {
    this.#clinic = settings;
    this.#applySettings();
  }

  /** Only the named ones, so that an alarm that came a moment ago is not acknowledged unseen. */
  acknowledge(isMeant: (alarm: Alarm) => boolean): void {
    const operator = this.#services.settings.operator();
    for (const { alarm, sessionId, endSeconds: seconds } of this.#left.filter((left) => isMeant(left.alarm))) {
      this.#journal.add(sessionId, [{ seconds, action: 'acknowledged', kind: alarm.kind, detail: '', operator }]);
    }
    this.#left = this.#left.filter((left) => !isMeant(left.alarm));
    this.publish(this.#machine.acknowledge(isMeant, operator));
  }

  /** A silence needs the clock of a connected bed to end it. */
  silence(): void {
    if (this.#observedAt !== undefined) this.publish(this.#machine.silence(this.#services.settings.operator()));
  }

  /** The alarms keep time by this computer's clock, times the speed of a replay, and never by the samples. */
  observe(seen: Omit<Observation, 'seconds' | 'at'>, speed: number): void {
    // A restore may have brought other limits since the last visit.
    if (this.#observedAt === undefined)
      this.#services.log.attempt('reading the limits', () =>
        this.setClinicSettings(clinicSettings(this.#services.settings)),
      );
    const now = this.#clock();
    const seconds = this.#machine.seconds + (now - (this.#observedAt ?? now)) * speed;
    this.#observedAt = now;
    this.publish(this.#machine.observe({ ...seen, seconds, at: Date.now() }));
  }

  /** The preview's alarms and timers go on. */
  beginRecording(sessionId: string): void {
    this.#recordingId = this.#lastSessionId = sessionId;
    const standing = this.#machine.beginStrip();
    this.publish([this.#limitsEntry(describeSettings(this.settings), ''), ...standing]);
  }

  /** The limits return to the clinic's. Latched alarms stay, under the name that they had. */
  endVisit(subject: Subject, unaskedReason?: string): void {
    this.#journal.add(this.#recordingId, this.#machine.finish(unaskedReason));
    this.#left.push(...this.#latched(subject));
    this.#own = {};
    this.#machine = new AlarmMachine(this.#clinic);
    this.#observedAt = undefined;
    this.#recordingId = null;
    this.publish();
  }

  /** Logs the entries, and tells the screens of any change. */
  publish(entries: AlarmEntry[] = []): void {
    const { state } = this;
    const gist = JSON.stringify(state);
    if (gist !== this.#announced) this.#services.events.emit('alarms.changed', state);
    this.#announced = gist;
    this.#journal.add(this.#recordingId, entries);
    this.#memory?.keep([...this.#left, ...this.#latched(this.#bed.subject)]);
  }

  #latched(subject: Subject): LeftAlarm[] {
    return this.#machine.alarms
      .filter(({ kind, isAcknowledged }) => ALARMS[kind].latches && !isAcknowledged)
      .map((alarm) => ({ alarm, ...subject, endSeconds: this.#machine.stripSeconds }));
  }

  #applySettings(): void {
    const settings = { ...this.#clinic, ...this.#own };
    const detail = describeSettings(settings, this.settings);
    this.#machine.settings = settings;
    this.publish(detail ? [this.#limitsEntry(detail, this.#services.settings.operator())] : []);
  }

  #limitsEntry(detail: string, operator: string): AlarmEntry {
    return { seconds: this.#machine.stripSeconds, action: 'limits', kind: null, detail, operator };
  }
}

const differing = (settings: AlarmSettings, others: AlarmSettings): AlarmSetting[] =>
  (Object.keys(settings) as AlarmSetting[]).filter((key) => settings[key] !== others[key]);
