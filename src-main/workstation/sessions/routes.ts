import { z } from 'zod';
import { CHANNEL_ROLES } from '../../../src-dsp/model/channel.ts';
import { route } from '../api/route.ts';
import type { Services } from '../services.ts';
import { sessionId, timeRange } from './schemas.ts';

declare module '../events.ts' {
  interface WorkstationEvents {
    /** A session was made, changed or removed. */
    'sessions.changed': { id: string };
  }
}

/** Twice an 8K screen. */
const MAX_PIXELS = 16_384;

const session = z.object({ id: sessionId });
const stretch = session.extend(timeRange);

export const sessionRoutes = ({ sessions, analyses, events }: Services) => ({
  'sessions.list': route(z.object({ limit: z.int().positive() }).optional(), (input) => sessions.list(input?.limit)),

  'sessions.describe': route(session, ({ id }) => sessions.get(id)),

  'sessions.setRoles': route(session.extend({ roles: z.array(z.enum(CHANNEL_ROLES)) }), ({ id, roles }) => {
    sessions.setRoles(id, roles);
    events.emit('sessions.changed', { id });
  }),

  'sessions.envelopes': route(
    stretch.extend({ pixels: z.int().min(1).max(MAX_PIXELS), channels: z.array(z.int().min(0)).optional() }),
    ({ id, startSeconds, endSeconds, pixels, channels }) => {
      const analysis = analyses.current(id);
      return {
        channels: sessions.envelopes(id, startSeconds, endSeconds, pixels, channels),
        fetalEcg: analysis && analyses.fetalEnvelope(analysis.id, startSeconds, endSeconds, pixels),
      };
    },
  ),

  'analysis.beats': route(stretch, ({ id, startSeconds, endSeconds }) => {
    const analysis = analyses.current(id);
    return analysis ? analyses.beats(analysis.id, startSeconds, endSeconds) : { fetal: [], maternal: [] };
  }),
});
