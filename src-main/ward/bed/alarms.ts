import { AlarmMachine } from '../../../src-dsp/alarms/machine.ts';
import {
  type Alarm,
  type AlarmCategory,
  type AlarmEntry,
  type AlarmKind,
  type AlarmSettings,
  USUAL_ALARM_SETTINGS,
} from '../../../src-dsp/model/alarm.ts';
import { appendAlarmEntry } from '../../storage/alarm-log.ts';
import { write } from '../../storage/database.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import type { LiveStatus, LiveUpdate } from './live.ts';
import { alarmSettings, describeSettings } from './alarm-settings.ts';

export interface AlarmState {
  /** The recording that they belong to. It may have ended, leaving latched alarms. */
  sessionId: string | null;
  isRecording: boolean;
  alarms: Alarm[];
  sound: AlarmCategory | null;
  /** What is left of a silence, in whole seconds. */
  silentSeconds: number;
  volumePercent: number;
}

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    'alarms.changed': AlarmState;
    'alarms.logged': { id: string; entries: AlarmEntry[] };
  }
}

const SETTINGS_KEY = 'alarms';

/** Watches the running recording, whatever screen is shown and whether or not one is. A preview raises no alarm. */
export class Alarms {
  readonly #services: Platform;
  #machine: AlarmMachine;
  #sessionId: string | null = null;
  #isRecording = false;
  #status?: LiveStatus;
  #announced = '';
  /** What a full disk has refused so far. */
  readonly #unsaved: { id: string; entry: AlarmEntry }[] = [];

  constructor(services: Platform) {
    this.#services = services;
    this.#machine = new AlarmMachine(services.settings.get(SETTINGS_KEY, alarmSettings, USUAL_ALARM_SETTINGS));
    services.events.on('recording.started', ({ id }) => this.#begin(id));
    services.events.on('live.status', (status) => (this.#status = status));
    services.events.on('live.update', (update) => this.#observe(update));
    services.events.on('recording.stopped', () => this.#finish());
  }

  /** The most urgent first. */
  get active(): Alarm[] {
    return this.#machine.alarms;
  }

  get state(): AlarmState {
    const { alarms, sound, silentSeconds, settings } = this.#machine;
    return {
      sessionId: this.#sessionId,
      isRecording: this.#isRecording,
      alarms,
      sound,
      silentSeconds: Math.ceil(silentSeconds),
      volumePercent: settings.volumePercent,
    };
  }

  get settings(): AlarmSettings {
    return this.#machine.settings;
  }

  setSettings(settings: AlarmSettings): void {
    const detail = describeSettings(settings, this.settings);
    if (!detail) return;
    write(this.#services.db, () => {
      this.#services.settings.set(SETTINGS_KEY, settings);
      audit(this.#services, 'alarms.changed', { detail });
    });
    this.#machine.settings = settings;
    this.#publish(this.#isRecording ? [this.#limitsEntry(detail, this.#services.settings.operator())] : []);
  }

  /** Only the named ones, so that an alarm that came a moment ago is not acknowledged unseen. */
  acknowledge(kinds: readonly AlarmKind[]): void {
    this.#publish(this.#machine.acknowledge(kinds, this.#services.settings.operator()));
  }

  silence(): void {
    if (this.#isRecording) this.#publish(this.#machine.silence(this.#services.settings.operator()));
  }

  close(): void {
    this.#finish();
  }

  #begin(id: string): void {
    this.#machine = new AlarmMachine(this.settings);
    this.#sessionId = id;
    this.#isRecording = true;
    this.#publish([this.#limitsEntry(describeSettings(this.settings), '')]);
  }

  #finish(): void {
    if (!this.#isRecording) return;
    this.#isRecording = false;
    this.#publish(this.#machine.finish());
  }

  #observe({ sessionId, nowSeconds, numerals }: LiveUpdate): void {
    if (!this.#isRecording || sessionId !== this.#sessionId) return;
    const faults = this.#status?.faults.filter(({ severity }) => severity === 'alarm') ?? [];
    this.#publish(
      this.#machine.observe({
        seconds: nowSeconds,
        fhr: numerals.fhr.value,
        mhr: numerals.mhr.value,
        expectsFhr: numerals.fhr.source !== null,
        leadsOff: this.#status ? leadsOff(this.#status) : [],
        faults: faults.map(({ title }) => title),
      }),
    );
  }

  #limitsEntry(detail: string, operator: string): AlarmEntry {
    return { seconds: this.#machine.seconds, action: 'limits', kind: null, detail, operator };
  }

  #publish(entries: AlarmEntry[]): void {
    const { events } = this.#services;
    const { state } = this;
    const gist = JSON.stringify(state);
    if (gist !== this.#announced) events.emit('alarms.changed', state);
    this.#announced = gist;
    const id = this.#sessionId;
    if (!id) return;
    this.#unsaved.push(...entries.map((entry) => ({ id, entry })));
    this.#save();
    if (entries.length) events.emit('alarms.logged', { id, entries });
  }

  #save(): void {
    const { db } = this.#services;
    if (!this.#unsaved.length) return;
    try {
      write(db, () => this.#unsaved.forEach(({ id, entry }) => appendAlarmEntry(db, id, entry)));
      this.#unsaved.length = 0;
    } catch {
      // The recorder raises its own alarm for the disk; the entries are tried again with the next update.
    }
  }
}

/** The hardware's word on an electrode is the more exact; without it, the engine's on each lead. */
function leadsOff({ electrodes, leads, leadStates, channels }: LiveStatus): string[] {
  const reported = electrodes.filter(({ isOff }) => isOff).map(({ name }) => `Electrode ${name}`);
  if (reported.length) return reported;
  return leads.flatMap((c, l) =>
    ['off', 'flat', 'saturated'].includes(leadStates[l] ?? '') ? [channels[c].label] : [],
  );
}
