import { completeChannels, parseRole } from '../common/channels.ts';
import type { Format } from '../common/format.ts';
import type { InputFile } from '../common/input-file.ts';
import type { ReadResult } from '../common/recording.ts';
import { sourceOver } from '../common/sample-reader.ts';
import { readHeader } from './header.ts';
import { openMultiSegment } from './multi-segment.ts';
import { openSegment } from './segment.ts';

/** Starts the comment that keeps roles which the labels would not give back. */
export const ROLES_COMMENT = 'Channel roles: ';

/** Starts the comment that tells other tools' users how to read a record of several rates. */
export const RATES_COMMENT = 'Several rates: ';

async function readWfdb(file: InputFile): Promise<ReadResult> {
  const header = await readHeader(file);
  const { frameRateHz, start, comments } = header;
  const open = header.segments.length ? openMultiSegment : openSegment;
  const { signals, frameCount, reader, signalFiles, warnings } = await open(file.path, header);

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

export const WFDB: Format = {
  name: 'WFDB',
  extensions: ['hea'],
  sideExtensions: ['dat', 'mat'],
  recognises: (_, extension) => extension === 'hea',
  read: readWfdb,
};
