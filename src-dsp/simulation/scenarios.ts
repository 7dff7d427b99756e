import type { Schedule } from './episodes.ts';

export interface HeartPlan {
  bpm: number;
  /** Roughly the band within which the rate wanders in a minute. */
  variabilityBpm: number;
  /** Share of beats that come early. */
  ectopicShare?: number;
  /** Ventricular ectopics are wide, of another shape, and followed by a full pause. Atrial by default. */
  ectopicOrigin?: 'atrial' | 'ventricular';
}

export interface FetusPlan extends HeartPlan {
  accelerations?: boolean;
  /** One with each contraction. */
  decelerations?: 'early' | 'late' | 'variable';
  /** Falls to another rate and back, whatever the uterus does. */
  drop?: Schedule & { toBpm: number; rampSeconds: number };
  /** Every other beat is blocked. */
  halving?: Schedule;
  /** The heart goes on, but no electrode sees it. */
  loss?: Schedule;
  /** A quarter turn during each span. */
  turning?: Schedule;
  sinusoid?: { amplitudeBpm: number; cyclesPerMinute: number };
  /** Height of T over that of the QRS, along the heart's axis. */
  tOverQrs?: number;
  qrsMs?: number;
}

/** Sizes in microvolts: the RMS of white and muscle noise, the peak of the rest. */
export interface NoisePlan {
  white: number;
  muscle: number;
  wander: number;
  mains: number;
  mainsHz: number;
}

export interface LeadFault extends Schedule {
  lead: number;
  /** Stuck at the converter's limit; zero; no samples; or a loose electrode's hum in place of the signal. */
  kind: 'rail' | 'flat' | 'missing' | 'hum';
}

export interface Scenario {
  description: string;
  mother?: HeartPlan;
  fetus?: FetusPlan;
  /** A second twin, who lies the other way up. */
  fetus2?: FetusPlan;
  contractionEverySeconds?: number;
  noise: NoisePlan;
  faults?: readonly LeadFault[];
}

const SILENCE: NoisePlan = { white: 0, muscle: 0, wander: 0, mains: 0, mainsHz: 50 };
const noise: NoisePlan = { white: 2, muscle: 1.2, wander: 60, mains: 8, mainsHz: 50 };
const mother: HeartPlan = { bpm: 80, variabilityBpm: 6 };
const fetus: FetusPlan = { bpm: 134, variabilityBpm: 11 };
/** No two hearts are alike. */
const TWIN_QRS_MS = 46;
const pregnancy = { mother, fetus, noise, contractionEverySeconds: 240 };
const labour = { ...pregnancy, contractionEverySeconds: 180 };

const repeat = (firstSeconds: number, lastsSeconds: number, everySeconds: number): Schedule => ({
  firstSeconds,
  lastsSeconds,
  everySeconds,
});
const withFetus = (description: string, changes: Partial<FetusPlan>, base = pregnancy): Scenario => ({
  ...base,
  description,
  fetus: { ...fetus, ...changes },
});

const withTwin = (description: string, changes: Partial<FetusPlan>): Scenario => ({
  ...withFetus(description, { accelerations: true }),
  fetus2: { bpm: 152, variabilityBpm: 9, accelerations: true, qrsMs: TWIN_QRS_MS, ...changes },
});

