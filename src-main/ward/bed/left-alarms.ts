import { z } from 'zod';
import { type Alarm, ALARM_KINDS, ALARM_PRIORITIES } from '../../../src-dsp/model/alarm.ts';
import type { Settings } from '../../storage/settings.ts';

/** Whose an alarm is. Where there is a session, the patient is the one that it is filed under. */
export interface Subject {
  sessionId: string | null;
  patientId: number | null;
}

/** A latched alarm that has outlived its visit. */
export interface LeftAlarm extends Subject {
  alarm: Alarm;
  /** Where its session's log goes on. */
  endSeconds: number;
}

const stored = z.array(
  z.object({
    sessionId: z.string().nullable(),
    patientId: z.number().nullable(),
    endSeconds: z.number(),
    alarm: z.object({
      id: z.string(),
      kind: z.enum(ALARM_KINDS),
      title: z.string(),
      category: z.enum(['clinical', 'technical']),
      priority: z.enum(ALARM_PRIORITIES),
      detail: z.string(),
      raisedSeconds: z.number(),
      raisedAt: z.number(),
      hasEnded: z.boolean(),
      isAcknowledged: z.boolean(),
    }),
  }),
);

/** Keeps a bed's unacknowledged latched alarms through a restart or a crash. */
export class AlarmMemory {
  readonly #settings: Settings;
  readonly #key: string;
  #savedIds?: string;

  constructor(settings: Settings, bedId: string) {
    this.#settings = settings;
    this.#key = `ward.latched.${bedId}`;
  }

  recall(): LeftAlarm[] {
    const alarms = this.#settings.get(this.#key, stored, []);
    this.#savedIds = gistOf(alarms);
    return alarms.map((left) => ({ ...left, alarm: { ...left.alarm, hasEnded: true } }));
  }

  keep(alarms: readonly LeftAlarm[]): void {
    if (gistOf(alarms) === this.#savedIds) return;
    this.#savedIds = gistOf(alarms);
    this.#settings.trySet(this.#key, alarms);
  }
}

const gistOf = (alarms: readonly LeftAlarm[]): string =>
  JSON.stringify(alarms.map(({ alarm, sessionId, patientId }) => [alarm.id, alarm.hasEnded, sessionId, patientId]));
