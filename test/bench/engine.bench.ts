// The default engine on the public records: accuracy, and CPU against the baseline.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { scoreBeats } from '../../src-dsp/scoring/match.ts';
import { mean } from '../../src-dsp/signal/statistics.ts';
import {
  type Case,
  cincCases,
  eachLead,
  labourCases,
  readCase,
  runEngine,
  secondsOf,
} from '../support/engine/cases.ts';
import { maternalF1, meanF1, medianIntervalErrorMs, rateShare, scoreCase } from '../support/engine/measures.ts';
import { dataFiles, hasSharedData, reliableCincRecords, SHARED_DIR } from '../support/shared-data.ts';
import { cpuSeconds, report } from './report.ts';

const ROOT = path.resolve(import.meta.dirname, '../..');

/** Runs a command that prints one JSON line a record; gives those and its CPU time, start-up included. */
function timeCommand(...command: string[]) {
  const { status, stdout, stderr } = spawnSync('bash', ['-c', 'TIMEFORMAT="%U %S"; time "$@"', 'time', ...command], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) return undefined;
  const [user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return {
    seconds: user + system,
    results: stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  };
}

function compareWithBaseline(cinc: Case[], engineSecondsPerMinute: number) {
  const script = path.join(SHARED_DIR, 'tools/baseline.py');
  const files = reliableCincRecords();
  const baseline = existsSync(script) && timeCommand('/usr/bin/python3', '-B', script, 'analyze', ...files, '--json');
  if (!baseline) return console.log('The baseline did not run: it needs ../shared/tools, NumPy and SciPy.');
  report(
    'Baseline: fetal F1, cinc2013',
    mean(cinc.map(({ fetal }, i) => scoreBeats(fetal, baseline.results[i].fetal).f1)),
    '%',
  );
  report('Baseline: CPU per minute of 4 leads', baseline.seconds / files.length, 's');
  report("Baseline CPU over the engine's", baseline.seconds / files.length / engineSecondsPerMinute, 'x', {
    atLeast: 20,
  });

  spawnSync('npm', ['run', 'build'], { cwd: ROOT });
  const ours = timeCommand(
    process.execPath,
    path.join(ROOT, 'out/main/cli.js'),
    'analyze',
    ...files,
    '--json',
    '--jobs',
    '1',
  );
  report("Baseline CPU over the whole `pinard analyze` command's", baseline.seconds / ours.seconds, 'x', {
    atLeast: 40,
  });
}

if (hasSharedData) {
  const [cinc, labour] = [await cincCases(), await labourCases()];
  report('Fetal F1, cinc2013 (42 reliable records)', meanF1(cinc), '%', { atLeast: 99.5 });
  report('Fetal F1, adfecgdb', meanF1(labour), '%', { atLeast: 99.5 });
  report('Maternal F1, cinc2013', maternalF1(cinc), '%', { atLeast: 99.5 });
  report('Median error of the RR interval, adfecgdb', medianIntervalErrorMs(labour), 'ms', { atMost: 1 });

  const started = cpuSeconds();
  for (const signal of cinc) runEngine(signal);
  const perMinute = (60 * (cpuSeconds() - started)) / cinc.reduce((sum, signal) => sum + secondsOf(signal), 0);
  report('CPU per minute of 4 leads', 1000 * perMinute, 'ms');
  report('Speed on one core', 60 / perMinute, 'x real time');
  compareWithBaseline(cinc, perMinute);

  const single = cinc.flatMap(eachLead).map((signal) => scoreCase(signal));
  const total = (count: 'truePositives' | 'falsePositives' | 'falseNegatives') =>
    single.reduce((sum, score) => sum + score[count], 0);
  const hits = total('truePositives');
  report('One lead, cinc2013: precision', (100 * hits) / (hits + total('falsePositives')), '%', { atLeast: 98 });
  report('One lead, cinc2013: sensitivity', (100 * hits) / (hits + total('falseNegatives')), '%', { atLeast: 72 });
  report('One lead, adfecgdb: F1', meanF1(labour.flatMap(eachLead)), '%', { atLeast: 99.3 });

  for (const [folder, extension] of [
    ['nifecgdb', '.edf'],
    ['ninfea', '.hea'],
    ['nifeadb', '.hea'],
  ]) {
    for (const file of dataFiles(folder, extension)) {
      const signal = await readCase(file);
      const aim = folder === 'nifeadb' ? { atLeast: 95 } : undefined;
      report(`Time with a fetal rate, ${folder} ${signal.name}`, rateShare(signal), '%', aim);
    }
  }
}
