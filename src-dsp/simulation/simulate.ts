import type { LeadPlacement, Presentation } from '../model/body.ts';
import { InputError } from '../model/input-error.ts';
import { MAX_CHANNELS, MAX_ECG_RATE_HZ, MAX_RECORDING_SECONDS, MIN_ECG_RATE_HZ } from '../model/limits.ts';
import type { SignalSource } from '../model/signal-source.ts';
import { createRandom, deriveSeed } from '../signal/random.ts';
import { breathing, type Course, planCourse, type TrueBeat } from './course.ts';
import type { Schedule } from './episodes.ts';
import { applyFault } from './faults.ts';
import { abdominalLeads, chestLeads, fetalSite, leadVector, MATERNAL_SITE, twinSite } from './geometry.ts';
import { addHeart, type Heart } from './heart.ts';
import { interference } from './interference.ts';
import { ease } from './noise.ts';
import { type FetusPlan, type HeartPlan, type Scenario, type ScenarioId, SCENARIOS } from './scenarios.ts';
import { sensorGroup, type SensorRole } from './sensors.ts';
import { type ChannelGroup, renderedSource, SIMULATED_ADC_BITS } from './source.ts';
import { dot, rotate, scale, type Vector } from './vector.ts';
import {
  type BeatShape,
  fetalBeat,
  heightsOf,
  type Intervals,
  intervalsOf,
  MATERNAL_BEAT,
  ventricularBeat,
} from './waves.ts';

export interface SimulationOptions {
  seconds: number;
  /** `normal` by default. Spread one of SCENARIOS to vary it. */
  scenario?: ScenarioId | Scenario;
  seed?: number;
  rateHz?: number;
  /** A number of abdominal leads (4 by default), or where each lead's electrodes are. */
  leads?: number | readonly LeadPlacement[];
  chestLeads?: number;
  /** The rate in Hz of each sensor wanted. Their channels follow the leads, in this order. */
  sensors?: Partial<Record<SensorRole, number>>;
  presentation?: Presentation;
  /** In centimetres from the navel: to her left, up, forwards. By default, where the presentation has it. */
  fetalHeartAt?: Vector;
  /** Scales the fetal signal: 1 at term, far less under vernix. */
  fetalStrength?: number;
}

export interface Truth extends Course {
  /** At the scenario's resting rate. */
  fetalIntervals: Intervals;
  /** What each lead sees at the start: QRS heights from peak to peak, and the fetal T/QRS. */
  leads: { maternalMicrovolts: number; fetalMicrovolts: number; tOverQrs: number }[];
}

export interface Simulation extends SignalSource {
  truth: Truth;
}

const COUNTS_PER_MICROVOLT = 10;
/** How far a full breath turns the mother's heart, and how much it changes its size. */
const BREATH_RADIANS = 0.07;
const BREATH_GAIN = 0.05;
/** Each seed tilts each heart by up to this, so that no two patients are alike. */
const TILT_RADIANS = 0.15;

function requireWithin(name: string, value: number, least: number, most: number): void {
  if (!(value >= least && value <= most)) {
    throw new InputError(`A simulation's ${name} must be from ${least} to ${most}, not ${value}.`);
  }
}

function quarterTurnsAt(turning: Schedule | undefined, seconds: number): number {
  if (!turning || seconds < turning.firstSeconds) return 0;
  const since = seconds - turning.firstSeconds;
  return Math.floor(since / turning.everySeconds) + ease((since % turning.everySeconds) / turning.lastsSeconds);
}

