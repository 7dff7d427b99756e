import type { ChosenFile } from './chosen-files.ts';
import type { Log } from './log.ts';

export type MenuCommand =
  | 'open'
  | 'openFolder'
  | 'simulate'
  | 'record'
  | 'export'
  | 'report'
  | 'backup'
  | 'restore'
  | 'settings'
  | 'guide'
  | 'alarmsHelp'
  | 'readingHelp'
  | 'hazards'
  | 'shortcuts'
  | 'about';

/** Each event's name and payload. A feature declares its own beside the code that emits them, by augmenting this. */
export interface WorkstationEvents {
  'host.menu': { command: MenuCommand };
  /** The system asked Pinard to open files: a double click, a second launch, the recent files. */
  'host.open': { files: ChosenFile[] };
}

export type EventName = keyof WorkstationEvents;
export type WorkstationEvent = { [Name in EventName]: { name: Name; payload: WorkstationEvents[Name] } }[EventName];

/** Tells other features and every attached screen what happened. A listener's fault never reaches the sender. */
export class Events {
  readonly #listeners = new Set<(event: WorkstationEvent) => void>();
  readonly #log: Log;

  constructor(log: Log) {
    this.#log = log;
  }

  emit<Name extends EventName>(name: Name, payload: WorkstationEvents[Name]): void {
    for (const listener of [...this.#listeners]) {
      try {
        listener({ name, payload } as WorkstationEvent);
      } catch (error) {
        this.#log.error(`listener of ${name}`, error);
      }
    }
  }

  /** Returns the function that stops listening. */
  on<Name extends EventName>(name: Name, listener: (payload: WorkstationEvents[Name]) => void): () => void {
    return this.onAny((event) => {
      if (event.name === name) listener(event.payload as WorkstationEvents[Name]);
    });
  }

  onAny(listener: (event: WorkstationEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }
}
