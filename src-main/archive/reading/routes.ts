import { z } from 'zod';
import { listCorrections } from '../../storage/calipers.ts';
import { setId } from '../annotation/schemas.ts';
import { route } from '../../platform/route.ts';
import { bedId, sessionId } from '../../platform/schemas.ts';
import { readLastHour } from './live-reading.ts';
import { readSession } from './session-reading.ts';
import type { ReadingServices } from './session-reading.ts';
import { averageSession, correctCalipers } from './waveforms.ts';

const session = z.object({ id: sessionId });
const beatsOf = session.extend({ setId: setId.optional() });
const ms = z.number().min(-1000).max(1000).nullable();
const correction = session.extend({
  startSeconds: z.number().min(0),
  channel: z.int().min(0),
  calipers: z.object({ pOnset: ms, qrsOnset: ms, qrsEnd: ms, tPeak: ms, tEnd: ms }).nullable(),
});

export const readingRoutes = (services: ReadingServices) => ({
  'reading.get': route(beatsOf, async ({ id, setId }) => {
    const { ctg, chosen, choices } = await readSession(services, id, setId);
    return { ctg, chosen, choices };
  }),
  'reading.live': route(session.partial().extend({ bedId: bedId.optional() }).prefault({}), ({ id, bedId }) =>
    readLastHour(services, { sessionId: id, bedId }),
  ),

  'reading.waveforms': route(beatsOf, async ({ id, setId }) => {
    const reading = await readSession(services, id, setId);
    const task = { kind: 'waveform', title: 'Averaging the fetal beats', sessionId: id };
    const stretches = await services.tasks.run(task, (control) => averageSession(services, id, reading, control));
    return { stretches, chosen: reading.chosen, choices: reading.choices };
  }),
  'reading.corrections': route(session, ({ id }) => listCorrections(services.db, id)),
  'reading.correct': route(correction, ({ id, ...change }) => correctCalipers(services, id, change)),
});
