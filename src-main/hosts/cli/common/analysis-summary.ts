import { ENGINE_ID } from '../../../../src-dsp/engine/types.ts';
import { packBeats, periodRange } from '../../../../src-dsp/analysis/beat-series.ts';
import type { Analysis } from '../../../../src-dsp/model/analysis.ts';
import { type CtgSummary, eachFetus, type FetalReading, TRACE_SOURCE_NAMES } from '../../../../src-dsp/model/ctg.ts';
import type { Beat } from '../../../../src-dsp/model/detection.ts';
import { FETUSES, TWIN_NAMES } from '../../../../src-dsp/model/fetus.ts';
import { overallVerdict } from '../../../../src-dsp/model/verdict.ts';
import { adverseFindings, cautionNames, nstProgress } from '../../../../src-dsp/wording/verdict-words.ts';
import { formatDuration, oneLine } from './output.ts';

function heartLine(beats: Beat[], medianBpm: number | null): string {
  const rate = medianBpm === null ? 'no trustworthy rate' : `median ${Math.round(medianBpm)} bpm`;
  return beats.length > 0 ? `${beats.length} beats, ${rate}` : rate;
}

function verdictLines(summary: CtgSummary): string[] {
  const { figo, nst } = summary;
  const verdict = nst
    ? `  NST     ${nst.result} (an aid, not a diagnosis); ${nstProgress(nst)}`
    : `  FIGO    ${figo.classification} (an aid, not a diagnosis); latest ${figo.latest}; ${figo.usablePercent} % usable`;
  return [verdict, ...[...adverseFindings(summary), ...cautionNames(summary)].map((words) => `          ! ${words}`)];
}

function publishedMethodLines(maternal: Beat[]): string[] {
  const caution = "  This method has no signal-quality gate: its beats may be noise, or the mother's.";
  const range = periodRange(packBeats(maternal));
  if (!range) return [caution];
  const periods = `${range.leastRrMs.toFixed()} to ${range.greatestRrMs.toFixed()} ms`;
  return [`  Maternal RR ${periods} (${range.leastBpm.toFixed()} to ${range.greatestBpm.toFixed()} bpm)`, caution];
}

function readingLines({ summary, events }: FetalReading): string[] {
  const counts = new Map<string, number>();
  for (const { kind } of events) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return [
    `  Trace   baseline ${summary.baselineBpm?.toFixed() ?? '-'} bpm, STV ${summary.stvMs?.toFixed(1) ?? '-'} ms`,
    ...verdictLines(summary),
    `  Events  ${[...counts].map(([kind, count]) => `${kind} ${count}`).join(', ') || 'none'}`,
  ];
}

/** What `pinard analyze` prints for a person to read. */
export function analysisSummary(name: string, analysis: Analysis): string {
  const { durationSeconds, method, isLive, maternal, ctg } = analysis;
  const fetuses = eachFetus<FetalReading>(ctg).map((reading, f) => {
    const { medianFhrBpm, signalLossPercent } = reading.summary;
    const label = ctg.twin ? TWIN_NAMES[FETUSES[f]] : 'Fetus';
    const rate = heartLine(analysis[FETUSES[f]], medianFhrBpm);
    return [`  ${label.padEnd(8)}${rate}, signal loss ${Math.round(signalLossPercent)} %`, ...readingLines(reading)];
  });
  const mother = [
    `  Mother  ${heartLine(maternal, ctg.summary.medianMhrBpm)}`,
    `  Uterus  ${ctg.ucNote ?? `from the ${TRACE_SOURCE_NAMES[ctg.sources.uc ?? 'ehg']}`}`,
  ];
  const [rateLine, ...reading] = fetuses[0];
  return [
    `${oneLine(name)}: ${formatDuration(durationSeconds)}, method ${method}${isLive ? ' (live)' : ''}`,
    ...(ctg.twin
      ? [`  Twins   ${overallVerdict(ctg).verdict}, by the worse of the two`, ...mother, ...fetuses.flat()]
      : [rateLine, ...mother, ...reading]),
    ...(method === ENGINE_ID ? [] : publishedMethodLines(maternal)),
  ].join('\n');
}