/** Times do not depend on the length asked for: a longer record begins with the shorter one. */
export const SCENARIOS = {
  normal: withFetus('A healthy fetus with accelerations; a contraction every 4 minutes', { accelerations: true }),

  'heart-block': withFetus('Complete block at 55 bpm', { bpm: 55, variabilityBpm: 2 }),
  tachycardia: withFetus('Fetal tachycardia at 235 bpm', { bpm: 235, variabilityBpm: 3 }),
  bradycardia: withFetus('Fetal bradycardia at 95 bpm', { bpm: 95, variabilityBpm: 8 }),
  halving: withFetus('The fetal rate halves from 20 to 45 s of each minute', { halving: repeat(20, 25, 60) }),
  ectopics: withFetus('One fetal beat in eight comes early', { ectopicShare: 1 / 8 }),
  deceleration: withFetus("A fall to 60 bpm, through the mother's rate, from 12 to 57 s of every 2 minutes", {
    drop: { ...repeat(12, 45, 120), toBpm: 60, rampSeconds: 16 },
  }),
  'fetal-loss': withFetus('The fetal signal is gone from 30 to 60 s of every 2 minutes', { loss: repeat(30, 30, 120) }),
  'long-fetal-loss': withFetus('The fetal signal is gone for 3 minutes in 10, from the first minute on', {
    loss: repeat(60, 180, 600),
  }),
  'turning-fetus': withFetus('The fetus makes a quarter turn from 27 to 33 s of every 2 minutes', {
    turning: repeat(27, 6, 120),
  }),

  'early-decelerations': withFetus('An early deceleration with each contraction', { decelerations: 'early' }, labour),
  'late-decelerations': withFetus('A late deceleration with each contraction', { decelerations: 'late' }, labour),
  'variable-decelerations': withFetus(
    'A variable deceleration with each contraction',
    { decelerations: 'variable' },
    labour,
  ),
  'prolonged-deceleration': withFetus('A fall to 95 bpm for 4 minutes in 30, from the fifth minute on', {
    drop: { ...repeat(300, 240, 1800), toBpm: 95, rampSeconds: 20 },
  }),
  sinusoidal: withFetus('A smooth wave of 4 cycles a minute', {
    variabilityBpm: 1,
    sinusoid: { amplitudeBpm: 7, cyclesPerMinute: 4 },
  }),
  'reduced-variability': withFetus('Variability under 5 bpm, and no accelerations', { variabilityBpm: 2.5 }),
  'raised-t-qrs': withFetus('A fetal T wave 0.3 times as tall as the QRS', { tOverQrs: 0.3 }),
  tachysystole: { ...pregnancy, description: 'Six to seven contractions in 10 minutes', contractionEverySeconds: 92 },

  twins: withTwin('Healthy twins at 134 and 152 bpm', {}),
  'twin-deceleration': withTwin('Twins; one falls to 75 bpm from 60 to 180 s of every 10 minutes', {
    accelerations: false,
    drop: { ...repeat(60, 120, 600), toBpm: 75, rampSeconds: 20 },
  }),

  'maternal-tachycardia': {
    ...withFetus('The mother at 128 bpm, the fetus at 148', { bpm: 148 }),
    mother: { bpm: 128, variabilityBpm: 4 },
  },
  'maternal-bradycardia': { ...pregnancy, description: 'The mother at 43 bpm', mother: { bpm: 43, variabilityBpm: 3 } },
  coincidence: {
    description: 'Both hearts near 116 bpm, each in its own time',
    mother: { bpm: 115, variabilityBpm: 2 },
    fetus: { bpm: 117, variabilityBpm: 2 },
    noise,
  },
  'lead-off': {
    ...pregnancy,
    description: 'The second lead is stuck at the rail from 20 to 50 s of every 2 minutes',
    faults: [{ lead: 1, kind: 'rail', ...repeat(20, 30, 120) }],
  },

  'mother-only': { description: 'A mother, and no fetal signal', mother, noise },
  'maternal-ectopics': {
    description: 'No fetal signal; one maternal beat in six is early and wide',
    mother: { ...mother, ectopicShare: 1 / 6, ectopicOrigin: 'ventricular' },
    noise,
  },
  'white-noise': { description: 'White noise alone', noise: { ...SILENCE, white: 20 } },
  'drifting-noise': {
    description: 'Baseline wander and bursts of muscle noise alone',
    noise: { ...SILENCE, white: 2, muscle: 12, wander: 600 },
  },
  'mains-only': {
    description: 'Mains hum alone, a little off 50 Hz, with harmonics',
    noise: { ...SILENCE, white: 0.5, mains: 400, mainsHz: 50.15 },
  },
  flat: { description: 'Flat lines', noise: SILENCE },
} satisfies Record<string, Scenario>;

export type ScenarioId = keyof typeof SCENARIOS;

export const SCENARIO_IDS = Object.keys(SCENARIOS) as ScenarioId[];
