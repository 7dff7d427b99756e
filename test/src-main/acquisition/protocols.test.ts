import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { type DeviceSettings, ENCODINGS } from '../../../src-dsp/devices/device.ts';
import { withElectrodes } from '../../../src-main/acquisition/protocols/common/leads.ts';
import { frame } from '../../../src-main/acquisition/protocols/pinard/frames.ts';
import type { Packet } from '../../../src-main/acquisition/protocols/common/protocol.ts';
import { PROTOCOL_IDS, type ProtocolId, PROTOCOLS } from '../../../src-main/acquisition/protocols.ts';
import { Recogniser } from '../../../src-main/acquisition/recogniser.ts';
import { countAt, countingSource } from '../../support/signals.ts';

const BOOT_TEXT = Buffer.from(
  'ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n' +
    'configsip: 0, SPIWP:0xee\r\nmode:DIO, clock div:1\r\nload:0x3fff0030,len:1184\r\nlen:4\r\nentry 0x400805e4\r\n',
);
const hex = (text: string) => Buffer.from(text.replace(/\s/g, ''), 'hex');

function decode(device: ProtocolId, pieces: (Buffer | string)[], settings: Partial<DeviceSettings> = {}) {
  const decoder = PROTOCOLS[device].createDecoder({ device, ...settings });
  const packets = pieces.flatMap((piece) => decoder.push(Buffer.from(piece)));
  return { decoder, packets, channels: packets[0]?.layout.streams[0].channels, rows: packets.flatMap(rowsOf) };
}

/** In microvolts, or the channel's unit. */
function rowsOf({ layout, stream, counts }: Packet) {
  const { channels } = layout.streams[stream];
  return Array.from({ length: counts.length / channels.length }, (_, i) =>
    channels.map(({ gain }, c) => {
      const count = counts[i * channels.length + c];
      return count === MISSING_SAMPLE ? NaN : count / gain;
    }),
  );
}

const widthOf = (device: ProtocolId) => (device === 'ads1298' || device === 'cyton' ? 8 : 3);

/** One buffer for each of `length` samples. */
async function encoded(device: ProtocolId, length: number, settings = {}) {
  const source = countingSource({ width: widthOf(device), rateHz: 1000 });
  const encoder = PROTOCOLS[device].createEncoder(withElectrodes(source.channels), { device, ...settings }, 'Test');
  if (device === 'cyton') encoder.receive(Buffer.from('b'));
  const counts = await source.read(0, length / 1000);
  return Array.from({ length }, (_, i) => encoder.encode(counts.map((channel) => channel.subarray(i, i + 1))));
}

const sent = (length: number, width: number) =>
  Array.from({ length }, (_, i) => Array.from({ length: width }, (_, c) => countAt(c, i)));
const rounded = (rows: number[][]) => rows.map((row) => row.map((value) => Math.round(value) + 0));

// A monitor's blocks have these tests in series50.test.ts.
describe.each(PROTOCOL_IDS.filter((id) => !PROTOCOLS[id].blockSeconds))('%s', (device) => {
  const width = widthOf(device);

  it('gives the same samples wherever the bytes are cut, after boot text', async () => {
    const bytes = Buffer.concat([BOOT_TEXT, ...(await encoded(device, 12))]);
    for (let cut = BOOT_TEXT.length - 3; cut <= bytes.length; cut++) {
      const { rows, decoder } = decode(device, [bytes.subarray(0, cut), bytes.subarray(cut)]);
      expect(JSON.stringify(rounded(rows))).toBe(JSON.stringify(sent(12, width)));
      expect(decoder.badFrames).toBe(0);
    }
    expect(
      rounded(
        decode(
          device,
          [...bytes].map((byte) => Buffer.of(byte)),
        ).rows,
      ),
    ).toEqual(sent(12, width));
  });

  it('counts a frame that is cut short, and goes on', async () => {
    const frames = await encoded(device, 120);
    frames[20] = Buffer.concat([frames[20].subarray(0, 8), frames[20].subarray(14)]);
    const { rows, decoder } = decode(device, frames);
    expect(rounded(rows)).toEqual(sent(120, width).toSpliced(20, 1));
    expect(decoder.badFrames).toBe(1);
  });

  it('finds its way back after any junk', async () => {
    const frames = await encoded(device, 150);
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 600, size: 'max' }), fc.integer({ min: 10, max: 40 }), (junk, at) => {
        const { rows } = decode(device, frames.toSpliced(at, 0, Buffer.from(junk)));
        expect(rounded(rows).slice(-(148 - at))).toEqual(sent(150, width).slice(at + 2));
      }),
      { seed: 4, numRuns: 40 },
    );
  });

  it('holds a bounded number of bytes, whatever comes', async () => {
    const [first] = await encoded(device, 1);
    for (const endless of ['1', '\0', '$', '1 ', first.subarray(0, 9)]) {
      const decoder = PROTOCOLS[device].createDecoder({ device });
      for (let i = 0; i < 100; i++) decoder.push(Buffer.alloc(900, endless));
      expect(100 * 900 - decoder.junkBytes).toBeLessThan(17_000);
    }
  });

  it('is recognised from its bytes, with its first samples kept', async () => {
    const recogniser = new Recogniser({ device: 'auto' });
    expect(recogniser.push(BOOT_TEXT, 0)).toBeUndefined();
    const found = recogniser.push(Buffer.concat(await encoded(device, 20)), 1);
    expect(found?.protocol).toBe(device);
    expect(found?.arrivals).toHaveLength(20);
  });
});

