import { expect, it } from 'vitest';
import { analyzeRecording } from '../../../src-dsp/analysis/analyze-recording.ts';
import { liveTrends } from '../../../src-dsp/sensors/live-trends.ts';
import { simulate } from '../../../src-dsp/simulation/simulate.ts';

const patient = simulate({ seconds: 1200, leads: 1, rateHz: 100, sensors: { muscle: 100 } });
const contractions = patient.truth.contractions.filter(({ endSeconds }) => endSeconds < 1200);

it('counts the contractions in a muscle sensor, and names it as their source', async () => {
  const { ctg } = await analyzeRecording(patient, { leads: ['EMG'] });
  const peaks = ctg.events.flatMap((event) => (event.kind === 'contraction' && event.end < 1199 ? [event.peak] : []));
  expect(ctg.sources.uc).toBe('muscle');
  expect(contractions.length).toBeGreaterThan(3);
  expect(peaks).toEqual(
    contractions.map(({ peakSeconds }) => expect.toSatisfy((peak) => Math.abs(peak - peakSeconds) < 15)),
  );
});

it('shows a contraction live, as it peaks', async () => {
  const push = liveTrends(patient.channels);
  const { startSeconds, peakSeconds } = contractions[1];
  const newest = async (from: number, to: number) =>
    push(await patient.read(from, to)).pieces[0].values.findLast(Number.isFinite);
  const resting = await newest(0, startSeconds);
  expect(await newest(startSeconds, peakSeconds)).toBeGreaterThan(resting + 20);
});
