import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const hasSocat = spawnSync('socat', ['-V']).status === 0;

if (!hasSocat) {
  if (process.env.PINARD_REQUIRE_DATA) throw new Error('socat is missing.');
  console.warn('Skipping what needs a pair of serial ports: socat is absent.');
}

/** Two serial ports in a folder, joined as by a cable. Call `unplug` at the end. */
export async function ptyPair(dir: string) {
  const [devicePort, hostPort] = ['device', 'host'].map((name) => path.join(dir, name));
  let unplug = async () => {};

  async function plugIn() {
    const socat = spawn(
      'socat',
      [devicePort, hostPort].map((link) => `pty,raw,echo=0,link=${link}`),
      { stdio: 'ignore' },
    );
    const exited = once(socat, 'exit');
    unplug = async () => {
      socat.kill();
      await exited;
    };
    while (!existsSync(devicePort) || !existsSync(hostPort)) await sleep(10);
  }

  await plugIn();
  return { devicePort, hostPort, plugIn, unplug: () => unplug() };
}