describe('pinard', () => {
  const descriptor = (stream = {}) =>
    frame(
      1,
      7,
      Buffer.from(
        JSON.stringify({
          device: 'D',
          streams: [{ rateHz: 500, sampleBytes: 2, channels: [{ label: 'I', role: 'abdominal', gain: 1 }], ...stream }],
        }),
      ),
    );
  const samples = frame(2, 7, hex('00 05000000 00000000 0100 0200'));

  it('decodes the test vectors of docs/protocol.md as it says', () => {
    const page = readFileSync(new URL('../../../docs/protocol.md', import.meta.url), 'utf8');
    const vectors = [...page.matchAll(/```text\n(B5 50[\s\dA-F]+)```/g)].map(([, text]) => hex(text));
    const { packets, decoder } = decode('pinard', vectors);
    expect(packets).toMatchObject([
      {
        stream: 0,
        run: 0x12345678,
        counter: 1000,
        offElectrodes: 0b10,
        counts: Int32Array.of(1, -2, 100_000, MISSING_SAMPLE),
      },
    ]);
    expect(packets[0].layout.streams[0]).toMatchObject({ rateHz: 500, channels: [{ label: 'I' }, { label: 'II' }] });
    expect(decoder).toMatchObject({ complaint: 'No ADS1293.', badFrames: 0, junkBytes: 0 });
  });

  it('never gives a wrong sample, whichever bit is flipped', async () => {
    const frames = await encoded('pinard', 8);
    for (let bit = 0; bit < 8 * frames[5].length; bit++) {
      const damaged = Buffer.from(frames[5]);
      damaged[bit >> 3] ^= 1 << (bit & 7);
      const { rows } = decode('pinard', [Buffer.concat(frames.with(5, damaged))]);
      expect(JSON.stringify(rows)).toBe(JSON.stringify(sent(8, 3).toSpliced(5, 1)));
    }
  });

  it('keeps the samples that come before their descriptor, and skips frames of a type that it does not know', () => {
    expect(decode('pinard', [samples, frame(99, 7, hex('01')), descriptor()]).rows).toEqual([[1], [2]]);
  });

  it.each([
    [{ rateHz: 0 }, /rateHz/],
    [{ channels: Array(65).fill({ label: 'I', role: 'abdominal', gain: 1 }) }, /more than 64 channels/],
  ])('says what is wrong with a descriptor', (stream, cause) => {
    const { rows, decoder } = decode('pinard', [descriptor(stream), samples]);
    expect(rows).toEqual([]);
    expect(decoder.complaint).toMatch(cause);
  });
});

