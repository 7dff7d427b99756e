import { z } from 'zod';
import { VERSION } from '../platform/installation.ts';
import type { Services } from './services.ts';
import { route } from '../platform/route.ts';

const preferenceKey = z.string().min(1).max(100);

export const appRoutes = ({ settings, dataDir, tasks }: Services) => ({
  'app.about': route(z.void(), () => ({ version: VERSION, dataDir })),

  'tasks.list': route(z.void(), () => tasks.list()),
  'tasks.cancel': route(z.object({ id: z.int() }), ({ id }) => tasks.cancel((task) => task.id === id)),

  /** The name that edits and the audit trail are signed with. */
  'app.operator': route(z.void(), () => settings.operator()),
  'app.setOperator': route(z.object({ name: z.string().trim().min(1).max(100) }), ({ name }) =>
    settings.setOperator(name),
  ),

  /** The screen's own remembered choices, such as its theme. The workstation gives them no meaning. */
  'preferences.all': route(z.void(), () => settings.get('preferences', z.record(z.string(), z.unknown()), {})),
  'preferences.set': route(z.object({ key: preferenceKey, value: z.json() }), ({ key, value }) =>
    settings.set('preferences', {
      ...settings.get('preferences', z.record(z.string(), z.unknown()), {}),
      [key]: value,
    }),
  ),
});
