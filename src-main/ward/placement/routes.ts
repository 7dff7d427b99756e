import { z } from 'zod';
import { PRESENTATIONS } from '../../../src-dsp/model/body.ts';
import { route } from '../../platform/route.ts';
import { Placement } from './placement.ts';
import { schemeSchema } from '../../archive/schemes/schemes.ts';
import type { WardServices } from '../bed/services.ts';

const lie = z.object({ presentation: z.enum(PRESENTATIONS).optional() });

export const placementRoutes = (services: WardServices) => {
  const { schemes } = services;
  const placement = new Placement(services);
  return {
    'placement.schemes': route(lie, ({ presentation }) => placement.offer(presentation)),
    'placement.saveScheme': route(schemeSchema, (scheme) => schemes.save(scheme)),
    'placement.deleteScheme': route(z.object({ id: z.string() }), ({ id }) => schemes.remove(id)),

    'placement.status': route(z.void(), () => placement.status()),
    'placement.use': route(lie.extend({ schemeId: z.string().nullable() }), ({ schemeId, presentation }) =>
      placement.use(schemeId, presentation),
    ),
    'placement.startTrial': route(z.void(), () => placement.startTrial()),
    'placement.cancelTrial': route(z.void(), () => placement.cancelTrial()),
  };
};
