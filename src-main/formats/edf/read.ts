import { InputError } from '../../../src-dsp/model/input-error.ts';
import { checkDuration, completeChannels, cutShort, type FileChannel, parseRole } from '../common/channels.ts';
import type { Format } from '../common/format.ts';
import type { InputFile } from '../common/input-file.ts';
import { INT16, INT24, packedStream } from '../common/packing.ts';
import type { ReadResult } from '../common/recording.ts';
import { interleavedReader, type Piece, piecewiseReader, runsOf, sourceOver } from '../common/sample-reader.ts';
import { parseClock, parseDate, shiftStart, type StartTime } from '../common/start-time.ts';
import { parseDecimal, quoted } from '../common/text.ts';
import {
  BLOCK_BYTES,
  EQUIPMENT,
  looksLikeEdf,
  type MainFields,
  MISSING_NOTE,
  readEdfHeader,
  type SignalFields,
} from './header.ts';
import { fromOwnAnnotations, plainMarkSets } from './mark-sets.ts';
import { readTimeline } from './timeline.ts';

function isAnnotationSignal({ label }: SignalFields): boolean {
  return /^[EB]DF Annotations$/i.test(label);
}

function samplesPerRecord({ label, samplesPerRecord: text }: SignalFields): number {
  const count = parseDecimal(text);
  if (Number.isInteger(count) && count >= 0) return count;
  throw new InputError(`its EDF header gives ${quoted(text)} as the samples per record of ${quoted(label)}`);
}

function toChannel(signal: SignalFields, recordSeconds: number, warnings: string[]): FileChannel {
  const { label, unit, physicalMin, physicalMax, digitalMin, digitalMax, transducer } = signal;
  const [low, high, digitalLow, digitalHigh] = [physicalMin, physicalMax, digitalMin, digitalMax].map(parseDecimal);
  const rateHz = Number((samplesPerRecord(signal) / recordSeconds).toPrecision(15));
  const gain = (digitalHigh - digitalLow) / (high - low);
  if (!gain || !Number.isFinite(gain)) {
    warnings.push(`channel ${quoted(label)} has no usable range; kept its raw counts, and will not analyse it`);
    return { label, role: 'other', rateHz, gain: 1, baseline: 0, unit: '' };
  }
  return {
    label,
    role: parseRole(/^role: (\w+)/.exec(transducer)?.[1]),
    rateHz,
    // Both are rounded far below a count, to remove the error of binary fractions.
    gain: Number(gain.toPrecision(14)),
    baseline: Number((digitalLow - low * gain).toFixed(6)) || 0,
    unit,
  };
}

function parseStart({ recording, date: shortDate, time }: MainFields, warnings: string[]): StartTime | undefined {
  const longDate = /^Startdate (\S+)/i.exec(recording)?.[1];
  const date = longDate === 'X' ? undefined : (parseDate(longDate ?? '') ?? parseDate(shortDate));
  const secondsOfDay = parseClock(time.replace(/[.:\- ]+/g, ':'));
  if (secondsOfDay === undefined || (!date && longDate !== 'X')) {
    warnings.push(`its start ${quoted(`${shortDate} ${time}`)} cannot be read in full`);
  }
  return date || secondsOfDay ? { date, secondsOfDay: secondsOfDay ?? 0 } : undefined;
}

/** Tells the comments that came from the identity fields. */
export function isIdentityComment(comment: string): boolean {
  return /^EDF (patient|recording): /.test(comment);
}

/** The identity fields, where they hold more than EDF+'s X for "unknown". */
function describeIdentity({ patient, recording }: MainFields): string[] {
  const fields = { patient, recording: recording.replace(/^Startdate \S+ ?/i, '') };
  return Object.entries(fields).flatMap(([name, text]) => (/[^X ]/.test(text) ? `EDF ${name}: ${text}` : []));
}

