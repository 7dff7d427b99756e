import { type Channel, type ChannelRole, microvoltsPerUnit } from '../model/channel.ts';
import { InputError } from '../model/input-error.ts';
import { MAX_CHANNELS, MAX_ECG_RATE_HZ, MAX_RECORDING_SECONDS, MIN_ECG_RATE_HZ } from '../model/limits.ts';
import type { SignalSource } from '../model/signal-source.ts';

/** A recording with none of these has nothing to put on a CTG. */
const READABLE_ROLES: ChannelRole[] = ['ehg', 'toco', 'muscle', 'doppler', 'ppg', 'fhr', 'mhr'];

export interface PickedChannels {
  /** The source's channels, with the role `other` for each that is not to be used. */
  channels: Channel[];
  /** Those that feed the detector. */
  leads: number[];
  warnings: string[];
}

const isEcg = ({ role }: Channel): boolean => role === 'abdominal' || role === 'thoracic';
const hasEcgRate = ({ rateHz }: Channel): boolean => rateHz >= MIN_ECG_RATE_HZ && rateHz <= MAX_ECG_RATE_HZ;
const labelsOf = (channels: readonly Channel[]): string => channels.map(({ label }) => label).join(', ');
const unused = (channel: Channel): Channel => ({ ...channel, role: 'other' });

/** Decides what each channel is used for, and refuses a recording that cannot be analysed before any sample is read. */
export function pickChannels(source: SignalSource, labels?: readonly string[]): PickedChannels {
  checkLimits(source);
  const asked = labels?.length ? keepNamed(source.channels, labels) : source.channels;
  const misfits = asked.filter((channel) => isEcg(channel) && !hasEcgRate(channel));
  const channels = asked.map((channel) => (misfits.includes(channel) ? unused(channel) : channel));
  const leads = channels.flatMap((channel, c) => (isEcg(channel) ? [c] : []));

  const warnings = misfits.map(
    ({ label, rateHz }) =>
      `${label} is sampled at ${+rateHz.toFixed(2)} Hz, but an ECG needs ${MIN_ECG_RATE_HZ} to ${MAX_ECG_RATE_HZ} Hz`,
  );
  if (!leads.length && !channels.some(({ role }) => READABLE_ROLES.includes(role))) {
    throw new InputError(`${warnings[0] ?? whyUnreadable(channels)}.`);
  }
  return { channels, leads, warnings: warnings.map((warning) => `${warning}: it was left out.`) };
}

function checkLimits({ channels, durationSeconds }: SignalSource): void {
  if (channels.length > MAX_CHANNELS) {
    throw new InputError(`The recording has ${channels.length} channels; the limit is ${MAX_CHANNELS}.`);
  }
  if (durationSeconds > MAX_RECORDING_SECONDS) {
    const hours = Math.ceil(durationSeconds / 360) / 10;
    throw new InputError(`The recording lasts ${hours} hours; the limit is ${MAX_RECORDING_SECONDS / 3600}.`);
  }
  if (!(durationSeconds > 0)) throw new InputError('The recording holds no samples.');
}

function whyUnreadable(channels: readonly Channel[]): string {
  return channels.some(({ role }) => role === 'scalp')
    ? 'The only ECG is a scalp lead, which is a reference and never feeds the abdominal detector'
    : `No channel is an ECG lead, a heart rate or a uterine signal (the channels are ${labelsOf(channels)})`;
}

function keepNamed(channels: readonly Channel[], labels: readonly string[]): Channel[] {
  const named = labels.flatMap((label) => {
    const exact = channels.filter((channel) => channel.label === label);
    const found = exact.length ? exact : channels.filter((c) => c.label.toLowerCase() === label.trim().toLowerCase());
    if (!found.length) throw new InputError(`No channel is named ${label}. There are: ${labelsOf(channels)}.`);
    return found;
  });
  return channels.map((channel) =>
    named.includes(channel) ? { ...channel, role: askedRole(channel) } : unused(channel),
  );
}

/** Naming a voltage of no known role says that it comes from the abdomen. */
function askedRole(channel: Channel): ChannelRole {
  const { label, role, unit, rateHz } = channel;
  if (role === 'scalp') {
    throw new InputError(`${label} is a scalp lead: it is a reference and never feeds the abdominal detector.`);
  }
  if (role !== 'other') return role;
  if (unit && microvoltsPerUnit(unit) === undefined) {
    throw new InputError(`${label} is measured in ${unit}, so it is neither an ECG lead nor a uterine one.`);
  }
  return rateHz < MIN_ECG_RATE_HZ ? 'ehg' : 'abdominal';
}
