import { errorMessage } from './toasts.svelte.ts';

export interface Query<Value> {
  /** The latest answer, kept while the next is awaited. Undefined before the first. */
  readonly value: Value | undefined;
  /** Empty unless the latest request failed. */
  readonly error: string;
  refresh(): void;
}

/**
 * Runs `load` now, and again when any state changes that it read before its first await. One request is out at a
 * time and changes meanwhile are merged into the next, so dragging a view never builds a queue. Call it while a component
 * is being set up.
 */
export function query<Value>(load: () => Promise<Value> | Value): Query<Value> {
  let value = $state.raw<Value>();
  let error = $state('');
  let turn = $state(0);
  let isLoading = false;
  let isStale = false;

  async function run(): Promise<void> {
    isLoading = true;
    isStale = false;
    try {
      value = await (async () => load())();
      error = '';
    } catch (failure) {
      error = errorMessage(failure);
    }
    isLoading = false;
    if (isStale) turn++;
  }

  $effect(() => {
    void turn;
    if (isLoading) isStale = true;
    else void run();
  });

  return {
    get value() {
      return value;
    },
    get error() {
      return error;
    },
    refresh: () => void queueMicrotask(() => turn++),
  };
}
