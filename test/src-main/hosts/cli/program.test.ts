import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { writeRecording } from '../../../../src-main/formats/write-recording.ts';
import { runCli, startCli } from '../../../support/cli.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';

async function simulatedFile(dir: string, name: string, seed = 1) {
  await writeRecording(path.join(dir, name), simulate({ seconds: 15, seed }));
  return path.join(dir, name);
}

describe('pinard', () => {
  it.each([
    [[]],
    [['frobnicate']],
    [['analyze', 'a.hea', '--jobs', '0']],
    [['analyze', 'a.hea', '--method', 'none']],
    [['analyze', 'a.hea', '--method', 'ts', '--live']],
  ])('exits with 2 for the wrong call %j', async (args) => {
    expect(await runCli(...args)).toMatchObject({ code: 2, stdout: '' });
  });

  it('prints help that names every command of the contract', async () => {
    const { code, stdout } = await runCli('--help');
    expect(code).toBe(0);
    for (const name of ['analyze', 'convert', 'score', 'sessions', 'export', 'simulate', 'serve']) {
      expect(stdout).toContain(`\n  ${name} `);
    }
  });
});

describe('pinard analyze', () => {
  it('gives the same lines in the same order on any number of cores, and goes on past a bad file', async () => {
    const dir = tempDir();
    const [bad, out] = [path.join(dir, 'bad.edf'), path.join(dir, 'out')];
    writeFileSync(bad, '%PDF-1.7');
    const files = [await simulatedFile(dir, 'one.hea'), bad, await simulatedFile(dir, 'two.edf', 2)];
    const serial = await runCli('analyze', ...files, '--json', '--jobs', '1');
    expect(await runCli('analyze', ...files, '--json', '--jobs', '2', '--out', out)).toEqual(serial);

    expect(serial.code).toBe(1);
    expect(serial.stderr).toMatch(/^pinard: \S+bad\.edf: [^\n]+\n$/);
    const results = serial.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(results).toMatchObject([{ record: 'one', duration: 15, method: 'pinard' }, { record: 'two' }]);
    expect(results[0].fetal.length).toBeGreaterThan(25);
    expect(results[0].fhr).toHaveLength(60);
    expect(readdirSync(out).sort()).toEqual(['one.fqrs', 'one.mqrs', 'two.fqrs', 'two.mqrs']);
  });

  it("prints a summary, and will not let one record's beat files replace another's", async () => {
    const files = [await simulatedFile(tempDir(), 'same.hea'), await simulatedFile(tempDir(), 'same.hea')];
    const { code, stdout, stderr } = await runCli('analyze', ...files, '--jobs', '1', '--out', tempDir());
    expect(stdout).toMatch(/^same: 0:00:15, method pinard\n {2}Fetus +\d+ beats, median 1\d\d bpm/);
    expect([code, stderr]).toEqual([1, expect.stringContaining('would replace')]);
  });
});

describe('pinard sessions', () => {
  it('lists a session that another process is recording, and leaves it recording', async () => {
    const { sessions, dataDir } = testWorkstation().services;
    const writer = sessions.create({
      name: 'Bed\n1',
      origin: 'device',
      channels: simulate({ seconds: 1, leads: 1 }).channels,
    });
    writer.append([new Int32Array(1500)]);
    const { stdout } = await runCli('sessions', '--data', dataDir, '--json');
    expect(JSON.parse(stdout)).toMatchObject([{ id: writer.id, name: 'Bed\n1', state: 'recording', duration: 1.5 }]);
    writer.finish();
    expect((await runCli('sessions', '--data', dataDir)).stdout).toMatch(/0:00:02 +device +complete +Bed 1\n$/);
  });
});

describe('pinard serve', () => {
  it('prints its address with a token, keeps a second one out, and stops cleanly', async () => {
    const dir = tempDir();
    const server = startCli(['serve', '--data', dir]);
    await server.printed(/http:\/\/127\.0\.0\.1:\d+\/\?token=\w{48}\n/);
    expect(await runCli('serve', '--data', dir)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('already running'),
    });
    server.child.kill('SIGTERM');
    expect((await server.finished).code).toBe(0);
  });
});
