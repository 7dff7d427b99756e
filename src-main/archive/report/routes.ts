import { z } from 'zod';
import { PAGE_SIZES } from '../../../src-dsp/strip/paper.ts';
import { extensionOf } from '../../formats/common/input-file.ts';
import { setId } from '../annotation/schemas.ts';
import { route } from '../../platform/route.ts';
import { chosenFile } from '../../platform/chosen-files.ts';
import { writeAsTask } from '../../platform/write-task.ts';
import { paper, sessionId } from '../../platform/schemas.ts';
import type { ReadingServices } from '../reading/session-reading.ts';

const request = z.object({
  id: sessionId,
  page: z.enum(PAGE_SIZES),
  paper,
  setId: setId.optional(),
  startSeconds: z.number().nonnegative().optional(),
  endSeconds: z.number().positive().optional(),
});

export const reportRoutes = (services: ReadingServices) => ({
  'report.write': route(
    request.extend({ target: chosenFile, overwrite: z.boolean().optional() }),
    ({ id, target, ...options }) => {
      // Some systems' dialogs add no extension.
      const chosen = services.files.pathOf(target);
      const output = extensionOf(chosen) === '.pdf' ? chosen : `${chosen}.pdf`;
      return writeAsTask(services, { kind: 'report', title: 'Making the report', sessionId: id }, async (control) => {
        // Loaded late, to keep the PDF library off the start-up.
        const { reportSession } = await import('./report.ts');
        return reportSession(services, id, output, { ...options, ...control });
      });
    },
  ),
  /** Gives the job back where the host has no printing of its own, as to a browser. */
  'report.print': route(request, async ({ id, ...options }) => {
    const job = await services.tasks.run(
      { kind: 'report', title: 'Making the report', sessionId: id },
      async (control) => {
        const { printJobOf } = await import('./print.ts');
        return printJobOf(services, id, { ...options, ...control });
      },
    );
    if (!services.host.print) return job;
    await services.host.print(job);
    return null;
  }),
});
