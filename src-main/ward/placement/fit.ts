// Which schemes a recorder can use, and which to try first.
import type { Presentation } from '../../../src-dsp/model/body.ts';
import type { Channel, ChannelRole } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { isMuscleSensor, type Scheme } from '../../../src-dsp/model/scheme.ts';

export type Input = Pick<Channel, 'label' | 'role'> & { electrodes?: readonly string[] };

/** A recorder that names its channels so has its wiring fixed, whatever their order. */
const STANDARD_LEAD = /^(I|II|V[1-6])$/;

export const isEcgInput = ({ role }: Input): boolean => role === 'abdominal' || role === 'thoracic';

/** Such a recorder measures every channel against one electrode. Leads I and II alone share one too, and are told by name. */
const hasCommonReference = (inputs: readonly Input[]): boolean =>
  inputs.length > 2 && inputs.every(({ electrodes }) => electrodes?.[1] && electrodes[1] === inputs[0].electrodes?.[1]);

const usesCommonReference = ({ leads }: Scheme): boolean =>
  leads.every(({ minus }) => minus.length === 1 && minus[0] === leads[0].minus[0]);

/** The channel that carries each of a scheme's leads, or undefined where the recorder cannot use it. */
export function channelsFor(scheme: Scheme, channels: readonly Input[]): number[] | undefined {
  const suitable = [...channels.keys()].filter((c) =>
    isMuscleSensor(scheme) ? channels[c].role === 'muscle' : isEcgInput(channels[c]),
  );
  if (hasCommonReference(suitable.map((c) => channels[c])) && !usesCommonReference(scheme)) return undefined;
  const isWiringFixed = suitable.every((c) => STANDARD_LEAD.test(channels[c].label));
  const byLabel = scheme.leads.map(({ label }) => suitable.find((c) => channels[c].label === label));
  if (byLabel.every((c) => c !== undefined)) return byLabel;
  return isWiringFixed || suitable.length < scheme.leads.length ? undefined : suitable.slice(0, scheme.leads.length);
}

/** Only a scheme that uses every ECG channel is suggested, so that none is left out unasked. */
export function suggestScheme(
  schemes: readonly Scheme[],
  channels: readonly Input[],
  presentation: Presentation,
): Scheme | undefined {
  const leadCount = channels.filter(isEcgInput).length;
  const full = schemes.filter(
    (scheme) => !isMuscleSensor(scheme) && channelsFor(scheme, channels)?.length === leadCount,
  );
  return full.find(({ suits }) => suits.includes(presentation)) ?? full.at(0);
}

export interface Fitting {
  /** As worn: its leads bear their channels' labels, and it includes the muscle sensor where the recorder has one. */
  scheme: Scheme;
  /** One a channel. An ECG channel that the scheme leaves unwired is recorded, but not analysed. */
  roles: ChannelRole[];
}

export function fitScheme(scheme: Scheme, channels: readonly Input[], known: readonly Scheme[]): Fitting {
  if (isMuscleSensor(scheme) || !channelsFor(scheme, channels)) {
    throw new InputError(`This device cannot use the scheme ${scheme.name}.`);
  }
  const sensor = known.find((other) => isMuscleSensor(other) && channelsFor(other, channels));
  const parts = sensor ? [scheme, sensor] : [scheme];
  const roles = channels.map((channel) => (isEcgInput(channel) ? 'other' : channel.role));
  const leads = parts.flatMap((part) =>
    (channelsFor(part, channels) ?? []).map((c, lead) => {
      roles[c] = part.leads[lead].role;
      return { ...part.leads[lead], label: channels[c].label };
    }),
  );
  const [steps, electrodes] = [parts.flatMap((part) => part.steps), parts.flatMap((part) => part.electrodes)];
  return { scheme: { ...scheme, steps, electrodes, leads }, roles };
}
