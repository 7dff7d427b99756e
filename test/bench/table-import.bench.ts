// Imports a CSV of 4 leads at 1000 Hz into an archive, for an hour and for a tenth of it. Each import has a process
// of its own, so that its memory is its own.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { toSignal } from '../../src-dsp/model/channel.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { cpuSeconds, report } from './report.ts';

const RATE_HZ = 1000;

async function importOnce(file: string) {
  const { openServices } = await import('../../src-main/app/services.ts');
  await import('../../src-main/formats/open-recording.ts');
  const services = openServices(`${file}.data`);
  const before = cpuSeconds();
  const { ids } = await services.importer.importFiles([services.files.grant(file)]);
  const figures = { cpu: cpuSeconds() - before, megabytes: process.resourceUsage().maxRSS / 1024 };
  console.log(JSON.stringify({ ...figures, seconds: services.sessions.get(ids[0]).durationSeconds }));
  await services.close();
}

async function measure() {
  const simulation = simulate({ seconds: 60, rateHz: RATE_HZ });
  const leads = (await simulation.read(0, 60)).map((counts, c) => toSignal(simulation.channels[c], counts));
  const cells = Array.from(leads[0], (_, i) => leads.map((lead) => lead[i].toFixed(1)).join());
  const folder = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
  try {
    const [short, long] = [6, 60].map((minutes) => {
      const file = path.join(folder, `${minutes}.csv`);
      appendFileSync(file, `time (s),${simulation.channels.map(({ label }) => `${label} (uV)`).join()}\n`);
      for (let minute = 0; minute < minutes; minute++) {
        appendFileSync(file, cells.map((row, i) => `${(60 * minute + i / RATE_HZ).toFixed(3)},${row}\n`).join(''));
      }
      const figures = JSON.parse(
        execFileSync(process.execPath, [import.meta.filename, '--import', file], { encoding: 'utf8' }),
      );
      if (figures.seconds !== 60 * minutes) throw new Error(`${minutes} minutes were read as ${figures.seconds} s.`);
      return figures;
    });
    report('import a 1-hour CSV: CPU', long.cpu, 's');
    report('import a 1-hour CSV: peak memory', long.megabytes, 'MB', { atMost: 300 });
    report('import a CSV: CPU for ten times the rows', long.cpu / short.cpu, 'x', { atMost: 11 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

await (process.argv[2] === '--import' ? importOnce(process.argv[3]) : measure());
