import { type BrowserWindow, dialog, powerSaveBlocker, utilityProcess } from 'electron';
import type { SpawnDsp } from '../../platform/dsp/process.ts';
import type { Host } from '../../platform/host.ts';
import { DSP_ENTRY } from '../../platform/installation.ts';
import { printHidden } from './print.ts';

const spawnDsp: SpawnDsp = (tier, { onMessage, onExit }) => {
  const child = utilityProcess.fork(DSP_ENTRY, [tier], { serviceName: `Pinard DSP (${tier})` });
  child.on('message', onMessage).on('exit', onExit);
  // Electron's own kill sends SIGTERM, which a hung process does not act on.
  const kill = (): void => {
    try {
      if (child.pid) process.kill(child.pid, 'SIGKILL');
    } catch {
      // It has just exited.
    }
  };
  return {
    send: (message) => child.postMessage(message),
    // A process that has not yet started cannot be killed.
    kill: () => (child.pid ? kill() : void child.once('spawn', kill)),
  };
};

export class DesktopHost implements Host {
  readonly spawnDsp = spawnDsp;
  readonly print = printHidden;
  /** By the id of their power-save blocker. */
  readonly #activities = new Map<number, string>();

  stayOpen(activity: string): () => void {
    const id = powerSaveBlocker.start('prevent-display-sleep');
    this.#activities.set(id, activity);
    return () => void (this.#activities.delete(id) && powerSaveBlocker.stop(id));
  }

  /** Makes the window ask before it closes on an activity. The question must not block: samples keep coming. */
  guard(window: BrowserWindow): void {
    let isAsking = false;
    window.on('close', async (event) => {
      if (this.#activities.size === 0) return;
      event.preventDefault();
      if (isAsking) return;
      isAsking = true;
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        title: 'Close Pinard?',
        message: [...new Set(this.#activities.values())].join(' '),
        detail: 'Closing Pinard stops it. Everything recorded so far is kept.',
        buttons: ['Keep Pinard open', 'Stop and close'],
        defaultId: 0,
        cancelId: 0,
      });
      isAsking = false;
      if (response === 1) window.destroy();
    });
  }
}
