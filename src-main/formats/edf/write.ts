import { type Channel, MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { frameBlocks, type Framing, framingOf, interleave, lengthened } from '../common/frames.ts';
import { inSlices } from '../common/in-slices.ts';
import type { OutputFile } from '../common/output-files.ts';
import { packSamples } from '../common/packing.ts';
import type { Writable } from '../common/recording.ts';
import { type ChannelSurvey, surveyChannels } from '../common/survey.ts';
import { type AnnotationList, encodeAnnotationList } from './annotation-lists.ts';
import { BDF_VERSION, BLOCK_BYTES, encodeEdfHeader, MISSING_NOTE, type SignalFields, toAscii } from './header.ts';
import { identityFields } from './identity.ts';
import { END_TEXT, GAP_TEXT, toAnnotationLists } from './mark-sets.ts';
import { chooseScale, type Scale, toField } from './scale.ts';

const VARIANTS = {
  EDF: { version: '0', sampleBytes: 2 },
  BDF: { version: BDF_VERSION, sampleBytes: 3 },
};
type Variant = keyof typeof VARIANTS;

/** The specification advises no more. */
const ADVISED_RECORD_BYTES = 61_440;
const SHORTEST_RECORD_SECONDS = 0.05;
const LONGEST_RECORD_SECONDS = 30;
const EXACT_RATE_ERROR = 1e-10;
/** Room for a record's own onset: 72 hours to 100 ns. */
const ONSET_BYTES = 20;

/**
 * A data record's length must be stated in eight characters and hold whole samples of every channel. Best is one
 * that is stated exactly, then one of the advised size, then one that needs no padding, then the nearest to a second.
 */
function chooseRecord(frames: Framing, sampleBytes: number): { factor: number; seconds: string; rateError: number } {
  const frameBytes = frames.samplesPerFrame.reduce((sum, samples) => sum + samples) * sampleBytes;
  const longest = Math.ceil(LONGEST_RECORD_SECONDS * frames.frameRateHz);
  let best = { factor: 1, seconds: '', rateError: 0 };
  let leastCost = Infinity;
  for (let factor = Math.ceil(SHORTEST_RECORD_SECONDS * frames.frameRateHz); factor <= longest; factor++) {
    const exact = factor / frames.frameRateHz;
    const seconds = toField(exact) ?? '';
    const rateError = Math.abs(Number(seconds) / exact - 1);
    const isLarge = factor * frameBytes > ADVISED_RECORD_BYTES;
    const cost =
      (rateError > EXACT_RATE_ERROR ? 1e3 + rateError * 1e12 : 0) +
      (isLarge ? 100 : 0) +
      (frames.frameCount % factor ? 10 : 0) +
      Math.abs(Math.log(exact));
    if (cost < leastCost) [best, leastCost] = [{ factor, seconds, rateError }, cost];
    if (isLarge && leastCost < 100) break;
  }
  return best;
}

function gapAnnotations(content: Writable, surveys: ChannelSurvey[], paddedSeconds: number): AnnotationList[] {
  const lists = content.channels.flatMap(({ label, rateHz }, c) =>
    surveys[c].gaps
      .filter(({ start }) => start < content.sampleCounts[c])
      .map(({ start, end }) => ({
        onsetSeconds: start / rateHz,
        durationSeconds: (Math.min(end, content.sampleCounts[c]) - start) / rateHz,
        texts: [GAP_TEXT + label],
      })),
  );
  const isPadded = paddedSeconds - content.durationSeconds > 1e-6;
  return isPadded ? [...lists, { onsetSeconds: content.durationSeconds, texts: [END_TEXT] }] : lists;
}

function signalFields(channel: Channel, scale: Scale, hasGaps: boolean, samplesPerRecord: number): SignalFields {
  return {
    // A channel with the annotation signal's label would be taken for it.
    label: toAscii(channel.label).replace(/^([EB]DF) (?=Annotations$)/i, '$1_'),
    transducer: `role: ${channel.role}${hasGaps ? `; ${MISSING_NOTE}` : ''}`,
    unit: toAscii(channel.unit),
    physicalMin: scale.physicalMin,
    physicalMax: scale.physicalMax,
    digitalMin: String(scale.digitalMin),
    digitalMax: String(scale.digitalMax),
    prefilter: '',
    samplesPerRecord: String(samplesPerRecord),
    reserved: '',
  };
}

function annotationFields(variant: Variant, samplesPerRecord: number): SignalFields {
  const top = 2 ** (8 * VARIANTS[variant].sampleBytes - 1);
  return {
    label: `${variant} Annotations`,
    transducer: '',
    unit: '',
    physicalMin: '-1',
    physicalMax: '1',
    digitalMin: String(-top),
    digitalMax: String(top - 1),
    prefilter: '',
    samplesPerRecord: String(samplesPerRecord),
    reserved: '',
  };
}

function toDigital(counts: Int32Array, { factor, offset }: Scale): Int32Array {
  if (factor === 1 && offset === 0) return counts;
  return counts.map((count) => (count === MISSING_SAMPLE ? count : Math.round(count * factor + offset)));
}

async function* encode(content: Writable, variant: Variant, warn: (text: string) => void): AsyncGenerator<Uint8Array> {
  const { channels } = content;
  const { version, sampleBytes } = VARIANTS[variant];
  const frames = framingOf(content);
  const record = chooseRecord(frames, sampleBytes);
  if (!record.seconds) throw new InputError(`the sampling rate is too low for ${variant}`);
  if (record.rateError > EXACT_RATE_ERROR) {
    warn(`${variant} cannot state the sampling rate exactly; it is off by ${(record.rateError * 1e6).toFixed(4)} ppm`);
  }
  const records = lengthened(frames, record.factor);
  const surveys = await surveyChannels(content, records);
  const scales = channels.map((channel, c) => chooseScale(channel, surveys[c], 8 * sampleBytes));
  const coarsened = channels.filter((_, c) => Math.abs(scales[c].factor) < 1).map(({ label }) => label);
  if (coarsened.length) {
    const subject = coarsened.length > 3 ? `${coarsened.length} channels` : coarsened.join(', ');
    warn(`rounded ${subject} to the ${8 * sampleBytes} bits of ${variant}; WFDB keeps every bit`);
  }

  // The header's clock has whole seconds; the fraction is added to every onset.
  const leadSeconds = (content.start?.secondsOfDay ?? 0) % 1;
  const annotations = (await toAnnotationLists(content.markSets ?? []))
    .concat(gapAnnotations(content, surveys, records.frameCount / records.frameRateHz))
    .sort((a, b) => a.onsetSeconds - b.onsetSeconds);
  const lists: Buffer[] = [];
  for await (const slice of inSlices(annotations)) {
    for (const list of slice)
      lists.push(encodeAnnotationList({ ...list, onsetSeconds: list.onsetSeconds + leadSeconds }));
  }
  // Any record may carry any annotation, so an even share and room for the longest is enough for all.
  const share = lists.reduce((sum, list) => sum + list.length, 0) / records.frameCount;
  const longest = lists.reduce((length, list) => Math.max(length, list.length), 0);
  const annotationSamples = Math.ceil((ONSET_BYTES + share + longest) / sampleBytes);

  const signals = [
    ...channels.map((channel, c) =>
      signalFields(channel, scales[c], surveys[c].gaps.length > 0, records.samplesPerFrame[c]),
    ),
    annotationFields(variant, annotationSamples),
  ];
  yield encodeEdfHeader(
    {
      version,
      ...identityFields(content),
      headerBytes: String(BLOCK_BYTES * (1 + signals.length)),
      reserved: `${variant}+C`,
      recordCount: String(records.frameCount),
      recordSeconds: record.seconds,
      signalCount: String(signals.length),
    },
    signals,
  );

  const missingValues = [...scales.map(({ digitalMin }) => digitalMin), 0];
  let nextList = 0;
  for await (const block of frameBlocks(content, records)) {
    const counts = block.counts.map((samples, c) => toDigital(samples, scales[c]));
    counts.push(new Int32Array(block.frameCount * annotationSamples));
    const bytes = packSamples(interleave({ ...block, counts }, missingValues), sampleBytes);
    for (let i = 0; i < block.frameCount; i++) {
      const end = ((i + 1) * bytes.length) / block.frameCount;
      const onsetSeconds = leadSeconds + (block.firstFrame + i) * Number(record.seconds);
      let at = end - annotationSamples * sampleBytes;
      const put = (list: Buffer): number => (at += list.copy(bytes, at));
      put(encodeAnnotationList({ onsetSeconds, texts: [''] }));
      while (nextList < lists.length && at + lists[nextList].length <= end) put(lists[nextList++]);
    }
    yield bytes;
  }
}

export function edfFile(name: string, content: Writable, variant: Variant, warn: (text: string) => void): OutputFile {
  return { name, chunks: () => encode(content, variant, warn) };
}
