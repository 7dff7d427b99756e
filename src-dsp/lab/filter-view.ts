import { bridgeGaps } from '../methods/run-block.ts';
import { allowedTapCount, type BandEdges, type FilterResponse, type FilterSpec } from '../model/filter.ts';
import { InputError } from '../model/input-error.ts';
import type { SignalSource } from '../model/signal-source.ts';
import type { Stretch } from '../model/stretch.ts';
import { filterCentred } from '../signal/convolution.ts';
import { designFilter } from '../signal/fir/design.ts';
import { type GainCurve, gainCurve, measureResponse, toDecibels } from '../signal/fir/response.ts';
import { readResampled } from './read-resampled.ts';

/** Points of the curve below, around and above the band. */
const CURVE_POINTS = [400, 2000, 1000];
/** The lengths over which the LPST filters were published. */
const COMPARED_LENGTHS = [101, 201, 501, 1001, 1501, 2001, 3001, 5001];

export interface FilterView {
  spec: FilterSpec;
  taps: Float64Array;
  response: FilterResponse;
  curve: { hz: Float32Array; db: Float32Array };
}

/** Each point is the highest of those it stands for, so that thinning never overstates the attenuation. */
function thinCurve({ gains, stepHz }: GainCurve, [s1, , , s2]: BandEdges): FilterView['curve'] {
  const indexAt = (hz: number): number => Math.min(gains.length, Math.max(0, Math.round(hz / stepHz)));
  const borders = [0, indexAt(2 * s1 - s2), indexAt(2 * s2 - s1), gains.length];
  const hz: number[] = [];
  const db: number[] = [];
  CURVE_POINTS.forEach((points, part) => {
    const stride = Math.ceil((borders[part + 1] - borders[part]) / points);
    for (let start = borders[part]; start < borders[part + 1]; start += stride) {
      const group = gains.subarray(start, start + stride);
      const top = Math.max(...group);
      hz.push((start + group.indexOf(top)) * stepHz);
      db.push(toDecibels(top));
    }
  });
  return { hz: Float32Array.from(hz), db: Float32Array.from(db) };
}

export function filterView(spec: FilterSpec): FilterView {
  const { taps } = designFilter(spec);
  const curve = gainCurve(taps, spec.rateHz);
  return {
    spec,
    taps,
    response: measureResponse(taps, spec.edgesHz, spec.rateHz, curve),
    curve: thinCurve(curve, spec.edgesHz),
  };
}

/** It stops at the first length at which the design does not converge. */
export function responseByLength(spec: Omit<FilterSpec, 'tapCount'>): { tapCount: number; response: FilterResponse }[] {
  const rows = [];
  for (const length of COMPARED_LENGTHS) {
    const tapCount = allowedTapCount(spec.design, length);
    try {
      rows.push({
        tapCount,
        response: measureResponse(designFilter({ ...spec, tapCount }).taps, spec.edgesHz, spec.rateHz),
      });
    } catch (error) {
      if (!(error instanceof InputError) || !rows.length) throw error;
      break;
    }
  }
  return rows;
}

export interface PreviewRequest extends Stretch {
  channel: number;
  rateHz: number;
  filters: Float64Array[];
}

/** A stretch of a channel at the filters' rate: as it is, then through each filter with the delay taken out. */
export async function previewFilters(source: SignalSource, request: PreviewRequest): Promise<Float32Array[]> {
  const { channel, rateHz, filters, startSeconds, endSeconds } = request;
  const reach = Math.max(0, ...filters.map(({ length }) => length >> 1));
  const before = Math.min(reach, Math.floor(startSeconds * rateHz));
  const around = { startSeconds: startSeconds - before / rateHz, endSeconds: endSeconds + reach / rateHz };
  const samples = await readResampled(source, channel, around, rateHz);
  const filtered = filters.map((taps) =>
    filterCentred(bridgeGaps(samples), taps).map((value, i) => (Number.isNaN(samples[i]) ? NaN : value)),
  );
  return [samples, ...filtered].map((trace) => trace.slice(before, samples.length - reach));
}