describe('openview', () => {
  const packet = (...values: number[]) =>
    Buffer.concat([
      hex('0AFA'),
      Buffer.of(4 * values.length, 0, 2),
      Buffer.from(Int32Array.from(values).buffer),
      hex('000B'),
    ]);

  it('reads signed counts, with or without the zero before the stop byte', () => {
    const body = '0A FA 0C 00 02 E8 03 00 00 18 FC FF FF 00 00 00 00';
    const { packets, rows } = decode('openview', [hex(`${body} 00 0B ${body} 0B`)]);
    expect(packets.map(({ counts }) => [...counts])).toEqual([
      [1000, -1000, 0],
      [1000, -1000, 0],
    ]);
    expect(rows[0][0]).toBeCloseTo(163.487, 2);
  });

  it("reads the older libraries' codes", () => {
    const [row] = decode('openview', [packet(6_400_000, 6_401_000, 8_400_000 - 2 ** 24)], { encoding: '1.3.0' }).rows;
    expect(row).toEqual([0, expect.closeTo(107.143, 2), expect.closeTo(214_286, -1)]);
    expect(decode('openview', [packet(0x40_0000 + 1000, 0, 0)], { encoding: '1.1.0' }).rows[0][0]).toBeCloseTo(
      163.487,
      2,
    );
    const wrapping = [65_000, 65_500, 464].map((low) => packet(low * 256, 0, 0, 0));
    const counts = decode('openview', wrapping, { encoding: '1.0.0' }).packets.map(({ counts }) => counts[0]);
    expect([counts[1] - counts[0], counts[2] - counts[1]]).toEqual([500, 500]);
  });

  it.each(ENCODINGS)('reads back what is sent as %s', async (encoding) => {
    expect(rounded(decode('openview', await encoded('openview', 50, { encoding }), { encoding }).rows)).toEqual(
      sent(50, 3),
    );
  });

  it('keeps the time of a packet whose start is damaged, and gives junk none', () => {
    const { packets } = decode('openview', [
      packet(1, 1, 1),
      packet(2, 2, 2).fill(0, 0, 1),
      packet(3, 3, 3),
      'hello',
      packet(4, 4, 4),
    ]);
    expect(packets.map(({ lostBefore }) => lostBefore)).toEqual([0, 1, 0]);
  });
});

describe('text', () => {
  it.each([
    ['1 -2 3\n', ['Ch1', 'Ch2', 'Ch3'], [1, -2, 3]],
    ['1\t-2.5\r\n', ['Ch1', 'Ch2'], [1, -2.5]],
    ['12,\r\n', ['Ch1'], [12]],
    ['1, 0.125, nan\r', ['Ch1', 'Ch2', 'Ch3'], [1, 0.125, NaN]],
    ['I:12 II:-30 III:-42\r\n', ['I', 'II', 'III'], [12, -30, -42]],
    ['a: 1.5e-3,b:\n', ['a', 'b'], [0.0015, NaN]],
    ['$1 2 3;', ['Ch1', 'Ch2', 'Ch3'], [1, 2, 3]],
    ['$-1.5 2;\r\n', ['Ch1', 'Ch2'], [-1.5, 2]],
  ])('reads %j', (line, labels, values) => {
    const { rows, channels } = decode('text', [...line.repeat(10)]);
    expect(channels.map(({ label }) => label)).toEqual(labels);
    expect(rows).toEqual(Array(10).fill(values));
  });

  it('takes labels from a line of names, and roles from labels', () => {
    const { channels } = decode('text', ['Abdomen1,IR,EMG,Direct\n', '1,2,3,4\n'.repeat(8)]);
    expect(channels.map(({ role }) => role)).toEqual(['abdominal', 'ppg', 'muscle', 'scalp']);
  });

  it('maps columns to roles and scales, keeping microvolt steps of a column in volts that starts at 0', () => {
    const channels = [{ microvolts: 1e6 }, { role: 'toco' as const, microvolts: 5 }];
    const { rows } = decode('text', ['0 7\n'.repeat(8), '0.000123 7\n'], { channels });
    expect(rows.at(-1)).toEqual([123, 7]);
  });

  it('leaves room for a QRS after first values near zero, and counts a value that has none', () => {
    const { rows, decoder } = decode('text', ['0.0123456789012\n'.repeat(8), '-950.25\n', '1e12\n']);
    expect(rows.slice(-3).flat()).toEqual([0.012346, -950.25, NaN]);
    expect(decoder.badFrames).toBe(1);
  });

  it('drops a first line that was joined in its middle', () => {
    const lines = Array.from({ length: 9 }, (_, i) => `${6_400_000 + i} 5\n`).join('');
    expect(decode('text', [lines.slice(4)]).rows[0]).toEqual([6_400_001, 5]);
  });

  it('keeps the time of a damaged line, and gives a message none', () => {
    const { packets } = decode('text', ['10 20\n'.repeat(8), '10 2\xff\n', '11 21\n', 'WiFi is up\n', '12 22\n']);
    expect(packets.slice(8).map(({ lostBefore }) => lostBefore)).toEqual([1, 0]);
  });
});

