import { type ChannelRole, MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { type DeviceSettings, VOLTAGE_ROLES } from '../../../../src-dsp/devices/device.ts';
import { guessRoles } from '../../../../src-dsp/devices/roles.ts';
import { clamp } from '../../../../src-dsp/signal/statistics.ts';
import { countsPerMicrovolt, valueReader } from '../common/ads1293-codes.ts';
import type { StreamChannel } from '../common/protocol.ts';
import type { Line } from './line.ts';

export interface Column {
  channel: StreamChannel;
  toCount(value: number): number;
}

const MAX_COUNT = 2 ** 31 - 1;
/** Decimals are given up until the first values could grow by the least of these and still fit a count. */
const HEADROOM = { least: 100, most: 100_000 };
/** Small first values may lie at a zero crossing, so they get room to grow towards this: an electrode's microvolts. */
const LARGE_VALUE = 1e6;
const MAX_DECIMALS = 9;
/** A MAX30102's light counts. */
const LIGHT_LABEL = /^(ir|red)$/i;

/** Counts are whole, so a column's values are stored times a power of ten. */
function decimalsToKeep(lines: readonly Line[], column: number, microvolts: number): number {
  const printed = Math.max(...lines.map(({ decimals }) => decimals[column]));
  // A column in volts may begin with bare zeros: steps of 1 µV are kept whatever was seen.
  const wanted = Math.max(printed, Math.ceil(Math.log10(microvolts)));
  const largest = Math.max(1e-3, ...lines.map(({ values }) => Math.abs(values[column]) || 0));
  const room = clamp(LARGE_VALUE, HEADROOM.least * largest, HEADROOM.most * largest);
  return clamp(Math.floor(Math.log10(MAX_COUNT / room)), 0, Math.min(Math.max(0, wanted), MAX_DECIMALS));
}

function unitOf(role: ChannelRole): string {
  if (VOLTAGE_ROLES.includes(role)) return 'uV';
  return role === 'fhr' || role === 'mhr' ? 'bpm' : 'nd';
}

/** Works out each column's channel from the first lines and the user's choices. */
export function describeColumns(
  lines: readonly Line[],
  names: string[] | undefined,
  settings: DeviceSettings,
): Column[] {
  const { encoding = 'signed', channels: choices = [] } = settings;
  const given = names?.length === lines[0].labels.length ? names : [];
  const labels = lines[0].labels.map((label, c) => label || given[c] || `Ch${c + 1}`);
  const guessed = guessRoles(labels.map((label) => ({ label, unit: 'uV', rateHz: Infinity })));
  return labels.map((label, c) => {
    const role = choices[c]?.role ?? (LIGHT_LABEL.test(label) ? 'ppg' : guessed[c]);
    const channel = { label, role, unit: unitOf(role), baseline: 0, electrodes: [] };
    const isVoltage = VOLTAGE_ROLES.includes(role);
    if (isVoltage && encoding !== 'signed') {
      const read = valueReader(encoding);
      return {
        channel: { ...channel, gain: countsPerMicrovolt(encoding) },
        toCount: (value) => (Number.isFinite(value) ? read(value) : MISSING_SAMPLE),
      };
    }
    const microvolts = (isVoltage && choices[c]?.microvolts) || 1;
    const factor = 10 ** decimalsToKeep(lines, c, microvolts);
    return {
      channel: { ...channel, gain: factor / microvolts },
      toCount: (value) => (Math.abs(value * factor) <= MAX_COUNT ? Math.round(value * factor) : MISSING_SAMPLE),
    };
  });
}
