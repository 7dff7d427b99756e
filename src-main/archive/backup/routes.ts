import { z } from 'zod';
import { route } from '../../platform/route.ts';
import { chosenFile } from '../../platform/chosen-files.ts';
import type { Platform } from '../../platform/platform.ts';
import { writeAsTask } from '../../platform/write-task.ts';
import { backUp } from './back-up.ts';
import { inspectBackup, restore } from './restore.ts';

export const backupRoutes = (services: Platform) => ({
  'backup.write': route(z.object({ target: chosenFile, overwrite: z.boolean().optional() }), ({ target, overwrite }) =>
    writeAsTask(services, { kind: 'backup', title: 'Backing up' }, (control) =>
      backUp(services, services.files.pathOf(target), { ...control, overwrite }),
    ),
  ),
  'backup.inspect': route(z.object({ file: chosenFile }), ({ file }) =>
    inspectBackup(services, services.files.pathOf(file)),
  ),
  'backup.restore': route(
    z.object({ file: chosenFile, includeErased: z.boolean().optional() }),
    ({ file, includeErased }) =>
      services.tasks.run({ kind: 'restore', title: 'Restoring' }, (control) =>
        restore(services, services.files.pathOf(file), { ...control, includeErased }),
      ),
  ),
});
