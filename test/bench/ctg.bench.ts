import { analyzeRecording } from '../../src-dsp/analysis/analyze-recording.ts';
import { ctgFromBeats } from '../../src-dsp/ctg/read-ctg.ts';
import { averageWaveforms } from '../../src-dsp/ctg/waveform/waveforms.ts';
import { memorySource } from '../../src-dsp/model/signal-source.ts';
import { median } from '../../src-dsp/signal/statistics.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { openRecording } from '../../src-main/formats/open-recording.ts';
import { eventF, percentHit, readFhrma, readTpehgt } from '../support/ctg-scores.ts';
import { dataFiles, hasSharedData } from '../support/shared-data.ts';
import { cpuSeconds, report } from './report.ts';

async function timeLongestLabour() {
  const recordings = await Promise.all(dataFiles('ctu-uhb', '.hea').map((file) => openRecording(file)));
  const [longest] = recordings.sort((a, b) => b.durationSeconds - a.durationSeconds);
  const source = memorySource(longest.channels, await longest.read(0, longest.durationSeconds));
  const times = [];
  for (let run = 0; run < 9; run++) {
    // This thread's time is what the analysis takes on an idle machine, where the compiler has the other core.
    const start = process.threadCpuUsage();
    await analyzeRecording(source);
    const { user, system } = process.threadCpuUsage(start);
    times.push((user + system) / 1000);
  }
  const label = `Reading a ${Math.round(longest.durationSeconds / 60)}-minute CTG`;
  report(`${label}, first run`, times[0], 'ms', { atMost: 200 });
  report(`${label}, median of 9`, median(times), 'ms', { atMost: 200 });
}

/** What the pipeline adds to the engine, timed stage by stage on the engine's own beats. */
async function timeBesideTheEngine() {
  const minutes = 10;
  const simulation = simulate({ seconds: 60 * minutes });
  const source = memorySource(simulation.channels, await simulation.read(0, 60 * minutes));
  const analysis = await analyzeRecording(source, { waveform: true });
  const asEhg = { ...source, channels: source.channels.map((channel) => ({ ...channel, role: 'ehg' as const })) };
  const stages = {
    'Reading, uterine trace and CTG': async () => ctgFromBeats(analysis, (await analyzeRecording(asEhg)).ctg),
    'Fetal waveform': () => averageWaveforms(source, analysis.leads, analysis),
  };
  for (const [name, stage] of Object.entries(stages)) {
    const start = cpuSeconds();
    await stage();
    report(`${name}: CPU per minute of 4 leads`, (1000 * (cpuSeconds() - start)) / minutes, 'ms');
  }
}

if (hasSharedData) {
  await timeLongestLabour();
  const fhrma = await readFhrma();
  report('fhrma: F of accelerations', eventF(fhrma, 'acceleration'), '', { atLeast: 0.78 });
  report('fhrma: F of decelerations', eventF(fhrma, 'deceleration'), '', { atLeast: 0.8 });
  const tpehgt = await readTpehgt();
  report('tpehgt: marked contractions found', percentHit(tpehgt, 'contraction'), '%', { atLeast: 90 });
  report('tpehgt: quiet intervals hit', percentHit(tpehgt, 'quiet'), '%', { atMost: 15 });
}

await timeBesideTheEngine();
