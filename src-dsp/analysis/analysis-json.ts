import { packBeats, periodRange } from './beat-series.ts';
import type { Analysis } from '../model/analysis.ts';
import type { FetalReading } from '../model/ctg.ts';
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
  const { durationSeconds, method, fetal, fetal2, maternal, ctg, waveform } = analysis;
  const maternalPeriods = periodRange(packBeats(maternal));
  const summaryOf = ({ summary }: FetalReading): unknown =>
    tidy({ ...summary, sources: ctg.sources, ucNote: ctg.ucNote, maternalPeriods });
  const { fhr2, twin } = ctg;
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
    summary: summaryOf(ctg),
    waveform: tidy(waveform),
    ...(fhr2 &&
      twin && {
        fetal2: beatTimes(fetal2),
        fhr2: traceValues(fhr2),
        baseline2: traceValues(twin.baseline),
        events2: tidy(twin.events),
        summary2: summaryOf(twin),
      }),
  });
}
