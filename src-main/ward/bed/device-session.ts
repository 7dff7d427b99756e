import type { ChannelChoice, DeviceChannel } from '../../../src-dsp/devices/device.ts';
import type { FetusCount } from '../../../src-dsp/model/fetus.ts';
import { sessionName } from '../../../src-dsp/wording/session-name.ts';
import type { DeviceFacts, DeviceLink } from '../../acquisition/device-link.ts';
import { formatHz } from '../../acquisition/rate-faults.ts';
import type { HeldRecording } from '../../storage/held-recordings.ts';
import type { NewSession } from '../../storage/sessions.ts';

export interface RecordingOptions {
  name?: string;
  /** Without it, as the bed has been told. */
  fetuses?: FetusCount;
  /** Exported with the session. */
  comments?: readonly string[];
  /** It stops by itself after this long, gaps included. */
  seconds?: number;
  /** The longest that it may become. Reaching this is an alarm. */
  maxSeconds?: number;
}

export const withChoices = (channels: readonly DeviceChannel[], choices: readonly ChannelChoice[]): DeviceChannel[] =>
  channels.map((channel, c) => ({
    ...channel,
    label: choices[c]?.label || channel.label,
    role: choices[c]?.role ?? channel.role,
  }));

export const isSimulated = (link: DeviceLink, device: DeviceFacts): boolean =>
  link.settings.device === 'simulator' || device.isSimulated;

/** What a new session says of its device. */
export function deviceSession(
  link: DeviceLink,
  device: DeviceFacts,
  { name, comments = [] }: RecordingOptions,
  startedAt: number,
): Pick<NewSession, 'name' | 'startedAt' | 'origin' | 'comments'> {
  const sensors = link.sensors.flatMap((sensor, c) => (sensor ? `${device.channels[c].label} from ${sensor}` : []));
  return {
    name: name || sessionName(undefined, startedAt),
    startedAt,
    origin: isSimulated(link, device) ? 'simulation' : 'device',
    comments: [
      `Device: ${device.name}`,
      ...device.remarks,
      ...(sensors.length ? [`At the start: ${sensors.join(', ')}`] : []),
      ...comments,
    ],
  };
}

/** The session that a crash now would leave, of the samples that the link still holds. */
export function heldRecording(
  link: DeviceLink,
  choices: readonly ChannelChoice[],
  options: RecordingOptions,
): HeldRecording | undefined {
  const { held } = link;
  const last = held?.blocks.at(-1);
  if (!held || !last) return undefined;
  const channels = withChoices(held.device.channels, choices);
  const { rateHz } = channels[0];
  const seconds = (last.firstSamples[0] + last.counts[0].length) / rateHz;
  const warnings = [`The recording ended before its sample rate of ${formatHz(rateHz)} was confirmed.`];
  const startedAt = Date.now() - (1000 * seconds) / (link.settings.speed ?? 1);
  return {
    session: { ...deviceSession(link, held.device, options, startedAt), channels, warnings },
    blocks: held.blocks,
  };
}
