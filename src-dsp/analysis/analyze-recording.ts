import { rateTrace } from '../trace/rates.ts';
import { readCtg } from '../ctg/read-ctg.ts';
import { UterineActivity } from '../ctg/uterus/uterine-activity.ts';
import { summariseWaveforms } from '../ctg/waveform/summary.ts';
import { averageWaveforms } from '../ctg/waveform/waveforms.ts';
import type { EngineUpdate } from '../engine/types.ts';
import type { Analysis, AnalysisOptions } from '../model/analysis.ts';
import { toSignal } from '../model/channel.ts';
import { type Span, traceLength, type TraceSource, unknownTrace } from '../model/ctg.ts';
import type { Beat } from '../model/detection.ts';
import { byHeart, HEART_IDS, TWINS_CAVEAT } from '../model/fetus.ts';
import { sampleIndexAt, type SignalSource } from '../model/signal-source.ts';
import { SensorTrends } from '../sensors/sensor-trends.ts';
import { createDetector } from './detector.ts';
import { LeadAligner } from './lead-aligner.ts';
import { pickChannels } from './pick-channels.ts';
import { chooseRecordedRates, RecordedRate } from '../trace/recorded-rate.ts';
import { withStretches } from '../trace/series.ts';

/** Samples read at a time, over all channels: few reads, and little memory even at 64 leads of 16 kHz. */
const BLOCK_SAMPLES = 250_000;
/** As a device delivers them. */
const LIVE_PIECE_SECONDS = 0.25;

export interface AnalysisListeners {
  onProgress?: (fraction: number) => void;
  /** Each stretch as it becomes final, with its quality and fetal ECG, which are too large to keep in the result. */
  onUpdate?: (update: EngineUpdate) => void | Promise<void>;
}

