import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { FETUSES } from '../../../../src-dsp/model/fetus.ts';
import { scoreBeats } from '../../../../src-dsp/scoring/match.ts';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { Emulator, type EmulatorOptions } from '../../../../src-main/acquisition/emulator.ts';
import type { LiveStatus, LiveUpdate, LiveWaves } from '../../../../src-main/ward/bed/live.ts';
import { readSession } from '../../../../src-main/archive/reading/session-reading.ts';
import { forkDsp, nodeHost } from '../../../../src-main/platform/host.ts';
import { countingSource, runsOf } from '../../../support/signals.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const until = <Value>(condition: () => Value) => vi.waitUntil(condition, { timeout: 100_000, interval: 20 });

function bedside() {
  const liveProcesses = [];
  const host = {
    ...nodeHost,
    awake: 0,
    spawnDsp(tier, listener) {
      const process = forkDsp(tier, listener);
      if (tier === 'live') liveProcesses.push(process);
      return process;
    },
    stayOpen() {
      host.awake++;
      return () => void host.awake--;
    },
  };
  const workstation = testWorkstation(tempDir(), host);
  const { services } = workstation;
  const heard = { updates: [] as LiveUpdate[], waves: [] as LiveWaves[], statuses: [] as LiveStatus[] };
  services.events.on('live.update', (update) => heard.updates.push(update));
  services.events.on('live.waves', (waves) => heard.waves.push(waves));
  services.events.on('live.status', (status) => heard.statuses.push(status));
  const { recorder } = services.ward.bed();
  return {
    workstation,
    services,
    recorder,
    host,
    liveProcesses,
    ...heard,
    fault: (kind: string) => until(() => recorder.status.faults.find((fault) => fault.kind === kind)),
    stored: async (id: string) => (await services.sessions.source(id).read(0, Infinity))[0],
  };
}

async function emulated(options: Partial<EmulatorOptions>) {
  const emulator = await Emulator.start({
    device: 'pinard',
    port: 'tcp://127.0.0.1:0',
    source: countingSource(),
    ...options,
  });
  onTestFinished(() => emulator.close());
  return emulator;
}

/** Holds a device's signal at a point until it is let go, so that a slow machine cannot miss that stretch. */
function gated(source) {
  const gate = { seconds: 0 };
  const read = async (start, end) => {
    await until(() => start < gate.seconds);
    return source.read(start, end);
  };
  onTestFinished(() => void (gate.seconds = Infinity));
  return { gate, source: { ...source, read } };
}

/** Channels that give the engine no work. */
const UNANALYSED = Array(3).fill({ role: 'other' });

