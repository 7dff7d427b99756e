import { z } from 'zod';
import {
  isSamePerson,
  MAX_ANNOTATORS,
  MAX_STUDY_RECORDS,
  RECORD_STATES,
  type RecordState,
} from '../../../src-dsp/model/study.ts';
import { route } from '../../platform/route.ts';
import { line, sessionId, studyId } from '../../platform/schemas.ts';
import { writeAsTask } from '../../platform/write-task.ts';
import { getStudy, listStudies, studiesOfSession } from '../../storage/studies.ts';
import { heart, setAddress } from '../annotation/schemas.ts';
import { EXPORT, exportOptions } from '../export/routes.ts';
import type { ExportServices } from '../export/services.ts';
import { findDispute, settle, startReference } from './adjudication.ts';
import { exportStudy } from './export-study.ts';
import { addToStudy, changeStudy, createStudy, removeFromStudy, removeStudy } from './manage.ts';
import { nextRecord, recordsOf, resultOf } from './records.ts';
import { workList } from './work-list.ts';

const study = z.object({ studyId });
const record = study.extend({ id: sessionId });
const place = setAddress.extend({ heart, seconds: z.number() });
const ids = z.array(sessionId).max(MAX_STUDY_RECORDS, `A study holds at most ${MAX_STUDY_RECORDS} records.`);
const page = {
  state: z.enum(Object.keys(RECORD_STATES) as RecordState[]).optional(),
  offset: z.int().min(0).optional(),
  limit: z.int().min(1).optional(),
};
const details = {
  name: line(80).min(1, 'Give the study a name.'),
  annotators: z
    .array(line(100).min(1, 'An annotator needs a name.'))
    .min(1, 'Name at least one annotator.')
    .max(MAX_ANNOTATORS, `A study has at most ${MAX_ANNOTATORS} annotators.`)
    .refine(
      (names) => names.every((name, index) => names.findIndex((other) => isSamePerson(name, other)) === index),
      'Two annotators have the same name.',
    ),
};

export const studyRoutes = (services: ExportServices) => {
  const { db, settings, files } = services;
  return {
    'studies.list': route(z.void(), () =>
      listStudies(db).map((one) => {
        const records = recordsOf(db, one);
        return { ...one, recordCount: records.length, doneCount: records.filter((row) => resultOf(one, row)).length };
      }),
    ),
    'studies.create': route(
      z.object({ ...details, isBlind: z.boolean().default(true), includesMother: z.boolean().default(false), ids }),
      ({ ids: chosen, ...rest }) => createStudy(services, rest, chosen),
    ),
    'studies.change': route(study.extend(details), (input) => changeStudy(services, input.studyId, input)),
    'studies.remove': route(study, (input) => removeStudy(services, input.studyId)),
    'studies.addRecords': route(study.extend({ ids }), (input) => addToStudy(services, input.studyId, input.ids)),
    'studies.removeRecord': route(record, (input) => removeFromStudy(services, input.studyId, input.id)),

    'studies.workList': route(record.partial({ id: true }).extend(page), (input) =>
      workList(services, getStudy(db, input.studyId), input),
    ),
    'studies.ofSession': route(z.object({ id: sessionId }), ({ id }) => studiesOfSession(db, id)),
    /** The session that the operator should turn to after `id`, if any is left. */
    'studies.next': route(record.partial({ id: true }), (input) =>
      nextRecord(db, getStudy(db, input.studyId), settings.operator(), input.id),
    ),

    'studies.adjudicate': route(record, (input) => startReference(services, input.studyId, input.id)),
    'studies.dispute': route(place.extend({ direction: z.literal([1, -1]).optional() }), (input) => ({
      dispute: findDispute(services, input, input.direction),
      openCount: services.sets.contents(input).disputes.length,
    })),
    'studies.settle': route(place.extend({ annotator: z.int().min(0).optional() }), (input) =>
      settle(services, input, input.annotator),
    ),

    /** `target` is the folder to make. */
    'studies.export': route(
      exportOptions.omit({ sets: true, tables: true }).extend({ studyId, includesUnfinished: z.boolean().optional() }),
      ({ studyId: id, target, format, ...options }) =>
        writeAsTask(services, EXPORT, (control) =>
          exportStudy(services, getStudy(db, id), files.pathOf(target), format, { ...options, ...control }),
        ),
    ),
  };
};
