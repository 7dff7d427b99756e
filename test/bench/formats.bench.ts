// Writes and reads 4 leads at 1000 Hz in each format. PINARD_BENCH_HOURS=24 shows that memory stays flat.
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { WRITTEN_EXTENSIONS } from '../../src-dsp/model/written-formats.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { openRecording } from '../../src-main/formats/open-recording.ts';
import { sourceOver } from '../../src-main/formats/common/sample-reader.ts';
import { writeRecording } from '../../src-main/formats/write-recording.ts';
import { cpuSeconds, report } from './report.ts';

const seconds = Number(process.env.PINARD_BENCH_HOURS ?? 1) * 3600;
const READ_BLOCK_SECONDS = 30;
/** The engine's own speed: a slower reader would hold it up. */
const ENGINE_SPEED = 1000;

// One simulated minute, repeated, so that making the samples costs next to nothing.
const simulation = simulate({ seconds: 60 });
const minute = await simulation.read(0, 60);
const source = sourceOver(
  simulation.channels,
  minute.map(({ length }) => (length * seconds) / 60),
  async (requests) =>
    requests.map(({ channel, start, end }) => {
      const counts = new Int32Array(end - start);
      for (let at = 0; at < counts.length;) {
        const from = (start + at) % minute[channel].length;
        const part = minute[channel].subarray(from, from + counts.length - at);
        counts.set(part, at);
        at += part.length;
      }
      return counts;
    }),
);

async function speedOf(work: () => Promise<unknown>) {
  const before = cpuSeconds();
  await work();
  return seconds / (cpuSeconds() - before);
}

for (const extension of WRITTEN_EXTENSIONS) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
  const file = path.join(folder, `a.${extension}`);
  try {
    report(`write .${extension}`, await speedOf(() => writeRecording(file, source)), 'x real time');
    const reading = await speedOf(async () => {
      const recording = await openRecording(file);
      for (let at = 0; at < seconds; at += READ_BLOCK_SECONDS) await recording.read(at, at + READ_BLOCK_SECONDS);
    });
    report(`open and read .${extension}`, reading, 'x real time', { atLeast: ENGINE_SPEED });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
report(`peak memory over ${seconds / 3600} h`, process.resourceUsage().maxRSS / 1024, 'MB', { atMost: 400 });
