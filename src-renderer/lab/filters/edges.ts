import type { BandEdges } from '../../../src-dsp/model/filter.ts';

export const EDGE_NAMES = ['Stop below', 'Pass from', 'Pass to', 'Stop above'];

/** A round step that is about a pixel or two of a plot this wide in Hz. */
export const edgeStepHz = (spanHz: number): number => 10 ** Math.floor(Math.log10(spanHz / 200));

/** Where an edge lands when it is pulled to a frequency: on a step, and short of its neighbours. */
export function placeEdge(edges: BandEdges, edge: number, wantedHz: number, stepHz: number, rateHz: number): number {
  const least = (edges[edge - 1] ?? 0) + stepHz;
  const most = (edges[edge + 1] ?? rateHz / 2) - stepHz;
  if (least > most) return edges[edge];
  return Number(Math.min(most, Math.max(least, stepHz * Math.round(wantedHz / stepHz))).toPrecision(10));
}