function buildHearts(scenario: Scenario, course: Course, leads: LeadPlacement[], options: SimulationOptions): Heart[] {
  const { seed = 1, presentation = 'cephalic', fetalStrength = 1 } = options;
  const random = createRandom(deriveSeed(seed, 'anatomy'));
  const [maternalTilt, fetalTilt, fetalRoll] = [0, 1, 2].map(() => random.uniform(-TILT_RADIANS, TILT_RADIANS));
  const shapes = (shape: BeatShape, plan?: HeartPlan): Pick<Heart, 'shape' | 'ectopicShape'> => ({
    shape,
    ectopicShape: plan?.ectopicOrigin === 'ventricular' ? ventricularBeat(shape) : shape,
  });
  const breath = breathing(seed);
  const site = fetalSite(presentation, fetalStrength, options.fetalHeartAt);
  const { mother, fetus, fetus2 } = scenario;
  const fetalHeart = (beats: TrueBeat[], plan: FetusPlan | undefined, at: typeof site): Heart => ({
    beats,
    ...shapes(fetalBeat(plan?.qrsMs, plan?.tOverQrs), plan),
    leadVectors: leads.map((lead) => leadVector(at, lead)),
    orient(dipole, seconds) {
      const turnRadians = at.turnRadians + fetalTilt + (Math.PI / 2) * quarterTurnsAt(plan?.turning, seconds);
      return rotate(rotate(dipole, 1, fetalRoll), 2, turnRadians);
    },
  });
  return [
    {
      beats: course.maternal,
      ...shapes(MATERNAL_BEAT, mother),
      leadVectors: leads.map((lead) => leadVector(MATERNAL_SITE, lead)),
      orient(dipole, seconds) {
        const depth = breath(seconds);
        return scale(rotate(dipole, 2, maternalTilt + BREATH_RADIANS * depth), 1 - BREATH_GAIN * depth);
      },
    },
    fetalHeart(course.fetal, fetus, site),
    ...(fetus2 ? [fetalHeart(course.fetal2, fetus2, twinSite(site))] : []),
  ];
}

function heightsOnLead(heart: Heart, lead: number): ReturnType<typeof heightsOf> {
  const seen = (axis: Vector): number => (heart.beats.length ? dot(heart.orient(axis, 0), heart.leadVectors[lead]) : 0);
  return heightsOf(heart.shape, [seen([1, 0, 0]), seen([0, 1, 0]), seen([0, 0, 1])]);
}

/** A synthetic recording and what truly happens in it. The same options always give the same samples. */
export function simulate(options: SimulationOptions): Simulation {
  const { seconds, scenario: chosen = 'normal', seed = 1, rateHz = 1000, leads: asked = 4 } = options;
  const { chestLeads: chestCount = 0, sensors = {} } = options;
  requireWithin('length in seconds', seconds, 1, MAX_RECORDING_SECONDS);
  requireWithin('rate in Hz', rateHz, MIN_ECG_RATE_HZ, MAX_ECG_RATE_HZ);
  const leadCount = (typeof asked === 'number' ? asked : asked.length) + chestCount;
  requireWithin('number of leads', leadCount, 1, MAX_CHANNELS - Object.keys(sensors).length);

  if (typeof chosen === 'string' && !Object.hasOwn(SCENARIOS, chosen)) {
    throw new InputError(`No scenario is named ${chosen}. There are: ${Object.keys(SCENARIOS).join(', ')}.`);
  }
  const scenario: Scenario = typeof chosen === 'string' ? SCENARIOS[chosen] : chosen;
  const leads = [...(typeof asked === 'number' ? abdominalLeads(asked) : asked), ...chestLeads(chestCount)];
  const course = planCourse(scenario, seconds, seed);
  const hearts = buildHearts(scenario, course, leads, options);
  const [mother, fetus] = hearts;
  const interferences = leads.map((lead) => interference(scenario, course.contractions, lead, seed));

  const electrodes: ChannelGroup = {
    channels: leads.map(({ label, role }) => ({
      label,
      role,
      rateHz,
      gain: COUNTS_PER_MICROVOLT,
      baseline: 0,
      unit: 'uV',
      adcBits: SIMULATED_ADC_BITS,
      adcZero: 0,
    })),
    render(block) {
      const signals = leads.map(() => new Float32Array(block.length));
      for (const heart of hearts) addHeart(signals, block, heart);
      interferences.forEach((addTo, lead) => addTo(signals[lead], block));
      for (const fault of scenario.faults ?? []) {
        applyFault(signals[fault.lead % leads.length], block, fault, scenario.noise.mainsHz);
      }
      return signals;
    },
  };
  const sensorGroups = Object.entries(sensors).map(([role, hz]) => sensorGroup(role as SensorRole, hz, course, seed));

  return {
    ...renderedSource([electrodes, ...sensorGroups], seconds),
    truth: {
      ...course,
      fetalIntervals: intervalsOf(fetus.shape, scenario.fetus ? 60 / scenario.fetus.bpm : fetus.shape.intervalSeconds),
      leads: leads.map((_, lead) => {
        const { qrsMicrovolts: fetalMicrovolts, tOverQrs } = heightsOnLead(fetus, lead);
        return { maternalMicrovolts: heightsOnLead(mother, lead).qrsMicrovolts, fetalMicrovolts, tOverQrs };
      }),
    },
  };
}
