// A long day through the built program, on Linux: npm run soak -- [--hours 24] [--speed 100] [--seed 1]
// A few short recordings end with kill -9. Then one lasts the whole day. All the while the device is unplugged, its
// bytes are damaged and the engine's process is killed or hung, at random. Two more beds record beside the long one.
import Sqlite from 'better-sqlite3';
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs, promisify } from 'node:util';
import { createRandom } from '../../src-dsp/signal/random.ts';
import { median } from '../../src-dsp/signal/statistics.ts';
import { DATABASE_FILE } from '../../src-main/storage/database.ts';
import { report } from '../bench/report.ts';
import buildIfStale, { BUILT_CLI } from '../support/build.ts';
import { compareExport } from './compare.ts';
import { RATE_HZ, startDevice } from './device.ts';
import { startSideBeds } from './side-beds.ts';
import { startStation, type Station } from './station.ts';

const KILLS = 3;
/** How many of each fault the long recording gets, on average, whatever its length. */
const FAULTS = { unplugs: 40, corruptions: 300, engineKills: 4, engineHangs: 3, sideHangs: 8 };
/** The fast bed's engine is killed or hung only early in the day: a restart would hide a leak. */
const ENGINE_KILL_SHARE = 0.2;
const TICK_MS = 100;
/** A day's rate traces and the garbage collector's moods fit in this. */
const MAX_GROWTH_MEGABYTES = 40;

const text = (value: number) => ({ type: 'string', default: String(value) }) as const;
const { values } = parseArgs({ options: { hours: text(24), speed: text(100), seed: text(1) } });
const [daySeconds, speed, seed] = [Number(values.hours) * 3600, Number(values.speed), Number(values.seed)];

buildIfStale();
const dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-soak-'));
const dataDir = path.join(dir, 'data');
const random = createRandom(seed);
// With signal to spare for the short recordings and the restarts.
const device = await startDevice(daySeconds + 300 * speed, speed, seed, random);
const made = { unplugs: 0, corruptions: 0, engineKills: 0, engineHangs: 0, sideHangs: 0 };

function check(label: string, value: number, unit: string, atMost: number) {
  report(label, value, unit, { atMost });
  if (!(value <= atMost)) process.exitCode = 1;
}

/** Makes faults until the recording is `seconds` long. Gives the memory in use along the way. */
async function torment(station: Station, seconds: number, hangSideEngine?: () => Promise<void>) {
  const memory: ReturnType<Station['megabytes']>[] = [];
  const act = {
    unplugs: () => device.unplug(random.uniform(1, Math.min(120, daySeconds / 200))),
    corruptions: device.corrupt,
    engineKills: () => station.signalEngine('SIGKILL'),
    engineHangs: () => station.signalEngine('SIGSTOP'),
    sideHangs: hangSideEngine,
  };
  for (let lastSeconds = 0; lastSeconds < seconds;) {
    await sleep(TICK_MS);
    if (station.hasDied()) throw new Error(`The workstation died. Its data is in ${dataDir}.`);
    const { nowSeconds, settledSeconds } = station.live;
    for (const fault of Object.keys(FAULTS).filter((fault) => act[fault])) {
      const spanSeconds = fault.startsWith('engine') ? ENGINE_KILL_SHARE * daySeconds : daySeconds;
      if (nowSeconds > spanSeconds || random.uniform(0, spanSeconds) >= FAULTS[fault] * (nowSeconds - lastSeconds))
        continue;
      made[fault]++;
      await act[fault]();
    }
    const { main, engine } = station.megabytes();
    memory.push({ main, engine });
    if (Math.floor(nowSeconds / 3600) > Math.floor(lastSeconds / 3600)) {
      const [hours, lag] = [nowSeconds / 3600, nowSeconds - settledSeconds].map(Math.floor);
      console.error(`${hours} h: main ${main.toFixed()} MB, engine ${engine.toFixed()} MB, ${lag} s behind`);
    }
    lastSeconds = Math.max(lastSeconds, nowSeconds);
  }
  return memory;
}

const recordings: { id: string; startedNear: number; killedAt?: number }[] = [];
for (let kill = 0; kill < KILLS; kill++) {
  const station = await startStation(dataDir, device.address, speed);
  const startedNear = device.sentSamples();
  await torment(station, random.uniform(3, 8) * speed);
  // Once the device is back, so that only the kill is measured.
  await sleep(1000);
  recordings.push({ id: station.sessionId, startedNear, killedAt: device.sentSamples() });
  device.faults.push(device.sentSamples());
  await station.end('SIGKILL');
}

const station = await startStation(dataDir, device.address, speed);
recordings.push({ id: station.sessionId, startedNear: device.sentSamples() });
while (!station.live.settledSeconds) await sleep(TICK_MS);
const side = await startSideBeds(station, daySeconds / speed + 600, random);
const memory = await torment(station, daySeconds, side.hangEngine);
const quietAlarms = await side.quietAlarms();
await side.stop();
const { viewerFrames, isViewerAttached, nowSeconds, settledSeconds } = station.live;
await station.call('recording.stop');
await device.close();
console.error('Recorded. Analysing the whole day, then exporting and comparing.');
while ((await station.call('analysis.get', { id: station.sessionId })).state === 'running') await sleep(1000);
const { state, analysis } = await station.call('analysis.get', { id: station.sessionId });
const sessions = await station.call('sessions.list');

