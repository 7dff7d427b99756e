import { aborted } from 'node:util';
import type { WrittenExtension } from '../../../src-dsp/model/written-formats.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { dataSetRecordName, writeDataSet } from '../../formats/data-set.ts';
import { type WriteOptions, writeRecording, type Written, writtenExtension } from '../../formats/write-recording.ts';
import { auditIfPossible } from '../../platform/audit.ts';
import { chosenSets, describeAnnotator } from './exported-sets.ts';
import type { ExportServices } from './services.ts';
import { type ContentOptions, recordingFaults, sessionContent } from './session-content.ts';

export type ExportOptions = ContentOptions & WriteOptions;

export function recordExport(
  services: ExportServices,
  sessionId: string,
  what: string,
  { identified }: ExportOptions,
): void {
  auditIfPossible(services, 'session.exported', { sessionId, detail: `${what}, ${identified ? '' : 'de-'}identified` });
}

/** Waits for an analysis that is under way, or that a crash left undone. Without one the samples still go out. */
async function awaitAnalysis(
  services: ExportServices,
  sessionId: string,
  { sets, tables, signal }: ExportOptions,
): Promise<string[]> {
  if (sets && !tables && !sets.includes('machine')) return [];
  const finished = services.analyst.finished(sessionId);
  const status = await (signal ? Promise.race([finished, aborted(signal, finished).then(() => undefined)]) : finished);
  signal?.throwIfAborted();
  if (!status?.message || status.analysis) return [];
  return [`Session ${sessionId} has no machine-found beats: ${status.message}`];
}

/** Gives what whoever takes the session's files must know. */
export async function prepare(services: ExportServices, sessionId: string, options: ExportOptions): Promise<string[]> {
  const faults = recordingFaults(services.sessions.get(sessionId)).map((fault) => `Session ${sessionId}: ${fault}`);
  const cautions = [...faults, ...(await awaitAnalysis(services, sessionId, options))];
  const wanted = options.sets?.filter((selector) => selector !== 'none') ?? [];
  if (wanted.length && !chosenSets(services, sessionId, wanted).length) {
    cautions.push(`Session ${sessionId} has no ${wanted.join(' or ')} set, and goes out with no beats.`);
  }
  return cautions;
}

export const formatName = (extension: WrittenExtension): string =>
  extension === 'hea' ? 'WFDB' : extension.toUpperCase();

/** Writes a session in the format that the file's extension names. */
export async function exportSession(
  services: ExportServices,
  sessionId: string,
  filePath: string,
  options: ExportOptions = {},
): Promise<Written> {
  const extension = writtenExtension(filePath);
  const cautions = await prepare(services, sessionId, options);
  const content = await sessionContent(services, sessionId, options);
  const { files, warnings } = await writeRecording(filePath, content, options);
  recordExport(services, sessionId, formatName(extension), options);
  return { files, warnings: [...cautions, ...warnings] };
}

/** Writes sessions into a folder as a data set. `records` names each session's record, in the order given. */
export async function exportDataSet(
  services: ExportServices,
  sessionIds: readonly string[],
  folder: string,
  extension: WrittenExtension,
  options: ExportOptions = {},
): Promise<Written & { records: string[] }> {
  if (!sessionIds.length) throw new InputError('There are no sessions to export.');
  for (const id of sessionIds) {
    if (!services.sessions.get(id).durationSeconds) throw new InputError(`Session ${id} has no samples to export.`);
  }
  const cautions = [];
  for (const id of sessionIds) cautions.push(...(await prepare(services, id, options)));
  const loaders = sessionIds.map((id) => () => sessionContent(services, id, options));
  const { files, warnings } = await writeDataSet(folder, loaders, extension, describeAnnotator, options);
  const records = sessionIds.map((_, i) => dataSetRecordName(i, sessionIds.length));
  sessionIds.forEach((id, i) =>
    recordExport(services, id, `${formatName(extension)} data set as ${records[i]}`, options),
  );
  return { files, warnings: [...cautions, ...warnings], records };
}
