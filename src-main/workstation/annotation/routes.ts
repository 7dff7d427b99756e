import { z } from 'zod';
import { ratesAround } from '../../../src-dsp/annotation/rates.ts';
import { DOUBT_KINDS } from '../../../src-dsp/model/annotation.ts';
import { route } from '../api/route.ts';
import type { Services } from '../services.ts';
import { sessionId, timeRange } from '../sessions/schemas.ts';
import { viewLeads } from './leads.ts';
import { Review } from './review.ts';
import { leadsRequest, pixels, reviewScope, search, setAddress, setName } from './schemas.ts';
import { AnnotationSets } from './sets.ts';

const session = z.object({ id: sessionId });

export const annotationRoutes = (services: Services) => {
  const sets = services.use(AnnotationSets);
  const review = services.use(Review);
  return {
    'annotation.sets': route(session, ({ id }) => sets.list(id)),
    'annotation.rename': route(setAddress.extend({ name: setName }), (input) => sets.rename(input, input.name)),
    'annotation.setFinal': route(setAddress.extend({ isFinal: z.boolean() }), (input) =>
      sets.setFinal(input, input.isFinal),
    ),
    'annotation.remove': route(setAddress, (input) => sets.remove(input)),

    /** Each gives the edit that it took back or made again, if there was one. */
    'annotation.undo': route(setAddress, (input) => sets.change(input, (set, author) => set.travel(author, 'undo'))),
    'annotation.redo': route(setAddress, (input) => sets.change(input, (set, author) => set.travel(author, 'redo'))),
    'annotation.history': route(setAddress.extend({ limit: z.int().min(1) }), (input) =>
      sets.history(input, input.limit),
    ),

    'annotation.leads': route(leadsRequest, (input) => viewLeads(services, input)),
    'annotation.marks': route(reviewScope.extend(timeRange), (input) => review.marks(input, input)),
    'annotation.doubts': route(reviewScope.extend({ ...timeRange, kinds: z.array(z.enum(DOUBT_KINDS)) }), (input) =>
      review.doubts(input, input, input.kinds),
    ),
    'annotation.overview': route(reviewScope.extend({ pixels }), (input) => review.overview(input, input.pixels)),
    'annotation.rates': route(setAddress.extend(timeRange), (input) =>
      ratesAround(sets.contents(input), input, services.sessions.get(input.id).durationSeconds),
    ),
    'annotation.find': route(search, (input) => review.find(input)),
  };
};
