import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { PinardDecoder } from '../../../src-main/acquisition/protocols/pinard/decoder.ts';

const hasCompiler = spawnSync('g++', ['--version']).status === 0;
if (!hasCompiler && process.env.PINARD_REQUIRE_DATA) throw new Error('g++ is missing.');
if (!hasCompiler) console.warn("Skipping the firmware's tests: g++ is absent.");

const BOARD = path.join(import.meta.dirname, 'board');
const SKETCH = path.resolve(import.meta.dirname, '../../../resources/firmware/pinard_esp32');
const BUILDS = {
  plain: [],
  full: ['-DADS1293_COUNT=3', '-DHAS_MAX30102=1', '-DHAS_MUSCLE=1', '-DHAS_DOPPLER=1', '-DWIFI_PASSWORD="for tests"'],
};
const ELECTRODES = ['RA', 'LA', 'LL', 'V1', 'V2', 'V3', 'V4', 'V5', 'V6'];

const sine = (hz: number, seconds: number) => Math.sin(2 * Math.PI * hz * seconds);

/** What the board's inputs carry, with how far a reading may be off. */
function truth(label: string, seconds: number) {
  const at = (electrode: string) =>
    100 * (ELECTRODES.indexOf(electrode) + 1) * sine(ELECTRODES.indexOf(electrode) + 1, seconds);
  if (label === 'Muscle' || label === 'Doppler') return [1500 + 1000 * sine(label === 'Muscle' ? 2 : 200, seconds), 1];
  if (label.startsWith('PPG')) return [(label === 'PPG IR' ? 120_000 : 50_000) + 1000 * sine(1, seconds), 100];
  if (label === 'I' || label === 'II') return [at(label === 'I' ? 'LA' : 'LL') - at('RA'), 0.06];
  return [at(label) - (at('RA') + at('LA') + at('LL')) / 3, 0.06];
}

describe.skipIf(!hasCompiler)('the firmware', () => {
  let dir: string;
  beforeAll(() => {
    dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-test-'));
    for (const [name, flags] of Object.entries(BUILDS)) {
      const options = ['-std=gnu++17', '-Wall', '-Wextra', '-Werror', `-I${BOARD}`, `-I${SKETCH}`, ...flags];
      execFileSync('g++', [...options, path.join(BOARD, 'board.cpp'), '-o', path.join(dir, name)]);
    }
  });
  afterAll(() => rmSync(dir, { recursive: true, force: true }));

  /** Decodes a run with the product's decoder, and checks every sample against the inputs at its counter's time. */
  function run(build: keyof typeof BUILDS, mishap = '', link: 'stdout' | 'stderr' = 'stdout') {
    const decoder = new PinardDecoder();
    const packets = decoder.push(spawnSync(path.join(dir, build), [mishap])[link]);
    const received: Record<string, number> = {};
    const wrong = [];
    for (const { layout, stream, counter, counts } of packets) {
      const { rateHz, channels } = layout.streams[stream];
      counts.forEach((count, i) => {
        if (count === MISSING_SAMPLE) return;
        const { label, gain } = channels[i % channels.length];
        const seconds = (counter + Math.floor(i / channels.length)) / rateHz;
        const [value, tolerance] = truth(label, seconds);
        if (Math.abs(count / gain - value) > tolerance) wrong.push([label, seconds]);
        received[label] = (received[label] ?? 0) + 1;
      });
    }
    expect(wrong.slice(0, 5)).toEqual([]);
    expect(decoder.badFrames).toBe(0);
    const last = packets.findLast(({ stream }) => stream === 0);
    const off = last?.layout.electrodes.filter((_, bit) => last.offElectrodes & (1 << bit));
    return { received, off, complaint: decoder.complaint };
  }

  const each = (labels: string[], count: number) =>
    Object.fromEntries(labels.map((label) => [label, expect.toSatisfy((got) => got > 0.98 * count && got <= count)]));

  it.each(['', 'left converting'])('sends three leads at 853 Hz, true to a count (%s)', (mishap) => {
    expect(run('plain', mishap)).toEqual({ received: each(['I', 'II', 'V1'], 2560), off: [], complaint: '' });
  });

  it.each(['stdout', 'stderr'] as const)(
    'sends eight leads and the sensors, in step, by cable and by Wi-Fi (%s)',
    (link) => {
      expect(run('full', '', link).received).toEqual({
        ...each(['I', 'II', ...ELECTRODES.slice(3)], 2560),
        ...each(['PPG red', 'PPG IR', 'Muscle'], 300),
        ...each(['Doppler'], 6000),
      });
    },
  );

  it.each([
    ['plain', 'LL'],
    ['plain', 'V1'],
    ['full', 'V5'],
  ] as const)('in the %s build names %s when it is off', (build, electrode) => {
    expect(run(build, `${electrode} off`).off).toEqual([electrode]);
  });

  it('keeps every later sample in its place when some are missed, or the link blocks', () => {
    const whole = run('plain').received.I;
    expect(whole - run('plain', 'late task').received.I).toBe(3);
    expect(whole - run('plain', 'blocked link').received.I).toBeGreaterThan(300);
  });

  it('loses nothing on the cable while a Wi-Fi client is out of reach, and whole frames on Wi-Fi', () => {
    expect(run('full', 'Wi-Fi gone').received).toEqual(run('full').received);
    expect(run('full', 'Wi-Fi gone', 'stderr').received.I).toSatisfy((count) => count > 1200 && count < 2200);
  });

  it('says what is wrong with the wiring, and goes on without the finger sensor', () => {
    expect(run('full', 'last chip absent').complaint).toMatch(/ADS1293 number 3 does not answer/);
    expect(run('plain', 'no DRDYB').complaint).toMatch(/DRDYB/);
    expect(Object.keys(run('full', 'no finger sensor').received).sort()).toEqual([
      'Doppler',
      'I',
      'II',
      'Muscle',
      ...ELECTRODES.slice(3),
    ]);
  });
});
