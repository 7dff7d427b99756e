import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { inputFile, naming } from '../common/input-file.ts';
import { type Piece, piecewiseReader } from '../common/sample-reader.ts';
import { quoted } from '../common/text.ts';
import { type Header, NO_FILE, readHeader, type SignalLine } from './header.ts';
import { findBeside } from './record-folder.ts';
import { AbsentFileError, openSegment, type Segment } from './segment.ts';

/** Segments whose gains do not divide the record's are brought to a gain this much finer, so rounding loses nothing. */
const FINE_GAIN_FACTOR = 1000;
const MAX_COUNT = 0x7fff_ffff;

interface Placed {
  segment: Segment;
  startFrame: number;
  frameCount: number;
  /** For each of the record's signals, the segment's; -1 where it has none. */
  indexes: number[];
}

async function readSegmentHeader(masterPath: string, name: string): Promise<{ path: string; header: Header }> {
  const path = await findBeside(masterPath, `${name}.hea`);
  if (!path) throw new AbsentFileError('its header is missing');
  const header = await readHeader(await inputFile(path));
  if (header.segments.length) throw new InputError('a segment may not have segments of its own');
  return { path, header };
}

async function openIfPresent(masterPath: string, master: Header, name: string): Promise<Segment | undefined> {
  try {
    return await naming(`segment ${name}`, async () => {
      const { path, header } = await readSegmentHeader(masterPath, name);
      if (header.frameRateHz !== master.frameRateHz) throw new InputError("its sampling rate is not the record's");
      return openSegment(path, header, false);
    });
  } catch (error) {
    if (error instanceof AbsentFileError) return undefined;
    throw error;
  }
}

/** The n-th signal of a label in the layout is the n-th of that label in a segment. */
function matchByLabel(layout: SignalLine[], signals: SignalLine[]): number[] {
  const unused: (SignalLine | undefined)[] = [...signals];
  return layout.map(({ label }) => {
    const index = unused.findIndex((signal) => signal?.label === label);
    if (index >= 0) unused[index] = undefined;
    return index;
  });
}

function commonScale(signal: SignalLine, parts: SignalLine[]): SignalLine {
  if (parts.some((part) => part.samplesPerFrame !== signal.samplesPerFrame || part.unit !== signal.unit)) {
    throw new InputError(`its segments disagree on the rate or unit of ${quoted(signal.label)}`);
  }
  if (parts.every(({ gain }) => Number.isInteger(signal.gain / gain))) return signal;
  const fitsFiner = parts.every(({ format }) => ![24, 32, 524].includes(format));
  const factor = fitsFiner ? FINE_GAIN_FACTOR : 1;
  return { ...signal, gain: signal.gain * factor, baseline: signal.baseline * factor, adcBits: undefined, adcZero: 0 };
}

function rescale(samples: Int32Array, from: SignalLine, to: SignalLine): Int32Array {
  if (from.gain === to.gain && from.baseline === to.baseline) return samples;
  return samples.map((sample) => {
    const count = Math.round(((sample - from.baseline) * to.gain) / from.gain + to.baseline);
    return sample !== MISSING_SAMPLE && Math.abs(count) <= MAX_COUNT ? count : MISSING_SAMPLE;
  });
}

function toPiece({ segment, startFrame, frameCount, indexes }: Placed, signals: SignalLine[]): Piece {
  return {
    starts: signals.map(({ samplesPerFrame }) => startFrame * samplesPerFrame),
    counts: signals.map(({ samplesPerFrame }, s) => (indexes[s] < 0 ? 0 : frameCount * samplesPerFrame)),
    async reader(requests) {
      const read = await segment.reader(requests.map((request) => ({ ...request, channel: indexes[request.channel] })));
      return requests.map(({ channel }, r) => rescale(read[r], segment.signals[indexes[channel]], signals[channel]));
    },
  };
}

/** Joins the segments on one time line. Absent ones become gaps, and the record ends with the last that is there. */
export async function openMultiSegment(masterPath: string, master: Header): Promise<Segment> {
  const [first] = master.segments;
  const layout = first.frameCount
    ? undefined
    : (await naming(`segment ${first.name}`, () => readSegmentHeader(masterPath, first.name))).header.signals;

  const opened = new Map<string, Segment | undefined>();
  const placed: Placed[] = [];
  let frames = 0;
  for (const { name, frameCount } of master.segments) {
    const startFrame = frames;
    frames += frameCount;
    if (name === NO_FILE || !frameCount) continue;
    if (!opened.has(name)) opened.set(name, await openIfPresent(masterPath, master, name));
    const segment = opened.get(name);
    if (!segment) continue;
    const inOrder = (placed[0]?.segment ?? segment).signals.map((_, s) => (s < segment.signals.length ? s : -1));
    const indexes = layout ? matchByLabel(layout, segment.signals) : inOrder;
    placed.push({ segment, startFrame, frameCount: Math.min(frameCount, segment.frameCount), indexes });
  }
  const last = placed.at(-1);
  if (!last) throw new InputError('none of its segments has a signal file');

  const signals = (layout ?? placed[0].segment.signals).map((signal, s) =>
    commonScale(
      signal,
      placed.flatMap(({ segment, indexes }) => segment.signals[indexes[s]] ?? []),
    ),
  );
  const present = [...opened.values()].filter((segment) => segment !== undefined);
  const absent = [...opened.keys()].filter((name) => !opened.get(name));
  const warnings = present.flatMap((segment) => segment.warnings);
  if (absent.length) warnings.push(`${absent.length} of its segments are missing, from ${absent[0]}; kept the rest`);
  return {
    signals,
    frameCount: absent.length ? last.startFrame + last.frameCount : frames,
    reader: piecewiseReader(placed.map((piece) => toPiece(piece, signals))),
    signalFiles: [
      ...new Set(master.segments.filter(({ name }) => name !== NO_FILE).map(({ name }) => `${name}.hea`)),
      ...present.flatMap((segment) => segment.signalFiles),
    ],
    warnings,
  };
}
