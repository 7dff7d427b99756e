import type { Envelope } from '../../../src-main/storage/pyramid.ts';
import { MAJOR_BOX_MM, PX_PER_MM, roundUp } from './scale.ts';

export interface Lane {
  label: string;
  trace: Envelope;
  /** Of the trace's values; µV for any voltage. */
  unit: string;
  colour?: 'ecg' | 'fhr' | 'fhr2' | 'mhr' | 'uc';
  /** Its share of the height, against 1 for an ordinary lane. */
  weight?: number;
  isActive?: boolean;
}

export interface PlacedLane extends Lane {
  top: number;
  height: number;
  /** The value at the lane's middle. */
  centre: number;
  unitsPerBox: number;
}

export const MICROVOLTS = 'µV';
export const BOX_PX = MAJOR_BOX_MM * PX_PER_MM;
/** The range is judged in this many parts of the view, so that one artefact does not flatten the rest. */
const RANGE_PARTS = 5;
/** Peaks may reach a little into the next lane, as they do on paper. */
const LANE_FILL = 1.2;

function typicalRange({ min, max }: Envelope): { low: number; high: number } {
  const lows: number[] = [];
  const highs: number[] = [];
  const size = Math.ceil(min.length / RANGE_PARTS);
  for (let start = 0; start < min.length; start += size) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = start; i < Math.min(min.length, start + size); i++) {
      if (min[i] < low) low = min[i];
      if (max[i] > high) high = max[i];
    }
    if (low > high) continue;
    lows.push(low);
    highs.push(high);
  }
  const outliers = lows.length === RANGE_PARTS ? 1 : 0;
  return { low: lows.sort((a, b) => a - b)[outliers] ?? 0, high: highs.sort((a, b) => b - a)[outliers] ?? 0 };
}

/** Stacks lanes between two heights. Without a gain, each takes the round scale that fits its trace. */
export function placeLanes(lanes: readonly Lane[], top: number, bottom: number, gainMmPerMv?: number): PlacedLane[] {
  const unitHeight = (bottom - top) / lanes.reduce((sum, { weight = 1 }) => sum + weight, 0);
  let next = top;
  return lanes.map((lane, index) => {
    const height = unitHeight * (lane.weight ?? 1);
    const { low, high } = typicalRange(lane.trace);
    const fitting = roundUp(((high - low || 1) * BOX_PX) / (Math.max(1, height) * LANE_FILL));
    const unitsPerBox = gainMmPerMv && lane.unit === MICROVOLTS ? (1000 * MAJOR_BOX_MM) / gainMmPerMv : fitting;
    // The outer lanes have no neighbour to reach into on one side, where the paper's edge would cut their peaks.
    const excess = unitsPerBox === fitting ? Math.max(0, high - low - (height * unitsPerBox) / BOX_PX) : 0;
    const side = Number(index === 0) - Number(index === lanes.length - 1);
    next += height;
    return { ...lane, top: next - height, height, centre: (low + high + side * excess) / 2, unitsPerBox };
  });
}

export const yAt = (lane: PlacedLane, value: number): number =>
  lane.top + lane.height / 2 - ((value - lane.centre) / lane.unitsPerBox) * BOX_PX;

/** NaN in a gap or outside the trace. */
export function valueAt({ startSeconds, stepSeconds, isExact, min, max }: Envelope, seconds: number): number {
  const i = Math.floor((seconds - startSeconds) / stepSeconds + (isExact ? 0.5 : 0));
  return (min[i] + max[i]) / 2;
}
