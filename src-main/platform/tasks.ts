import type { Events } from './events.ts';

declare module './events.ts' {
  interface WorkstationEvents {
    /** All the long work now under way. */
    'tasks.changed': { tasks: Task[] };
  }
}

export interface Task {
  id: number;
  /** For the screen to tell tasks apart by, such as `import` or `analysis`. */
  kind: string;
  title: string;
  sessionId?: string;
  /** 0 to 1. */
  fraction: number;
}

export interface TaskControl {
  signal: AbortSignal;
  onProgress(fraction: number): void;
}

/** A progress bar needs no more frequent updates. */
const PROGRESS_INTERVAL_MS = 100;

/** Long work, which the screen shows with its progress and can cancel. */
export class Tasks {
  readonly #events: Events;
  readonly #running = new Map<number, { task: Task; controller: AbortController; ended: Promise<unknown> }>();
  #lastId = 0;
  #announcedAtMs = 0;

  constructor(events: Events) {
    this.#events = events;
  }

  async run<Result>(
    about: Omit<Task, 'id' | 'fraction'>,
    work: (control: TaskControl) => Promise<Result>,
  ): Promise<Result> {
    const task = { ...about, id: ++this.#lastId, fraction: 0 };
    const controller = new AbortController();
    const onProgress = (fraction: number): void => {
      task.fraction = fraction;
      if (performance.now() - this.#announcedAtMs >= PROGRESS_INTERVAL_MS) this.#announce();
    };
    const result = work({ signal: controller.signal, onProgress });
    this.#running.set(task.id, { task, controller, ended: result.catch(() => {}) });
    this.#announce();
    try {
      return await result;
    } finally {
      this.#running.delete(task.id);
      this.#announce();
    }
  }

  list(): Task[] {
    return [...this.#running.values()].map(({ task }) => ({ ...task }));
  }

  /** Settles once the tasks that match have stopped and cleaned up after themselves. */
  async cancel(matches: (task: Task) => boolean): Promise<void> {
    const chosen = [...this.#running.values()].filter(({ task }) => matches(task));
    for (const { controller } of chosen) controller.abort();
    await Promise.all(chosen.map(({ ended }) => ended));
  }

  close(): Promise<void> {
    return this.cancel(() => true);
  }

  #announce(): void {
    this.#announcedAtMs = performance.now();
    this.#events.emit('tasks.changed', { tasks: this.list() });
  }
}
