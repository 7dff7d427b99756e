import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { type Channel, MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { AnalysisStore } from '../../../src-main/storage/analyses.ts';
import { openDatabase } from '../../../src-main/storage/database.ts';
import { SessionStore } from '../../../src-main/storage/sessions.ts';
import { isDiskFull } from '../../../src-main/platform/failure.ts';
import { tempDir } from '../../support/temp-dir.ts';

const lead = (rateHz: number, gain = 1): Channel => ({
  label: 'A',
  role: 'abdominal',
  rateHz,
  gain,
  baseline: 0,
  unit: 'uV',
});
const ramp = (length: number, from = 0) => Int32Array.from({ length }, (_, i) => from + i);

function open(dir = tempDir()) {
  const db = openDatabase(dir);
  onTestFinished(() => void db.close());
  const sessions = new SessionStore(db, dir);
  const record = (...channels: Channel[]) => sessions.create({ name: 'Test', origin: 'device', channels });
  return { dir, db, sessions, record };
}

describe('samples', () => {
  it('come back as they were appended, whatever the pieces, values and gaps', async () => {
    const { sessions, record } = open();
    const count = fc.oneof(fc.integer(), fc.constantFrom(MISSING_SAMPLE, -32768, -32767, 32767, 32768, 0));
    const piece = fc.record({ gap: fc.nat(30), counts: fc.array(count, { maxLength: 40 }) });
    const property = fc.asyncProperty(fc.constantFrom(0.5, 4, 8.5333), fc.array(piece), async (rateHz, pieces) => {
      const writer = record(lead(rateHz));
      const expected: number[] = [];
      for (const { gap, counts } of pieces) {
        writer.append([Int32Array.from(counts)], [expected.length + gap]);
        expected.push(...Array(gap).fill(MISSING_SAMPLE), ...counts);
      }
      writer.finish();
      const source = sessions.source(writer.id);
      const [[head], [tail]] = [await source.read(0, 3.3), await source.read(3.3, Infinity)];
      expect([...head, ...tail]).toEqual(expected);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('are kept in chunks of at most a second, which cannot be changed, and a gap takes none', () => {
    const { db, record } = open();
    const writer = record(lead(853.33));
    writer.append([ramp(2000)]);
    writer.append([ramp(10)], [1_000_000]);
    const lengths = db.prepare('SELECT length(counts) / sample_bytes FROM chunks').pluck().all();
    expect(lengths).toEqual([853, 853, 294, 10]);
    expect(() => db.exec('UPDATE chunks SET first_sample = 5')).toThrow('immutable');
    expect(() => writer.append([ramp(10)], [5])).toThrow(RangeError);
  });

  it('survive a full disk, and the append can be made again', async () => {
    const { db, sessions, record } = open();
    const writer = record(lead(1000));
    writer.append([ramp(1000)]);
    db.pragma(`max_page_count = ${db.pragma('page_count', { simple: true })}`);
    expect(() => writer.append([ramp(50_000, 1000)])).toThrow(expect.toSatisfy(isDiskFull));
    expect(writer.sampleCounts).toEqual([1000]);
    db.pragma('max_page_count = 1000000');
    writer.append([ramp(50_000, 1000)]);
    expect(await sessions.source(writer.id).read(0, 60)).toEqual([ramp(51_000)]);
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  });
});

describe('envelopes', () => {
  it.each([1000, 4])('show a lone spike and a gap in the right place at every zoom, at %d Hz', (rateHz) => {
    const { sessions, record } = open();
    const length = rateHz === 4 ? 40_000 : 600_000;
    const [spikeAt, gapFrom, gapTo] = [0.9951, 0.25, 0.5].map((share) => Math.round(share * length));
    const counts = new Int32Array(length).fill(MISSING_SAMPLE, gapFrom, gapTo);
    counts[spikeAt] = 100;
    const writer = record(lead(rateHz, -2));
    for (let i = 0; i < length; i += 33_333) writer.append([counts.subarray(i, i + 33_333)]);

    for (const pixels of [16, 100, 2000, 16_000]) {
      const [{ min, max, stepSeconds }] = sessions.envelopes(writer.id, 0, length / rateHz, pixels);
      const columnOf = (sample: number) => Math.floor(sample / rateHz / stepSeconds);
      expect(min.filter((value) => value === -50)).toHaveLength(1);
      expect(Math.abs(min.indexOf(-50) - columnOf(spikeAt))).toBeLessThanOrEqual(1);
      expect(max.subarray(columnOf(gapFrom) + 1, columnOf(gapTo) - 1).every(Number.isNaN)).toBe(true);
      expect(max.subarray(columnOf(gapTo) + 1).some(Number.isNaN)).toBe(false);
    }
  });

  it('give the samples themselves when zoomed right in', () => {
    const { sessions, record } = open();
    const writer = record(lead(100));
    writer.append([ramp(500)]);
    const [envelope] = sessions.envelopes(writer.id, 1.005, 1.035, 800);
    expect(envelope).toMatchObject({ isExact: true, startSeconds: 1.01, max: Float32Array.of(101, 102, 103) });
  });
});

describe('unfinished sessions', () => {
  it('are left alone while their writer lives, and recovered or removed once it is killed', async () => {
    const { dir, db, sessions } = open();
    const script = `
      import { openServices } from ${JSON.stringify(import.meta.resolve('../../../src-main/app/services.ts'))};
      const { sessions } = openServices(process.argv[1]);
      const channels = [${JSON.stringify(lead(100))}];
      globalThis.writers = ['device', 'file'].map((origin) => sessions.create({ name: origin, origin, channels }));
      for (const writer of writers) writer.append([new Int32Array(250)]);
      console.log('written');
      process.stdin.resume();`;
    const child = spawn(process.execPath, ['--input-type=module', '--eval', script, dir]);
    onTestFinished(() => void child.kill());
    await once(child.stdout, 'data');

    expect(sessions.recover()).toEqual([]);
    expect(sessions.list()).toMatchObject([{ name: 'device', state: 'recording', durationSeconds: 2.5 }]);
    await expect(sessions.erase(sessions.list()[0].id)).rejects.toThrow('still being recorded');

    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(sessions.recover()).toHaveLength(1);
    expect(sessions.list()).toMatchObject([{ state: 'complete', wasInterrupted: true, durationSeconds: 2.5 }]);
    expect(db.prepare('SELECT count(*) FROM tracks').pluck().get()).toBe(1);
    expect(readdirSync(path.join(dir, 'locks'))).toEqual([]);
  });
});

describe('erasing', () => {
  it('leaves no trace of the name or the samples in any file, once a reader has let go', async () => {
    const { dir, sessions } = open();
    const reader = open(dir).db;
    const writer = sessions.create({ name: 'Erased-Name', origin: 'file', channels: [lead(1000)] });
    writer.append([new Int32Array(5000).fill(Buffer.from('QRST').readInt32LE())]);
    writer.finish();
    reader.exec('BEGIN; SELECT count(*) FROM sessions');
    await sessions.erase(writer.id);
    reader.exec('COMMIT');
    const files = readdirSync(dir).filter((name) => name.startsWith('pinard.db'));
    const bytes = () => Buffer.concat(files.map((name) => readFileSync(path.join(dir, name))));
    const traces = () => ['Erased-Name', 'QRSTQRST'].filter((text) => bytes().includes(text));
    expect(traces()).toHaveLength(2);
    await expect.poll(traces, { timeout: 30_000 }).toEqual([]);
  });
});

describe('machine results', () => {
  const provenance = { method: 'pinard', version: 1, parameters: { x: 2 }, leads: [0], isLive: true };
  const beat = (seconds: number) => ({ seconds, confidence: 0.9, follows: true });

  it('grow while live, and are read by range', async () => {
    const { db, record } = open();
    const analyses = new AnalysisStore(db);
    const session = record(lead(1000)).id;
    const id = analyses.begin(session);
    expect(analyses.current(session)).toBeUndefined();
    analyses.show(id, provenance);
    const quality = [{ second: 59, fetal: 1, leadStates: ['good' as const], fetalMicrovolts: [9], fetalSnr: [3] }];
    analyses.append(id, { fetal: [beat(59.1)], maternal: [], quality, settledSeconds: 59.2 });
    const fetalEcg = Float32Array.of(1.5, NaN);
    analyses.append(id, {
      fetal: [59.6, 60].map(beat),
      maternal: [beat(59.3)],
      quality: [],
      settledSeconds: 61,
      fetalEcg,
    });

    expect(analyses.current(session)).toMatchObject({ ...provenance, settledSeconds: 61 });
    expect(analyses.beats(id)).toEqual({ fetal: [59.1, 59.6, 60].map(beat), fetal2: [], maternal: [beat(59.3)] });
    expect(analyses.beats(id, 59.5, 60).fetal).toEqual([beat(59.6)]);
    expect(analyses.quality(id)).toEqual(quality);
    expect(analyses.fetalEnvelope(id, 0, 1, 800)?.min).toEqual(fetalEcg);
  });
});
