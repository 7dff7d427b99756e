// The Parks-McClellan exchange for a symmetric band-pass with equal weights. Edges are in radians per sample.
import type { BandEdges } from '../../model/filter.ts';
import { clamp } from '../statistics.ts';

const { PI, cos, abs } = Math;
/** Grid points for each cosine term, as in the original program and SciPy. */
const GRID_DENSITY = 16;
const MAX_EXCHANGES = 60;
/** From an even spread a long filter's first ripple is lost in rounding, so it starts from one of half its length. */
const SCALE_FROM_TAPS = 128;
/** The ripples are equal when the largest exceeds the levelled one by less than this share. */
const TOLERANCE = 1e-7;
/** Rounding may keep them from getting that close; a result within this share is still the best filter. */
const STALLED_TOLERANCE = 1e-2;

/** An even length has the factor cos(ω/2), which is moved into the wanted values and the weights. */
interface Grid {
  x: Float64Array;
  wanted: Float64Array;
  weight: Float64Array;
  band: Uint8Array;
}

function makeGrid(termCount: number, [s1, p1, p2, s2]: BandEdges, isEven: boolean): Grid {
  const step = PI / (GRID_DENSITY * termCount);
  const points = [
    [0, s1],
    [p1, p2],
    [s2, PI],
  ].flatMap(([from, to], band) => {
    const last = Math.max(1, Math.floor((to - from) / step + 1e-9));
    return Array.from({ length: last + 1 }, (_, i) => ({ omega: i < last ? from + i * step : to, band }));
  });
  if (isEven) points.pop();
  const weight = Float64Array.from(points, ({ omega }) => (isEven ? cos(omega / 2) : 1));
  return {
    x: Float64Array.from(points, ({ omega }) => cos(omega)),
    wanted: weight.map((factor, i) => (points[i].band === 1 ? 1 / factor : 0)),
    weight,
    band: Uint8Array.from(points, ({ band }) => band),
  };
}

/** Products of thousands of factors leave the range of doubles, so their size is carried apart as a logarithm. */
function barycentricWeights(nodes: Float64Array): Float64Array {
  const logSizes = nodes.map((node, i) => {
    let logSize = 0;
    let product = 1;
    for (let j = 0; j < nodes.length; j++) {
      if (j !== i) product *= abs(node - nodes[j]);
      if (product < 1e-200 || product > 1e200) {
        logSize += Math.log(product);
        product = 1;
      }
    }
    return logSize + Math.log(product);
  });
  const least = logSizes.reduce((a, b) => Math.min(a, b));
  return logSizes.map((logSize, i) => (i % 2 ? -1 : 1) * Math.exp(least - logSize));
}

interface Levelled {
  ripple: number;
  amplitudeAt(x: number): number;
}

/** The polynomial in cos ω whose error has one size and alternates in sign over the given grid points. */
function level(grid: Grid, extremals: readonly number[]): Levelled {
  const nodes = Float64Array.from(extremals, (point) => grid.x[point]);
  const weights = barycentricWeights(nodes);
  const ripple =
    extremals.reduce((sum, point, i) => sum + weights[i] * grid.wanted[point], 0) /
    extremals.reduce((sum, point, i) => sum + abs(weights[i]) / grid.weight[point], 0);
  const values = Float64Array.from(
    extremals,
    (point, i) => grid.wanted[point] - ((i % 2 ? -1 : 1) * ripple) / grid.weight[point],
  );
  return { ripple, amplitudeAt: (x) => interpolate(nodes, weights, values, x) };
}

function interpolate(nodes: Float64Array, weights: Float64Array, values: Float64Array, x: number): number {
  let above = 0;
  let below = 0;
  for (let i = 0; i < nodes.length; i++) {
    const distance = x - nodes[i];
    if (distance === 0) return values[i];
    const share = weights[i] / distance;
    above += share * values[i];
    below += share;
  }
  return above / below;
}

/** The `count` largest extremes of the error that alternate in sign; fewer where rounding hides some. */
function findExtremals(errors: Float64Array, count: number): number[] {
  const found: number[] = [];
  errors.forEach((error, point) => {
    const last = found.length - 1;
    if (last < 0 || error > 0 !== errors[found[last]] > 0) found.push(point);
    else if (abs(error) > abs(errors[found[last]])) found[last] = point;
  });
  const sizeAt = (i: number): number => abs(errors[found[i]]);
  while (found.length > count) {
    const last = found.length - 1;
    let least = sizeAt(0) < sizeAt(last) ? 0 : last;
    if (found.length > count + 1) for (let i = 1; i < last; i++) if (sizeAt(i) < sizeAt(least)) least = i;
    // An inner extreme leaves with its smaller neighbour, so that the signs still alternate.
    if (least === 0 || least === last) found.splice(least, 1);
    else found.splice(sizeAt(least - 1) < sizeAt(least + 1) ? least - 1 : least, 2);
  }
  return found;
}

