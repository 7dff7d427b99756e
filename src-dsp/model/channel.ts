export const CHANNEL_ROLES = [
  'abdominal',
  'thoracic',
  'scalp',
  'ehg',
  'toco',
  'muscle',
  'doppler',
  'ppg',
  'fhr',
  'mhr',
  'other',
] as const;

export type ChannelRole = (typeof CHANNEL_ROLES)[number];

/** Stands for an absent sample in every Int32Array of counts, whatever value its file or device used. */
export const MISSING_SAMPLE = -0x8000_0000;

/** A physical value is (count - baseline) / gain, in `unit`. */
export interface Channel {
  label: string;
  role: ChannelRole;
  rateHz: number;
  gain: number;
  baseline: number;
  /** ASCII, as WFDB spells it: uV, mV, bpm. Empty where unknown. */
  unit: string;
  /** The converter's resolution and mid-range count, where the source states them. */
  adcBits?: number;
  adcZero?: number;
}

export const holdsEcg = ({ role }: Pick<Channel, 'role'>): boolean =>
  role === 'abdominal' || role === 'thoracic' || role === 'scalp';

/** What is meant by a recording's sample rate: that of its fastest ECG lead, or else of its fastest channel. */
export function mainRateOf(channels: readonly Channel[]): number {
  return Math.max(...(channels.some(holdsEcg) ? channels.filter(holdsEcg) : channels).map(({ rateHz }) => rateHz));
}

const MICROVOLTS_PER_UNIT = new Map([
  ['nv', 1e-3],
  ['uv', 1],
  ['mv', 1e3],
  ['v', 1e6],
]);

/** Undefined where the unit is not a voltage. */
export function microvoltsPerUnit(unit: string): number | undefined {
  return MICROVOLTS_PER_UNIT.get(unit.toLowerCase());
}

/** Voltages in microvolts, anything else in the channel's own unit; NaN where a sample is missing. */
export function toSignal(channel: Channel, counts: Int32Array): Float32Array {
  const scale = (microvoltsPerUnit(channel.unit) ?? 1) / channel.gain;
  const { baseline } = channel;
  const signal = new Float32Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    // As one conditional expression, V8 would box every value.
    if (counts[i] === MISSING_SAMPLE) signal[i] = NaN;
    else signal[i] = (counts[i] - baseline) * scale;
  }
  return signal;
}
