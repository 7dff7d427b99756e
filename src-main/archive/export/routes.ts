import { z } from 'zod';
import { WRITTEN_EXTENSIONS } from '../../../src-dsp/model/written-formats.ts';
import { extensionOf } from '../../formats/common/input-file.ts';
import { route } from '../../platform/route.ts';
import { chosenFile } from '../../platform/chosen-files.ts';
import { sessionId } from '../../platform/schemas.ts';
import { exportDataSet, exportSession } from './export.ts';
import { defaultSets } from './exported-sets.ts';
import { writeAsTask } from '../../platform/write-task.ts';
import type { ExportServices } from './services.ts';

export const exportOptions = z.object({
  target: chosenFile,
  format: z.enum(WRITTEN_EXTENSIONS).default('hea'),
  sets: z.array(z.string().max(200)).max(200).optional(),
  tables: z.boolean().optional(),
  splitRates: z.boolean().optional(),
  identified: z.boolean().optional(),
  overwrite: z.boolean().optional(),
});

export const EXPORT = { kind: 'export', title: 'Exporting' };

export const exportRoutes = (services: ExportServices) => {
  return {
    /** A session's sets, and the ids of those that go out unless the user chooses, the main one first. */
    'exchange.sets': route(z.object({ id: sessionId }), ({ id }) => {
      const sets = services.sets.list(id);
      return { sets, chosen: defaultSets(sets).map((set) => set.id) };
    }),

    'exchange.export': route(
      exportOptions.extend({
        id: sessionId,
        startSeconds: z.number().nonnegative().optional(),
        endSeconds: z.number().positive().optional(),
      }),
      ({ id, target, format, ...options }) => {
        // An extension that the user typed wins over the format; some systems' dialogs add none.
        const chosen = services.files.pathOf(target);
        const hasExtension = WRITTEN_EXTENSIONS.some((extension) => extensionOf(chosen) === `.${extension}`);
        const filePath = hasExtension ? chosen : `${chosen}.${format}`;
        return writeAsTask(services, { ...EXPORT, sessionId: id }, (control) =>
          exportSession(services, id, filePath, { ...options, ...control }),
        );
      },
    ),

    'exchange.exportDataSet': route(
      exportOptions.extend({ ids: z.array(sessionId).min(1) }),
      ({ ids, target, format, ...options }) =>
        writeAsTask(services, EXPORT, (control) =>
          exportDataSet(services, ids, services.files.pathOf(target), format, { ...options, ...control }),
        ),
    ),
  };
};