/** A recording in, beats and the CTG out. The signal is streamed, so only the result grows with its length. */
export async function analyzeRecording(
  source: SignalSource,
  options: AnalysisOptions = {},
  { onProgress, onUpdate }: AnalysisListeners = {},
): Promise<Analysis> {
  const { durationSeconds } = source;
  const { channels, leads, warnings } = pickChannels(source, options.leads);
  const aligner = new LeadAligner(leads.map((c) => channels[c].rateHz));
  const leadChannels = leads.map((c) => channels[c]);
  const { engine, ...provenance } = await createDetector(leadChannels, aligner.rateHz, options);
  const uterus = new UterineActivity(channels);
  const sensors = new SensorTrends(channels);
  const recorded = channels.flatMap(({ label, role }, index) =>
    role === 'fhr' || role === 'mhr' ? { label, role, rate: new RecordedRate(channels, index) } : [],
  );

  const beats = byHeart((): Beat[] => []);
  let secondHeart: Span[] = [];
  let settledSeconds = 0;
  async function take(update: EngineUpdate): Promise<void> {
    for (const heart of HEART_IDS) for (const beat of update[heart]) beats[heart].push(beat);
    secondHeart = withStretches(secondHeart, update.secondHeart);
    const hasNews = update.settledSeconds > settledSeconds || HEART_IDS.some((heart) => update[heart].length);
    settledSeconds = update.settledSeconds;
    if (hasNews) await onUpdate?.(update);
  }

  const others = [
    ...uterus.channelIndexes,
    ...sensors.channelIndexes,
    ...recorded.flatMap(({ rate }) => rate.channelIndexes),
  ];
  const wanted = [...new Set([...leads, ...others])];
  const blockSeconds = Math.ceil(BLOCK_SAMPLES / wanted.reduce((sum, c) => sum + channels[c].rateHz, 1));
  for await (const { end, counts } of readAhead(source, blockSeconds, wanted)) {
    const signals: Float32Array[] = [];
    wanted.forEach((c, w) => (signals[c] = toSignal(channels[c], counts[w])));
    uterus.push(uterus.channelIndexes.map((c) => signals[c]));
    sensors.push(sensors.channelIndexes.map((c) => signals[c]));
    for (const { rate } of recorded) rate.push(rate.channelIndexes.map((c) => signals[c]));
    if (engine) {
      const haveEnded = leads.map((c) => sampleIndexAt(channels[c].rateHz, end) >= source.sampleCounts[c]);
      const block = aligner.push(
        leads.map((c) => signals[c]),
        haveEnded,
      );
      const step = options.live ? Math.ceil(LIVE_PIECE_SECONDS * aligner.rateHz) : block[0].length;
      for (let i = 0; i < block[0].length; i += step) {
        await take(engine.push(block.map((lead) => lead.subarray(i, i + step))));
      }
    }
    onProgress?.(Math.min(1, end / durationSeconds));
  }
  if (engine) await take(engine.finish());

  const length = traceLength(durationSeconds);
  const trends = sensors.traces(length);
  const abdominal = leads.filter((c) => channels[c].role === 'abdominal');
  const { fetuses = 1 } = options;
  const recordedAs = (wanted: string): typeof recorded => recorded.filter(({ role }) => role === wanted);
  const recordedFhr = chooseRecordedRates(recordedAs('fhr'), length, options);
  const recordedMhr = chooseRecordedRates(recordedAs('mhr'), length);
  const [fhrSource, fhr] = firstTrace(length, [
    ['ecg', abdominal.length ? rateTrace(beats.fetal, length) : undefined],
    ['monitor', recordedFhr.traces.at(0)],
    ['doppler', trends.doppler],
  ]);
  const [mhrSource, mhr] = firstTrace(length, [
    ['ecg', engine && rateTrace(beats.maternal, length)],
    ['monitor', recordedMhr.traces.at(0)],
    ['pulse', trends.pulse],
  ]);
  if (fhrSource === 'monitor') warnings.push(...recordedFhr.warnings);
  // Both twins come from one kind of sensor, or one heart could be drawn twice. A twin that is not found stays empty.
  const fhr2 =
    (fhrSource === 'monitor' ? recordedFhr.traces.at(1) : undefined) ??
    (fetuses === 2 ? rateTrace(beats.fetal2, length) : undefined);
  if (fhr2 && fhrSource === 'ecg') warnings.push(TWINS_CAVEAT);
  const sources = { fhr: fhrSource, mhr: mhrSource, uc: uterus.source };
  if (options.isMistimed) {
    for (const trace of [fhr, fhr2, mhr, ...Object.values(trends)]) trace?.fill(NaN);
    warnings.push('No heart rate is shown, because the device ran over 10 % from its stated sample rate.');
  }
  const traces = { fhr, fhr2, mhr, ...uterus.finish(length), sources, sensors: trends, secondHeart };
  const ctg = readCtg(traces, options.isMistimed ? {} : beats, { antenatal: options.antenatal });
  const stretches = options.waveform ? await averageWaveforms(source, abdominal, beats) : [];
  const waveform = summariseWaveforms(stretches, channels);
  const isLive = Boolean(options.live);
  return { durationSeconds, ...provenance, leads, isLive, fetuses, ...beats, ctg, waveform, warnings };
}

/** Each block is asked for before the last is worked on, so that a source in another process reads meanwhile. */
async function* readAhead(
  source: SignalSource,
  blockSeconds: number,
  channels: number[],
): AsyncGenerator<{ end: number; counts: Int32Array[] }> {
  const read = (start: number): Promise<Int32Array[]> | undefined => {
    const reading = start < source.durationSeconds ? source.read(start, start + blockSeconds, channels) : undefined;
    // Its failure is thrown when its turn comes, if that ever does.
    reading?.catch(() => {});
    return reading;
  };
  for (let end = blockSeconds, next = read(0); next; end += blockSeconds) {
    const counts = await next;
    next = read(end);
    yield { end, counts };
  }
}

/** One source serves a whole recording, so that no sensor ever fills another's gaps. */
function firstTrace(
  length: number,
  choices: [TraceSource, Float32Array | undefined][],
): [TraceSource | null, Float32Array] {
  for (const [source, trace] of choices) if (trace) return [source, trace];
  return [null, unknownTrace(length)];
}