/** For each band, where its extremals lie, from 0 at its first point to 1 at its last. */
type Layout = number[][];

const EVEN_LAYOUT: Layout = [
  [0, 1],
  [0, 1],
  [0, 1],
];

function bandRanges({ band }: Grid): { first: number; span: number }[] {
  return [0, 1, 2].map((b) => ({ first: band.indexOf(b), span: band.lastIndexOf(b) - band.indexOf(b) }));
}

/** Stretches a shorter filter's layout to `count` points. Even the narrowest band gets points from the start. */
function firstExtremals(grid: Grid, count: number, layout: Layout): number[] {
  const ranges = bandRanges(grid);
  const shares = ranges.map(({ span }, b) => (layout === EVEN_LAYOUT ? span : layout[b].length - 0.5));
  const counts = [1, 1, 1];
  for (let placed = 3; placed < count; placed++) {
    const needs = shares.map((share, b) => (counts[b] > ranges[b].span ? 0 : share / counts[b]));
    counts[needs.indexOf(Math.max(...needs))]++;
  }
  return ranges.flatMap(({ first, span }, b) => {
    const places = layout[b].length > 1 ? layout[b] : EVEN_LAYOUT[b];
    let previous = -1;
    return Array.from({ length: counts[b] }, (_, i) => {
      const at = (places.length - 1) * (counts[b] > 1 ? i / (counts[b] - 1) : 0.5);
      const below = Math.min(places.length - 2, Math.floor(at));
      const place = places[below] + (at - below) * (places[below + 1] - places[below]);
      previous = clamp(Math.round(span * place), previous + 1, span - (counts[b] - 1 - i));
      return first + previous;
    });
  });
}

function toTaps({ amplitudeAt }: Levelled, tapCount: number): Float64Array {
  const omegas = Float64Array.from({ length: (tapCount + 1) >> 1 }, (_, k) => (2 * PI * k) / tapCount);
  const amplitudes = omegas.map((omega) => amplitudeAt(cos(omega)) * (tapCount % 2 ? 1 : cos(omega / 2)));
  const taps = new Float64Array(tapCount);
  for (let n = 0; n < tapCount / 2; n++) {
    let sum = amplitudes[0];
    for (let k = 1; k < omegas.length; k++) sum += 2 * amplitudes[k] * cos(omegas[k] * (n - (tapCount - 1) / 2));
    taps[n] = taps[tapCount - 1 - n] = sum / tapCount;
  }
  return taps;
}

function exchange(tapCount: number, edges: BandEdges): (Levelled & { layout: Layout }) | undefined {
  const termCount = (tapCount + 1) >> 1;
  const grid = makeGrid(termCount, edges, tapCount % 2 === 0);
  if (grid.x.length <= termCount) return undefined;
  const shorter = tapCount > SCALE_FROM_TAPS ? exchange((tapCount >> 1) | 1, edges) : undefined;
  let extremals = firstExtremals(grid, termCount + 1, shorter?.layout ?? EVEN_LAYOUT);
  for (let round = 0; round < MAX_EXCHANGES; round++) {
    const levelled = level(grid, extremals);
    const errors = grid.x.map((x, point) => grid.weight[point] * (grid.wanted[point] - levelled.amplitudeAt(x)));
    const excess = errors.reduce((worst, error) => Math.max(worst, abs(error)), 0) / abs(levelled.ripple) - 1;
    const next = findExtremals(errors, termCount + 1);
    const isStalled = next.length <= termCount || next.every((point, i) => point === extremals[i]);
    if (excess < (isStalled ? STALLED_TOLERANCE : TOLERANCE)) {
      const layout = bandRanges(grid).map(({ first, span }, b) =>
        extremals.filter((point) => grid.band[point] === b).map((point) => (point - first) / span),
      );
      return { ...levelled, layout };
    }
    if (isStalled) break;
    extremals = next;
  }
  return undefined;
}

/** The taps and the ripple that they should have; undefined where the exchange does not converge. */
export function remez(tapCount: number, edges: BandEdges): { taps: Float64Array; ripple: number } | undefined {
  const best = exchange(tapCount, edges);
  return best && { taps: toTaps(best, tapCount), ripple: abs(best.ripple) };
}
