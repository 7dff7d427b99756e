// The sensors that may lie beside the electrodes.
import { deriveSeed } from '../signal/random.ts';
import { addSlow, type Block, forGaussian } from './block.ts';
import { breathing, type Course } from './course.ts';
import { levelAt } from './episodes.ts';
import { beatsNear } from './heart.ts';
import { whiteNoise } from './noise.ts';
import { type ChannelGroup, SIMULATED_ADC_BITS } from './source.ts';

interface Sensor {
  label: string;
  unit: string;
  gain: number;
  /** RMS, in the sensor's unit. */
  noise: number;
  add(out: Float32Array, block: Block, course: Course, seed: number): void;
}

/** The pulse wave and its reflection reach a finger well after the R peak. */
const PULSE_WAVES = [
  { delaySeconds: 0.3, sigmaSeconds: 0.06, height: 1 },
  { delaySeconds: 0.52, sigmaSeconds: 0.09, height: 0.35 },
];
/** The valves are heard opening and closing, each as a burst of a tone. */
const DOPPLER_BURSTS = [
  { delaySeconds: 0.05, sigmaSeconds: 0.018, volts: 1, toneHz: 190 },
  { delaySeconds: 0.21, sigmaSeconds: 0.013, volts: 0.5, toneHz: 270 },
];
const DOPPLER_REST_VOLTS = 1.5;

const SENSORS = {
  /** Relative units, 0 to 100. */
  toco: {
    label: 'TOCO',
    unit: 'nd',
    gain: 100,
    noise: 0.3,
    add(out, block, { contractions }, seed) {
      const breath = breathing(seed);
      addSlow(out, block, (seconds) => 12 + 60 * levelAt(contractions, seconds) + breath(seconds));
    },
  },
  /** A finger's pulse wave, of height near 1, rising with each maternal beat. */
  ppg: {
    label: 'PPG',
    unit: 'nd',
    gain: 10_000,
    noise: 0.01,
    add(out, block, { maternal }, seed) {
      const breath = breathing(seed);
      addSlow(out, block, (seconds) => 0.1 * breath(seconds));
      for (const { seconds, ectopic } of beatsNear(maternal, block)) {
        for (const wave of PULSE_WAVES) {
          const size = wave.height * (ectopic ? 0.4 : 1);
          forGaussian(block, seconds + wave.delaySeconds, wave.sigmaSeconds, (i, height) => (out[i] += size * height));
        }
      }
    },
  },
  /** A muscle sensor's rectified and smoothed output. */
  muscle: {
    label: 'EMG',
    unit: 'V',
    gain: 10_000,
    noise: 0.02,
    add: (out, block, { contractions }) => addSlow(out, block, (seconds) => 0.3 + 1.6 * levelAt(contractions, seconds)),
  },
  /** A probe's audio, between 0 and 3 V. */
  doppler: {
    label: 'Doppler',
    unit: 'V',
    gain: 10_000,
    noise: 0.03,
    add(out, block, { fetal }) {
      out.fill(DOPPLER_REST_VOLTS);
      for (const { seconds } of beatsNear(fetal, block)) {
        for (const { delaySeconds, sigmaSeconds, volts, toneHz } of DOPPLER_BURSTS) {
          const step = (2 * Math.PI * toneHz) / block.rateHz;
          forGaussian(block, seconds + delaySeconds, sigmaSeconds, (i, height) => {
            out[i] += volts * height * Math.sin(step * (block.firstSample + i));
          });
        }
      }
    },
  },
} satisfies Record<string, Sensor>;

export type SensorRole = keyof typeof SENSORS;

export function sensorGroup(role: SensorRole, rateHz: number, course: Course, seed: number): ChannelGroup {
  const { label, unit, gain, noise, add }: Sensor = SENSORS[role];
  const noiseSeed = deriveSeed(seed, role);
  return {
    channels: [{ label, role, rateHz, gain, baseline: 0, unit, adcBits: SIMULATED_ADC_BITS, adcZero: 0 }],
    render(block) {
      const out = new Float32Array(block.length);
      add(out, block, course, seed);
      for (let i = 0; i < out.length; i++) out[i] += noise * whiteNoise(noiseSeed, block.firstSample + i);
      return [out];
    },
  };
}
