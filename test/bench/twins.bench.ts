// Two fetuses in mixtures of real parts: how well each is held in its own trace, and the warning when one is not followed.
// PINARD_PART=tuning or PINARD_PART='set aside' scores one part only.
import { mean } from '../../src-dsp/signal/statistics.ts';
import { type Case, readCase, runEngine } from '../support/engine/cases.ts';
import { type Part, PARTS } from '../support/engine/parts.ts';
import { ROUGH } from '../support/engine/rough.ts';
import { cropped, markedCases, unmarkedCases } from '../support/engine/trials.ts';
import {
  recordsWithTwin,
  runTwins,
  scoreTwins,
  TWIN_EVENTS,
  TWIN_KINDS,
  type TwinCase,
  twinMixture,
  twinMixtures,
} from '../support/engine/twins.ts';
import { dataFiles, hasSharedData } from '../support/shared-data.ts';
import { cpuSeconds, report } from './report.ts';

const MODES = ['offline', 'live'] as const;
const [TARGET] = Object.keys(TWIN_KINDS);
const TARGET_COUNT = 12;
const HARDER_COUNT = 4;
const EVENT_COUNT = 2;

function reportBoth(label: string, signals: TwinCase[], isTarget = false) {
  for (const mode of MODES) {
    const scores = signals.map((signal) => scoreTwins(signal, runTwins(signal, mode, 2).traces, mode));
    const all = (key: 'f1' | 'right' | 'wrong' | 'strayCount') => scores.map((score) => score[key]);
    const name = `${label}, ${mode}`;
    report(`${name}: F1`, mean(all('f1')), '%', isTarget ? { atLeast: 97 } : undefined);
    if (isTarget) report(`${name}: F1, worst trace`, Math.min(...scores.flatMap(({ f1s }) => f1s)), '%');
    report(`${name}: right`, mean(all('right')), '% of time');
    report(`${name}: wrong`, mean(all('wrong')), '% of time', { atMost: 0.5 });
    report(`${name}: beats of the other twin, most`, Math.max(...all('strayCount')), 'beats');
  }
}

function reportWarning(label: string, signals: TwinCase[]) {
  for (const mode of MODES) {
    const runs = signals.map((signal) => runTwins(signal, mode, 1));
    const scores = runs.map(({ traces }, i) => scoreTwins(signals[i], traces, mode));
    const name = `${label}, one asked for, ${mode}`;
    report(`${name}: warned`, 100 * mean(runs.map(({ stretches }) => Number(stretches.length > 0))), '%', {
      atLeast: 83.4,
    });
    report(`${name}: F1`, mean(scores.map(({ f1 }) => f1)), '%');
  }
}

/** With two asked for, the search for a second heart is at its most thorough; with one, it runs at other times. */
function reportSingletons(label: string, signals: Case[]) {
  for (const mode of MODES) {
    const doubled = signals.filter((signal) => runTwins(signal, mode, 2).traces[1].length);
    const warned = signals.filter((signal) => runTwins(signal, mode, 1).stretches.length);
    for (const [what, found] of Object.entries({ 'a second trace': doubled, warned })) {
      const names = found.map(({ name }) => ` ${name}`).join('');
      report(`${signals.length} ${label}, ${mode}: ${what}${names}`, found.length, 'records', { atMost: 0 });
    }
  }
}

async function reportCost(part: Part) {
  const seconds = { singleton: 0, twins: 0, 'one fetus, two asked for': 0 };
  const timed = (signal: Case, fetuses: 1 | 2) => {
    const start = cpuSeconds();
    runEngine(signal, 'live', 10, fetuses);
    return cpuSeconds() - start;
  };
  for (const seed of [0, 1, 2]) {
    const alone = await twinMixture({ seed, part, microvolts: [18, 0] });
    seconds.singleton += timed(alone, 1);
    seconds.twins += timed(await twinMixture({ seed, part }), 2);
    seconds['one fetus, two asked for'] += timed(alone, 2);
  }
  for (const [name, own] of Object.entries(seconds).slice(1))
    report(`Live CPU time against a singleton's: ${name}`, own / seconds.singleton, 'times', { atMost: 2.5 });
}

for (const part of hasSharedData ? PARTS.filter((own) => own === (process.env.PINARD_PART ?? own)) : []) {
  console.log(`## ${part}`);
  for (const [kind, make] of Object.entries(TWIN_KINDS)) {
    const signals = await Array.fromAsync(twinMixtures(part, make, kind === TARGET ? TARGET_COUNT : HARDER_COUNT));
    reportBoth(kind, signals, kind === TARGET);
    if (kind === TARGET) reportWarning(kind, signals);
  }
  await reportCost(part);
  for (const [event, make] of Object.entries(TWIN_EVENTS))
    reportBoth(event, await Array.fromAsync(twinMixtures(part, make, EVENT_COUNT)));
  const records = await Array.fromAsync(recordsWithTwin(part));
  reportBoth('Added to a real record', records);
  reportWarning('Added to a real record', records);

  const marked = (await markedCases(part)).map((signal) => cropped(signal, 0, 120));
  reportSingletons('real singletons', [...marked, ...(await unmarkedCases(part))]);
  reportSingletons('singletons that turn', marked.slice(0, 6).map(ROUGH['a fetus that turns']));
  if (part === 'tuning') {
    const files = [...dataFiles('nifeadb', '.hea'), ...dataFiles('nifecgdb', '.edf'), ...dataFiles('tokarev', '.mat')];
    reportSingletons('antenatal singletons', await Promise.all(files.map((file) => readCase(file, undefined, 120))));
  }
}