describe('the recorder', () => {
  it('previews without storing, records with a warm engine, and has the whole analysed at the end', async () => {
    const { workstation, services, recorder, host, updates, stored } = bedside();
    const patient = simulate({ seconds: 60, leads: 3, rateHz: 500 });
    const { gate, source } = gated(patient);
    const { address } = await emulated({ source, speed: 10 });
    await expect(workstation.call('recording.start', {})).rejects.toThrow(/Connect one first/);
    gate.seconds = 15;
    await workstation.call('recording.connect', { device: 'auto', port: address, speed: 10 });
    await until(() => recorder.latest?.settledSeconds > 12);
    expect(services.sessions.list()).toEqual([]);
    expect(host.awake).toBe(0);

    const id = await workstation.call('recording.start', { comments: ['Scheme: test'] });
    expect(host.awake).toBe(1);
    await expect(workstation.call('recording.connect', { device: 'simulator' })).rejects.toThrow(/Stop it first/);
    gate.seconds = 40;
    await until(() => recorder.latest?.settledSeconds > 18);
    await workstation.call('recording.stop');
    expect(host.awake).toBe(0);

    const counts = await stored(id);
    const [sent] = await patient.read(0, 60, [0]);
    const first = [...Array(40).keys()].find((second) =>
      sent
        .subarray(second * 500)
        .slice(0, 500)
        .every((count, i) => count === counts[i]),
    );
    const taken = counts.findLastIndex((count) => count !== MISSING_SAMPLE) + 1;
    expect(counts.subarray(0, taken)).toEqual(sent.subarray(first * 500, first * 500 + taken));
    const heardBeats = updates.filter(({ sessionId }) => sessionId === id).flatMap(({ fetal }) => fetal);
    const truth = patient.truth.fetal
      .map(({ seconds }) => seconds - first)
      .filter((seconds) => seconds > 0.1 && seconds < 17);
    expect(
      scoreBeats(
        truth,
        heardBeats.map(({ seconds }) => seconds),
      ),
    ).toMatchObject({ falseNegatives: 0, falsePositives: 0 });
    expect(await services.analyst.finished(id)).toMatchObject({ state: 'done', analysis: { isLive: false } });
    expect(services.sessions.get(id)).toMatchObject({
      state: 'complete',
      comments: ['Device: Pinard emulator', 'Scheme: test'],
    });
  });

  it('loses no sample and no beat when the DSP process dies, and measures nothing across a gap', async () => {
    const { services, recorder, liveProcesses, statuses, stored } = bedside();
    const patient = simulate({ seconds: 70, leads: 3, rateHz: 500 });
    const { gate, source } = gated(patient);
    const read = async (start, end) =>
      (await source.read(start, end)).map((counts) =>
        counts.map((count, i) => (Math.abs(start + i / 500 - 45) < 0.5 ? MISSING_SAMPLE : count)),
      );
    const { address } = await emulated({ source: { ...source, read }, speed: 20 });
    gate.seconds = 20;
    await recorder.connect({ device: 'pinard', port: address, speed: 20 }, { record: {} });
    await until(() => recorder.latest?.settledSeconds > 15);
    liveProcesses[0].kill();
    gate.seconds = 60;
    await until(() => recorder.latest?.settledSeconds > 56);

    const id = recorder.status.sessionId;
    expect(liveProcesses).toHaveLength(2);
    expect(statuses.some(({ faults }) => faults.some(({ kind }) => kind === 'analysis'))).toBe(true);
    expect((await stored(id)).subarray(0, 44 * 500)).toEqual((await patient.read(0, 44, [0]))[0]);
    const live = services.analyses.current(id);
    const { fetal } = services.analyses.beats(live.id);
    const truth = patient.truth.fetal.map(({ seconds }) => seconds).filter((seconds) => seconds > 10 && seconds < 42);
    expect(
      scoreBeats(
        truth,
        fetal.map(({ seconds }) => seconds),
      ),
    ).toMatchObject({ falseNegatives: 0, falsePositives: 0 });
    expect(
      services.analyses
        .quality(live.id)
        .map(({ second }) => second)
        .slice(0, 50),
    ).toEqual([...Array(50).keys()]);
    expect(services.analyses.fetalEcg(live.id).durationSeconds).toBeCloseTo(live.settledSeconds, 1);
    expect(fetal.find(({ seconds }) => seconds > 45)?.follows).toBe(false);
    expect([...recorder.traces(44.5).fhr.subarray(0, 4)]).toEqual(Array(4).fill(NaN));
  });

  it('shows each rate with its source, and dashes once the device is lost, whose gap ends the session', async () => {
    const { services, recorder, fault, stored } = bedside();
    const source = simulate({ seconds: 600, leads: 2, rateHz: 250, sensors: { ppg: 100, doppler: 2000 } });
    const emulator = await emulated({ source, speed: 2 });
    await recorder.connect({ device: 'pinard', port: emulator.address, speed: 2 }, { record: {} });
    const isNear = (bpm: number) => expect.toSatisfy((value) => Math.abs(value - bpm) < 20);
    await until(
      () =>
        recorder.latest?.numerals.fhr.value && recorder.latest.secondOpinions.filter(({ value }) => value).length === 3,
    );
    expect(recorder.latest).toMatchObject({
      numerals: { fhr: { value: isNear(140), source: 'ecg' }, mhr: { value: isNear(80), source: 'ecg' } },
      secondOpinions: [
        { trend: 'doppler', value: isNear(140) },
        { trend: 'dopplerPeaks', value: isNear(140) },
        { trend: 'pulse', value: isNear(80) },
      ],
    });

    emulator.unplug();
    await fault('disconnected');
    const lostAt = recorder.nowSeconds;
    await until(() => recorder.latest.nowSeconds > lostAt + 9);
    const { numerals, secondOpinions } = recorder.latest;
    expect([...Object.values(numerals), ...secondOpinions].map(({ value }) => value)).toEqual(Array(6).fill(null));
    const id = await recorder.stop();
    expect(new Set((await stored(id)).subarray(-5 * 250))).toEqual(new Set([MISSING_SAMPLE]));
    expect(services.sessions.get(id).warnings).toContainEqual(expect.stringMatching(/sent nothing for the last/));
  });

  it('never lets Doppler stand in for leads that show no fetus, but names it where there are no leads', async () => {
    const { recorder, updates } = bedside();
    const simulation = { leads: 1, fetalStrength: 0, rateHz: 250 };
    await recorder.connect({ device: 'simulator', hasSensors: true, speed: 4 }, { simulation });
    await until(() => recorder.latest?.settledSeconds > 12 && recorder.latest.secondOpinions[0]?.value);
    expect(updates.map(({ numerals }) => numerals.fhr.value).filter(Boolean)).toEqual([]);
    expect(recorder.traces().fhr.every(Number.isNaN)).toBe(true);

    recorder.setChannels([{ role: 'other' }]);
    await until(() => recorder.latest?.numerals.fhr.value && recorder.latest.numerals.mhr.value);
    expect(recorder.latest.numerals).toMatchObject({
      fhr: { source: 'doppler' },
      mhr: { source: 'pulse' },
      uc: { source: 'muscle' },
    });
  });

  it('raises an alarm on a full disk, keeps the database whole, and saves everything once there is room', async () => {
    const { services, recorder, fault, stored } = bedside();
    const { address } = await emulated({ speed: 10 });
    await recorder.connect({ device: 'pinard', port: address, speed: 10, channels: UNANALYSED }, { record: {} });
    const id = await until(() => recorder.status.sessionId);
    services.db.pragma(`max_page_count = ${services.db.pragma('page_count', { simple: true }) + 10}`);
    await until(() => recorder.status.faults.some(({ kind, severity }) => kind === 'storage' && severity === 'alarm'));
    expect((await fault('storage')).title).toBe('The disk is full');
    const fullAt = recorder.nowSeconds;
    await until(() => recorder.nowSeconds > fullAt + 10);
    await expect(recorder.stop()).rejects.toThrow(/not on the disk yet/);
    expect(services.db.pragma('integrity_check', { simple: true })).toBe('ok');

    services.db.pragma('max_page_count = 1000000');
    await until(() => !recorder.status.faults.some(({ title }) => title === 'The disk is full'));
    await recorder.stop();
    const runs = runsOf(await stored(id));
    expect(runs).toMatchObject([{ at: 0, sentAt: 0 }]);
    expect(runs[0].length).toBeGreaterThan((fullAt + 5) * 500);
  });

  it('stores eight leads and only shows the four derived ones, each sample after it is stored', async () => {
    const { services, recorder, waves } = bedside();
    const { address } = await emulated({ device: 'ads1298', source: countingSource({ width: 8, rateHz: 1000 }) });
    const unstored = [];
    services.events.on('live.waves', ({ waves: [{ firstSample, values }] }) => {
      unstored.push(firstSample + values.length - services.sessions.get(recorder.status.sessionId).sampleCounts[0]);
    });
    await recorder.connect(
      { device: 'ads1298', port: address, channels: Array(8).fill({ role: 'other' }) },
      { record: {} },
    );
    await until(() => waves.length > 3);
    expect(new Set(unstored)).toEqual(new Set([0]));
    expect(services.sessions.get(recorder.status.sessionId).channels).toHaveLength(8);
    const lead = Object.fromEntries(waves[3].waves.map(({ label, values }) => [label, values[0]]));
    expect([lead.III, lead.aVR, lead.aVL, lead.aVF]).toEqual(
      [lead.II - lead.I, -(lead.I + lead.II) / 2, lead.I - lead.II / 2, lead.II - lead.I / 2].map((value) =>
        expect.closeTo(value, 1),
      ),
    );
  });

  it('warns of a low rate, withholds heart rates at a badly wrong one, and keeps both with the session', async () => {
    const { services, recorder, fault } = bedside();
    const { address } = await emulated({
      device: 'openview',
      source: simulate({ seconds: 600, leads: 3, rateHz: 200 }),
      speed: 4,
    });
    await recorder.connect({ device: 'openview', port: address, rateHz: 200 }, { record: {} });
    expect((await fault('low-rate')).message).toMatch(/200 Hz is below 250 Hz/);
    await fault('wrong-rate');
    const { nowSeconds } = recorder;
    await until(() => recorder.latest.nowSeconds > nowSeconds && recorder.latest.maternal.length);
    expect(recorder.latest.numerals.mhr.value).toBeNull();
    const { sessionId } = recorder.status;
    await until(() => services.sessions.get(sessionId).isMistimed);
    expect(services.sessions.get(await recorder.stop()).warnings.join()).toMatch(/below 250 Hz.*really comes at/);
    const { ctg, beats } = await readSession(services, sessionId);
    expect(beats().maternal.length).toBeGreaterThan(0);
    expect([...ctg.fhr, ...ctg.mhr].every(Number.isNaN)).toBe(true);
  });

  it('keeps each twin in its trace over a long outage, with the beats in their places', async () => {
    const { services, recorder } = bedside();
    const patient = simulate({ scenario: 'twins', seconds: 340, rateHz: 250 });
    let seconds = 0;
    const read = (start, end) => ((seconds = start), patient.read(start, end));
    const tamper = (bytes) => (seconds > 30 && seconds < 300 ? Buffer.alloc(0) : bytes);
    const { address } = await emulated({ source: { ...patient, read }, speed: 500, tamper });
    await recorder.connect({ device: 'pinard', port: address, speed: 500 }, { record: { fetuses: 2 } });
    await until(() => recorder.latest?.settledSeconds > 336);
    const { id } = services.analyses.current(recorder.status.sessionId);
    const times = (beats, from, to) => beats.map(({ seconds }) => seconds).filter((at) => at > from && at < to);
    const [before, after] = [10, 315].map((from) =>
      FETUSES.map((trace) => {
        const found = times(services.analyses.beats(id)[trace], 0, Infinity);
        return FETUSES.find((twin) => scoreBeats(times(patient.truth[twin], from, from + 18), found).f1 > 90);
      }),
    );
    expect([before.toSorted(), after]).toEqual([FETUSES, before]);
    expect(FETUSES.flatMap((trace) => services.analyses.beats(id, 32, 299)[trace])).toEqual([]);
    expect(services.analyses.quality(id).length).toBeLessThan(150);
  });

  it('starts the engine afresh after a long outage, with everything in its place', async () => {
    const { services, recorder } = bedside();
    const patient = simulate({ seconds: 330, leads: 2, rateHz: 250 });
    let seconds = 0;
    const read = (start, end) => ((seconds = start), patient.read(start, end));
    const tamper = (bytes) => (seconds > 10 && seconds < 300 ? Buffer.alloc(0) : bytes);
    const { address } = await emulated({ source: { ...patient, read }, speed: 500, tamper });
    await recorder.connect({ device: 'pinard', port: address, speed: 500 }, { record: {} });
    await until(() => recorder.latest?.settledSeconds > 326);
    const live = services.analyses.current(recorder.status.sessionId);
    const truth = patient.truth.maternal
      .map(({ seconds }) => seconds)
      .filter((seconds) => seconds > 312 && seconds < 325);
    const found = services.analyses.beats(live.id).maternal.map(({ seconds }) => seconds);
    expect(scoreBeats(truth, found)).toMatchObject({ falseNegatives: 0, falsePositives: 0 });
    expect(services.analyses.quality(live.id).length).toBeLessThan(70);
    expect(services.analyses.fetalEcg(live.id).durationSeconds).toBeCloseTo(live.settledSeconds, 1);
  });
});
