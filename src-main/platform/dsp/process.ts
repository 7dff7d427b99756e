import type { FromDsp, ToDsp } from './messages.ts';

export interface DspProcess {
  send(message: ToDsp): void;
  kill(): void;
}

export interface DspListener {
  onMessage(message: FromDsp): void;
  onExit(): void;
}

/** `live` serves one bed alone; `quick` answers the screen; `background` does long work at low priority. */
export type DspTier = 'live' | 'quick' | 'background';

export type SpawnDsp = (tier: DspTier, listener: DspListener) => DspProcess;
