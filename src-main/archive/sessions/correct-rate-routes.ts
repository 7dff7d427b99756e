import { z } from 'zod';
import { route } from '../../platform/route.ts';
import { sessionId } from '../../platform/schemas.ts';
import { type CorrectionServices, correctRate } from './correct-rate.ts';

export const correctRateRoutes = (services: CorrectionServices) => ({
  /** Gives the id of the corrected copy. */
  'sessions.correctRate': route(z.object({ id: sessionId, rateHz: z.number().positive() }), async ({ id, rateHz }) => ({
    id: await correctRate(services, id, rateHz),
  })),
});
