import { isEcgLead } from '../../src-dsp/model/annotation.ts';
import { type Channel, type ChannelRole, microvoltsPerUnit } from '../../src-dsp/model/channel.ts';
import { MICROVOLTS } from '../charts/ecg/lanes.ts';

/** A channel's position, or the extracted fetal ECG. */
export type LeadId = number | 'fetalEcg';

export const ROLE_NAMES: Record<ChannelRole, string> = {
  abdominal: 'Abdominal ECG',
  thoracic: 'Mother’s chest ECG',
  scalp: 'Fetal scalp ECG',
  ehg: 'Uterine EHG',
  toco: 'Toco or pressure',
  muscle: 'Muscle sensor',
  doppler: 'Doppler audio',
  ppg: 'Mother’s pulse',
  fhr: 'Fetal rate trace',
  mhr: 'Maternal rate trace',
  other: 'Not used',
};

/** The strip already shows these. */
const TRACE_ROLES: ChannelRole[] = ['fhr', 'mhr', 'toco'];

/** The positions of the channels worth drawing as waveforms, ECG leads first. */
export function waveformChannels(channels: readonly Channel[]): number[] {
  const rank = (c: number): number => (isEcgLead(channels[c]) ? 0 : 1);
  return [...channels.keys()].filter((c) => !TRACE_ROLES.includes(channels[c].role)).sort((a, b) => rank(a) - rank(b));
}

export const shownUnit = ({ unit }: Channel): string => (microvoltsPerUnit(unit) ? MICROVOLTS : unit || 'units');
