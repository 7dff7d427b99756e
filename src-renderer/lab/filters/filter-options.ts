import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { FilterView } from '../../../src-dsp/lab/filter-view.ts';
import {
  type BandEdges,
  type FilterResponse,
  FILTER_DESIGNS,
  type FilterDesign,
} from '../../../src-dsp/model/filter.ts';
import type { Palette } from '../../ui/theme.svelte.ts';
import { GRID, GRID_UNDER_LEGEND, LEGEND, lineLook, points, xAxis, yAxis } from '../common/axes.ts';

/** Below the weakest design's stopband there are only nulls to see. */
const DEPTH_BELOW_STOPBAND_DB = 40;

export interface Limits {
  min: number;
  max: number;
}

export const MEASUREMENTS = [
  { value: 'atDesignEdges', label: 'Design edges' },
  { value: 'atAchievedEdges', label: 'Achieved edges' },
  { value: 'clearOfEdges', label: 'Clear of the edges' },
] as const;

export type Measurement = (typeof MEASUREMENTS)[number]['value'];

export interface Figure {
  title: string;
  unit: string;
  decimals: number;
  of(response: FilterResponse, measurement: Measurement): number | undefined;
}

export const FIGURES: Figure[] = [
  {
    title: 'Ripple',
    unit: 'dB',
    decimals: 3,
    of: (response, from) => (response[from] ? response[from].passbandMaxDb - response[from].passbandMinDb : undefined),
  },
  { title: 'Attenuation', unit: 'dB', decimals: 1, of: (response, from) => response[from]?.stopbandAttenuationDb },
  // Between any other edges it would only repeat what was asked for.
  { title: 'Achieved transition', unit: 'Hz', decimals: 2, of: (response) => response.atAchievedEdges.transitionHz },
];

/** The band, and as much again on either side. */
export function aroundBand([s1, , , s2]: BandEdges, rateHz: number): Limits {
  return { min: Math.max(0, 2 * s1 - s2), max: Math.min(rateHz / 2, 2 * s2 - s1) };
}

export function designLine(design: FilterDesign, index: number, palette: Palette): LineSeriesOption {
  return { type: 'line', name: FILTER_DESIGNS[design], silent: true, ...lineLook(index, palette.series) };
}

function gainOption(views: FilterView[], palette: Palette, hz: Limits, db: Partial<Limits>): EChartsOption {
  const margin = (hz.max - hz.min) / 100;
  return {
    grid: GRID,
    xAxis: xAxis('Hz', hz),
    yAxis: yAxis('dB', db),
    series: views.map(({ spec, curve }, index) => ({
      ...designLine(spec.design, index, palette),
      data: points(curve.db, (k) => curve.hz[k]).filter(([at]) => at >= hz.min - margin && at <= hz.max + margin),
    })),
  };
}

function floorDb(views: FilterView[]): number {
  const attenuations = views.map(
    ({ response }) => (response.clearOfEdges ?? response.atDesignEdges).stopbandAttenuationDb,
  );
  return -20 * Math.ceil((Math.max(0, ...attenuations) + DEPTH_BELOW_STOPBAND_DB) / 20);
}

export function magnitudeOption(views: FilterView[], palette: Palette, hz: Limits): EChartsOption {
  const top = Math.max(0, ...views.map(({ response }) => response.peakGainDb)) + 8;
  return {
    ...gainOption(views, palette, hz, { min: floorDb(views), max: top }),
    grid: GRID_UNDER_LEGEND,
    legend: LEGEND,
  };
}

export function passbandOption(views: FilterView[], palette: Palette): EChartsOption {
  const [, min, max] = views[0].spec.edgesHz;
  const figures = views.map(({ response }) => response.atDesignEdges);
  const low = Math.min(...figures.map(({ passbandMinDb }) => passbandMinDb));
  const high = Math.max(...figures.map(({ passbandMaxDb }) => passbandMaxDb));
  const room = (high - low) / 10;
  return gainOption(views, palette, { min, max }, { min: low - room, max: high + room });
}

export function stopbandOption(views: FilterView[], palette: Palette, side: 'lower' | 'upper'): EChartsOption {
  const { edgesHz, rateHz } = views[0].spec;
  const { min, max } = aroundBand(edgesHz, rateHz);
  const hz = side === 'lower' ? { min, max: edgesHz[0] } : { min: edgesHz[3], max };
  const top = 5 - Math.min(...views.map(({ response }) => response.atDesignEdges.stopbandAttenuationDb));
  return gainOption(views, palette, hz, { min: floorDb(views), max: top });
}

export function impulseOption(views: FilterView[], palette: Palette): EChartsOption {
  const reach = Math.max(...views.map(({ taps }) => taps.length - 1)) / 2;
  return {
    grid: GRID_UNDER_LEGEND,
    legend: LEGEND,
    xAxis: xAxis('Taps from the middle', { min: -reach, max: reach }),
    yAxis: yAxis(''),
    series: views.map(({ spec, taps }, index) => ({
      ...designLine(spec.design, index, palette),
      sampling: 'minmax',
      data: points(taps, (n) => n - (taps.length - 1) / 2),
    })),
  };
}