let slowestZoomMs = 0;
for (let span = nowSeconds; span > 1; span /= 2) {
  const startMs = performance.now();
  const range = { startSeconds: nowSeconds - span, endSeconds: nowSeconds };
  await station.call('annotation.leads', {
    id: station.sessionId,
    ...range,
    channels: [0, 1, 2],
    view: 'raw',
    pixels: 1920,
  });
  slowestZoomMs = Math.max(slowestZoomMs, performance.now() - startMs);
}
await station.end('SIGTERM');

async function exported(id: string) {
  const file = path.join(dir, 'export.hea');
  await promisify(execFile)(process.execPath, [BUILT_CLI, 'export', id, file, '--data', dataDir, '--overwrite']);
  return file;
}

let sideFaults = 0;
for (const { id, device, startedNear } of side.beds) {
  const { wrong, missing } = await compareExport(await exported(id), device, startedNear);
  sideFaults += wrong + missing;
}

const totals = { present: 0, missing: 0, wrong: 0, gaps: 0, unexplained: 0, worstKillSeconds: 0 };
for (const { id, startedNear, killedAt } of recordings) {
  const file = await exported(id);
  const { present, missing, wrong, gapStarts, lastSample } = await compareExport(file, device, startedNear);
  const samplesPerClockSecond = speed * RATE_HZ;
  totals.present += present;
  totals.missing += missing;
  totals.wrong += wrong;
  totals.gaps += gapStarts.length;
  totals.unexplained += gapStarts.filter(
    (start) => !device.faults.some((fault) => Math.abs(fault - start) < samplesPerClockSecond),
  ).length;
  if (killedAt)
    totals.worstKillSeconds = Math.max(totals.worstKillSeconds, (killedAt - lastSample) / samplesPerClockSecond);
}

const db = new Sqlite(path.join(dataDir, DATABASE_FILE), { readonly: true });
const damage = [...db.prepare('PRAGMA integrity_check').pluck().all(), ...db.prepare('PRAGMA foreign_key_check').all()];
db.close();
const log = path.join(dataDir, 'pinard.log');
const logged = existsSync(log) ? readFileSync(log, 'utf8').split('\n') : [];

/** From the second quarter of the day, when all has warmed up, to the last. */
function growth(part: 'main' | 'engine') {
  const megabytes = memory.map((sample) => sample[part]).filter(Number.isFinite);
  const quarter = (q: number) => median(megabytes.slice((q * megabytes.length) / 4, ((q + 1) * megabytes.length) / 4));
  check(
    `Growth of the ${part} process, from ${quarter(1).toFixed()} MB`,
    quarter(3) - quarter(1),
    'MB',
    MAX_GROWTH_MEGABYTES,
  );
}

console.log(
  `${made.unplugs} unplugs, ${made.corruptions} corruptions, ${made.engineKills} engine kills, ${made.engineHangs + made.sideHangs} engine hangs, ${KILLS} kills`,
);
report('Longest recording', nowSeconds / 3600, 'h');
report('Samples equal to those sent', totals.present / 1e6, 'million a channel');
report(`Missing, in ${totals.gaps} gaps`, totals.missing / RATE_HZ, 's');
check('Wrong or misplaced samples', totals.wrong, '', 0);
check('Gaps that no fault explains', totals.unexplained, '', 0);
check('Most lost to a kill -9, by the clock', totals.worstKillSeconds, 's', 1);
check('Killed recordings not recovered', KILLS - sessions.filter(({ wasInterrupted }) => wasInterrupted).length, '', 0);
check('Samples lost or wrong at the two other beds', sideFaults, '', 0);
check('Alarms at the bed that was left alone', quietAlarms.length, '', 0);
check('Longest time from a hang to the next rate', Math.max(0, ...side.recoverySeconds), 's', 15);
growth('main');
growth('engine');
report('Followed by the live engine, which keeps up at lower speeds', settledSeconds / 3600, 'h');
check(`Viewer dropped, of ${viewerFrames} frames`, isViewerAttached && viewerFrames > 0 ? 0 : 1, '', 0);
check('Failed analyses of the whole day', state === 'done' ? 0 : 1, '', 0);
report('Fetal signal loss over the day, gaps included', analysis?.ctg.summary.signalLossPercent ?? NaN, '%');
report('Slowest zoom of the day, 1920 pixels, by the clock', slowestZoomMs, 'ms', { atMost: 50 });
check('Faults in the database', damage.filter((line) => line !== 'ok').length, '', 0);
check(
  'Errors logged, but for the kills',
  logged.filter((line) => / failed(?!: DspCrashError)/.test(line)).length,
  '',
  0,
);

if (process.exitCode) console.log(`The data is kept in ${dir}.`);
else rmSync(dir, { recursive: true });
