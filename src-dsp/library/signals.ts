import { type Channel, CHANNEL_ROLES, type ChannelRole, holdsEcg, MISSING_SAMPLE, toSignal } from '../model/channel.ts';
import { InputError } from '../model/input-error.ts';
import { MAX_CHANNELS } from '../model/limits.ts';
import { memorySource, type SignalSource } from '../model/signal-source.ts';
import { checkWithin, toSamples } from './checks.ts';

/** Counts fit 24 bits, which BDF and WFDB hold as they are. */
const MAX_COUNT = 2 ** 23 - 1;
const MAX_GAIN = 1e6;

export interface Signal {
  label: string;
  role: ChannelRole;
  rateHz: number;
  /** NaN or null where a sample is missing. */
  values: ArrayLike<number | null>;
  /** By default uV for an ECG or EHG, and bpm for a heart rate. */
  unit?: string;
}

function defaultUnit(role: ChannelRole): string {
  if (holdsEcg({ role }) || role === 'ehg') return 'uV';
  return role === 'fhr' || role === 'mhr' ? 'bpm' : '';
}

function digitise({ label, role, rateHz, values, unit = defaultUnit(role) }: Signal): [Channel, Int32Array] {
  if (!CHANNEL_ROLES.includes(role)) {
    throw new InputError(`The role of ${label} must be one of ${CHANNEL_ROLES.join(', ')}, not ${role}.`);
  }
  if (!(Number.isFinite(rateHz) && rateHz > 0)) {
    throw new InputError(`The sample rate of ${label} must be a number above 0 Hz, not ${rateHz}.`);
  }
  const samples = toSamples(label, values);
  const peak = samples.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0);
  const gain = Math.min(MAX_GAIN, 10 ** Math.floor(Math.log10(MAX_COUNT / peak)));
  const counts = new Int32Array(samples.length);
  samples.forEach((value, i) => (counts[i] = Number.isNaN(value) ? MISSING_SAMPLE : Math.round(value * gain)));
  return [{ label, role, rateHz, gain, baseline: 0, unit }, counts];
}

/** Your own arrays as a recording, to analyse or write. Each keeps about six digits of its largest value. */
export function fromSignals(signals: readonly Signal[]): SignalSource {
  checkWithin('The number of signals', signals.length, 1, MAX_CHANNELS);
  const digitised = signals.map(digitise);
  return memorySource(
    digitised.map(([channel]) => channel),
    digitised.map(([, counts]) => counts),
  );
}

/** A stretch of each channel, or of those with one role: voltages in microvolts, the rest in their own unit, NaN in gaps. */
export async function readSignals(
  source: SignalSource,
  options: { role?: ChannelRole; startSeconds?: number; endSeconds?: number } = {},
): Promise<Float32Array[]> {
  const { role, startSeconds = 0, endSeconds = source.durationSeconds } = options;
  const wanted = source.channels.flatMap((channel, c) => (!role || channel.role === role ? [c] : []));
  if (!wanted.length) throw new InputError(`The recording has no channel with the role ${role}.`);
  const counts = await source.read(startSeconds, endSeconds, wanted);
  return wanted.map((c, w) => toSignal(source.channels[c], counts[w]));
}