describe('ads1298', () => {
  function record(counter: number, status = 'C00000', microseconds = counter * 1000) {
    const head = Buffer.from(Uint32Array.of(microseconds, counter).buffer);
    return Buffer.concat([head, hex(`${status} 0003E8 FFFC18 7FFFFF 800000 000000 000000 000000 000001`)]);
  }
  const line = (...parts: Parameters<typeof record>) => `${record(...parts).toString('base64')}\r\n`;

  it.each([
    ['base64', line],
    ['hex', (n) => `${record(n).toString('hex').toUpperCase()}\r\n`],
    ['JSON', (n) => `{"C":200,"D":"${record(n).toString('base64')}"}\n`],
    ['MessagePack', (n) => Buffer.concat([hex('82 A1 43 CC C8 A1 44 C4 23'), record(n)])],
  ])('reads %s records, a byte at a time', (_, wrap) => {
    const bytes = Buffer.concat(['200 Ok\r\n', wrap(9), wrap(10), wrap(11)].map((part) => Buffer.from(part)));
    const { packets, rows, channels, decoder } = decode(
      'ads1298',
      [...bytes].map((byte) => Buffer.of(byte)),
    );
    expect(packets.map(({ counter }) => counter)).toEqual([9, 10, 11]);
    expect([...packets[0].counts]).toEqual([1000, -1000, 2 ** 23 - 1, -(2 ** 23), 0, 0, 0, 1]);
    expect(rows[0][0]).toBeCloseTo(47.684, 2);
    expect(channels.map(({ label }) => label)).toEqual(['V6', 'I', 'II', 'V2', 'V3', 'V4', 'V5', 'V1']);
    expect(decoder.junkBytes).toBe(0);
  });

  it.each([
    ['C80000', ['V1']],
    ['C02000', ['LA']],
    ['C00020', ['RA']],
    ['C0000F', []],
  ])('reads the status word %s as %j off', (status, names) => {
    const [{ layout, offElectrodes = 0 }] = decode('ads1298', [line(0, status), line(1, status)]).packets;
    expect(layout.electrodes.filter((_, bit) => offElectrodes & (1 << bit))).toEqual(names);
  });

  it('believes a jump of the counter only when the next record bears it out', () => {
    const { packets, decoder } = decode(
      'ads1298',
      [0, 1, 70_000, 3, 4, 500, 501].map((n) => line(n)),
    );
    expect(packets.map(({ counter, run }) => [counter, run])).toEqual([0, 1, 3, 4, 500, 501].map((n) => [n, 0]));
    expect(decoder.badFrames).toBe(1);
  });

  it('keeps a record that stands alone between two losses', () => {
    const counters = [0, 1, 3, 5, 6];
    const { packets, decoder } = decode('ads1298', [counters.map((n) => line(n)).join('')]);
    expect([packets.map(({ counter }) => counter), decoder.badFrames]).toEqual([counters, 0]);
  });

  it('measures a long loss by the counter of a board that keeps a rate of its own', () => {
    const { packets } = decode('ads1298', [[0, 1, 5000, 5001].map((n) => line(n, 'C00000', n * 4000)).join('')]);
    expect(packets.map(({ run }) => run)).toEqual([0, 0, 0, 0]);
  });

  it("sees a restart where the counter and the board's clock part", () => {
    const { packets } = decode('ads1298', [
      line(5),
      line(6),
      line(50, 'C00000', 9e6),
      line(51, 'C00000', 9.001e6),
      line(0),
      line(1),
    ]);
    expect(packets.map(({ run }) => run)).toEqual([0, 0, 1, 1, 2, 2]);
  });

  /** Each record's time in periods of a chip whose clock is 0.4 % slow; the firmware counts only its reads. */
  const countersAt = (times: number[]) =>
    decode('ads1298', [times.map((time, n) => line(n, 'C00000', 4e9 + 1004 * time)).join('')]).packets.map(
      ({ counter }) => counter,
    );
  const upTo = (end: number, start = 0) => Array.from({ length: end - start }, (_, i) => start + i);

  it.each([1, 2, 800, 20_000])('sees by the stamps that the firmware missed %d samples', (missed) => {
    const samples = [...upTo(2000), ...upTo(2050 + missed, 2000 + missed)];
    expect(countersAt(samples.map((sample) => sample + 0.02 * (sample % 3)))).toEqual(samples);
  });

  it('takes neither a late read nor a damaged stamp for a loss', () => {
    const times = upTo(200).with(50, 50.7).with(100, 9000).with(150, 3);
    expect(countersAt(times)).toEqual(upTo(200));
  });

  function startUp(reply: string, rateHz?: number) {
    const decoder = PROTOCOLS.ads1298.createDecoder({ device: 'ads1298', rateHz });
    decoder.wake();
    expect(String(decoder.dialogue.takeUnsent())).toMatch(/^\nsdatac\nstop\n.*rreg 00\n$/s);
    decoder.push(Buffer.from(reply));
    decoder.dialogue.pass(1);
    return { decoder, commands: String(decoder.dialogue.takeUnsent()) };
  }
  const idReply = (id: string) => `200 Ok\r\n200 Ok (Read Register 00) \r\n${id}\r\n\r\n`;

  it.each([
    ['92', ['06', '86', '85', '84'], '00', 47.684],
    ['D2', ['06', '86', '85', '84'], '00', 47.684],
    ['3E', ['96', '95', '94', '93'], '60', 22.352],
  ])('gives the chip with id %s its own rate codes, gain and scale', (id, rateCodes, gainCode, microvolts) => {
    const codes = [250, 500, 1000, 2000].map((rateHz) => /wreg 01 (..)/.exec(startUp(idReply(id), rateHz).commands)[1]);
    expect(codes).toEqual(rateCodes);
    const { decoder, commands } = startUp(idReply(id));
    expect(commands).toMatch(new RegExp(`^sdatac\\nstop\\n.*wreg 0C ${gainCode}\\n.*rdatac\\nstart\\n$`, 's'));
    expect(decoder.push(Buffer.from(line(0) + line(1))).flatMap(rowsOf)[0][0]).toBeCloseTo(microvolts, 2);
  });

  it('sets a board that does not answer up as an ADS1298, asks it again, and says what it assumed', () => {
    const { decoder, commands } = startUp('');
    expect(commands).toMatch(/rreg 00\nwreg 01 85\n/);
    expect(decoder.remarks).toEqual([expect.stringMatching(/assumed/)]);
  });

  it('refuses another chip, and brings a board out of its JSON mode', () => {
    const other = startUp(idReply('3C'));
    expect([other.commands, other.decoder.complaint]).toEqual(['', expect.stringMatching(/id 3C/)]);
    expect(startUp('{"STATUS_CODE":400}\n').commands).toMatch(/^\n\{"COMMAND":"text"\}\nsdatac/);
  });
});

