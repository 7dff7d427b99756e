// The scoring rules for reading a CTG, shared by the tests' floors and the bench.
import { readFileSync } from 'node:fs';
import { analyzeRecording } from '../../src-dsp/analysis/analyze-recording.ts';
import { overlapSeconds } from '../../src-dsp/trace/series.ts';
import type { Span } from '../../src-dsp/model/ctg.ts';
import { memorySource } from '../../src-dsp/model/signal-source.ts';
import { openRecording } from '../../src-main/formats/open-recording.ts';
import { dataFiles } from './shared-data.ts';

type Marked = Span & { kind: string };
export interface MarkedRecord {
  found: Marked[];
  marked: Marked[];
}

const ofKind = (spans: Marked[], kind: string) => spans.filter((span) => span.kind === kind);

export async function readFhrma() {
  const records = [];
  for (const file of dataFiles('fhrma', '.hea')) {
    const { ctg } = await analyzeRecording(await openRecording(file));
    const rows = readFileSync(file.replace(/hea$/, 'events.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
    const marked = rows.map((row) => row.split(',')).map(([kind, start, end]) => ({ kind, start: +start, end: +end }));
    records.push({ ctg, found: ctg.events, marked });
  }
  return records;
}

/** F over all the records' events, matched one to one by an overlap of 5 s, outside the unreliable spans. */
export function eventF(records: MarkedRecord[], kind: 'acceleration' | 'deceleration') {
  let hits = 0;
  let total = 0;
  for (const record of records) {
    const unreliable = ofKind(record.marked, 'unreliable');
    const [found, marked] = [record.found, record.marked].map((spans) =>
      ofKind(spans, kind).filter((span) => !unreliable.some((other) => overlapSeconds(span, other) > 0)),
    );
    total += found.length + marked.length;
    for (const span of marked) {
      const match = found.findIndex((other) => overlapSeconds(span, other) >= 5);
      if (match >= 0) hits += found.splice(match, 1).length;
    }
  }
  return (2 * hits) / total;
}

export async function readLabours() {
  const labours = [];
  for (const file of dataFiles('ctu-uhb', '.hea')) {
    const { summary } = (await analyzeRecording(await openRecording(file))).ctg;
    labours.push({ summary, ph: Number(/#pH\s+(\S+)/.exec(readFileSync(file, 'utf8'))[1]) });
  }
  return labours;
}

export async function readTpehgt() {
  const records = [];
  for (const file of dataFiles('tpehgt', '.hea')) {
    const recording = await openRecording(file);
    const { ctg } = await analyzeRecording(recording, { leads: ['EHG1', 'EHG2', 'EHG3'] });
    const marks = recording.markSets.flatMap((set) => set.marks);
    const between = (kind: string, begin: string, end: string) => {
      const [starts, ends] = [begin, end].map((text) => marks.filter((mark) => mark.text?.includes(text)));
      return starts.map(({ seconds }, m) => ({ kind, start: seconds, end: ends[m].seconds }));
    };
    records.push({
      found: ctg.events,
      marked: [...between('contraction', 'BC', 'EC'), ...between('quiet', 'BD', 'ED')],
    });
  }
  return records;
}

/** How many are found in each record of mitdb and nstdb. The leads are read as uterine alone, which spares the engine. */
export async function contractionsWithoutUterus() {
  const counts = [];
  for (const file of ['mitdb', 'nstdb'].flatMap((set) => dataFiles(set, '.hea'))) {
    const recording = await openRecording(file);
    const channels = recording.channels.map((channel) => ({ ...channel, role: 'ehg' as const }));
    const source = memorySource(channels, await recording.read(0, recording.durationSeconds));
    counts.push((await analyzeRecording(source)).ctg.summary.contractions ?? 0);
  }
  return counts;
}

/** The share of marked intervals that a found contraction overlaps by 15 s. */
export function percentHit(records: MarkedRecord[], kind: 'contraction' | 'quiet') {
  const hits = records.flatMap(({ found, marked }) =>
    ofKind(marked, kind).map((span) => ofKind(found, 'contraction').some((other) => overlapSeconds(span, other) >= 15)),
  );
  return (100 * hits.filter(Boolean).length) / hits.length;
}
