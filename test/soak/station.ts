import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { BUILT_CLI } from '../support/build.ts';
import { connectClient } from '../support/socket-client.ts';

function readProc(pid: number | undefined, file: string) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** Leaves out mapped files, which the system reclaims as it likes. */
const megabytesOf = (pid?: number) => Number(/RssAnon:\s+(\d+)/.exec(readProc(pid, 'status'))?.[1]) / 1024;

/** The built `pinard serve`, recording from a device, with an operator's page and a ward viewer attached. */
export async function startStation(dataDir: string, port: string, speed: number) {
  const server = spawn(process.execPath, [BUILT_CLI, 'serve', '--data', dataDir], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(server, 'exit');
  process.once('exit', () => server.kill('SIGKILL'));
  const address = String((await once(server.stdout, 'data'))[0]).trim();

  const live = { nowSeconds: 0, settledSeconds: 0, viewerFrames: 0, isViewerAttached: true };
  const { call } = await connectClient(address.replace('/?', '/socket?'), {
    onEvent({ name, payload }) {
      if (name !== 'live.update' || !payload.sessionId) return;
      live.nowSeconds = payload.nowSeconds;
      live.settledSeconds = payload.settledSeconds;
    },
  });
  await call('recording.connect', { device: 'pinard', port, speed });
  while ((await call('recording.status')).phase !== 'preview') await sleep(50);
  const sessionId = await call('recording.start', { name: 'Soak' });

  await call('sharing.start', { bedLabel: 'Soak', address: '127.0.0.1' });
  const viewer = new WebSocket(`${(await call('sharing.status'))?.url}feed`);
  viewer.on('message', () => live.viewerFrames++);
  viewer.on('close', () => (live.isViewerAttached = false)).on('error', () => {});

  const enginePid = () =>
    readProc(server.pid, `task/${server.pid}/children`)
      .split(' ')
      .map(Number)
      .find((pid) => readProc(pid, 'cmdline').endsWith('\0live\0'));

  return {
    sessionId,
    live,
    call,
    hasDied: () => server.exitCode !== null || server.signalCode !== null,
    megabytes: () => ({ main: megabytesOf(server.pid), engine: megabytesOf(enginePid()) }),
    killEngine() {
      const pid = enginePid();
      if (pid) process.kill(pid, 'SIGKILL');
    },
    async end(signal: 'SIGKILL' | 'SIGTERM') {
      server.kill(signal);
      await exited;
    },
  };
}

export type Station = Awaited<ReturnType<typeof startStation>>;
