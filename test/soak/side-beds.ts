import { setTimeout as sleep } from 'node:timers/promises';
import type { Random } from '../../src-dsp/signal/random.ts';
import { startDevice } from './device.ts';
import type { Station } from './station.ts';

const GIVE_UP_MS = 60_000;

/** Two beds in real time beside the fast one. One has its engine hung now and then; nothing is done to the other. */
export async function startSideBeds(station: Station, seconds: number, random: Random) {
  async function start(label: string, seed: number) {
    const device = await startDevice(seconds, 1, seed, random);
    const { id: bedId } = await station.call('beds.add', { label });
    const known = station.enginePids();
    await station.call('recording.connect', { bedId, device: 'pinard', port: device.address });
    while (!station.fhrOf(bedId)) await sleep(50);
    const id = await station.call('recording.start', { bedId });
    const bed = { bedId, device, id, startedNear: device.sentSamples() };
    station.sidePids.set(
      bedId,
      station.enginePids().find((pid) => !known.includes(pid)),
    );
    return bed;
  }
  const [hung, quiet] = [await start('Hung', 101), await start('Quiet', 102)];
  const recoverySeconds: number[] = [];

  return {
    beds: [hung, quiet],
    recoverySeconds,
    quietAlarms: () => station.call('alarms.log', { id: quiet.id }).then((log) => log.filter(({ kind }) => kind)),
    /** Settles when the bed shows a rate again. */
    async hangEngine() {
      const [known, startMs] = [station.enginePids(), performance.now()];
      const isInTime = () => performance.now() - startMs < GIVE_UP_MS;
      process.kill(station.sidePids.get(hung.bedId), 'SIGSTOP');
      while (station.fhrOf(hung.bedId) && isInTime()) await sleep(50);
      while (!station.fhrOf(hung.bedId) && isInTime()) await sleep(50);
      recoverySeconds.push((performance.now() - startMs) / 1000);
      station.sidePids.set(
        hung.bedId,
        station.enginePids().find((pid) => !known.includes(pid)),
      );
    },
    async stop() {
      for (const { bedId, device } of [hung, quiet]) {
        await station.call('recording.stop', { bedId });
        await device.close();
      }
    },
  };
}
