import { z } from 'zod';
import { progressOf } from '../../../src-dsp/annotation/findings.ts';
import { ratesAround } from '../../../src-dsp/annotation/rates.ts';
import { DOUBT_KINDS } from '../../../src-dsp/model/annotation.ts';
import { route } from '../../platform/route.ts';
import { chosenFile } from '../../platform/chosen-files.ts';
import { sessionId, studyId, timeRange } from '../../platform/schemas.ts';
import { editSet } from './editing.ts';
import { viewLeads } from './leads.ts';
import { importSet, startSet } from './new-sets.ts';
import { ProcessedLeads } from './processed-leads.ts';
import { Review } from './review.ts';
import {
  editRequest,
  heart,
  leadsRequest,
  pixels,
  reviewScope,
  search,
  setAddress,
  setId,
  setName,
} from './schemas.ts';
import type { AnnotationServices } from './sets.ts';

const session = z.object({ id: sessionId });
const seed = z.union([z.object({ setId }), z.object({ scalpChannel: z.int().min(0) })]);

export const annotationRoutes = (services: AnnotationServices) => {
  const { sets } = services;
  const review = new Review(services);
  const processedLeads = new ProcessedLeads(services);
  return {
    'annotation.sets': route(session, ({ id }) => sets.list(id)),
    'annotation.start': route(
      session.extend({ from: seed.optional(), name: setName.optional(), studyId: studyId.optional() }),
      (input) => startSet(services, input),
    ),
    'annotation.import': route(session.extend({ file: chosenFile, heart }), (input) =>
      importSet(services, input.id, input.file, input.heart),
    ),
    'annotation.rename': route(setAddress.extend({ name: setName }), (input) => sets.rename(input, input.name)),
    'annotation.setFinal': route(setAddress.extend({ isFinal: z.boolean() }), (input) =>
      sets.setFinal(input, input.isFinal),
    ),
    'annotation.progress': route(setAddress.extend({ heart }), (input) =>
      progressOf(sets.contents(input), input.heart, services.sessions.get(input.id).durationSeconds),
    ),
    'annotation.remove': route(setAddress, (input) => sets.remove(input)),

    'annotation.edit': route(setAddress.extend({ edit: editRequest }), (input) => editSet(services, input, input.edit)),
    /** Each gives the edit that it took back or made again, if there was one. */
    'annotation.undo': route(setAddress, (input) => sets.change(input, (set, author) => set.travel(author, 'undo'))),
    'annotation.redo': route(setAddress, (input) => sets.change(input, (set, author) => set.travel(author, 'redo'))),
    'annotation.history': route(setAddress.extend({ limit: z.int().min(1) }), (input) =>
      sets.history(input, input.limit),
    ),

    'annotation.leads': route(leadsRequest, (input) => viewLeads(services, processedLeads, input)),
    'annotation.marks': route(
      reviewScope.extend({ ...timeRange, kinds: z.array(z.enum(DOUBT_KINDS)).default([]) }),
      (input) => review.marks(input, input, input.kinds),
    ),
    'annotation.overview': route(reviewScope.extend({ pixels }), (input) => review.overview(input, input.pixels)),
    'annotation.rates': route(setAddress.extend(timeRange), (input) =>
      ratesAround(sets.contents(input), input, services.sessions.get(input.id)),
    ),
    'annotation.find': route(search, (input) => review.find(input)),
  };
};
