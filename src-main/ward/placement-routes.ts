import { z } from 'zod';
import { PRESENTATIONS } from '../../src-dsp/model/body.ts';
import { schemeSchema } from '../archive/schemes/schemes.ts';
import { route } from '../platform/route.ts';
import { anyBed, atBed } from './schemas.ts';
import type { WardServices } from './ward.ts';

const lie = atBed.extend({ presentation: z.enum(PRESENTATIONS).optional() });

export const placementRoutes = ({ ward, schemes }: WardServices) => ({
  'placement.schemes': route(lie, ({ bedId, presentation }) => ward.placement(bedId).offer(presentation)),
  'placement.saveScheme': route(schemeSchema, (scheme) => schemes.save(scheme)),
  'placement.deleteScheme': route(z.object({ id: z.string() }), ({ id }) => schemes.remove(id)),

  'placement.status': route(anyBed, ({ bedId }) => ward.placement(bedId).status()),
  'placement.use': route(lie.extend({ schemeId: z.string().nullable() }), ({ bedId, schemeId, presentation }) =>
    ward.placement(bedId).use(schemeId, presentation),
  ),
  'placement.startTrial': route(anyBed, ({ bedId }) => ward.placement(bedId).startTrial()),
  'placement.cancelTrial': route(anyBed, ({ bedId }) => ward.placement(bedId).cancelTrial()),
});
