// The default engine where it could mislead: with no fetus, in dangerous rhythms, on rough signals, and live.
import { mean, quantile } from '../../src-dsp/signal/statistics.ts';
import {
  type Case,
  cincCases,
  eachLead,
  labourCases,
  runEngine,
  secondsOf,
  simulatedCase,
} from '../support/engine/cases.ts';
import { drowned } from '../support/engine/faint.ts';
import { watchLive } from '../support/engine/live.ts';
import { fetalShare, meanF1, scoreCase } from '../support/engine/measures.ts';
import { adultCases, chestCases, maternalEctopicsCase, realPartsCase, RHYTHMS } from '../support/engine/real-parts.ts';
import { ROUGH } from '../support/engine/rough.ts';
import { hasSharedData } from '../support/shared-data.ts';
import { report } from './report.ts';

const MODES = ['offline', 'live'] as const;
const SEEDS = [0, 1, 2, 3, 4, 5, 6, 7];
const forSeeds = (make: (seed: number) => Promise<Case>, seeds = SEEDS) => Promise.all(seeds.map(make));

function reportSilence(label: string, signals: Case[]) {
  const seconds = signals.reduce((sum, signal) => sum + secondsOf(signal), 0);
  for (const mode of MODES) {
    const shares = signals.map((signal) => fetalShare(signal, mode));
    const share = shares.reduce((sum, own, i) => sum + own * secondsOf(signals[i]), 0) / seconds;
    report(`No fetus, ${label}, ${mode} (worst record ${Math.max(...shares).toFixed(1)})`, share, '% of time', {
      atMost: 1,
    });
  }
}

function reportF1(label: string, signals: Case[], atLeast: number) {
  for (const mode of MODES) report(`F1, ${label}, ${mode}`, meanF1(signals, mode), '%', { atLeast });
}

for (const scenario of ['mother-only', 'maternal-ectopics', 'white-noise', 'drifting-noise', 'mains-only', 'flat']) {
  reportSilence(`simulated ${scenario}`, await forSeeds((seed) => simulatedCase(scenario, { seed }), [1, 2]));
}
for (const scenario of ['heart-block', 'tachycardia', 'halving', 'ectopics', 'deceleration', 'turning-fetus']) {
  reportF1(`simulated ${scenario}`, await forSeeds((seed) => simulatedCase(scenario, { seed }), [1, 2]), 97);
}

if (hasSharedData) {
  const chests = await chestCases();
  reportSilence('chest leads', chests);
  reportSilence('one chest lead', chests.flatMap(eachLead));
  reportSilence('adult ECGs', await adultCases());
  reportSilence('mixed chest leads', await forSeeds((seed) => realPartsCase({ seed })));
  reportSilence('those with ectopics', await forSeeds((seed) => maternalEctopicsCase(seed, [1, 2, 3, 5][seed % 4])));

  for (const [name, rhythm] of Object.entries(RHYTHMS)) {
    reportF1(`real parts, ${name}`, await forSeeds((seed) => realPartsCase({ seed, rhythm })), 97);
  }

  const dropouts = await forSeeds((seed) =>
    realPartsCase({ seed, rhythm: RHYTHMS.normal, isBeating: (t) => t < 30 || t > 60 }),
  );
  const watched = dropouts.map(watchLive);
  const overrun = (beats) =>
    Math.max(0, ...beats.filter(({ seconds }) => seconds < 59.9).map(({ seconds }) => seconds - 30));
  const shownBeats = [...dropouts.map((signal) => runEngine(signal).fetal), ...watched.map(({ shown }) => shown)];
  report('Last beat after the fetal signal stops, worst', Math.max(...shownBeats.map(overrun)), 's', { atMost: 3 });
  report('Live: first rate after a dropout, worst', Math.max(...watched.map((live) => live.secondsToRate(60))), 's', {
    atMost: 10,
  });

  const cinc = await cincCases();
  for (const [name, spoil] of Object.entries(ROUGH)) {
    report(`F1, cinc2013 with ${name}`, meanF1(cinc.map(spoil)), '%', { atLeast: 98 });
  }

  for (const ratio of [1, 1.6]) {
    const scores = cinc.map((signal, seed) => scoreCase(drowned(signal, ratio, seed)));
    const [hits, strays] = ['truePositives', 'falsePositives'].map((count) =>
      mean(scores.map((score) => score[count])),
    );
    report(`F1, cinc2013 under noise ${ratio} times the fetal complex`, mean(scores.map(({ f1 }) => f1)), '%');
    report('Precision there', (100 * hits) / (hits + strays), '%', { atLeast: 98 });
  }

  const lives = cinc.map(watchLive);
  report('Live: F1 after 10 s, cinc2013', mean(lives.map(({ f1 }) => f1)), '%', { atLeast: 99 });
  report('Live: F1 after 10 s, adfecgdb', meanF1(await labourCases(), 'live'), '%', { atLeast: 99 });
  const firstRates = lives.map((live) => live.secondsToRate());
  report('Live: first rate, cinc2013, mean', mean(firstRates), 's');
  report('Live: first rate, cinc2013, worst', Math.max(...firstRates), 's', { atMost: 10 });
  const delays = (beats) => beats.filter(({ seconds }) => seconds > 10).map(({ seconds, now }) => now - seconds);
  report(
    'Live: delay of a provisional beat, 99th centile',
    quantile(
      lives.flatMap(({ shown }) => delays(shown)),
      0.99,
    ),
    's',
    { atMost: 1 },
  );
  report('Live: delay of a settled beat, worst', Math.max(...lives.flatMap(({ settled }) => delays(settled))), 's', {
    atMost: 3,
  });
}
