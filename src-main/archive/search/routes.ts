import { z } from 'zod';
import { VERDICTS } from '../../../src-dsp/model/verdict.ts';
import { route } from '../../platform/route.ts';
import { patientId } from '../../platform/schemas.ts';
import { search } from '../patients/schemas.ts';
import type { ReadingServices } from '../reading/session-reading.ts';
import { ALARM_FILTERS, searchArchive } from './search-archive.ts';

const archiveQuery = search.extend({
  inBin: z.boolean().default(false),
  patientId: patientId.optional(),
  verdict: z.enum(VERDICTS).optional(),
  alarms: z.enum(ALARM_FILTERS).optional(),
  isSigned: z.boolean().optional(),
});

export const searchRoutes = (services: ReadingServices) => ({
  'archive.search': route(archiveQuery, (query) => searchArchive(services, query)),
});
