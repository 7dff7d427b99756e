import { type Span, TRACE_RATE_HZ } from '../model/ctg.ts';
import { sampleIndexAt } from '../model/signal-source.ts';
import type { Stretch } from '../model/stretch.ts';
import { median } from '../signal/statistics.ts';

export const isKnown = (value: number): boolean => !Number.isNaN(value);

export const secondsOf = ({ start, end }: Span): number => end - start;

/** Negative where the two lie apart. */
export const overlapSeconds = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

export function knownValues(series: Float32Array): Float32Array {
  const known = new Float32Array(series.length);
  let count = 0;
  for (let i = 0; i < series.length; i++) if (isKnown(series[i])) known[count++] = series[i];
  return known.subarray(0, count);
}

/** The stretches of a series in which every sample passes the test. */
export function spansWhere(length: number, test: (index: number) => boolean, rateHz = TRACE_RATE_HZ): Span[] {
  const spans: Span[] = [];
  for (let i = 0; i < length; i++) {
    if (!test(i)) continue;
    const first = i;
    while (i + 1 < length && test(i + 1)) i++;
    spans.push({ start: first / rateHz, end: (i + 1) / rateHz });
  }
  return spans;
}

/** Joins spans, given in order, that lie no further apart than `gapSeconds`. */
export function joinSpans(spans: readonly Span[], gapSeconds: number): Span[] {
  const joined: Span[] = [];
  for (const { start, end } of spans) {
    const last = joined.at(-1);
    if (last && start - last.end <= gapSeconds) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** Times that were added up in different ways may differ by this and still touch. */
const TOUCH_SECONDS = 1e-3;

/** Spans with later stretches added, and those that touch joined. */
export function withStretches(spans: Span[], stretches: readonly Stretch[]): Span[] {
  const added = stretches.map(({ startSeconds: start, endSeconds: end }) => ({ start, end }));
  return added.length ? joinSpans([...spans, ...added], TOUCH_SECONDS) : spans;
}

/** The `share` quantile of the known samples within `reach` of each; NaN where there are none. */
export function movingQuantile(series: Float32Array, reach: number, share: number): Float32Array {
  const quantiles = new Float32Array(series.length);
  const sorted = new Float32Array(2 * reach + 2);
  let count = 0;
  for (let i = -reach; i < series.length; i++) {
    if (i + reach < series.length && isKnown(series[i + reach])) {
      const value = series[i + reach];
      let slot = count++;
      for (; slot > 0 && sorted[slot - 1] > value; slot--) sorted[slot] = sorted[slot - 1];
      sorted[slot] = value;
    }
    if (i > reach && isKnown(series[i - reach - 1])) {
      const value = series[i - reach - 1];
      let slot = 0;
      while (sorted[slot] !== value) slot++;
      for (count--; slot < count; slot++) sorted[slot] = sorted[slot + 1];
    }
    if (i >= 0) quantiles[i] = count ? sorted[Math.round(share * (count - 1))] : NaN;
  }
  return quantiles;
}

/** Linear interpolation from one rate to a higher one, for a series whose samples stand for the middle of their bins. */
export function stretch(series: ArrayLike<number>, factor: number, length: number): Float32Array {
  const stretched = new Float32Array(length);
  const last = series.length - 1;
  for (let i = 0; i < length; i++) {
    const position = Math.min(last, Math.max(0, (i + 0.5) / factor - 0.5));
    const before = Math.floor(position);
    const between = series[before] + (position - before) * (series[Math.min(last, before + 1)] - series[before]);
    stretched[i] = isKnown(between) ? between : series[Math.round(position)];
  }
  return stretched;
}

/** Straight lines across the gaps, for filters that need every sample. Never shown. */
export function bridgeGaps(series: Float32Array): Float32Array {
  const bridged = series.slice();
  for (const { start, end } of spansWhere(series.length, (i) => !isKnown(series[i]), 1)) {
    const before = start > 0 ? series[start - 1] : series[end];
    const after = end < series.length ? series[end] : before;
    for (let i = start; i < end; i++) bridged[i] = before + ((after - before) * (i - start + 1)) / (end - start + 1);
  }
  return bridged;
}

/** Whether a series holds nothing from the end of one span to the start of the next, but for `slackSeconds`. */
function isSilentBetween(series: Float32Array, before: Span, after: Span, slackSeconds: number): boolean {
  return knownSeconds(sliceOf(series, { start: before.end, end: after.start })) <= slackSeconds;
}

/** Joins spans, given in order, that only a loss of signal parts, of `maxLossSeconds` at most. */
export function joinOverLoss(
  spans: readonly Span[],
  trace: Float32Array,
  maxLossSeconds: number,
  slackSeconds: number,
): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last && span.start - last.end <= maxLossSeconds && isSilentBetween(trace, last, span, slackSeconds))
      last.end = span.end;
    else joined.push({ start: span.start, end: span.end });
  }
  return joined;
}

export function sliceOf(trace: Float32Array, { start, end }: Span): Float32Array {
  const [first, last] = [start, end].map((seconds) => sampleIndexAt(TRACE_RATE_HZ, Math.max(0, seconds)));
  return trace.subarray(first, last);
}

export function without(trace: Float32Array, spans: readonly Span[]): Float32Array {
  const rest = trace.slice();
  for (const span of spans) sliceOf(rest, span).fill(NaN);
  return rest;
}

export function knownShare(series: Float32Array): number {
  let count = 0;
  for (let i = 0; i < series.length; i++) if (isKnown(series[i])) count++;
  return count / (series.length || 1);
}

export const knownSeconds = (trace: Float32Array): number =>
  Math.round(knownShare(trace) * trace.length) / TRACE_RATE_HZ;

/** NaN where nothing is known. */
export const knownMedian = (series: Float32Array): number => median(knownValues(series));

export const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

export const longestSeconds = (spans: readonly Span[]): number =>
  spans.reduce((longest, span) => Math.max(longest, secondsOf(span)), 0);
