import { packBeats, periodRange } from './beat-series.ts';
import type { Analysis } from '../model/analysis.ts';
import type { Beat } from '../model/detection.ts';

const rounded = (value: number, scale: number): number => Math.round(value * scale) / scale;
/** To a tenth of a millisecond, finer than the engine's timing. */
const beatTimes = (beats: readonly Beat[]): number[] => beats.map(({ seconds }) => rounded(seconds, 1e4));
const traceValues = (trace: Float32Array): number[] => Array.from(trace, (value) => rounded(value, 100));

function tidy(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (_, field) => (typeof field === 'number' ? rounded(field, 1e3) : field)));
}

/** The line that `pinard analyze --json` prints, without its newline. JSON writes NaN as null. */
export function analysisJson(record: string, analysis: Analysis): string {
  const { durationSeconds, method, fetal, maternal, ctg, waveform } = analysis;
  return JSON.stringify({
    record,
    duration: durationSeconds,
    method,
    fetal: beatTimes(fetal),
    maternal: beatTimes(maternal),
    fhr: traceValues(ctg.fhr),
    mhr: traceValues(ctg.mhr),
    uc: traceValues(ctg.uc),
    baseline: traceValues(ctg.baseline),
    sensors: Object.fromEntries(Object.entries(ctg.sensors ?? {}).map(([name, trace]) => [name, traceValues(trace)])),
    events: tidy(ctg.events),
    summary: tidy({
      ...ctg.summary,
      sources: ctg.sources,
      ucNote: ctg.ucNote,
      maternalPeriods: periodRange(packBeats(maternal)),
    }),
    waveform: tidy(waveform),
  });
}
