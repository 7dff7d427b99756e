import { setTimeout as sleep } from 'node:timers/promises';
import type { Channel } from '../../src-dsp/model/channel.ts';
import { sampleRange, type SignalSource } from '../../src-dsp/model/signal-source.ts';
import type { Random } from '../../src-dsp/signal/random.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { Emulator } from '../../src-main/acquisition/emulator.ts';

export const RATE_HZ = 1000;
/** As one ADS1293 has. */
export const LEADS = 3;
/** The largest count that the device's 24 bits carry. */
export const STAMP_PERIOD = 2 ** 23;

const STAMP: Channel = { label: 'Stamp', role: 'other', rateHz: RATE_HZ, gain: 1, baseline: 0, unit: '' };

/** A simulated patient on a TCP port. A last channel numbers the samples, so that each can be traced to what was sent. */
export async function startDevice(seconds: number, speed: number, seed: number, random: Random) {
  const patient = simulate({ seconds, seed, leads: LEADS, rateHz: RATE_HZ });
  /** The sample at which each fault was made. */
  const faults: number[] = [];
  let sentSamples = 0;
  let isCorrupting = false;

  const source: SignalSource = {
    channels: [...patient.channels, STAMP],
    sampleCounts: [...patient.sampleCounts, patient.sampleCounts[0]],
    durationSeconds: seconds,
    async read(startSeconds, endSeconds) {
      const { start, end } = sampleRange(RATE_HZ, patient.sampleCounts[0], startSeconds, endSeconds);
      sentSamples = end;
      const stamps = new Int32Array(end - start).map((_, i) => (start + i) % STAMP_PERIOD);
      return [...(await patient.read(startSeconds, endSeconds)), stamps];
    },
  };

  function tamper(bytes: Buffer) {
    if (!isCorrupting || bytes.length === 0) return bytes;
    isCorrupting = false;
    faults.push(sentSamples);
    const at = Math.floor(random.uniform(0, bytes.length));
    const junk = Buffer.alloc(Math.floor(random.uniform(0, 40))).map(() => random.uniform(0, 256));
    // Bytes changed, lost and added alike.
    return Buffer.concat([bytes.subarray(0, at), junk, bytes.subarray(at + Math.floor(random.uniform(1, 40)))]);
  }

  const emulator = await Emulator.start({ device: 'pinard', port: 'tcp://127.0.0.1:0', source, speed, tamper });

  return {
    patient,
    faults,
    address: emulator.address,
    sentSamples: () => sentSamples,
    corrupt: () => void (isCorrupting = true),
    async unplug(signalSeconds: number) {
      faults.push(sentSamples);
      emulator.unplug();
      await sleep((signalSeconds * 1000) / speed);
      emulator.plugIn();
    },
    close: () => emulator.close(),
  };
}

export type Device = Awaited<ReturnType<typeof startDevice>>;
