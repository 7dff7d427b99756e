import { InputError } from '../../../src-dsp/model/input-error.ts';
import { MAX_RECORDING_SECONDS } from '../../../src-dsp/model/limits.ts';
import { missingSamples } from '../../../src-dsp/model/signal-source.ts';
import { checkDuration, checkRate, cutShort } from '../common/channels.ts';
import { inputFile, naming } from '../common/input-file.ts';
import type { SampleReader } from '../common/sample-reader.ts';
import { matchesChecksums } from './checksums.ts';
import { type Header, NO_FILE, type SignalLine } from './header.ts';
import { findBeside } from './record-folder.ts';
import { openSignalFile, type SignalFile } from './signal-file.ts';

/** An ordinary record, or all the segments of a longer one. */
export interface Segment {
  signals: SignalLine[];
  frameCount: number;
  reader: SampleReader;
  signalFiles: string[];
  warnings: string[];
}

export class AbsentFileError extends InputError {}

interface OpenFile extends SignalFile {
  name: string;
  signals: SignalLine[];
}

async function openFiles(headerPath: string, { signals, frameCount, frameRateHz }: Header): Promise<OpenFile[]> {
  const mostFrames = frameCount || MAX_RECORDING_SECONDS * frameRateHz + 1;
  const stored = signals.filter(({ file, format }) => file !== NO_FILE && format !== 0);
  const files: OpenFile[] = [];
  for (const name of new Set(stored.map(({ file }) => file))) {
    const filePath = await findBeside(headerPath, name);
    if (!filePath) throw new AbsentFileError(`its signal file ${name} is missing; it belongs beside the header`);
    const own = stored.filter(({ file }) => file === name);
    const opened = await naming(`signal file ${name}`, async () =>
      openSignalFile(await inputFile(filePath), own, mostFrames),
    );
    files.push({ ...opened, name, signals: own });
  }
  return files;
}

/** Reads each file once. A skewed signal runs out before the others and ends in missing samples. */
function readerOver(files: OpenFile[], signals: SignalLine[], frameCount: number): SampleReader {
  return async (requests) => {
    const results = new Array<Int32Array | undefined>(requests.length);
    for (const file of files) {
      const own = requests.flatMap(({ channel, start, end }, r) => {
        const signal = signals[channel];
        const skew = Math.min(signal.skewFrames, frameCount) * signal.samplesPerFrame;
        const local = file.signals.indexOf(signal);
        return local < 0 ? [] : { r, channel: local, start: start + skew, end: end + skew };
      });
      (await file.reader(own)).forEach((samples, i) => (results[own[i].r] = samples));
    }
    return requests.map(({ start, end }, r) => results[r] ?? missingSamples(end - start));
  };
}

export async function openSegment(headerPath: string, header: Header, isWholeRecord = true): Promise<Segment> {
  const { signals, frameRateHz } = header;
  for (const { samplesPerFrame } of signals) checkRate(frameRateHz * samplesPerFrame);
  checkDuration(header.frameCount / frameRateHz);
  const files = await openFiles(headerPath, header);
  if (!files.length) throw new InputError('the header lists no stored signals');

  // A signal file that ends early leaves a gap in its own channels; the others are kept to their end.
  const longest = Math.max(...files.map(({ frameCount }) => frameCount));
  const promised = header.frameCount || longest;
  const frameCount = Math.min(promised, longest);
  const warnings = files
    .filter((file) => file.frameCount < promised)
    .map((file) => cutShort(`signal file ${file.name}`, file.frameCount / frameRateHz, promised / frameRateHz));
  for (const file of isWholeRecord ? files : []) {
    if (await matchesChecksums(file, file.signals, header.frameCount)) continue;
    warnings.push(`signal file ${file.name} does not match the header's checksums; it may be damaged`);
  }
  const signalFiles = files.map(({ name }) => name);
  return { signals, frameCount, reader: readerOver(files, signals, frameCount), signalFiles, warnings };
}
