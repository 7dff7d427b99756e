// A reading in words, the same on the screen and in the report.
import { type Ctg, type CtgEvent, type DecelerationType, TRACE_SOURCE_NAMES } from '../model/ctg.ts';
import type { BeatMeasures } from '../model/waveform.ts';
import { DECELERATION_TYPE_NAMES } from './event-names.ts';

export type Fact = [label: string, value: string];

const shown = (value: number | null, unit = '', decimals = 0): string =>
  value === null ? '–' : `${(+value.toFixed(decimals)).toFixed(decimals)} ${unit}`.trim();

export function traceFacts({ summary, sources }: Pick<Ctg, 'summary' | 'sources'>): Fact[] {
  const types = Object.entries(summary.decelerationTypes).flatMap(([type, count]) =>
    count ? [`${count}\u00a0${DECELERATION_TYPE_NAMES[type as DecelerationType].toLowerCase()}`] : [],
  );
  const frequency =
    summary.contractionsPer10Min === null ? '' : ` (${shown(summary.contractionsPer10Min, 'in 10 min', 1)})`;
  const uterus = sources.uc && summary.contractions !== null ? TRACE_SOURCE_NAMES[sources.uc] : '–';
  return [
    ['Baseline', shown(summary.baselineBpm, 'bpm')],
    ['Accelerations', shown(summary.accelerations)],
    ['Decelerations', types.join(', ') || shown(summary.decelerations)],
    ['Decel. area', shown(summary.decelerationAreaBpmMin, 'bpm·min/h')],
    ['Contractions', shown(summary.contractions) + frequency],
    ['Uterine source', uterus],
    ['Maternal rate', shown(summary.medianMhrBpm, 'bpm')],
    ['Signal loss', shown(summary.signalLossPercent, '%', 1)],
  ];
}

export function variabilityFacts({ summary }: Pick<Ctg, 'summary'>): Fact[] {
  const ofTrace: Fact[] = [
    ['Band', shown(summary.variabilityBpm, 'bpm', 1)],
    ['STV', shown(summary.stvMs, 'ms', 1)],
    ['LTV', shown(summary.ltvMs, 'ms')],
  ];
  if (!summary.rrHistogram) return ofTrace;
  return [
    ...ofTrace,
    ['SDNN', shown(summary.sdnnMs, 'ms', 1)],
    ['RMSSD', shown(summary.rmssdMs, 'ms', 1)],
    ['SD1 / SD2', `${shown(summary.sd1Ms, '', 1)} / ${shown(summary.sd2Ms, 'ms', 1)}`],
    ['Irregular beats', shown(summary.irregularBeatsPercent, '%', 1)],
  ];
}

export function beatFacts({ qrsMs, prMs, qtMs, tOverQrs }: BeatMeasures): Fact[] {
  return [
    ['QRS width', shown(qrsMs, 'ms')],
    ['PR', shown(prMs, 'ms')],
    ['QT', shown(qtMs, 'ms')],
    ['T/QRS', shown(tOverQrs, '', 2)],
  ];
}

/** How long it lasted and, where it has one, its size. */
export function eventSize(event: CtgEvent): string {
  const seconds = Math.round(event.end - event.start);
  const length = seconds < 120 ? `${seconds} s` : `${(seconds / 60).toFixed(seconds < 600 ? 1 : 0)} min`;
  return 'bpm' in event
    ? `${length}, ${event.kind === 'acceleration' ? '+' : '−'}${Math.round(event.bpm)} bpm`
    : length;
}