describe('cyton', () => {
  const packet = (counter: number, stop = 'C0') =>
    Buffer.concat([Buffer.of(0xa0, counter), hex(`0003E8 FFFC18 7FFFFF 800000 ${'000000'.repeat(6)} ${stop}`)]);
  const BANNER = 'OpenBCI V3 8-16 channel\nADS1299 Device ID: 0x3E\nFirmware: v3.1.1\n$$$';

  it('scales its counts at gain 24, and counts on through the wrap of its counter and through losses', () => {
    const { rows, packets } = decode(
      'cyton',
      [253, 254, 255, 0, 1, 40, 41, 250, 251].map((n) => packet(n, 'C4')),
    );
    expect(rows[0].slice(0, 3)).toEqual([
      expect.closeTo(22.352, 3),
      expect.closeTo(-22.352, 3),
      expect.closeTo(187_500),
    ]);
    expect(packets.map(({ counter }) => counter)).toEqual([253, 254, 255, 256, 257, 296, 297, 506, 507]);
  });

  it('does not take a damaged counter for a loss', () => {
    const { packets, decoder } = decode(
      'cyton',
      [0, 1, 2, 200, 4, 5].map((n) => packet(n)),
    );
    expect([packets.map(({ counter }) => counter), decoder.badFrames]).toEqual([[0, 1, 2, 4, 5], 1]);
  });

  it('resets the board, waits for its banner, and does not reset it again for a silence', () => {
    const decoder = PROTOCOLS.cyton.createDecoder({ device: 'cyton' });
    const said = (act: () => unknown) => (act(), String(decoder.dialogue.takeUnsent()));
    expect(said(() => decoder.wake())).toBe('sv');
    expect(said(() => decoder.push(Buffer.from(BANNER)))).toBe('cdb');
    decoder.push(Buffer.concat([packet(0), packet(1)]));
    expect(said(() => decoder.wake())).toBe('cb');
    expect(said(() => decoder.push(Buffer.from(BANNER)))).toBe('cdb');
    expect(decoder.isSimulated).toBe(false);
  });

  it('says when the dongle cannot reach the board', () => {
    const { decoder } = decode('cyton', ['Failure: Communications timeout - Device failed to poll host$$$']);
    expect(decoder.complaint).toMatch(/cannot reach the board/);
  });
});
