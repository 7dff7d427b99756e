import { InputError } from '../../../src-dsp/model/input-error.ts';
import { dataSetRecordName, writeDataSet } from '../../formats/data-set.ts';
import {
  type WriteOptions,
  writeRecording,
  type Written,
  type WrittenExtension,
  writtenExtension,
} from '../../formats/write-recording.ts';
import { audit } from '../clinic/audit.ts';
import type { Services } from '../services.ts';
import { describeAnnotator } from './exported-sets.ts';
import { type ContentOptions, sessionContent } from './session-content.ts';

export type ExportOptions = ContentOptions & WriteOptions;

function recordExport(services: Services, sessionId: string, what: string, { identified }: ExportOptions): void {
  try {
    audit(services, 'session.exported', { sessionId, detail: `${what}, ${identified ? '' : 'de-'}identified` });
  } catch (error) {
    // Export is the way out of an archive whose disk is full, and the files are already written.
    services.log.error('auditing an export', error);
  }
}

const formatName = (extension: WrittenExtension): string => (extension === 'hea' ? 'WFDB' : extension.toUpperCase());

/** Writes a session in the format that the file's extension names. */
export async function exportSession(
  services: Services,
  sessionId: string,
  filePath: string,
  options: ExportOptions = {},
): Promise<Written> {
  const extension = writtenExtension(filePath);
  const written = await writeRecording(filePath, sessionContent(services, sessionId, options), options);
  recordExport(services, sessionId, formatName(extension), options);
  return written;
}

/** Writes sessions into a folder as a data set. `records` names each session's record, in the order given. */
export async function exportDataSet(
  services: Services,
  sessionIds: readonly string[],
  folder: string,
  extension: WrittenExtension,
  options: ExportOptions = {},
): Promise<Written & { records: string[] }> {
  if (!sessionIds.length) throw new InputError('There are no sessions to export.');
  for (const id of sessionIds) {
    if (!services.sessions.get(id).durationSeconds) throw new InputError(`Session ${id} has no samples to export.`);
  }
  const loaders = sessionIds.map((id) => () => sessionContent(services, id, options));
  const written = await writeDataSet(folder, loaders, extension, describeAnnotator, options);
  const records = sessionIds.map((_, i) => dataSetRecordName(i, sessionIds.length));
  sessionIds.forEach((id, i) =>
    recordExport(services, id, `${formatName(extension)} data set as ${records[i]}`, options),
  );
  return { ...written, records };
}
