import { analyzeRecording } from '../../../src-dsp/analysis/analyze-recording.ts';
import { summariseWaveforms } from '../../../src-dsp/ctg/waveform/summary.ts';
import { ENGINE_VERSION } from '../../../src-dsp/engine/types.ts';
import type { AlarmEntry } from '../../../src-dsp/model/alarm.ts';
import type { Ctg } from '../../../src-dsp/model/ctg.ts';
import { type FetusCount, TWINS_CAVEAT } from '../../../src-dsp/model/fetus.ts';
import type { Interpretation } from '../../../src-dsp/model/signature.ts';
import type { VisitMark } from '../../../src-dsp/model/visit-mark.ts';
import { corrected, type WaveformSummary } from '../../../src-dsp/model/waveform.ts';
import type { Choices } from '../../formats/common/choices.ts';
import { openRecording, refuseTossUps } from '../../formats/open-recording.ts';
import { toEpochMs } from '../../formats/common/start-time.ts';
import { listAlarmEntries } from '../../storage/alarm-log.ts';
import { listCorrections } from '../../storage/calipers.ts';
import { describeVisit } from '../patients/visit.ts';
import { interpretationOf } from '../reading/interpretation.ts';
import { readSession } from '../reading/session-reading.ts';
import type { ReadingServices } from '../reading/session-reading.ts';
import { averageSession } from '../reading/waveforms.ts';

/** All that a report says, whether of a session or of a file. */
export interface ReportContent {
  name: string;
  isSimulated?: boolean;
  device?: string;
  patient?: { name: string; hospitalId: string; birthDate: string | null };
  gestationDays?: number;
  scheme?: string;
  startedAt: number | null;
  /** Whose beats were read. */
  beats?: string;
  /** What a reader must know of the recording, such as that it is simulated. */
  cautions: string[];
  ctg: Ctg;
  waveform: WaveformSummary | null;
  marks: VisitMark[];
  alarmLog: AlarmEntry[];
  interpretation: Interpretation;
}

export async function sessionContent(
  services: ReadingServices,
  id: string,
  setId?: string,
  signal?: AbortSignal,
): Promise<ReportContent> {
  const { db, sessions, analyses } = services;
  const reading = await readSession(services, id, setId);
  const stretches = corrected(await averageSession(services, id, reading, { signal }), listCorrections(db, id));
  const { name, startedAt, origin, state, wasInterrupted, warnings, channels, comments } = sessions.get(id);
  const { patient, gestationDays, scheme, marks } = describeVisit(services, id);
  const cautions = [
    state === 'recording' && 'The recording was still running.',
    wasInterrupted && 'The recording was interrupted, and recovered.',
    reading.ctg.twin !== undefined && reading.ctg.sources.fhr === 'ecg' && TWINS_CAVEAT,
    ...warnings,
    ...(analyses.current(id)?.warnings ?? []),
  ];
  return {
    name,
    isSimulated: origin === 'simulation',
    device: origin === 'file' ? undefined : /^Device: (.+)/.exec(comments[0] ?? '')?.[1],
    patient,
    gestationDays,
    scheme: scheme?.name,
    startedAt,
    beats: reading.chosen ? `${reading.chosen.name} (engine version ${analyses.current(id)?.version})` : undefined,
    cautions: [...new Set(cautions.filter((caution) => caution !== false))],
    ctg: reading.ctg,
    waveform: summariseWaveforms(stretches, channels),
    marks,
    alarmLog: listAlarmEntries(db, id),
    interpretation: await interpretationOf(services, id, setId),
  };
}

export interface FileOptions {
  choices?: Choices;
  /** Given, the trace is read as a non-stress test. */
  gestationDays?: number;
  fetuses?: FetusCount;
}

export async function fileContent(
  file: string,
  { choices, gestationDays, fetuses }: FileOptions = {},
): Promise<ReportContent> {
  const recording = await openRecording(file, choices);
  refuseTossUps(recording);
  const antenatal = gestationDays === undefined ? undefined : { gestationDays };
  const { ctg, waveform, warnings, leads } = await analyzeRecording(recording, { waveform: true, antenatal, fetuses });
  return {
    name: recording.name,
    gestationDays,
    startedAt: toEpochMs(recording.start) ?? null,
    beats: leads.length ? `Pinard (engine version ${ENGINE_VERSION})` : undefined,
    cautions: [...recording.warnings, ...warnings],
    ctg,
    waveform,
    marks: [],
    alarmLog: [],
    interpretation: { edits: [], signatures: [], machine: null },
  };
}
