import type { Channel } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { ChannelSurvey } from '../common/survey.ts';
import { NUMBER_WIDTH } from './header.ts';

/** How a channel's counts become EDF's digital values: round(count × factor + offset). */
export interface Scale {
  digitalMin: number;
  digitalMax: number;
  physicalMin: string;
  physicalMax: string;
  factor: number;
  offset: number;
}

/** How many digital limits are tried for one whose physical value eight characters can state. */
const MAX_CANDIDATES = 20_000;
const EXACT_COUNTS = 1e-6;
/** Counts are kept as they are where the stated range shifts no value by more than this. */
const MAX_ERROR_COUNTS = 0.25;

/** As near as a header field can say it, rounded by `round`. */
export function toField(value: number, round = Math.round): string | undefined {
  for (let decimals = NUMBER_WIDTH - 2; decimals >= 0; decimals--) {
    const text = (round(value * 10 ** decimals) / 10 ** decimals).toFixed(decimals);
    if (text.length <= NUMBER_WIDTH) return String(Number(text));
  }
  return undefined;
}

/** Searches between a channel's extreme and the format's for the count whose physical value is stated best. */
function bestLimit(
  { gain, baseline }: Channel,
  extreme: number,
  limit: number,
): { count: number; text: string } | null {
  const step = Math.sign(limit - extreme);
  const room = Math.abs(limit - extreme);
  // A sample at a limit looks clipped, so the farther ones come first.
  const farthest = Math.min(room, 1 << 16);
  let best = null;
  let leastError = MAX_ERROR_COUNTS;
  for (let away = farthest; away >= Math.max(0, farthest - MAX_CANDIDATES) && leastError > EXACT_COUNTS; away--) {
    const count = extreme + step * away;
    const text = toField((count - baseline) / gain);
    const error = Math.abs(Number(text) * gain + baseline - count);
    if (text && error < leastError) [best, leastError] = [{ count, text }, error];
  }
  return best;
}

function exactScale(channel: Channel, min: number, max: number, top: number): Scale | undefined {
  if (max - min > 2 * top + 1) return undefined;
  const offset = min >= -top - 1 && max <= top ? 0 : -Math.ceil((min + max) / 2);
  const low = bestLimit(channel, min, -top - 1 - offset);
  const high = bestLimit(channel, max, top - offset);
  if (!low || !high || low.text === high.text) return undefined;
  return {
    digitalMin: low.count + offset,
    digitalMax: high.count + offset,
    physicalMin: low.text,
    physicalMax: high.text,
    factor: 1,
    offset,
  };
}

function fittedScale({ label, gain, baseline }: Channel, min: number, max: number, top: number): Scale {
  // The margin keeps the digital minimum free for missing samples.
  const margin = Math.max(1, (max - min) / top);
  const ends = [min - margin, max + margin].map((count) => (count - baseline) / gain);
  const physicalMin = toField(Math.min(...ends), Math.floor);
  const physicalMax = toField(Math.max(...ends), Math.ceil);
  if (!physicalMin || !physicalMax || physicalMin === physicalMax) {
    throw new InputError(`the values of ${label} are beyond what an EDF header can state; write WFDB or CSV instead`);
  }
  const perUnit = (2 * top + 1) / (Number(physicalMax) - Number(physicalMin));
  const offset = -top - 1 - (baseline / gain + Number(physicalMin)) * perUnit;
  return { digitalMin: -top - 1, digitalMax: top, physicalMin, physicalMax, factor: perUnit / gain, offset };
}

/** Keeps the counts where they fit in `bits`, shifted if need be; otherwise spreads them over the whole range. */
export function chooseScale(channel: Channel, { min, max, gaps }: ChannelSurvey, bits: number): Scale {
  const top = 2 ** (bits - 1) - 1;
  return exactScale(channel, gaps.length ? min - 1 : min, max, top) ?? fittedScale(channel, min, max, top);
}
