// What the default engine costs live, and as a recording grows.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { analyzeRecording } from '../../src-dsp/analysis/analyze-recording.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { openRecording } from '../../src-main/formats/open-recording.ts';
import { writeRecording } from '../../src-main/formats/write-recording.ts';
import { runEngine, secondsOf, simulatedCase } from '../support/engine/cases.ts';
import { cpuSeconds, report } from './report.ts';

runEngine(await simulatedCase('fetal-loss'), 'live');
for (const [leads, atMost] of [
  [4, 5],
  [8, 10],
]) {
  for (const scenario of ['normal', 'mother-only']) {
    const signal = await simulatedCase(scenario, { leads });
    const started = cpuSeconds();
    runEngine(signal, 'live', 0.1);
    report(
      `Live CPU, ${leads} leads, ${scenario}`,
      (100 * (cpuSeconds() - started)) / secondsOf(signal),
      '% of a core',
      { atMost },
    );
  }
}

async function cpuForHalfHour(scenario: string) {
  const signal = await simulatedCase(scenario, { seconds: 1800, rateHz: 500 });
  const started = cpuSeconds();
  runEngine(signal);
  return cpuSeconds() - started;
}
await cpuForHalfHour('normal');
const [withFetus, without] = [await cpuForHalfHour('normal'), await cpuForHalfHour('mother-only')];
report('CPU for half an hour with no fetus, over that with one', without / withFetus, 'x', { atMost: 3 });

const folder = mkdtempSync(path.join(tmpdir(), 'pinard-bench-'));
async function cpuForHours(hours: number) {
  const file = path.join(folder, 'long.hea');
  await writeRecording(file, simulate({ seconds: 3600 * hours }), { overwrite: true });
  const started = cpuSeconds();
  await analyzeRecording(await openRecording(file));
  return cpuSeconds() - started;
}
try {
  const [tenth, day] = [await cpuForHours(2.4), await cpuForHours(24)];
  report('CPU for a 24-hour file of 4 leads at 1000 Hz', day, 's');
  report('That over the CPU for a tenth of it', day / tenth, 'x', { atMost: 11 });
  report('Peak memory of this process', process.resourceUsage().maxRSS / 1024, 'MB', { atMost: 400 });
} finally {
  rmSync(folder, { recursive: true });
}
