import { z } from 'zod';
import { PRESENTATIONS } from '../../../src-dsp/model/body.ts';
import { route } from '../api/route.ts';
import type { Services } from '../services.ts';
import { Placement } from './placement.ts';
import { Schemes, schemeSchema } from './schemes.ts';

const lie = z.object({ presentation: z.enum(PRESENTATIONS).optional() });

export const placementRoutes = ({ use }: Services) => {
  const placement = use(Placement);
  return {
    'placement.schemes': route(lie, ({ presentation }) => placement.offer(presentation)),
    'placement.saveScheme': route(schemeSchema, (scheme) => use(Schemes).save(scheme)),
    'placement.deleteScheme': route(z.object({ id: z.string() }), ({ id }) => use(Schemes).remove(id)),

    'placement.status': route(z.void(), () => placement.status()),
    'placement.use': route(lie.extend({ schemeId: z.string().nullable() }), ({ schemeId, presentation }) =>
      placement.use(schemeId, presentation),
    ),
    'placement.startTrial': route(z.void(), () => placement.startTrial()),
    'placement.cancelTrial': route(z.void(), () => placement.cancelTrial()),
  };
};
