import { app, type BrowserWindow, dialog, ipcMain } from 'electron';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { ChosenFile } from '../../platform/chosen-files.ts';
import type { Workstation } from '../../app/workstation.ts';
import { EVENT_CHANNEL, REQUEST_CHANNEL, type RequestKind } from './channels.ts';
import { APP_ORIGIN } from './sandbox.ts';

const filters = z.array(z.object({ name: z.string(), extensions: z.array(z.string()) }));
const openOptions = z.object({
  title: z.string(),
  filters,
  multiple: z.boolean().default(false),
  isFolder: z.boolean().default(false),
});
const saveOptions = z.object({
  title: z.string(),
  suggestedName: z.string(),
  filters: filters.optional(),
  avoidsSources: z.boolean().optional(),
});

/** Linux's dialog leaves a typed name without its extension, and so cannot have asked about the file that has it. */
async function askForTarget(window: BrowserWindow, options: Electron.SaveDialogOptions): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, options);
  if (canceled) return undefined;
  const extensions = options.filters?.flatMap((filter) => filter.extensions) ?? [];
  if (extensions.length === 0 || extensions.includes(path.extname(filePath).slice(1).toLowerCase())) return filePath;
  const completed = `${filePath}.${extensions[0]}`;
  return existsSync(completed) ? askForTarget(window, { ...options, defaultPath: completed }) : completed;
}

/** The only IPC gateway between the window and the main process. */
export function openGateway(window: BrowserWindow, workstation: Workstation): void {
  const { files, settings } = workstation.services;
  const client = workstation.connect();

  const lastFolder = (): string => settings.get('lastFolder', z.string(), '');

  const neutralFolder = (): string =>
    [app.getPath('documents'), app.getPath('home'), app.getPath('desktop')].find((folder) => folder !== lastFolder()) ??
    '';

  function grantChosen(paths: string[]): ChosenFile[] {
    if (paths.length > 0) settings.trySet('lastFolder', path.dirname(paths[0]));
    return paths.map((file) => files.grant(file));
  }

  const handlers: Record<RequestKind, (payload: unknown) => unknown> = {
    api: (request) => client.answer(request),
    dropped: (paths) => grantChosen(z.array(z.string()).parse(paths)),
    async open(payload) {
      const { multiple, isFolder, ...options } = openOptions.parse(payload);
      const { filePaths } = await dialog.showOpenDialog(window, {
        ...options,
        defaultPath: lastFolder() || undefined,
        properties: isFolder ? ['openDirectory'] : multiple ? ['openFile', 'multiSelections'] : ['openFile'],
      });
      return grantChosen(filePaths);
    },
    async save(payload) {
      const { suggestedName, avoidsSources, ...options } = saveOptions.parse(payload);
      const file = await askForTarget(window, {
        ...options,
        defaultPath: path.join(avoidsSources ? neutralFolder() : lastFolder(), path.basename(suggestedName)),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return file && grantChosen([file])[0];
    },
  };

  ipcMain.handle(REQUEST_CHANNEL, ({ senderFrame }, kind: RequestKind, payload: unknown) => {
    const isOurPage = senderFrame === window.webContents.mainFrame && senderFrame.origin === APP_ORIGIN;
    if (!isOurPage || !Object.hasOwn(handlers, kind)) throw new Error('Refused.');
    return handlers[kind](payload);
  });

  client.listen((event) => {
    if (!window.isDestroyed() && !window.webContents.isCrashed()) window.webContents.send(EVENT_CHANNEL, event);
  });
}
