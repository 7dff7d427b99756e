// A clinician's changes to a reading, and its signatures.
import { type Ctg, eachFetus, type FetalReading, TRACE_RATE_HZ } from '../../../src-dsp/model/ctg.ts';
import { FETUSES, TWIN_NAMES } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { ReadingChange } from '../../../src-dsp/model/reading-edit.ts';
import type { Interpretation, MachineVerdict, Signature } from '../../../src-dsp/model/signature.ts';
import { overallVerdict, verdictOf } from '../../../src-dsp/model/verdict.ts';
import { adverseFindings, cautionNames } from '../../../src-dsp/wording/verdict-words.ts';
import { audit } from '../../platform/audit.ts';
import { write } from '../../storage/database.ts';
import { insertEdit, insertSignature, listEdits, listSignatures, withdrawEdit } from '../../storage/interpretations.ts';
import type { RunningServices } from '../sessions/running.ts';
import { type ReadingServices, readSession } from './session-reading.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** A clinician changed or signed a session's reading. */
    'reading.changed': { id: string };
  }
}

function machineVerdictOf(ctg: Ctg): MachineVerdict {
  const findings = eachFetus<FetalReading>(ctg).flatMap(({ summary }, f) => {
    const own = [...adverseFindings(summary), ...cautionNames(summary)];
    return ctg.twin ? [`${TWIN_NAMES[FETUSES[f]]}: ${verdictOf(summary).verdict}`, ...own] : own;
  });
  return { verdict: overallVerdict(ctg).verdict, findings };
}

export async function interpretationOf(services: ReadingServices, id: string, setId?: string): Promise<Interpretation> {
  const [edits, signatures] = [listEdits(services.db, id), listSignatures(services.db, id)];
  const isEdited = edits.some(({ withdrawn }) => !withdrawn);
  const machine = isEdited ? machineVerdictOf((await readSession(services, id, setId, 'machine')).ctg) : null;
  return { edits, signatures, machine };
}

/** Gives the edit's id. */
export function changeReading(services: RunningServices, id: string, change: ReadingChange): number {
  const { db, sessions, settings, running, events } = services;
  const durationSeconds = running.find({ sessionId: id })?.nowSeconds ?? sessions.get(id).durationSeconds;
  const end = Math.min(change.end, Math.ceil(durationSeconds));
  if (change.start >= end)
    throw new InputError('The stretch must start before it ends, and before the recording does.');
  const editId = write(db, () => {
    audit(services, 'reading.changed', { sessionId: id, detail: `${change.action} at ${Math.floor(change.start)} s` });
    return insertEdit(db, id, { ...change, end }, settings.operator());
  });
  events.emit('reading.changed', { id });
  return editId;
}

export function withdrawChange(services: RunningServices, id: string, editId: number): void {
  const { db, settings, events } = services;
  write(db, () => {
    if (!withdrawEdit(db, id, editId, settings.operator()))
      throw new InputError('This change has already been undone.');
    audit(services, 'reading.withdrawn', { sessionId: id });
  });
  events.emit('reading.changed', { id });
}

type Signed = Pick<Signature, 'verdict' | 'interpretation' | 'plan'> &
  Partial<Pick<Signature, 'name' | 'throughSeconds'>>;

/** A session's first signature stands for good: each later one is an addendum. */
export async function signReading(services: ReadingServices, id: string, signed: Signed): Promise<Signature> {
  const { db, settings, events } = services;
  const { ctg } = await readSession(services, id, undefined, 'machine');
  const signature: Signature = {
    ...signed,
    name: settings.signedInName ?? signed.name ?? settings.operator(),
    at: Date.now(),
    // A recording runs on while the plan is typed: only what the signer saw is signed.
    throughSeconds: Math.min(signed.throughSeconds ?? Infinity, ctg.fhr.length / TRACE_RATE_HZ),
    machine: machineVerdictOf(ctg),
  };
  write(db, () => {
    const isAddendum = listSignatures(db, id).length > 0;
    if (isAddendum && !signed.interpretation && !signed.plan)
      throw new InputError('Say what the addendum adds or corrects.');
    insertSignature(db, id, signature);
    audit(services, isAddendum ? 'reading.amended' : 'reading.signed', { sessionId: id });
  });
  events.emit('reading.changed', { id });
  return signature;
}
