import type { XAXisComponentOption, YAXisComponentOption } from 'echarts';

/** Fixed, so that what is laid over a plot knows where its axes are. */
export const GRID = { left: 54, right: 16, top: 10, bottom: 40, outerBoundsMode: 'none' } as const;
export const GRID_UNDER_LEGEND = { ...GRID, top: 30 };
export const LEGEND = { top: 0, itemWidth: 16, itemHeight: 8, itemStyle: { opacity: 0 } };

type Limits = { min?: number; max?: number | 'dataMax' };

function axis(name: string, nameGap: number, { min, max }: Limits): object {
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap,
    scale: true,
    min,
    max,
    axisLine: { onZero: false },
    // A limit that is not round would crowd the label beside it.
    axisLabel: { showMinLabel: min === undefined, showMaxLabel: max === undefined, hideOverlap: true },
  };
}

export const xAxis = (name: string, limits: Limits = {}): XAXisComponentOption => axis(name, 24, limits);
export const yAxis = (name: string, limits: Limits = {}): YAXisComponentOption => axis(name, 40, limits);

export function points(ys: ArrayLike<number>, xAt: (index: number) => number): [number, number][] {
  return Array.from(ys, (y, index) => [xAt(index), y]);
}

/** More lines than there are colours are told apart by dashes. */
export function lineLook(
  index: number,
  colours: readonly string[],
): { color: string; lineStyle: { type: 'solid' | 'dashed' } } {
  return { color: colours[index % colours.length], lineStyle: { type: index < colours.length ? 'solid' : 'dashed' } };
}
