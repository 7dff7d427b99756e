import { within } from '../../annotation/contents.ts';
import { toSignal } from '../../model/channel.ts';
import type { Span } from '../../model/ctg.ts';
import type { Beat, Heart } from '../../model/detection.ts';
import type { SignalSource } from '../../model/signal-source.ts';
import type { AveragedBeat, WaveformStretch } from '../../model/waveform.ts';
import { withScratch } from '../../signal/scratch.ts';
import { median } from '../../signal/statistics.ts';
import { averageBeats } from './average.ts';
import { cleanLead, WAVEFORM_RATE_HZ } from './clean-lead.ts';
import { delineate } from './delineate.ts';

const STRETCH_SECONDS = 120;
/** A longer recording has gaps between its stretches. */
const MAX_STRETCHES = 120;
const MIN_BEATS = 40;
/** P and T move with the rate, so only beats near the usual period are averaged. */
const PERIOD_TOLERANCE = 0.12;
/** The part of a beat that is kept on each side of its mark: a share of the period, up to a limit. */
const BEFORE = { share: 0.42, maxSeconds: 0.25 };
const AFTER = { share: 0.66, maxSeconds: 0.45 };
/** The filters have not settled this near a stretch's ends. */
const MARGIN_SECONDS = 1;
const MAX_STRAY_MS = 4;
/** Slower sampling widens the QRS. */
const MIN_RATE_HZ = 240;

type Beats = Record<Heart, readonly Beat[]>;

/** They begin at multiples of their length, so that a correction still finds its stretch when a recording has grown. */
function planStretches(durationSeconds: number): Span[] {
  const count = Math.max(1, Math.round(durationSeconds / STRETCH_SECONDS));
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(count / MAX_STRETCHES)));
  return Array.from({ length: Math.ceil(count / stride) }, (_, s) => {
    const start = s * stride * STRETCH_SECONDS;
    return { start, end: s * stride === count - 1 ? durationSeconds : start + STRETCH_SECONDS };
  });
}

/** The averaged fetal beat of each of these abdominal leads, stretch by stretch. */
export async function averageWaveforms(
  source: SignalSource,
  channels: readonly number[],
  beats: Beats,
  onProgress?: (fraction: number) => void,
): Promise<WaveformStretch[]> {
  const usable = channels.filter((c) => source.channels[c].rateHz >= MIN_RATE_HZ);
  const stretches: WaveformStretch[] = [];
  for (const span of planStretches(source.durationSeconds)) {
    stretches.push({ ...span, beats: await averageStretch(source, usable, beats, span) });
    onProgress?.(span.end / source.durationSeconds);
  }
  return stretches;
}

async function averageStretch(
  source: SignalSource,
  channels: number[],
  beats: Beats,
  span: Span,
): Promise<AveragedBeat[]> {
  const positionOf = ({ seconds }: Beat): number => (seconds - span.start) * WAVEFORM_RATE_HZ;
  const fetal = within(beats.fetal, {
    startSeconds: span.start + MARGIN_SECONDS,
    endSeconds: span.end - MARGIN_SECONDS,
  });
  const periods = fetal.map((beat, b) => (b && beat.follows ? beat.seconds - fetal[b - 1].seconds : NaN));
  const period = median(periods.filter(Boolean));
  const isUsual = (b: number): boolean => Math.abs(periods[b] - period) <= PERIOD_TOLERANCE * period;
  const marks = fetal.filter((_, b) => isUsual(b) && isUsual(b + 1)).map(positionOf);
  if (marks.length < MIN_BEATS) return [];

  const maternal = within(beats.maternal, { startSeconds: span.start, endSeconds: span.end }).map(positionOf);
  const [before, after] = [BEFORE, AFTER].map(({ share, maxSeconds }) =>
    Math.round(Math.min(share * period, maxSeconds) * WAVEFORM_RATE_HZ),
  );
  const origins = marks.map((mark) => mark - before);
  const averaged: AveragedBeat[] = [];
  // A lead at a time: two minutes of a whole grid would not be small.
  for (const channel of channels) {
    const [counts] = await source.read(span.start, span.end, [channel]);
    const described = source.channels[channel];
    const average = withScratch(() => {
      const lead = cleanLead(toSignal(described, counts), described.rateHz, period * WAVEFORM_RATE_HZ, maternal);
      return averageBeats(lead, origins, before + after);
    });
    const beat = average && delineate(average, before);
    if (beat) averaged.push({ ...beat, channel, beatCount: marks.length });
  }
  return withCommonEdges(averaged);
}

/** A lead that lies across the Q or the S wave does not see it. Where one strays from the others, theirs is taken. */
function withCommonEdges(beats: AveragedBeat[]): AveragedBeat[] {
  if (beats.length < 3) return beats;
  for (const edge of ['qrsOnset', 'qrsEnd'] as const) {
    // From the first sample, which is the same moment in every lead.
    const places = beats.map(({ calipers, firstMs }) => Number(calipers[edge]) - firstMs);
    const common = Math.round(median(places));
    beats.forEach((beat, b) => {
      if (Math.abs(places[b] - common) > MAX_STRAY_MS) beat.calipers[edge] = common + beat.firstMs;
    });
  }
  return beats;
}
