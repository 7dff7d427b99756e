import { analyzeRecording } from '../../src-dsp/analysis/analyze-recording.ts';
import { memorySource } from '../../src-dsp/model/signal-source.ts';
import { median } from '../../src-dsp/signal/statistics.ts';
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
    const [cpu, wall] = [cpuSeconds(), performance.now()];
    await analyzeRecording(source);
    // The compiler's threads count as CPU, and other programs as wall time: the lesser is this analysis's own.
    times.push(Math.min(1000 * (cpuSeconds() - cpu), performance.now() - wall));
  }
  const label = `Reading a ${Math.round(longest.durationSeconds / 60)}-minute CTG`;
  report(`${label}, first run`, times[0], 'ms', { atMost: 200 });
  report(`${label}, median of 9`, median(times), 'ms', { atMost: 200 });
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
