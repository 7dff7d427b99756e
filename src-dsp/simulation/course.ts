// What happens when: contractions, the changes of rate that go with them, and every beat.
import type { Stretch } from '../model/stretch.ts';
import { createRandom, deriveSeed, type Random } from '../signal/random.ts';
import { type Episode, isScheduled, levelAt, scheduledStretches } from './episodes.ts';
import { driftingSine, smoothNoise } from './noise.ts';
import type { FetusPlan, HeartPlan, Scenario } from './scenarios.ts';

export interface TrueBeat {
  /** The R peak. */
  seconds: number;
  ectopic: boolean;
}

/** Heights are in bpm, positive either way; a contraction's is near 1. */
export interface Course {
  fetal: TrueBeat[];
  /** The second twin's. The accelerations, decelerations and losses below are the first's. */
  fetal2: TrueBeat[];
  maternal: TrueBeat[];
  contractions: Episode[];
  accelerations: Episode[];
  decelerations: Episode[];
  /** Where the electrodes do not see the fetus. `fetal` leaves these beats out. */
  fetalLoss: Stretch[];
}

const BREATHING_HZ = 0.24;
const FIRST_CONTRACTION_SECONDS = 45;
const MATERNAL_BPM_RISE_IN_CONTRACTION = 4;
/** An ectopic beat's interval, and the pause after an atrial one, in normal intervals. */
const PREMATURITY = { least: 0.6, most: 0.75 };
const ATRIAL_PAUSE = 1.15;
/** Slow swings of rate: how long each takes, and its share of the variability band. */
const RATE_SWINGS = [
  { seconds: 2.3, share: 0.2 },
  { seconds: 7, share: 0.42 },
  { seconds: 23, share: 0.25 },
  { seconds: 170, share: 0.15 },
];
const BEAT_JITTER_SHARE = 0.06;

/** From -1 (breathed out) to 1. */
export function breathing(seed: number): (seconds: number) => number {
  const key = deriveSeed(seed, 'breathing');
  return (seconds) => driftingSine(key, BREATHING_HZ, seconds);
}

function swell(startSeconds: number, riseSeconds: number, fallSeconds: number, height: number, hold = 0): Episode {
  const peakSeconds = startSeconds + riseSeconds;
  return { startSeconds, peakSeconds, endSeconds: peakSeconds + hold + fallSeconds, fallSeconds, height };
}

function planContractions(everySeconds: number | undefined, durationSeconds: number, random: Random): Episode[] {
  const contractions: Episode[] = [];
  if (!everySeconds) return contractions;
  for (let start = FIRST_CONTRACTION_SECONDS; start < durationSeconds;) {
    const seconds = Math.min(random.uniform(70, 90), 0.65 * everySeconds);
    contractions.push(swell(start, 0.45 * seconds, 0.55 * seconds, random.uniform(0.75, 1.1)));
    start += everySeconds * random.uniform(0.9, 1.1);
  }
  return contractions;
}

function planAccelerations(durationSeconds: number, random: Random): Episode[] {
  const accelerations: Episode[] = [];
  for (let start = random.uniform(130, 170); start < durationSeconds; start += random.uniform(170, 330)) {
    const [rise, fall, hold] = [random.uniform(8, 13), random.uniform(12, 18), random.uniform(14, 22)];
    accelerations.push(swell(start, rise, fall, random.uniform(20, 25), hold));
  }
  return accelerations;
}

function planDecelerations(fetus: FetusPlan, contractions: Episode[], duration: number, random: Random): Episode[] {
  const { drop, decelerations: type } = fetus;
  if (drop) {
    const { rampSeconds, lastsSeconds, toBpm } = drop;
    return scheduledStretches(drop, duration).map(({ startSeconds }) =>
      swell(startSeconds, rampSeconds, rampSeconds, fetus.bpm - toBpm, lastsSeconds - 2 * rampSeconds),
    );
  }
  if (!type) return [];
  return contractions.map(({ startSeconds, peakSeconds }) => {
    if (type === 'early') return swell(peakSeconds - 48, 48, 48, random.uniform(22, 27));
    if (type === 'late') return swell(startSeconds + random.uniform(26, 32), 48, 50, random.uniform(25, 33));
    const [rise, fall] = [random.uniform(9, 14), random.uniform(10, 16)];
    return swell(peakSeconds + random.uniform(-25, 0), rise, fall, random.uniform(35, 48), random.uniform(10, 18));
  });
}

