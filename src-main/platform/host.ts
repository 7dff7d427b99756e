import { fork } from 'node:child_process';
import type { PageSize } from '../../src-dsp/strip/paper.ts';
import type { SpawnDsp } from './dsp/process.ts';
import { DSP_ENTRY } from './installation.ts';

/** Sheets to print, as a document's body and its style. */
export interface PrintJob {
  page: PageSize;
  html: string;
  css: string;
}

/** What the workstation needs of the program that it runs in. */
export interface Host {
  spawnDsp: SpawnDsp;
  /**
   * Until the returned function is called the computer stays awake, and closing the window asks first.
   * `activity` completes the question, as in "A recording is running."
   */
  stayOpen(activity: string): () => void;
  /** Shows the system's print dialog, and resolves when it closes. */
  print?(job: PrintJob): Promise<void>;
}

export const forkDsp: SpawnDsp = (tier, { onMessage, onExit }) => {
  const child = fork(DSP_ENTRY, [tier], {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  child.on('message', onMessage).on('exit', onExit).on('error', onExit);
  return {
    // A send fails only when the process has gone, which onExit reports.
    send: (message) => child.send(message, () => {}),
    kill: () => child.kill('SIGKILL'),
  };
};

/** Plain Node has no window, and cannot keep the computer awake. */
export const nodeHost: Host = { spawnDsp: forkDsp, stayOpen: () => () => {} };
