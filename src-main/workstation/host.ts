import { forkDsp, type SpawnDsp } from './dsp/process.ts';

/** What the workstation needs of the program that it runs in. */
export interface Host {
  spawnDsp: SpawnDsp;
  /**
   * Until the returned function is called the computer stays awake, and closing the window asks first.
   * `activity` completes the question, as in "A recording is running."
   */
  stayOpen(activity: string): () => void;
}

/** Plain Node has no window to guard and no say in power management. */
export const nodeHost: Host = { spawnDsp: forkDsp, stayOpen: () => () => {} };
