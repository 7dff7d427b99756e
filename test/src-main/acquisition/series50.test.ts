import fc from 'fast-check';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { type Channel, MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { memorySource } from '../../../src-dsp/model/signal-source.ts';
import { DeviceLink } from '../../../src-main/acquisition/device-link.ts';
import { Emulator } from '../../../src-main/acquisition/emulator.ts';
import { Series50Decoder } from '../../../src-main/acquisition/protocols/series50/decoder.ts';
import { frame } from '../../../src-main/acquisition/protocols/series50/frames.ts';
import { linkSource } from '../../../src-main/ward/bed/link-source.ts';
import { hasSocat, ptyPair } from '../../support/pty.ts';
import { ctgSecond, framed, GO, hex } from '../../support/series50.ts';
import { tempDir } from '../../support/temp-dir.ts';
import { until } from '../../support/ward.ts';

const VECTOR = hex(
  '10 02 43 80 00 42 30 42 31 42 10 10 42 34 00 00 00 00 00 00 00 00 41 40 41 40 41 40 41 40 14 10 10 18 1A 40 60 08 00 10 03 C2 BA',
);

function decode(pieces: Buffer[]) {
  const decoder = new Series50Decoder();
  const packets = pieces.flatMap((piece) => decoder.push(piece));
  const values = (label: string) =>
    packets.flatMap(({ layout, counts }) => {
      const { channels } = layout.streams[0];
      const c = channels.findIndex((channel) => channel.label === label);
      const own = [...counts].filter((_, at) => at % channels.length === c);
      return own.map((count) => (count === MISSING_SAMPLE ? NaN : count / channels[c].gain));
    });
  return { decoder, packets, values, notes: packets.flatMap(({ notes }) => notes.map(({ text }) => text)) };
}

describe("a monitor's blocks", () => {
  it('are framed as its guide says', () => {
    expect(['G', '?I', 'MM'].map(frame)).toEqual([GO, hex('10 02 3F 49 10 03 16 2C'), hex('10 02 4D 4D 10 03 65 F1')]);
  });

  it('give the same values wherever the bytes are cut', () => {
    for (let cut = 0; cut <= VECTOR.length; cut++) {
      const { values, packets, decoder } = decode([VECTOR.subarray(0, cut), VECTOR.subarray(cut)]);
      expect(['FHR1', 'FHR2', 'MHR', 'TOCO', 'FHR1 quality'].map(values)).toEqual([
        [140, 140.25, 132, 141],
        [NaN, NaN, NaN, NaN],
        [80, 80, 80, 80],
        [10, 8, 12, 13],
        [2, 2, 2, 2],
      ]);
      expect([packets[0].sensors, decoder.junkBytes]).toEqual([['scalp ECG', null, 'ECG', 'toco'], 0]);
    }
  });

  it('never give a wrong value, whichever bit is flipped or byte is lost', () => {
    for (let bit = 0; bit < 8 * VECTOR.length; bit++) {
      const flipped = Buffer.from(VECTOR);
      flipped[bit >> 3] ^= 1 << (bit & 7);
      const cut = Buffer.from([...VECTOR].toSpliced(bit >> 3, 1));
      for (const damaged of [flipped, cut]) {
        const rates = decode([ctgSecond(), damaged, ctgSecond(), ctgSecond({ fhr: 150 })]).values('FHR1');
        expect(new Set(rates)).toEqual(new Set([140, 150]));
      }
    }
  });

  it('are found again after any junk, of which little is held', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 900, size: 'max' }), (junk) => {
        const { values } = decode([ctgSecond(), Buffer.from(junk), ctgSecond(), ctgSecond({ fhr: 150 })]);
        expect(values('FHR1').slice(-4)).toEqual([150, 150, 150, 150]);
      }),
      { seed: 5, numRuns: 60 },
    );
    expect(decode([ctgSecond(), hex('1002'), Buffer.alloc(600), ctgSecond()]).decoder.badFrames).toBe(1);
  });

  it('give marks, notes and vital signs in words, without repeating what has not changed', () => {
    const others = ['MM', 'N\x02Jo Epidural', 'Zunknown', hex('50 0078 0050 005D 0148'), hex('54 76'), hex('54 76')];
    const oximetry = [hex('53 C3 0140'), hex('53 C2 FFFF'), hex('53 B4 0000')];
    const { notes, values } = decode([
      framed('F503'),
      ctgSecond(),
      ...[...others, ...oximetry].map(framed),
      ctgSecond({ modes: 0x4060, status: 2 }),
    ]);
    expect(notes).toEqual([
      'Monitor fault 503',
      'Marker pressed',
      'Jo: Epidural',
      'BP 120/80 (mean 93), pulse 82',
      '36.8 °C',
      'SpO2 97.5 %, pulse 80',
      'SpO2 90 %',
      'FHR1 from scalp ECG',
      'Twin offset of 20 bpm on',
    ]);
    expect(values('SpO2').at(-1)).toBe(90);
  });
});

describe('a monitor on a port', () => {
  it.skipIf(!hasSocat)(
    'is woken by auto, and found again after a restart and a pulled cable, with true gaps',
    async () => {
      const { devicePort, hostPort, unplug, plugIn } = await ptyPair(tempDir());
      onTestFinished(unplug);
      const channel: Channel = { label: 'FHR', role: 'fhr', rateHz: 4, gain: 4, baseline: 0, unit: 'bpm' };
      const source = memorySource([channel], [Int32Array.from({ length: 800 }, (_, i) => 300 + i)]);
      const emulator = await Emulator.start({ device: 'series50', port: devicePort, source });
      onTestFinished(() => emulator.close());
      const settings = { device: 'auto', port: hostPort };
      const link = new DeviceLink(settings, await linkSource(settings, {}));
      const errors: number[] = [];
      const timer = setInterval(() => {
        for (const { firstSamples, counts } of link.poll())
          counts[0].forEach((count, i) => count !== MISSING_SAMPLE && errors.push(firstSamples[0] + i - (count - 300)));
      }, 100);
      onTestFinished(() => (clearInterval(timer), link.close()));
      const more = (wanted = errors.length + 8) => until(() => errors.length >= wanted);

      await more();
      expect(link.settings).toMatchObject({ device: 'series50', baud: 1200 });
      emulator.reboot();
      await more();
      await unplug();
      await sleep(2500);
      expect(link.faults).toMatchObject([{ kind: 'disconnected' }]);
      await plugIn();
      await more();
      expect(new Set(errors)).toEqual(new Set([0]));
      expect(link.counts.gapSeconds).toBeGreaterThanOrEqual(2);
    },
  );
});
