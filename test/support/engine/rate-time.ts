// The rate as the bedside sees it: each sample of the 4 Hz trace is right, wrong or a gap.
import { TRACE_RATE_HZ, traceLength } from '../../../src-dsp/model/ctg.ts';
import type { Beat } from '../../../src-dsp/model/detection.ts';
import { rateTrace } from '../../../src-dsp/trace/rates.ts';

const TOLERANCE = 0.1;
/** This near a reference beat, the interval on either side may serve. */
const SLACK_SECONDS = 0.05;
const LONGEST_REFERENCE_SECONDS = 2;

/** Percentages of the time that the reference covers, from `fromSeconds` on. With no fetus, any rate is wrong. */
export function rateTime(reference: number[], beats: Beat[], seconds: number, fromSeconds = 0) {
  const trace = rateTrace(beats, traceLength(seconds));
  const counts = { right: 0, wrong: 0, gap: 0 };
  const intervalAt = (t: number) => {
    const next = reference.findIndex((time) => time > t);
    return reference[next] - reference[next - 1];
  };
  trace.forEach((bpm, i) => {
    const t = i / TRACE_RATE_HZ;
    if (t < fromSeconds || (reference.length && !(intervalAt(t) <= LONGEST_REFERENCE_SECONDS))) return;
    const isRight = [0, -SLACK_SECONDS, SLACK_SECONDS].some(
      (slack) => Math.abs((bpm * intervalAt(t + slack)) / 60 - 1) <= TOLERANCE,
    );
    counts[Number.isNaN(bpm) ? 'gap' : isRight ? 'right' : 'wrong']++;
  });
  const total = (counts.right + counts.wrong + counts.gap) / 100;
  return { right: counts.right / total, wrong: counts.wrong / total, gap: counts.gap / total };
}
