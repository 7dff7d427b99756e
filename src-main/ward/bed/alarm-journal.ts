import type { AlarmEntry } from '../../../src-dsp/model/alarm.ts';
import type { Platform } from '../../platform/platform.ts';
import { appendAlarmEntry } from '../../storage/alarm-log.ts';
import { write } from '../../storage/database.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    'alarms.logged': { id: string; bedId: string; entries: AlarmEntry[] };
  }
}

/** Writes a bed's alarm entries into their sessions' logs. It keeps what a full disk refuses. */
export class AlarmJournal {
  readonly #services: Platform;
  readonly #bedId: string;
  readonly #unsaved: { id: string; entry: AlarmEntry }[] = [];

  constructor(services: Platform, bedId: string) {
    this.#services = services;
    this.#bedId = bedId;
  }

  /** A preview has no session, and so no log. Each call also tries again what is still unsaved. */
  add(id: string | null, entries: AlarmEntry[]): void {
    const { db, events } = this.#services;
    if (id) this.#unsaved.push(...entries.map((entry) => ({ id, entry })));
    if (this.#unsaved.length === 0) return;
    try {
      write(db, () => this.#unsaved.forEach((unsaved) => appendAlarmEntry(db, unsaved.id, unsaved.entry)));
      this.#unsaved.length = 0;
    } catch {
      // The recorder raises its own alarm for the disk.
    }
    if (id && entries.length) events.emit('alarms.logged', { id, bedId: this.#bedId, entries });
  }
}
