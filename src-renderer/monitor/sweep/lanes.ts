import type { Channel, ChannelRole } from '../../../src-dsp/model/channel.ts';
import { VOLTAGE_ROLES } from '../../../src-dsp/devices/device.ts';
import { DERIVED_LEADS, isTwelveLead, TWELVE_LEADS } from '../../../src-dsp/devices/twelve-lead.ts';
import { type Lane, MICROVOLTS } from '../../charts/ecg/lanes.ts';
import { roundUp } from '../../charts/ecg/scale.ts';
import { shownUnit } from '../../leads/channels.ts';

export interface SweepLane extends Omit<Lane, 'trace'> {
  /** Its place among the feed's waves. */
  wave: number;
  /** A flat wave is not enlarged past this, where rounding would pass for a signal. */
  finestUnitsPerBox: number;
}

const COLOURS: Partial<Record<ChannelRole, Lane['colour']>> = {
  doppler: 'fhr',
  fhr: 'fhr',
  ppg: 'mhr',
  mhr: 'mhr',
  muscle: 'uc',
  toco: 'uc',
  ehg: 'uc',
};
const FINEST = { microvolts: 10, counts: 10 };
const LANES_PER_PANE = 6;
const MAX_PANES = 4;

/** The feed's waves in panes side by side, with a 12-lead device's in their clinical order. */
export function sweepPanes(channels: readonly Channel[]): SweepLane[][] {
  const lanes = channels.map((channel, wave): SweepLane => {
    const { label, role, unit, gain } = channel;
    const scale = VOLTAGE_ROLES.includes(role)
      ? {
          unit: shownUnit(channel),
          finestUnitsPerBox: shownUnit(channel) === MICROVOLTS ? FINEST.microvolts : 1 / Math.abs(gain),
        }
      : { unit: unit && unit !== 'nd' ? unit : 'units', finestUnitsPerBox: roundUp(FINEST.counts / Math.abs(gain)) };
    return { wave, label, colour: COLOURS[role], ...scale };
  });
  if (isTwelveLead(channels)) {
    for (const label of Object.keys(DERIVED_LEADS))
      lanes.push({ wave: lanes.length, label, unit: MICROVOLTS, finestUnitsPerBox: FINEST.microvolts });
    const rank = ({ label }: SweepLane): number => [...TWELVE_LEADS, label].indexOf(label);
    lanes.sort((a, b) => rank(a) - rank(b));
  }
  const paneCount = Math.min(MAX_PANES, Math.ceil(lanes.length / LANES_PER_PANE));
  const size = Math.max(Math.ceil(lanes.length / paneCount), isTwelveLead(channels) ? LANES_PER_PANE : 0);
  return Array.from({ length: Math.ceil(lanes.length / size) }, (_, pane) =>
    lanes.slice(pane * size, (pane + 1) * size),
  );
}
