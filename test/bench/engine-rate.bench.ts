// How much of the time the default engine's rate is right, wrong or a gap, on each part of the records.
// PINARD_PART=tuning or PINARD_PART='set aside' scores one part only.
import { scoreBeats } from '../../src-dsp/scoring/match.ts';
import { mean } from '../../src-dsp/signal/statistics.ts';
import { type Case, runEngine, secondsOf } from '../support/engine/cases.ts';
import { LIVE_START_SECONDS, scoreLive, timesOf } from '../support/engine/measures.ts';
import { PARTS } from '../support/engine/parts.ts';
import { rateTime } from '../support/engine/rate-time.ts';
import {
  burstCases,
  faintCases,
  fetusAndUnitCases,
  markedCases,
  NO_FETUS,
  tensingCases,
  twinCases,
  unmarkedCases,
} from '../support/engine/trials.ts';
import { hasSharedData } from '../support/shared-data.ts';
import { report } from './report.ts';

const MODES = ['offline', 'live'] as const;
const RACING_BPM = 195;

interface Aims {
  right?: Record<(typeof MODES)[number], number>;
  wrong: number;
  worst?: number;
}

const worstOf = (signals: Case[], values: number[]) => signals[values.indexOf(Math.max(...values))].name;

function reportRate(label: string, signals: Case[], aims: Aims) {
  for (const mode of MODES) {
    const scores = signals.map((signal) => {
      const { fetal } = runEngine(signal, mode);
      const { f1 } = mode === 'live' ? scoreLive(signal.fetal, fetal) : scoreBeats(signal.fetal, timesOf(fetal));
      return { f1, ...rateTime(signal.fetal, fetal, secondsOf(signal), mode === 'live' ? LIVE_START_SECONDS : 0) };
    });
    const all = (key: keyof (typeof scores)[number]) => scores.map((score) => score[key]);
    const name = `${label}, ${mode}`;
    report(`${name}: F1`, mean(all('f1')), '%');
    report(`${name}: right`, mean(all('right')), '% of time', aims.right && { atLeast: aims.right[mode] });
    report(`${name}: gap`, mean(all('gap')), '% of time');
    report(`${name}: wrong`, mean(all('wrong')), '% of time', { atMost: aims.wrong });
    const worst = `${name}: wrong, worst (${worstOf(signals, all('wrong'))})`;
    report(worst, Math.max(...all('wrong')), '% of time', aims.worst && { atMost: aims.worst });
  }
}

function reportWorst(label: string, signals: Case[], measure: (beats, seconds: number) => number, atMost: number) {
  for (const mode of MODES) {
    const shares = signals.map((signal) => measure(runEngine(signal, mode).fetal, secondsOf(signal)));
    report(`${label}, ${mode}, worst (${worstOf(signals, shares)})`, Math.max(...shares), '% of time', { atMost });
  }
}

function racingShare(beats, seconds: number) {
  const periods = beats.flatMap((beat, i) => (beat.follows ? [beat.seconds - beats[i - 1].seconds] : []));
  return (
    (100 * periods.filter((period) => 60 / period > RACING_BPM).reduce((sum, period) => sum + period, 0)) / seconds
  );
}

const anyRate = (beats, seconds: number) => rateTime([], beats, seconds).wrong;

for (const part of hasSharedData ? PARTS.filter((own) => own === (process.env.PINARD_PART ?? own)) : []) {
  console.log(`## ${part}`);
  reportRate('Marked records', await markedCases(part), { right: { offline: 99, live: 99 }, wrong: 0.15, worst: 2 });
  for (const [source, cases] of Object.entries(NO_FETUS))
    reportWorst(`No fetus: ${source}`, await cases(part), anyRate, 0.5);
  reportRate('A fetus of 6 µV', await faintCases(part, 6), { right: { offline: 90, live: 85 }, wrong: 0.5 });
  reportRate('A fetus of 4.5 µV', await faintCases(part, 4.5), { right: { offline: 69, live: 55 }, wrong: 0.5 });
  reportRate('Bursts of noise', await burstCases(part), { wrong: 0.5 });
  reportRate('Bursts with a muscle unit', await tensingCases(part), { wrong: 0.5 });
  reportWorst(`cinc2013-b over ${RACING_BPM} bpm`, await unmarkedCases(part), racingShare, 2);
  reportRate('A fetus beside a muscle unit', await fetusAndUnitCases(part), { wrong: 0.5 });
  const twins = await twinCases(part);
  for (const mode of MODES) {
    const scores = twins.map((signal) => {
      const { fetal } = runEngine(signal, mode);
      return Math.max(...[signal.fetal, signal.twin].map((beats) => scoreLive(beats, fetal).f1));
    });
    report(`Twins, ${mode}: F1 against the one followed, worst`, Math.min(...scores), '%', { atLeast: 97 });
  }
}
