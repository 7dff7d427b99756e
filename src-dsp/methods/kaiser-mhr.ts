import { z } from 'zod';
import { notch } from '../signal/biquad.ts';
import { filterCentred } from '../signal/convolution.ts';
import { kaiserWindow, windowedBand } from '../signal/fir/windowed.ts';
import { defineMethod, METHOD_RATE_HZ, samplesIn } from './definition/method.ts';
import { integerParameter, numberParameter } from './definition/parameters.ts';
import { maternalLeads } from './stages/maternal-beats.ts';
import { bestOf, maternalMerit, PERIODS } from './stages/rhythm.ts';
import { keepTallest, stretchesAbove } from './stages/rolling-peaks.ts';
import { filterBothWays, mapTraces, typicalPeak, upright } from './stages/traces.ts';

const HIGH_PASS_TAPS = 2001;
const HIGH_PASS_HZ = 2;
const NOTCH_WIDTH_HZ = 2;
/** What a person would try for the threshold, as shares of a usual R wave. */
const THRESHOLD_SHARES = [0.6, 0.5, 0.7, 0.4];

/** The Savitzky-Golay smoother of degree 2 and 3, which has a closed form. */
function savitzkyGolay(reach: number): Float64Array {
  const taps = Float64Array.from(
    { length: 2 * reach + 1 },
    (_, n) => 3 * reach * (reach + 1) - 1 - 5 * (n - reach) ** 2,
  );
  const sum = taps.reduce((a, b) => a + b);
  return taps.map((tap) => tap / sum);
}

function midpointsAbove(samples: Float32Array, threshold: number): number[] {
  const stretches = stretchesAbove(samples, new Float32Array(samples.length), threshold);
  return keepTallest(
    stretches.map(([start, end]) => (start + end - 1) >> 1),
    samples,
    PERIODS.maternal.shortest,
  );
}

export const kaiserMhr = defineMethod({
  title: 'Kaiser maternal rate',
  summary: "Filters and smooths one lead, and takes the middle of each stretch above a threshold as the mother's beat.",
  leads: 'one',
  isMaternalOnly: true,
  parameters: z.object({
    mainsHz: numberParameter('Mains, Hz', 50, 45, 65),
    smoothingMs: integerParameter('Smoothing window, ms', 50, 4, 150),
    thresholdMicrovolts: numberParameter('Threshold, µV (0 derives it)', 0, 0, 10_000),
  }),
  run(input, { mainsHz, smoothingMs, thresholdMicrovolts }) {
    const cutoff = (2 * Math.PI * HIGH_PASS_HZ) / METHOD_RATE_HZ;
    const highPass = windowedBand(HIGH_PASS_TAPS, cutoff, Math.PI, kaiserWindow(HIGH_PASS_TAPS, cutoff));
    const level = mapTraces(maternalLeads(input), (samples) => filterCentred(samples, highPass));
    const notched = mapTraces(level, (samples) =>
      filterBothWays(notch(mainsHz, NOTCH_WIDTH_HZ, METHOD_RATE_HZ), samples),
    );
    const smoothed = mapTraces(notched, (samples) =>
      filterCentred(samples, savitzkyGolay(samplesIn(smoothingMs) >> 1)),
    );

    const tries = smoothed.flatMap(({ label, samples }) => {
      const lead = upright(samples, PERIODS.maternal.longest);
      const peak = typicalPeak(lead, PERIODS.maternal.longest);
      const thresholds = thresholdMicrovolts ? [thresholdMicrovolts] : THRESHOLD_SHARES.map((share) => share * peak);
      return thresholds.map((threshold) => ({ label, threshold, beats: midpointsAbove(lead, threshold) }));
    });
    const { label, threshold, beats } = bestOf(tries, (one) => maternalMerit(one.beats));
    const stages = [
      { title: 'High-pass', traces: level },
      { title: 'Notch', traces: notched },
      { title: `Smoothed, threshold ${threshold.toPrecision(3)} µV`, traces: smoothed, chosen: label },
    ];
    return { fetal: [], maternal: beats, stages };
  },
});
