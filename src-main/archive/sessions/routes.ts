import { z } from 'zod';
import { CHANNEL_ROLES } from '../../../src-dsp/model/channel.ts';
import { SCENARIO_IDS, SCENARIOS } from '../../../src-dsp/simulation/scenarios.ts';
import { route } from '../../platform/route.ts';
import { chosenFile } from '../../platform/chosen-files.ts';
import { audit } from '../../platform/audit.ts';
import { fetusesOf } from '../../storage/visits.ts';
import { choicesSchema, recallChoices, rememberChoices } from './import-choices.ts';
import { IF_STORED, type Importer } from './importer.ts';
import { sessionId, timeRange } from '../../platform/schemas.ts';
import type { AnalysisServices } from './analyst.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** A session was made, changed or removed. */
    'sessions.changed': { id: string };
  }
}

/** The shortest trace that a clinician would read. */
const DEMO_SECONDS = 20 * 60;

const session = z.object({ id: sessionId });
const stretch = session.extend(timeRange);

export const sessionRoutes = ({
  sessions,
  analyses,
  events,
  analyst,
  importer,
  db,
  settings,
  files,
}: AnalysisServices & { importer: Importer }) => ({
  'sessions.list': route(z.object({ limit: z.int().positive() }).optional(), (input) => sessions.list(input?.limit)),

  /** Files that belong to one record, such as a header and its signals, make one session. */
  'sessions.import': route(
    z.object({
      files: z.array(chosenFile).min(1),
      rateHz: z.number().positive().optional(),
      choices: choicesSchema.optional(),
      asksFirst: z.boolean().optional(),
      ifStored: z.enum(IF_STORED).optional(),
    }),
    ({ files: chosen, rateHz, choices, asksFirst, ifStored }) =>
      importer.importFiles(chosen, { ...choices, rateHz }, asksFirst, ifStored),
  ),

  'sessions.formats': route(z.void(), async () => {
    const { FORMATS } = await import('../../formats/formats.ts');
    return FORMATS.map(({ name, extensions }) => ({ name, extensions }));
  }),

  /** `remembered` is what the user corrected in the last file with the same heading. */
  'sessions.preview': route(
    z.object({ file: chosenFile, choices: choicesSchema.default({}) }),
    async ({ file, choices }) => {
      const { previewImport } = await import('./import-preview.ts');
      const preview = await previewImport(files.pathOf(file), choices);
      return { ...preview, remembered: recallChoices(settings, preview.heading) };
    },
  ),

  'sessions.rememberChoices': route(
    z.object({ heading: z.hash('sha256'), choices: choicesSchema }),
    ({ heading, choices }) => rememberChoices(settings, heading, choices),
  ),

  'sessions.scenarios': route(z.void(), () =>
    SCENARIO_IDS.map((id) => ({ id, description: SCENARIOS[id].description })),
  ),

  'sessions.simulate': route(
    z
      .object({
        scenario: z.enum(SCENARIO_IDS).default('normal'),
        seconds: z.number().default(DEMO_SECONDS),
        seed: z.int().default(1),
      })
      .prefault({}),
    async (options) => ({ id: await importer.importSimulation(options) }),
  ),

  'sessions.describe': route(session, ({ id }) => ({
    ...sessions.get(id),
    fetuses: fetusesOf(db, id),
    ecgFetus: analyses.current(id)?.ecgFetus ?? 'fetal',
  })),

  'sessions.setRoles': route(session.extend({ roles: z.array(z.enum(CHANNEL_ROLES)) }), ({ id, roles }) => {
    sessions.setRoles(id, roles);
    audit({ db, settings }, 'session.rolesChanged', { sessionId: id });
    if (sessions.get(id).state === 'complete') analyst.start(id);
    events.emit('sessions.changed', { id });
  }),

  /** A session that has no finished analysis gets one when it is first looked at. */
  'analysis.get': route(session, ({ id }) => {
    analyst.ensure(id);
    return analyst.status(id);
  }),

  'analysis.start': route(session, ({ id }) => {
    analyst.start(id);
    audit({ db, settings }, 'session.analysed', { sessionId: id });
  }),

  'analysis.beats': route(stretch, ({ id, startSeconds, endSeconds }) => {
    const analysis = analyses.current(id);
    return analysis ? analyses.beats(analysis.id, startSeconds, endSeconds) : { fetal: [], fetal2: [], maternal: [] };
  }),
});