/** Beats of a heart whose rate is its plan's plus `shiftBpm`. */
function planBeats(plan: HeartPlan, shiftBpm: (seconds: number) => number, duration: number, seed: number): TrueBeat[] {
  const random = createRandom(seed);
  const swingSeeds = RATE_SWINGS.map((_, swing) => deriveSeed(seed, `swing ${swing}`));
  const intervalAt = (seconds: number): number => {
    let wander = BEAT_JITTER_SHARE * random.normal();
    RATE_SWINGS.forEach((swing, s) => (wander += swing.share * smoothNoise(swingSeeds[s], seconds / swing.seconds)));
    return 60 / (plan.bpm + shiftBpm(seconds) + plan.variabilityBpm * wander);
  };

  const beats: TrueBeat[] = [];
  const share = plan.ectopicShare ?? 0;
  for (let seconds = random.uniform(0.15, 0.45); seconds < duration;) {
    beats.push({ seconds, ectopic: false });
    const interval = intervalAt(seconds);
    if (random.uniform() < share / (1 - share)) {
      const early = seconds + interval * random.uniform(PREMATURITY.least, PREMATURITY.most);
      if (early < duration) beats.push({ seconds: early, ectopic: true });
      seconds = plan.ectopicOrigin === 'ventricular' ? seconds + 2 * interval : early + ATRIAL_PAUSE * interval;
    } else seconds += interval;
  }
  return beats;
}

type FetalCourse = Pick<Course, 'fetal' | 'accelerations' | 'decelerations' | 'fetalLoss'>;

function planFetus(fetus: FetusPlan | undefined, contractions: Episode[], duration: number, seed: number): FetalCourse {
  if (!fetus) return { fetal: [], accelerations: [], decelerations: [], fetalLoss: [] };
  const randomFor = (use: string): Random => createRandom(deriveSeed(seed, use));
  const accelerations = fetus.accelerations ? planAccelerations(duration, randomFor('accelerations')) : [];
  const decelerations = planDecelerations(fetus, contractions, duration, randomFor('decelerations'));
  const { amplitudeBpm = 0, cyclesPerMinute = 0 } = fetus.sinusoid ?? {};
  const shiftBpm = (seconds: number): number =>
    levelAt(accelerations, seconds) -
    levelAt(decelerations, seconds) +
    amplitudeBpm * Math.sin((2 * Math.PI * cyclesPerMinute * seconds) / 60);
  const fetal = planBeats(fetus, shiftBpm, duration, deriveSeed(seed, 'fetus')).filter(
    ({ seconds }, index) => !isScheduled(fetus.loss, seconds) && !(index % 2 && isScheduled(fetus.halving, seconds)),
  );
  return { fetal, accelerations, decelerations, fetalLoss: scheduledStretches(fetus.loss, duration) };
}

function planMother(mother: HeartPlan, contractions: Episode[], duration: number, seed: number): TrueBeat[] {
  const breath = breathing(seed);
  const shiftBpm = (seconds: number): number =>
    0.25 * mother.variabilityBpm * breath(seconds) + MATERNAL_BPM_RISE_IN_CONTRACTION * levelAt(contractions, seconds);
  return planBeats(mother, shiftBpm, duration, deriveSeed(seed, 'mother'));
}

export function planCourse(scenario: Scenario, durationSeconds: number, seed: number): Course {
  const { mother, fetus, fetus2, contractionEverySeconds } = scenario;
  const random = createRandom(deriveSeed(seed, 'contractions'));
  const contractions = planContractions(contractionEverySeconds, durationSeconds, random);
  return {
    ...planFetus(fetus, contractions, durationSeconds, seed),
    fetal2: planFetus(fetus2, contractions, durationSeconds, deriveSeed(seed, 'twin')).fetal,
    maternal: mother ? planMother(mother, contractions, durationSeconds, seed) : [],
    contractions,
  };
}
