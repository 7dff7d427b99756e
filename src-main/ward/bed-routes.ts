import { z } from 'zod';
import { route } from '../platform/route.ts';
import { bedId, patientId } from '../platform/schemas.ts';
import { atBed, bedLabel, outputSettings } from './schemas.ts';
import type { WardServices } from './ward.ts';

export const bedRoutes = ({ ward }: WardServices) => ({
  'beds.list': route(z.object({}).optional(), () => ward.list()),
  'beds.add': route(z.object({ label: bedLabel }), ({ label }) => ward.add(label)),
  'beds.rename': route(z.object({ id: bedId, label: bedLabel }), ({ id, label }) => ward.rename(id, label)),
  'beds.remove': route(z.object({ id: bedId }), ({ id }) => ward.remove(id)),
  'beds.setOutput': route(atBed.extend({ output: outputSettings.nullable() }), (chosen) =>
    ward.setOutput(chosen.bedId, chosen.output),
  ),
  'beds.setPatient': route(atBed.extend({ patientId: patientId.nullable() }), (chosen) =>
    ward.setPatient(chosen.bedId, chosen.patientId),
  ),
});
