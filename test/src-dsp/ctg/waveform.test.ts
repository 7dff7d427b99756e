import { describe, expect, it } from 'vitest';
import { analyzeRecording } from '../../../src-dsp/analysis/analyze-recording.ts';
import { averageWaveforms } from '../../../src-dsp/ctg/waveform/waveforms.ts';
import { SCENARIOS } from '../../../src-dsp/simulation/scenarios.ts';
import { simulate } from '../../../src-dsp/simulation/simulate.ts';
import { beatsAt } from '../../support/traces.ts';

describe('the fetal waveform', () => {
  it.each([
    [{}, 1000],
    [{ tOverQrs: 0.3, qrsMs: 42, bpm: 155 }, 853.33],
    [{ tOverQrs: -0.15, qrsMs: 65 }, 500],
  ])('measures a simulated fetus with %o at %d Hz', async (changes, rateHz) => {
    const scenario = { ...SCENARIOS.normal, fetus: { ...SCENARIOS.normal.fetus, ...changes } };
    const source = simulate({ seconds: 120, scenario, rateHz, seed: 11 });
    const { waveform } = await analyzeRecording(source, { waveform: true });
    const { fetalIntervals, leads } = source.truth;
    expect(waveform.leads).toHaveLength(4);
    waveform.leads.forEach(({ qrsMs, tOverQrs }, l) => {
      expect(Math.abs(qrsMs - fetalIntervals.qrsMs)).toBeLessThanOrEqual(5);
      expect(Math.abs(tOverQrs - leads[l].tOverQrs)).toBeLessThanOrEqual(0.03);
    });
    expect(Math.abs(waveform.prMs - fetalIntervals.prMs)).toBeLessThan(15);
    expect(Math.abs(waveform.qtMs - fetalIntervals.qtMs)).toBeLessThan(20);
  });

  it.each([
    ['a fetus too weak for a clean average', { fetalStrength: 0.1 }],
    ['beats where there is no fetus', { fetalStrength: 1, scenario: 'mother-only' }],
  ])('shows nothing for %s', async (_, options) => {
    const source = simulate({ seconds: 120, rateHz: 500, ...options });
    const { fetal } = simulate({ seconds: 120 }).truth;
    const [fetalBeats, maternal] = [fetal, source.truth.maternal].map((beats) =>
      beatsAt(beats.map(({ seconds }) => seconds)),
    );
    const stretches = await averageWaveforms(source, [0, 1, 2, 3], { fetal: fetalBeats, maternal });
    expect(stretches).toEqual([{ start: 0, end: 120, beats: [] }]);
  });
});
