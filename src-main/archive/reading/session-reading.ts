import { ratesAround } from '../../../src-dsp/annotation/rates.ts';
import type { Entry } from '../../../src-dsp/model/annotation.ts';
import { type Ctg, READING_VERSION, TRACE_RATE_HZ, unknownTrace } from '../../../src-dsp/model/ctg.ts';
import type { Beat } from '../../../src-dsp/model/detection.ts';
import type { ByHeart } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { fetusesOf } from '../../storage/visits.ts';
import type { AnnotationServices } from '../annotation/sets.ts';
import type { AnalysisServices } from '../sessions/analyst.ts';
import type { RunningServices } from '../sessions/running.ts';
import { readingContext } from './context.ts';
import { readRunning } from './live-reading.ts';

export type ReadingServices = AnnotationServices & AnalysisServices & RunningServices;

export interface BeatChoice {
  setId: string;
  name: string;
}

export interface SessionReading {
  ctg: Ctg;
  /** Whose beats were read. Null for a session that has none, such as a monitor's trace. */
  chosen: BeatChoice | null;
  choices: BeatChoice[];
  /** The detector's leads. */
  leads: number[];
  beats(): ByHeart<Beat[]>;
}

/**
 * Reads a session from one set of beats: by default a person's final set, or else the machine's newest. The `machine`
 * view leaves out a clinician's changes to the events.
 */
export async function readSession(
  services: ReadingServices,
  id: string,
  setId?: string,
  view: 'edited' | 'machine' = 'edited',
): Promise<SessionReading> {
  const { analyses, sessions, dsp } = services;
  const session = sessions.get(id);
  const { state, durationSeconds } = session;
  const status = await services.analyst.finished(id);
  const context = { ...readingContext(services, id), ...(view === 'machine' && { changes: [] }) };
  const read = state === 'recording' ? await readRunning(services, id, 0, context) : status.analysis?.ctg;
  const analysis = analyses.current(id);
  if (!read || !analysis) {
    const why = state === 'recording' ? 'This session is still being recorded.' : 'This session has not been analysed.';
    throw new InputError(status.message ?? why);
  }

  // Where the analysis for twins was cancelled or failed, the second is missing, and the reading must say so.
  const lacksTwin = !read.fhr2 && fetusesOf(services.db, id) === 2;
  const ctg = lacksTwin ? { ...read, fhr2: unknownTrace(read.fhr.length) } : read;

  const { sets } = services;
  const all = ctg.sources.fhr === 'ecg' ? sets.list(id) : [];
  const machine = all.find(({ kind }) => kind === 'machine');
  const offered = all.filter((set) => set === machine || (set.kind !== 'machine' && state !== 'recording'));
  const set = setId
    ? offered.find((other) => other.id === setId || other.name === setId)
    : (offered.find(({ isFinal }) => isFinal) ?? machine);
  if (setId && !set) {
    throw new InputError(
      `This session has no set named ${setId}. It has: ${offered.map(({ name }) => name).join(', ') || 'none'}.`,
    );
  }
  const choices = offered.map((other) => ({ setId: other.id, name: other.name }));
  const about = { choices, chosen: choices.find((choice) => choice.setId === set?.id) ?? null, leads: analysis.leads };
  if (!set || set === machine) {
    const beats = (): ByHeart<Beat[]> => analyses.beats(analysis.id);
    const isAsStored = ctg.version === READING_VERSION && !context.antenatal && !context.changes.length;
    if (!lacksTwin && (state === 'recording' || isAsStored)) return { ...about, ctg, beats };
    const { fetal, fetal2 } = session.isMistimed ? { fetal: [], fetal2: [] } : beats();
    return { ...about, ctg: await dsp.ask('reading.read', { traces: ctg, beats: { fetal, fetal2 }, context }), beats };
  }

  const contents = sets.contents({ id, setId: set.id });
  const rates = ratesAround(contents, { startSeconds: 0, endSeconds: durationSeconds }, session);
  const beats = {
    fetal: toBeats(contents.fetal, rates.fhr),
    fetal2: toBeats(contents.fetal2, rates.fhr2),
    // Most references mark the fetus alone.
    maternal: contents.maternal.length ? toBeats(contents.maternal, rates.mhr) : analyses.beats(analysis.id).maternal,
  };
  return { ...about, ctg: await dsp.ask('reading.beats', { beats, traces: ctg, context }), beats: () => beats };
}

/** A beat follows the one before wherever the editor draws a rate between them. */
function toBeats(entries: readonly Entry[], rates: Float32Array): Beat[] {
  return entries.map(({ seconds, isAfterGap }) => ({
    seconds,
    confidence: 1,
    follows: !isAfterGap && rates[Math.ceil(seconds * TRACE_RATE_HZ) - 1] > 0,
  }));
}
