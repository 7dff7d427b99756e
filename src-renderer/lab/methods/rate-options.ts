import type { EChartsOption, MarkLineComponentOption } from 'echarts';
import type { RateView } from '../../../src-dsp/lab/rate-view.ts';
import { timeTicks } from '../../charts/ecg/scale.ts';
import { formatElapsed, formatNumber } from '../../ui/format.ts';
import type { Palette } from '../../ui/theme.svelte.ts';
import { GRID, GRID_UNDER_LEGEND, LEGEND, points, xAxis, yAxis } from '../common/axes.ts';

const BAND_BPM = 10;
/** The plot's least width, for spacing its times. */
const PLOT_PX = 600;
const DOTS = { type: 'scatter', symbolSize: 4, itemStyle: { opacity: 0.55 } } as const;

export interface RateLook {
  palette: Palette;
  colour: string;
  name: string;
}

function pairs({ reference, found }: RateView): [number, number][] {
  return points(found, (index) => reference[index]).filter((pair) => pair.every(Number.isFinite));
}

function guides(palette: Palette, data: MarkLineComponentOption['data']): MarkLineComponentOption {
  return {
    silent: true,
    symbol: 'none',
    lineStyle: { color: palette.textMuted },
    label: { show: false },
    data,
  };
}

export function rateOption(view: RateView, { palette, colour, name }: RateLook): EChartsOption {
  const line = (rates: Float32Array): [number, number][] => points(rates, (index) => view.seconds[index]);
  const bandEdge = (offset: number): object => ({
    type: 'line',
    name: `±${BAND_BPM} bpm`,
    data: line(view.reference.map((bpm) => bpm + offset)),
    color: palette.textMuted,
    lineStyle: { type: 'dashed', width: 1 },
    tooltip: { show: false },
  });
  const [min, max] = [view.seconds[0], view.seconds[view.seconds.length - 1]];
  const time = xAxis('Time', { min, max });
  const ticks = timeTicks({ startSeconds: min, pxPerSecond: PLOT_PX / Math.max(1, max - min) }, PLOT_PX).seconds;
  return {
    grid: GRID_UNDER_LEGEND,
    legend: LEGEND,
    tooltip: { trigger: 'axis', valueFormatter: (bpm) => formatNumber(Number(bpm), 1) },
    xAxis: {
      ...time,
      splitLine: { show: false },
      axisTick: { show: true, customValues: ticks },
      axisLabel: { customValues: ticks, formatter: (seconds: number) => formatElapsed(seconds) },
      axisPointer: { label: { formatter: ({ value }) => formatElapsed(Number(value)) } },
    } as EChartsOption['xAxis'],
    yAxis: yAxis('bpm'),
    series: [
      { type: 'line', name: 'Reference', data: line(view.reference), color: palette.text, lineStyle: { width: 1 } },
      bandEdge(BAND_BPM),
      bandEdge(-BAND_BPM),
      { type: 'line', name, data: line(view.found), color: colour },
    ],
  };
}

export function scatterOption(view: RateView, { palette, colour }: RateLook): EChartsOption {
  const data = pairs(view);
  const rates = data.flat();
  const limits = {
    min: BAND_BPM * Math.floor(Math.min(...rates) / BAND_BPM - 1),
    max: BAND_BPM * Math.ceil(Math.max(...rates) / BAND_BPM + 1),
  };
  const diagonals = [0, BAND_BPM, -BAND_BPM].map((offset) => ({
    type: 'line' as const,
    silent: true,
    data: [limits.min, limits.max].map((bpm) => [bpm, bpm + offset]),
    color: palette.textMuted,
    lineStyle: { width: 1, type: offset ? ('dashed' as const) : ('solid' as const) },
  }));
  return {
    grid: GRID,
    xAxis: xAxis('Reference, bpm', limits),
    yAxis: yAxis('Method, bpm', limits),
    series: [...diagonals, { ...DOTS, data, color: colour }],
  };
}

export function blandAltmanOption(view: RateView, { palette, colour }: RateLook): EChartsOption {
  const { biasBpm = 0, limitBpm = 0 } = view.agreement ?? {};
  const data = pairs(view).map(([reference, found]) => [(reference + found) / 2, found - reference]);
  const reach = Math.ceil(1.1 * Math.max(1, Math.abs(biasBpm) + limitBpm, ...data.map(([, gap]) => Math.abs(gap))));
  const lines = [
    { yAxis: biasBpm, lineStyle: { type: 'solid' as const } },
    { yAxis: biasBpm + limitBpm },
    { yAxis: biasBpm - limitBpm },
  ];
  return {
    grid: GRID,
    xAxis: xAxis('Mean of the two, bpm'),
    yAxis: yAxis('Method − reference, bpm', { min: -reach, max: reach }),
    series: [{ ...DOTS, data, color: colour, markLine: guides(palette, lines) }],
  };
}

export function histogramOption({ histogram }: RateView, { colour }: RateLook): EChartsOption {
  const reach = histogram[histogram.length - 1].bpm + 1;
  return {
    grid: GRID,
    xAxis: xAxis('Method − reference, bpm', { min: -reach, max: reach }),
    yAxis: yAxis('Seconds', { min: 0 }),
    series: [{ type: 'bar', data: histogram.map(({ bpm, count }) => [bpm, count]), color: colour }],
  };
}
