import { Menu, type MenuItemConstructorOptions as Item, shell } from 'electron';
import type { MenuCommand } from '../../platform/events.ts';
import type { Services } from '../../app/services.ts';

const SEPARATOR: Item = { type: 'separator' };
const isMac = process.platform === 'darwin';

/** Sets the native menus, and keeps their recent files current. The screen carries out the commands. */
export function installMenu(
  { events, recentFiles, dataDir, accounts }: Services,
  openFiles: (paths: string[]) => void,
): void {
  const command = (name: MenuCommand, label: string, accelerator?: string): Item => ({
    id: name,
    label,
    accelerator,
    click: () => events.emit('host.menu', { command: name }),
  });

  const recentItems = (): Item[] => [
    // A lone ampersand would mark a shortcut letter.
    ...recentFiles.list().map((file): Item => ({ label: file.replaceAll('&', '&&'), click: () => openFiles([file]) })),
    SEPARATOR,
    {
      label: 'Clear this list',
      click: () => {
        recentFiles.clear();
        refresh();
      },
    },
  ];

  const template = (): Item[] => [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        command('record', '&New recording', 'CmdOrCtrl+N'),
        command('open', '&Open…', 'CmdOrCtrl+O'),
        command('openFolder', 'Open a &folder…'),
        {
          id: 'recent',
          label: 'Open &recent',
          enabled: recentFiles.list().length > 0 && !accounts.areInUse,
          // A file's name may be a patient's, and the menu is there for a locked screen too.
          submenu: accounts.areInUse ? [] : recentItems(),
        },
        command('simulate', '&Try a simulated patient'),
        SEPARATOR,
        command('export', '&Export…', 'CmdOrCtrl+E'),
        command('report', '&Printable report…', 'CmdOrCtrl+P'),
        SEPARATOR,
        command('backup', '&Back up…'),
        command('restore', 'Restore from a backup…'),
        SEPARATOR,
        command('settings', '&Settings…', 'CmdOrCtrl+,'),
        ...(isMac ? [] : [{ role: 'quit' } as const]),
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        SEPARATOR,
        { role: 'togglefullscreen' },
      ],
    },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    {
      label: '&Help',
      role: 'help',
      submenu: [
        command('guide', '&Guide'),
        command('alarmsHelp', 'A&larms'),
        command('readingHelp', '&Reading the trace'),
        command('hazards', '&Hazards'),
        SEPARATOR,
        command('shortcuts', '&Keyboard shortcuts', 'F1'),
        { label: 'Show the &data folder and log', click: () => void shell.openPath(dataDir) },
        SEPARATOR,
        command('about', '&About Pinard'),
      ],
    },
  ];

  const refresh = (): void => Menu.setApplicationMenu(Menu.buildFromTemplate(template()));
  refresh();
  events.on('sessions.changed', refresh);
  events.on('accounts.changed', refresh);
}
