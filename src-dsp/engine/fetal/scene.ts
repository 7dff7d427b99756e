import { butterworth } from '../../signal/biquad.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { scratch32 } from '../../signal/scratch.ts';
import { quantile } from '../../signal/statistics.ts';
import { filterLead, type Lead } from '../common/lead.ts';
import { samplesIn, WORK_RATE_HZ } from '../common/timebase.ts';
import { noiseLevel } from '../common/waves.ts';
import { modelNoise, type NoiseModel } from './noise-model.ts';
import { reduceLeads } from './reduce.ts';

const FETAL_BAND = butterworth('highpass', 2, 12, WORK_RATE_HZ);
/** Bursts are turned down to this many times a lead's ordinary power. */
const LOUDEST_POWER_RATIO = 1.2;

/** The filter's cost grows with the cube of the leads, and its need for beats to learn from with their number. */
const MOST_LEADS = 8;
const MOST_CHEST_LEADS = 2;

const LEVEL_REACH = samplesIn(0.16);
const ORDINARY_QUANTILE = 0.45;

interface LevelledLead extends Lead {
  /** How far each sample was turned down, and a fetal beat there with it. */
  gain: Float32Array;
}

/** What the search for the fetus looks at: the leads with the mother taken out, and their noise. */
export interface Scene {
  /** The fetal band, each lead scaled to unit noise. */
  leads: LevelledLead[];
  /** How many of the leads, from the first, are searched for the fetus. The rest mainly tell about noise. */
  abdominalCount: number;
  maternal: readonly number[];
  noise: NoiseModel;
  length: number;
}

export function fetalBand(lead: Lead): Lead {
  return filterLead(FETAL_BAND, lead);
}

function level({ signal, usable }: Lead): LevelledLead {
  const scale = 1 / (noiseLevel(signal, 0, signal.length, 7) || 1);
  const levelled = scratch32(signal.length);
  for (let i = 0; i < signal.length; i++) levelled[i] = signal[i] * scale * signal[i] * scale;
  const power = movingMean(levelled, windowOf(LEVEL_REACH));
  const probes: number[] = [];
  for (let i = 0; i < power.length; i += 25) if (usable[i]) probes.push(power[i]);
  const loudest = LOUDEST_POWER_RATIO * quantile(probes, ORDINARY_QUANTILE);
  const gain = power;
  for (let i = 0; i < signal.length; i++) {
    gain[i] = power[i] > loudest ? Math.sqrt(loudest / power[i]) : 1;
    levelled[i] = signal[i] * scale * gain[i];
  }
  return { signal: levelled, usable, gain };
}

/** `bands` holds the abdominal leads first. A model of the noise in nearly the same leads saves making one. */
export function makeScene(
  bands: readonly Lead[],
  abdominalCount: number,
  maternal: readonly number[],
  noise?: NoiseModel,
): Scene {
  const chest = reduceLeads(bands.slice(abdominalCount), MOST_CHEST_LEADS);
  const abdominal = reduceLeads(bands.slice(0, abdominalCount), MOST_LEADS - chest.length);
  const leads = [...abdominal, ...chest].map(level);
  const isSameMix = leads.length === bands.length;
  const { length } = leads[0].signal;
  return {
    leads,
    abdominalCount: abdominal.length,
    maternal,
    noise: noise && isSameMix ? noise : modelNoise(leads, maternal),
    length,
  };
}
