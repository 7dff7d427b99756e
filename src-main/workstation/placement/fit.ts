// Which schemes a recorder can use, and which to try first.
import type { Presentation } from '../../../src-dsp/model/body.ts';
import type { Channel } from '../../../src-dsp/model/channel.ts';
import { isMuscleSensor, type Scheme } from '../../../src-dsp/model/scheme.ts';

type Input = Pick<Channel, 'label' | 'role'>;

/** A recorder that names its channels so has its wiring fixed, whatever their order. */
const STANDARD_LEAD = /^(I|II|V[1-6])$/;

export const isEcgInput = ({ role }: Input): boolean => role === 'abdominal' || role === 'thoracic';

/** The channel that carries each of a scheme's leads, or undefined where the recorder cannot use it. */
export function channelsFor(scheme: Scheme, channels: readonly Input[]): number[] | undefined {
  const suitable = [...channels.keys()].filter((c) =>
    isMuscleSensor(scheme) ? channels[c].role === 'muscle' : isEcgInput(channels[c]),
  );
  const isWiringFixed = suitable.every((c) => STANDARD_LEAD.test(channels[c].label));
  const byLabel = scheme.leads.map(({ label }) => suitable.find((c) => channels[c].label === label));
  if (byLabel.every((c) => c !== undefined)) return byLabel;
  return isWiringFixed || suitable.length < scheme.leads.length ? undefined : suitable.slice(0, scheme.leads.length);
}

/** Of the schemes that fit: the first that suits the presentation among those that use the most channels. */
export function suggestScheme(fitting: readonly Scheme[], presentation: Presentation): Scheme | undefined {
  const candidates = fitting.filter((scheme) => !isMuscleSensor(scheme));
  const mostLeads = Math.max(...candidates.map(({ leads }) => leads.length));
  const fullest = candidates.filter(({ leads }) => leads.length === mostLeads);
  return fullest.find(({ suits }) => suits.includes(presentation)) ?? fullest.at(0);
}
