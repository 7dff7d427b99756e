import { InputError } from '../../../src-dsp/model/input-error.ts';
import { completeChannels, parseRole } from '../common/channels.ts';
import type { Format } from '../common/format.ts';
import { type InputFile, inputFile, naming } from '../common/input-file.ts';
import type { ReadResult } from '../common/recording.ts';
import { sourceOver } from '../common/sample-reader.ts';
import { furtherRecordsOf, RATES_COMMENT } from './by-rate.ts';
import { type Header, readHeader } from './header.ts';
import { openMultiSegment } from './multi-segment.ts';
import { findBeside } from './record-folder.ts';
import { openSegment } from './segment.ts';

/** Starts the comment that keeps roles which the labels would not give back. */
export const ROLES_COMMENT = 'Channel roles: ';

async function readRecord(headerPath: string, header: Header): Promise<ReadResult> {
  const { frameRateHz, start, comments } = header;
  const open = header.segments.length ? openMultiSegment : openSegment;
  const { signals, frameCount, reader, signalFiles, warnings } = await open(headerPath, header);

  const rolesComments = comments.filter((comment) => comment.startsWith(ROLES_COMMENT));
  const roles = rolesComments.flatMap((comment) => comment.slice(ROLES_COMMENT.length).split(' '));
  const channels = completeChannels(
    signals.map(({ label, samplesPerFrame, gain, baseline, unit, adcBits, adcZero }, s) => ({
      label,
      role: roles.length === signals.length ? parseRole(roles[s]) : undefined,
      rateHz: frameRateHz * samplesPerFrame,
      gain,
      baseline,
      unit,
      adcBits,
      adcZero,
    })),
  );
  const sampleCounts = signals.map(({ samplesPerFrame }) => frameCount * samplesPerFrame);
  return {
    ...sourceOver(channels, sampleCounts, reader),
    start,
    comments: comments.filter((comment) => ![ROLES_COMMENT, RATES_COMMENT].some((own) => comment.startsWith(own))),
    markSets: [],
    warnings: [...header.warnings, ...warnings],
    signalFiles,
    frameRateHz,
  };
}

function joined(main: ReadResult, further: ReadResult, headerName: string): ReadResult {
  const first = main.channels.length;
  const read: ReadResult['read'] = async (from, to, indexes = [...Array(first + further.channels.length).keys()]) => {
    const own = await main.read(
      from,
      to,
      indexes.filter((c) => c < first),
    );
    const others = await further.read(
      from,
      to,
      indexes.filter((c) => c >= first).map((c) => c - first),
    );
    return indexes.flatMap((c) => (c < first ? own : others).splice(0, 1));
  };
  return {
    ...main,
    channels: completeChannels([...main.channels, ...further.channels]),
    sampleCounts: [...main.sampleCounts, ...further.sampleCounts],
    durationSeconds: Math.max(main.durationSeconds, further.durationSeconds),
    read,
    warnings: [...main.warnings, ...further.warnings],
    signalFiles: [...(main.signalFiles ?? []), headerName, ...(further.signalFiles ?? [])],
  };
}

/** A recording that was written as a record for each rate comes back whole. */
async function readWfdb(file: InputFile): Promise<ReadResult> {
  const header = await readHeader(file);
  let whole = await readRecord(file.path, header);
  for (const name of furtherRecordsOf(header).map((record) => `${record}.hea`)) {
    try {
      whole = await naming(name, async () => {
        const found = await findBeside(file.path, name);
        if (!found) throw new InputError('it is missing from the folder');
        return joined(whole, await readRecord(found, await readHeader(await inputFile(found))), name);
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      whole.warnings.push(`left out the channels of ${error.message}`);
    }
  }
  return whole;
}

export const WFDB: Format = {
  name: 'WFDB',
  extensions: ['hea'],
  sideExtensions: ['dat', 'mat'],
  recognises: (_, extension) => extension === 'hea',
  read: readWfdb,
};
