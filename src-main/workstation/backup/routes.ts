import { z } from 'zod';
import { route } from '../api/route.ts';
import { chosenFile } from '../chosen-files.ts';
import { writeAsTask } from '../exchange/write-task.ts';
import type { Services } from '../services.ts';
import { Tasks } from '../tasks.ts';
import { backUp } from './back-up.ts';
import { inspectBackup, restore } from './restore.ts';

export const backupRoutes = (services: Services) => ({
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
      services
        .use(Tasks)
        .run({ kind: 'restore', title: 'Restoring' }, (control) =>
          restore(services, services.files.pathOf(file), { ...control, includeErased }),
        ),
  ),
});
