import { z } from 'zod';
import { PRESENTATIONS } from '../../../src-dsp/model/body.ts';
import { VISIT_KINDS } from '../../../src-dsp/model/pregnancy.ts';
import { VISIT_MARK_KINDS } from '../../../src-dsp/model/visit-mark.ts';
import { VITAL_SIGNS, type VitalSign } from '../../../src-dsp/model/vital-signs.ts';
import { getPatient } from '../../storage/patients.ts';
import { listMarks } from '../../storage/visits.ts';
import { route } from '../../platform/route.ts';
import { auditTrail } from '../../platform/audit.ts';
import { fetuses, line, patientId, sessionId } from '../../platform/schemas.ts';
import type { AnalysisServices } from '../sessions/analyst.ts';
import type { RunningServices } from '../sessions/running.ts';
import { eraseFromBin, erasePatient, setBinned } from './erasure.ts';
import { addMark, removeMark, rewordMark } from './marks.ts';
import { addPatient, changePatient, fileSession, searchPatients } from './patients.ts';
import { page, search } from './schemas.ts';
import { renameSession } from './session-names.ts';
import { thumbnailOf } from './thumbnail.ts';
import { changeFetuses, changeVisitKind, describeVisit } from './visit.ts';
import { vitalSignsText } from './vital-signs.ts';

const session = z.object({ id: sessionId });
const patient = z.object({ id: patientId });
const mark = session.extend({ markId: z.int() });
const markText = line(200);
const date = z.iso.date('This is not a date.');
const birthDate = date
  .refine((day) => day >= '1900' && Date.parse(day) < Date.now(), 'A date of birth must be in the past.')
  .nullable();
const vitalSigns = z.partialRecord(z.enum(Object.keys(VITAL_SIGNS) as VitalSign[]), z.number());
const seconds = z.number().min(0).optional();
const patientDetails = z.object({
  hospitalId: line(64).default(''),
  name: line(200).default(''),
  dueDate: date.nullable().default(null),
  birthDate: birthDate.default(null),
  presentation: z.enum(PRESENTATIONS).nullable().default(null),
});

export const patientRoutes = (services: AnalysisServices & RunningServices) => ({
  'patients.search': route(search, (query) => searchPatients(services, query)),
  'patients.get': route(patient, ({ id }) => getPatient(services.db, id)),
  'patients.add': route(patientDetails, (details) => addPatient(services, details)),
  'patients.change': route(patientDetails.extend({ ...patient.shape, birthDate: birthDate.optional() }), (changed) =>
    changePatient(services, changed),
  ),
  'patients.erase': route(patient, ({ id }) => erasePatient(services, id)),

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
  'visit.setKind': route(session.extend({ kind: z.enum(VISIT_KINDS) }), ({ id, kind }) =>
    changeVisitKind(services, id, kind),
  ),
  'visit.setFetuses': route(session.extend({ fetuses }), (input) => changeFetuses(services, input.id, input.fetuses)),

  'marks.list': route(session, ({ id }) => listMarks(services.db, id)),
  'marks.add': route(
    session.extend({
      kind: z.enum(VISIT_MARK_KINDS),
      text: markText.default(''),
      seconds,
    }),
    ({ id, ...added }) => addMark(services, id, added),
  ),
  'marks.addVitalSigns': route(session.extend({ signs: vitalSigns, seconds }), ({ id, signs, seconds }) =>
    addMark(services, id, { kind: 'vitals', text: vitalSignsText(signs), seconds }),
  ),
  'marks.reword': route(mark.extend({ text: markText }), ({ id, markId, text }) =>
    rewordMark(services, id, markId, text),
  ),
  'marks.remove': route(mark, ({ id, markId }) => removeMark(services, id, markId)),
});