/** Trusts the file's size over the header's count, which recorders leave at -1 or wrong when they stop short. */
function countRecords(main: MainFields, heldRecords: number, recordSeconds: number, warnings: string[]): number {
  const whole = Math.floor(heldRecords);
  const claimed = parseDecimal(main.recordCount);
  const isKnown = Number.isInteger(claimed) && claimed > 0;
  if (isKnown) checkDuration(claimed * recordSeconds);
  if (!whole) throw new InputError('the file is cut short (truncated) before its first whole data record');
  if (isKnown ? whole < claimed : whole < heldRecords) {
    warnings.push(cutShort('the file', whole * recordSeconds, isKnown ? claimed * recordSeconds : undefined));
  } else if (isKnown && whole > claimed) {
    warnings.push(`it holds ${whole} data records where its header says ${claimed}; kept them all`);
  }
  return whole;
}

async function readEdf(file: InputFile): Promise<ReadResult> {
  const { main, signals } = await readEdfHeader(file);
  const packing = main.version.endsWith('BIOSEMI') ? INT24 : INT16;
  const { frameSamples, runs } = runsOf(signals.map(samplesPerRecord));
  const kept = signals.flatMap((signal, s) => (!isAnnotationSignal(signal) && runs[s].length ? s : []));
  if (!kept.length) throw new InputError('it holds no signals, only annotations');
  const recordSeconds = parseDecimal(main.recordSeconds);
  if (!(recordSeconds > 0)) throw new InputError(`its data records last ${quoted(main.recordSeconds)} seconds`);

  const warnings: string[] = [];
  const channels = completeChannels(kept.map((s) => toChannel(signals[s], recordSeconds, warnings)));
  const dataOffset = BLOCK_BYTES * (1 + signals.length);
  const sampleBytes = packing.groupBytes;
  const recordBytes = frameSamples * sampleBytes;
  const recordCount = countRecords(main, (file.size - dataOffset) / recordBytes, recordSeconds, warnings);
  checkDuration(recordCount * recordSeconds);
  const { leadSeconds, stretches, marks } = await readTimeline(file, {
    dataOffset,
    recordBytes,
    recordCount,
    recordSeconds,
    annotationBytes: runs
      .filter((_, s) => isAnnotationSignal(signals[s]))
      .map(({ offset, length }) => ({ start: offset * sampleBytes, end: (offset + length) * sampleBytes })),
    isDiscontinuous: /^[EB]DF\+D/.test(main.reserved),
  });

  const stored = interleavedReader({
    frameSamples,
    runs: kept.map((s) => runs[s]),
    missingValues: kept.map((s) =>
      signals[s].transducer.includes(MISSING_NOTE) ? parseDecimal(signals[s].digitalMin) : undefined,
    ),
    decode: packedStream(file, packing, dataOffset).decode,
  });
  const pieces = stretches.map((stretch): Piece => ({
    starts: channels.map(({ rateHz }) => Math.round(stretch.startSeconds * rateHz)),
    counts: kept.map((s) => stretch.recordCount * runs[s].length),
    reader: (requests) =>
      stored(
        requests.map(({ channel, start, end }) => {
          const skipped = stretch.firstRecord * runs[kept[channel]].length;
          return { channel, start: start + skipped, end: end + skipped };
        }),
      ),
  }));
  const last = pieces[pieces.length - 1];
  const isOwn = main.recording.split(' ')[4] === EQUIPMENT;
  const { markSets, endSeconds } = isOwn ? fromOwnAnnotations(marks) : { markSets: plainMarkSets(marks) };
  const sampleCounts = channels.map(({ rateHz }, c) =>
    Math.min(last.starts[c] + last.counts[c], Math.round((endSeconds ?? Infinity) * rateHz)),
  );
  const start = parseStart(main, warnings);
  return {
    ...sourceOver(channels, sampleCounts, pieces.length > 1 ? piecewiseReader(pieces) : stored),
    start: start && shiftStart(start, leadSeconds),
    comments: describeIdentity(main),
    markSets,
    warnings,
  };
}

export const EDF: Format = {
  name: 'EDF',
  extensions: ['edf', 'bdf'],
  recognises: (head, extension) => looksLikeEdf(head, extension === 'edf'),
  read: readEdf,
};
