import { analyzeRecording } from '../../src-dsp/analysis/analyze-recording.ts';
import { ctgFromBeats } from '../../src-dsp/ctg/read-ctg.ts';
import { averageWaveforms } from '../../src-dsp/ctg/waveform/waveforms.ts';
import { FIGO_CLASSES } from '../../src-dsp/model/ctg.ts';
import { memorySource } from '../../src-dsp/model/signal-source.ts';
import { mean, median } from '../../src-dsp/signal/statistics.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { openRecording } from '../../src-main/formats/open-recording.ts';
import {
  contractionsWithoutUterus,
  eventF,
  percentHit,
  readFhrma,
  readLabours,
  readTpehgt,
} from '../support/ctg-scores.ts';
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

async function compareWithCordPh() {
  const labours = await readLabours();
  const groups = {
    'pH to 7.05': labours.filter(({ ph }) => ph <= 7.05),
    'pH to 7.15': labours.filter(({ ph }) => ph > 7.05 && ph <= 7.15),
    'pH over 7.15': labours.filter(({ ph }) => ph > 7.15),
  };
  const count = (group: typeof labours, ...classes: string[]) =>
    group.filter(({ summary }) => classes.includes(summary.figo.classification)).length;
  const percent = (group: typeof labours, ...classes: string[]) => (100 * count(group, ...classes)) / group.length;
  for (const [name, group] of Object.entries(groups)) {
    for (const figoClass of FIGO_CLASSES) report(`ctu-uhb, ${name}: ${figoClass}`, count(group, figoClass), '');
  }
  report('ctu-uhb: unclassed', percent(labours, 'not enough signal'), '%', { atMost: 10 });
  report('ctu-uhb, pH to 7.05: flagged', percent(groups['pH to 7.05'], 'suspicious', 'pathological'), '%', {
    atLeast: 85,
  });
  report('ctu-uhb, pH over 7.15: pathological', percent(groups['pH over 7.15'], 'pathological'), '%', { atMost: 30 });
  const area = ({ summary }) => summary.decelerationAreaBpmMin;
  const pairs = labours
    .filter(({ ph }) => ph <= 7.15)
    .flatMap((low) => groups['pH over 7.15'].map((high) => (Math.sign(area(low) - area(high)) + 1) / 2));
  report('ctu-uhb: AUC of the deceleration area for pH to 7.15', mean(pairs), '');
}

if (hasSharedData) {
  await timeLongestLabour();
  await compareWithCordPh();
  const fhrma = await readFhrma();
  report('fhrma: F of accelerations', eventF(fhrma, 'acceleration'), '', { atLeast: 0.78 });
  report('fhrma: F of decelerations', eventF(fhrma, 'deceleration'), '', { atLeast: 0.8 });
  const tpehgt = await readTpehgt();
  report('tpehgt: marked contractions found', percentHit(tpehgt, 'contraction'), '%', { atLeast: 85 });
  report('tpehgt: quiet intervals hit', percentHit(tpehgt, 'quiet'), '%', { atMost: 20 });
  report('mitdb, nstdb: most contractions in a record', Math.max(...(await contractionsWithoutUterus())), '', {
    atMost: 1,
  });
}

await timeBesideTheEngine();
