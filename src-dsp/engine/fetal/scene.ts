import { butterworth } from '../../signal/biquad.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { scratch32 } from '../../signal/scratch.ts';
import { median, quantile } from '../../signal/statistics.ts';
import { filterLead, type Lead } from '../common/lead.ts';
import { samplesIn, WORK_RATE_HZ } from '../common/timebase.ts';
import { noiseLevel, sizesOf } from '../common/waves.ts';
import { LAGS } from './covariance.ts';
import type { Memory } from './memory.ts';
import { modelNoise, type NoiseModel } from './noise-model.ts';
import { reduceLeads } from './reduce.ts';

const FETAL_BAND = butterworth('highpass', 2, 12, WORK_RATE_HZ);
/** Muscle noise comes and goes on each lead. It is turned down to this many times the power of the lead's quiet moments. */
const LOUDEST_POWER_RATIO = 1.2;

/** The filter's cost grows with the cube of the leads, and its need for beats to learn from with their number. */
const MOST_LEADS = 8;
const MOST_CHEST_LEADS = 2;

const LEVEL_REACH = samplesIn(0.16);
const QUIET_QUANTILE = 0.15;
/** Moments with less than this share of the usual power are a dropout, and set no level. */
const LEAST_QUIET_SHARE = 0.1;

interface LevelledLead extends Lead {
  /** How far each sample was turned down, and a fetal beat there with it. */
  gain: Float32Array;
  /** What the whole lead was multiplied by. */
  scale: number;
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
  /** Each snapshot's whitened energy, once some filter has asked for it; 0 until then. */
  energies: Float32Array;
  /** The fetus of earlier windows: its complex as a snapshot of these leads, and its interval. */
  known?: { shape: Float64Array } & Pick<Memory, 'interval' | 'beatCount'>;
}

export function fetalBand(lead: Lead): Lead {
  return filterLead(FETAL_BAND, lead);
}

function level({ signal, usable }: Lead): LevelledLead {
  const unit = 1 / (noiseLevel(signal, 0, signal.length, 7) || 1);
  const levelled = sizesOf(signal, unit);
  // From the mean size, which a beat raises far less than it raises the mean square.
  const power = movingMean(levelled, windowOf(LEVEL_REACH));
  for (let i = 0; i < power.length; i++) power[i] = (Math.PI / 2) * power[i] ** 2;
  const probes: number[] = [];
  for (let i = 0; i < power.length; i += 25) if (usable[i]) probes.push(power[i]);
  const loudest =
    Math.max(LOUDEST_POWER_RATIO * quantile(probes, QUIET_QUANTILE), LEAST_QUIET_SHARE * median(probes)) || 1;
  const scale = unit / Math.sqrt(Math.min(1, loudest));
  const gain = power;
  for (let i = 0; i < signal.length; i++) {
    gain[i] = power[i] > loudest ? Math.sqrt(loudest / power[i]) : 1;
    levelled[i] = signal[i] * scale * gain[i];
  }
  return { signal: levelled, usable, gain, scale };
}

/** `bands` holds the abdominal leads first. A model of the noise in nearly the same leads saves making one. */
export function makeScene(
  bands: readonly Lead[],
  abdominalCount: number,
  maternal: readonly number[],
  { noise, memory }: { noise?: NoiseModel; memory?: Memory } = {},
): Scene {
  const chest = reduceLeads(bands.slice(abdominalCount), MOST_CHEST_LEADS);
  const abdominal = reduceLeads(bands.slice(0, abdominalCount), MOST_LEADS - chest.length);
  const leads = [...abdominal, ...chest].map(level);
  const isSameMix = leads.length === bands.length;
  const { length } = leads[0].signal;
  const shape = new Float64Array(leads.length * LAGS);
  [...abdominal, ...chest].forEach(({ weights }, c) => {
    const complexes = memory?.complexes.slice(c < abdominal.length ? 0 : abdominalCount).slice(0, weights.length);
    complexes?.forEach((complex, band) =>
      complex.forEach((value, lag) => (shape[c * LAGS + lag] += leads[c].scale * weights[band] * value)),
    );
  });
  return {
    leads,
    abdominalCount: abdominal.length,
    maternal,
    noise: noise && isSameMix ? noise : modelNoise(leads, maternal),
    length,
    energies: scratch32(length),
    known: memory && { shape, interval: memory.interval, beatCount: memory.beatCount },
  };
}
