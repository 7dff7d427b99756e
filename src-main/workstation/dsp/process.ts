import { fork } from 'node:child_process';
import { DSP_ENTRY } from '../installation.ts';
import type { FromDsp, ToDsp } from './messages.ts';

export interface DspProcess {
  send(message: ToDsp): void;
  kill(): void;
}

export interface DspListener {
  onMessage(message: FromDsp): void;
  onExit(): void;
}

/** `live` serves recordings alone; `quick` answers the screen; `background` does long work at low priority. */
export type Lane = 'live' | 'quick' | 'background';

export type SpawnDsp = (lane: Lane, listener: DspListener) => DspProcess;

export const forkDsp: SpawnDsp = (lane, { onMessage, onExit }) => {
  const child = fork(DSP_ENTRY, [lane], {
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
