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
  const fetalRates = new Map<string, number | null>();
  let sessionId: string | undefined = undefined;
  const { call } = await connectClient(address.replace('/?', '/socket?'), {
    onEvent({ name, payload }) {
      if (name !== 'live.update') return;
      fetalRates.set(payload.bedId, payload.numerals.fhr.value);
      if (payload.sessionId !== sessionId) return;
      live.nowSeconds = payload.nowSeconds;
      live.settledSeconds = payload.settledSeconds;
    },
  });
  await call('recording.connect', { device: 'pinard', port, speed });
  while ((await call('recording.status')).phase !== 'preview') await sleep(50);
  sessionId = await call('recording.start', { name: 'Soak' });

  await call('sharing.start', { bedLabel: 'Soak', address: '127.0.0.1' });
  const viewer = new WebSocket(`${(await call('sharing.status'))?.url}feed`);
  viewer.on('message', () => live.viewerFrames++);
  viewer.on('close', () => (live.isViewerAttached = false)).on('error', () => {});

  const enginePids = () =>
    readProc(server.pid, `task/${server.pid}/children`)
      .split(' ')
      .map(Number)
      .filter((pid) => readProc(pid, 'cmdline').endsWith('\0live\0'));
  /** The engines of the other beds, by bed. */
  const sidePids = new Map<string, number | undefined>();
  const enginePid = () => enginePids().find((pid) => ![...sidePids.values()].includes(pid));

  return {
    sessionId,
    live,
    call,
    enginePids,
    sidePids,
    fhrOf: (bedId: string) => fetalRates.get(bedId),
    hasDied: () => server.exitCode !== null || server.signalCode !== null,
    megabytes: () => ({ main: megabytesOf(server.pid), engine: megabytesOf(enginePid()) }),
    /** Settles when another has taken its place. */
    async signalEngine(signal: 'SIGKILL' | 'SIGSTOP') {
      const pid = enginePid();
      if (pid) process.kill(pid, signal);
      while ([pid, undefined].includes(enginePid())) await sleep(50);
    },
    async end(signal: 'SIGKILL' | 'SIGTERM') {
      server.kill(signal);
      await exited;
    },
  };
}

export type Station = Awaited<ReturnType<typeof startStation>>;
