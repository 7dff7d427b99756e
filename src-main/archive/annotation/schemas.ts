import { z } from 'zod';
import { DOUBT_KINDS, LEAD_VIEWS, MAX_NOTE_BYTES, SPAN_KINDS } from '../../../src-dsp/model/annotation.ts';
import { HEART_IDS } from '../../../src-dsp/model/fetus.ts';
import { isBeat } from '../../../src-dsp/model/mark.ts';
import { sessionId, timeRange } from '../../platform/schemas.ts';

/** Twice an 8K screen. */
export const pixels = z.int().min(1).max(16_384);
export const heart = z.enum(HEART_IDS);
export const setId = z.string().min(1).max(64);
export const setName = z.string().trim().min(1).max(60);
export const setAddress = z.object({ id: sessionId, setId });

/** The signal to snap on: a channel, or the extracted fetal ECG. */
const lead = z.union([z.int().min(0), z.literal('fetalEcg')]);
const beats = { heart, ...timeRange };

/** Where `snapOn` is left out, a beat goes exactly where it is put. */
export const editRequest = z.discriminatedUnion('type', [
  z.object({ type: z.literal('add'), heart, seconds: z.number(), snapOn: lead.optional() }),
  z.object({ type: z.literal('move'), heart, from: z.number(), to: z.number(), snapOn: lead.optional() }),
  z.object({ type: z.literal('snap'), ...beats, snapOn: lead }),
  z.object({ type: z.literal('shift'), ...beats, bySeconds: z.number() }),
  z.object({ type: z.literal('retype'), ...beats, code: z.int().refine(isBeat, 'not a beat type') }),
  z.object({ type: z.literal('confirm'), ...beats }),
  z.object({ type: z.literal('delete'), ...beats }),
  z.object({ type: z.literal('redetect'), ...beats }),
  z.object({ type: z.literal('review'), ...beats, isReviewed: z.boolean() }),
  z.object({ type: z.literal('span'), ...timeRange, text: z.enum(SPAN_KINDS) }),
  z.object({
    type: z.literal('note'),
    seconds: z.number(),
    text: z
      .string()
      .trim()
      .min(1)
      .refine((text) => Buffer.byteLength(text) <= MAX_NOTE_BYTES, `a note holds at most ${MAX_NOTE_BYTES} bytes`),
  }),
  z.object({ type: z.literal('erase'), ...timeRange }),
]);

export type EditRequest = z.infer<typeof editRequest>;
export type SnapLead = z.infer<typeof lead>;

/** A heart of a set, perhaps beside another set. */
export const reviewScope = setAddress.extend({ heart, otherSetId: setId.optional() });
export type ReviewScope = z.infer<typeof reviewScope>;

export const search = reviewScope.extend({
  target: z.enum(['beat', 'doubt', 'disagreement', 'mark']),
  fromSeconds: z.number(),
  direction: z.union([z.literal(1), z.literal(-1)]),
  kinds: z.array(z.enum(DOUBT_KINDS)).default([...DOUBT_KINDS]),
});
export type Search = z.infer<typeof search>;

export const leadsRequest = z.object({
  id: sessionId,
  ...timeRange,
  pixels,
  channels: z.array(z.int().min(0)),
  view: z.enum(LEAD_VIEWS),
  /** The set whose maternal beats are cancelled. The machine's serve where it has none. */
  setId: setId.optional(),
});
export type LeadsRequest = z.infer<typeof leadsRequest>;
