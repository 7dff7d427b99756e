import { createHash } from 'node:crypto';
import type { WrittenExtension } from '../../src-dsp/model/written-formats.ts';
import { type OutputFile, writeFileGroups } from './common/output-files.ts';
import type { Writable } from './common/recording.ts';
import { planRecording, type WriteOptions, type Written } from './write-recording.ts';

/** Loaded only when its turn comes, so that a large data set needs no more memory than its largest record. */
type DataSetRecord = () => Promise<Writable>;

/** r001, r002...: names that say nothing of the patient, and sort in order. */
export function dataSetRecordName(index: number, count: number): string {
  return `r${String(index + 1).padStart(Math.max(3, String(count).length), '0')}`;
}

interface DataSetOptions extends WriteOptions {
  /** In place of r001, r002... */
  recordNames?: readonly string[];
  /** The lines of a README. */
  readme?: string[];
}

/** Writes records into one folder as PhysioNet publishes them, with RECORDS, ANNOTATORS and SHA256SUMS. */
export async function writeDataSet(
  folder: string,
  records: readonly DataSetRecord[],
  extension: WrittenExtension,
  describeAnnotator: (annotator: string) => string,
  { overwrite, splitRates, signal, onProgress, recordNames, readme }: DataSetOptions = {},
): Promise<Written> {
  const warnings: string[] = [];
  const sums: string[] = [];
  const hashed = ({ name, chunks }: OutputFile): OutputFile => ({
    name,
    async *chunks() {
      const hash = createHash('sha256');
      for await (const chunk of chunks()) {
        hash.update(chunk);
        yield chunk;
      }
      sums.push(`${hash.digest('hex')}  ${name}`);
    },
  });
  const listing = (name: string, lines: string[]): OutputFile => ({
    name,
    chunks: () => [lines.map((line) => `${line}\n`).join('')],
  });

  async function* groups(): AsyncGenerator<OutputFile[]> {
    const names: string[] = [];
    const annotators = new Set<string>();
    for (const [i, load] of records.entries()) {
      const content = await load();
      const name = recordNames?.[i] ?? dataSetRecordName(i, records.length);
      const plan = planRecording(`${name}.${extension}`, content, {
        splitRates,
        signal,
        onProgress: (fraction) => onProgress?.((i + fraction) / records.length),
      });
      yield plan.files.map(hashed);
      names.push(plan.record, ...plan.furtherRecords);
      warnings.push(...plan.warnings);
      for (const { annotator } of content.markSets ?? []) annotators.add(annotator);
    }
    const described = [...annotators].sort().map((annotator) => `${annotator}\t${describeAnnotator(annotator)}`);
    if (readme) yield [hashed(listing('README', readme))];
    yield [hashed(listing('RECORDS', names)), hashed(listing('ANNOTATORS', described)), listing('SHA256SUMS', sums)];
  }

  return { files: await writeFileGroups(folder, groups(), overwrite), warnings };
}
