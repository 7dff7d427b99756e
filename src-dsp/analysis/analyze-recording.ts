import { rateTrace } from '../trace/rates.ts';
import { readCtg } from '../ctg/read-ctg.ts';
import { UterineActivity } from '../ctg/uterus/uterine-activity.ts';
import { summariseWaveforms } from '../ctg/waveform/summary.ts';
import { averageWaveforms } from '../ctg/waveform/waveforms.ts';
import type { EngineUpdate } from '../engine/types.ts';
import type { Analysis, AnalysisOptions } from '../model/analysis.ts';
import { toSignal } from '../model/channel.ts';
import { traceLength, type TraceSource, unknownTrace } from '../model/ctg.ts';
import type { Beat } from '../model/detection.ts';
import { sampleIndexAt, type SignalSource } from '../model/signal-source.ts';
import { SensorTrends } from '../sensors/sensor-trends.ts';
import { createDetector } from './detector.ts';
import { LeadAligner } from './lead-aligner.ts';
import { pickChannels } from './pick-channels.ts';
import { chooseRecordedRate, RecordedRate } from '../trace/recorded-rate.ts';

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

  const fetal: Beat[] = [];
  const maternal: Beat[] = [];
  let settledSeconds = 0;
  async function take(update: EngineUpdate): Promise<void> {
    for (const beat of update.fetal) fetal.push(beat);
    for (const beat of update.maternal) maternal.push(beat);
    const hasNews = update.settledSeconds > settledSeconds || update.fetal.length || update.maternal.length;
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
  const [recordedFhr, recordedMhr] = ['fhr', 'mhr'].map((role) =>
    chooseRecordedRate(
      recorded.filter((one) => one.role === role),
      length,
    ),
  );
  const [fhrSource, fhr] = firstTrace(length, [
    ['ecg', abdominal.length ? rateTrace(fetal, length) : undefined],
    ['monitor', recordedFhr.trace],
    ['doppler', trends.doppler],
  ]);
  const [mhrSource, mhr] = firstTrace(length, [
    ['ecg', engine && rateTrace(maternal, length)],
    ['monitor', recordedMhr.trace],
    ['pulse', trends.pulse],
  ]);
  if (fhrSource === 'monitor') warnings.push(...recordedFhr.warnings);
  if (fhrSource === 'monitor' && recordedFhr.second) trends.secondFhr = recordedFhr.second;
  const sources = { fhr: fhrSource, mhr: mhrSource, uc: uterus.source };
  if (options.isMistimed) {
    for (const trace of [fhr, mhr, ...Object.values(trends)]) trace.fill(NaN);
    warnings.push('No heart rate is shown, because the device ran over 10 % from its stated sample rate.');
  }
  const traces = { fhr, mhr, ...uterus.finish(length), sources, sensors: trends };
  const ctg = readCtg(traces, options.isMistimed ? [] : fetal, { antenatal: options.antenatal });
  const stretches = options.waveform ? await averageWaveforms(source, abdominal, { fetal, maternal }) : [];
  const waveform = summariseWaveforms(stretches, channels);
  const isLive = Boolean(options.live);
  return { durationSeconds, ...provenance, leads, isLive, fetal, maternal, ctg, waveform, warnings };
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
