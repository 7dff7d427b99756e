// Usage: run.ts NODE_EXE. Runs the built command line under Wine, in folders with spaces and accents and on a drive's root.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { Emulator } from '../../src-main/acquisition/emulator.ts';
import { openRecording } from '../../src-main/formats/open-recording.ts';
import buildIfStale, { BUILT_CLI } from '../support/build.ts';

const STEP_MS = 120_000;
const SPEED = 5;
const DATA = 'D:\\Données de maternité';

const work = mkdtempSync(path.join(os.tmpdir(), 'pinard-windows-'));
const env = {
  ...process.env,
  WINEPREFIX: path.join(work, 'wine'),
  WINEDEBUG: '-all',
  // It would offer to download these.
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  LC_ALL: 'C.UTF-8',
  DISPLAY: '',
};
let commandCount = 0;

/** Under Wine, Node's standard streams work as files and fail as pipes. */
function start(...args: string[]) {
  const [out, err] = ['out', 'err'].map((name) => path.join(work, `${commandCount}.${name}`));
  commandCount++;
  const stdio = [openSync(BUILT_CLI, 'r'), openSync(out, 'w'), openSync(err, 'w')];
  const child = spawn('wine', [process.argv[2], `Z:${BUILT_CLI}`, ...args], { env, stdio, timeout: STEP_MS });
  stdio.forEach((fd) => closeSync(fd));
  const read = (file: string) => () => readFileSync(file, 'utf8');
  return { child, exited: once(child, 'exit'), stdout: read(out), stderr: read(err) };
}

async function pinard(...args: string[]) {
  console.log(`${Math.round(performance.now() / 1000)} s: pinard ${args.join(' ')}`);
  const { exited, stdout, stderr } = start(...args);
  assert.equal((await exited)[0], 0, stderr());
  return stdout();
}

function prepareWine() {
  assert.equal(spawnSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore', timeout: STEP_MS }).status, 0);
  for (const drive of ['d', 'e']) {
    const link = path.join(env.WINEPREFIX, 'dosdevices', `${drive}:`);
    mkdirSync(path.join(work, drive));
    rmSync(link, { force: true });
    symlinkSync(path.join(work, drive), link);
  }
  // Or else each command would wait for Wine to start and to stop.
  spawnSync('wineserver', ['--wait'], { env, stdio: 'ignore', timeout: STEP_MS });
  spawnSync('wineserver', ['--persistent'], { env, stdio: 'ignore' });
}

const sessionsIn = async (dir: string) => JSON.parse(await pinard('sessions', '--json', '--data', dir));

async function check() {
  const source = simulate({ seconds: 3600, leads: 3, rateHz: 500 });
  async function recording(...args: string[]) {
    const emulator = await Emulator.start({ device: 'pinard', port: 'tcp://127.0.0.1:0', source, speed: SPEED });
    const device = ['--device', 'pinard', '--port', emulator.address, '--speed', `${SPEED}`];
    return { emulator, args: ['record', ...device, '--data', DATA, ...args] };
  }
  async function assertAsSent(file: string, seconds: number) {
    const stored = await openRecording(path.join(work, file));
    assert.deepEqual(
      await stored.read(0, seconds),
      await source.read(0, seconds),
      `${file} differs from what was sent`,
    );
  }

  const whole = await recording('--seconds', '30', '--name', 'Zoë Müller');
  const id = (await pinard(...whole.args)).trim();
  await whole.emulator.close();

  const cut = await recording();
  const victim = start(...cut.args);
  while (!victim.stderr().includes('Recording session') && victim.child.exitCode === null) await sleep(100);
  await sleep(3000);
  victim.child.kill('SIGKILL');
  await victim.exited;
  await cut.emulator.close();
  const [recovered, first] = await sessionsIn(DATA);
  assert.deepEqual([recovered.state, first.name], ['recovered', 'Zoë Müller']);
  assert.ok(recovered.duration > 2, `only ${recovered.duration} s outlived the kill`);
  await pinard('export', recovered.id, 'D:\\Après la panne\\cut.hea', '--data', DATA);
  await assertAsSent('d/Après la panne/cut.hea', Math.floor(recovered.duration));

  await pinard('export', id, 'E:\\visit.hea', '--data', DATA);
  await assertAsSent('e/visit.hea', 30);
  await pinard('export', id, 'D:\\Études 2\\tracé un.edf', '--data', DATA);
  const { fetal } = JSON.parse(await pinard('analyze', 'D:\\Études 2\\tracé un.edf', '--json'));
  assert.ok(fetal.length > 50, `only ${fetal.length} fetal beats in 30 s`);
  await pinard('report', id, 'E:\\compte rendu é.pdf', '--data', DATA);
  assert.match(readFileSync(path.join(work, 'e/compte rendu é.pdf'), 'latin1'), /^%PDF.*%%EOF/s);

  await pinard('backup', 'E:\\sauvegarde août.db', '--data', DATA);
  await pinard('restore', 'E:\\sauvegarde août.db', '--data', 'D:\\');
  assert.deepEqual((await sessionsIn('D:\\')).map(({ id }) => id).sort(), [id, recovered.id].sort());
  await pinard('export', id, 'D:\\Restauré\\visit.hea', '--data', 'D:\\');
  await assertAsSent('d/Restauré/visit.hea', 30);
  assert.deepEqual(
    readdirSync(path.join(work, 'e')).filter((name) => name.startsWith('.')),
    [],
  );
  assert.doesNotMatch(readFileSync(path.join(work, 'd', DATA.slice(3), 'pinard.log'), 'utf8'), /error/i);
}

try {
  buildIfStale();
  prepareWine();
  await check();
  console.log("Pinard's command line works under Windows's Node.");
} catch (error) {
  console.error(error);
  process.exitCode = 1;
} finally {
  // This ends only what runs in our own prefix.
  for (const flag of ['--kill', '--wait']) spawnSync('wineserver', [flag], { env, stdio: 'ignore', timeout: STEP_MS });
  rmSync(work, { recursive: true, force: true, maxRetries: 5 });
}
process.exit();
