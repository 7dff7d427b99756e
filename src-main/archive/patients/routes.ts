import { z } from 'zod';
import { PRESENTATIONS } from '../../../src-dsp/model/body.ts';
import { VISIT_MARK_KINDS } from '../../../src-dsp/model/visit-mark.ts';
import { getPatient } from '../../storage/patients.ts';
import { listMarks } from '../../storage/visits.ts';
import { route } from '../../platform/route.ts';
import { renameSession, searchArchive } from './archive.ts';
import { auditTrail } from '../../platform/audit.ts';
import { line, patientId, sessionId } from '../../platform/schemas.ts';
import type { RunningServices } from '../sessions/running.ts';
import { eraseFromBin, erasePatient, setBinned } from './erasure.ts';
import { addMark, removeMark, rewordMark } from './marks.ts';
import { addPatient, changePatient, fileSession, searchPatients } from './patients.ts';
import { thumbnailOf } from './thumbnail.ts';
import { describeVisit } from './visit.ts';

const session = z.object({ id: sessionId });
const patient = z.object({ id: patientId });
const mark = session.extend({ markId: z.int() });
const markText = line(200);
const page = z.object({ limit: z.int().min(1).max(200).default(50), offset: z.int().min(0).default(0) });
const search = page.extend({ text: line(200).default('') });
const patientDetails = z.object({
  hospitalId: line(64).default(''),
  name: line(200).default(''),
  dueDate: z.iso.date('This is not a date.').nullable().default(null),
  presentation: z.enum(PRESENTATIONS).nullable().default(null),
});

export const patientRoutes = (services: RunningServices) => ({
  'patients.search': route(search, (query) => searchPatients(services, query)),
  'patients.get': route(patient, ({ id }) => getPatient(services.db, id)),
  'patients.add': route(patientDetails, (details) => addPatient(services, details)),
  'patients.change': route(patientDetails.extend(patient.shape), (changed) => changePatient(services, changed)),
  'patients.erase': route(patient, ({ id }) => erasePatient(services, id)),

  'archive.search': route(
    search.extend({ inBin: z.boolean().default(false), patientId: patientId.optional() }),
    (query) => searchArchive(services, query),
  ),
  'archive.thumbnail': route(session, ({ id }) => thumbnailOf(services, id)),
  'archive.file': route(session.extend({ patientId: patientId.nullable() }), ({ id, patientId }) =>
    fileSession(services, id, patientId),
  ),
  'archive.rename': route(session.extend({ name: line(200).refine(Boolean, 'Give it a name.') }), ({ id, name }) =>
    renameSession(services, id, name),
  ),
  'archive.setBinned': route(session.extend({ isBinned: z.boolean() }), ({ id, isBinned }) =>
    setBinned(services, id, isBinned),
  ),
  'archive.erase': route(session, ({ id }) => eraseFromBin(services, id)),
  'archive.emptyBin': route(z.void(), () => eraseFromBin(services)),

  'audit.list': route(page.extend({ sessionId: sessionId.optional(), patientId: patientId.optional() }), (filter) =>
    auditTrail(services, filter),
  ),

  'visit.describe': route(session, ({ id }) => describeVisit(services, id)),

  'marks.list': route(session, ({ id }) => listMarks(services.db, id)),
  'marks.add': route(
    session.extend({
      kind: z.enum(VISIT_MARK_KINDS),
      text: markText.default(''),
      seconds: z.number().min(0).optional(),
    }),
    ({ id, ...added }) => addMark(services, id, added),
  ),
  'marks.reword': route(mark.extend({ text: markText }), ({ id, markId, text }) =>
    rewordMark(services, id, markId, text),
  ),
  'marks.remove': route(mark, ({ id, markId }) => removeMark(services, id, markId)),
});
