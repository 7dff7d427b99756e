import { z } from 'zod';
import { type CtgEvent, DECELERATION_TYPES } from '../../../src-dsp/model/ctg.ts';
import { FETUSES } from '../../../src-dsp/model/fetus.ts';
import { ADDABLE_KINDS, isDismissable, MARKED_KINDS } from '../../../src-dsp/model/reading-edit.ts';
import { MAX_PROSE_LETTERS } from '../../../src-dsp/model/signature.ts';
import { VERDICTS } from '../../../src-dsp/model/verdict.ts';
import { EVENT_NAMES } from '../../../src-dsp/wording/event-names.ts';
import { listCorrections } from '../../storage/calipers.ts';
import { setId } from '../annotation/schemas.ts';
import { route } from '../../platform/route.ts';
import { bedId, line, sessionId } from '../../platform/schemas.ts';
import { changeReading, interpretationOf, signReading, withdrawChange } from './interpretation.ts';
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

const span = z.object({ start: z.number().min(0), end: z.number().positive(), fetus: z.enum(FETUSES).optional() });
const type = z.enum(DECELERATION_TYPES);
const dismissable = (Object.keys(EVENT_NAMES) as CtgEvent['kind'][]).filter(isDismissable);
const change = z.discriminatedUnion('action', [
  span.extend({ action: z.literal('dismiss'), kind: z.enum(dismissable) }),
  span.extend({ action: z.literal('add'), kind: z.enum(ADDABLE_KINDS), type: type.optional() }),
  span.extend({ action: z.literal('retype'), type }),
  span.extend({ action: z.literal('exclude'), kind: z.enum(MARKED_KINDS) }),
]);
const prose = z.string().trim().max(MAX_PROSE_LETTERS).default('');
const signature = session.extend({
  name: line(200).refine(Boolean, 'Give your name.').optional(),
  verdict: z.enum(VERDICTS),
  interpretation: prose,
  plan: prose,
  throughSeconds: z.number().min(0).optional(),
});

export const readingRoutes = (services: ReadingServices) => ({
  'reading.get': route(
    beatsOf.extend({ view: z.enum(['edited', 'machine']).optional() }),
    async ({ id, setId, view }) => {
      const { ctg, chosen, choices } = await readSession(services, id, setId, view);
      return { ctg, chosen, choices };
    },
  ),
  'reading.interpretation': route(beatsOf, ({ id, setId }) => interpretationOf(services, id, setId)),
  'reading.change': route(session.extend({ change }), ({ id, change }) => changeReading(services, id, change)),
  'reading.withdraw': route(session.extend({ editId: z.int() }), ({ id, editId }) =>
    withdrawChange(services, id, editId),
  ),
  'reading.sign': route(signature, ({ id, ...signed }) => signReading(services, id, signed)),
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
