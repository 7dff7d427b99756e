import { BrowserWindow, screen } from 'electron';
import path from 'node:path';
import { z } from 'zod';
import { resourcePath } from '../../platform/installation.ts';
import type { Services } from '../../app/services.ts';
import { APP_ORIGIN } from './sandbox.ts';

const placement = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  isMaximized: z.boolean(),
});

const FIRST_SIZE = { width: 1440, height: 900 };
const MIN_SIZE = { minWidth: 1024, minHeight: 640 };
/** A page that crashes as it loads must not be reloaded in a tight loop. */
const RELOAD_DELAY_MS = 500;

/** The screen that a window was last on may since have been unplugged. */
function isOnScreen({ x, y, width, height }: Electron.Rectangle): boolean {
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        middleX >= area.x && middleX < area.x + area.width && middleY >= area.y && middleY < area.y + area.height,
    );
}

function firstSize(): Electron.Size {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return { width: Math.min(width, FIRST_SIZE.width), height: Math.min(height, FIRST_SIZE.height) };
}

export function createWindow({ settings, log }: Services): BrowserWindow {
  const last = settings.get('window', placement.optional(), undefined);
  const window = new BrowserWindow({
    ...(last && isOnScreen(last.bounds) ? last.bounds : firstSize()),
    ...MIN_SIZE,
    title: 'Pinard',
    icon: resourcePath('icon.png'),
    show: false,
    webPreferences: {
      preload: path.join(import.meta.dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // Alarms must sound on time from a window that is hidden.
      backgroundThrottling: false,
    },
  });

  window.once('ready-to-show', () => {
    if (last?.isMaximized) window.maximize();
    window.show();
  });
  window.on('close', () =>
    settings.trySet('window', { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() }),
  );
  window.webContents.on('render-process-gone', (_, { reason }) => {
    log.note(`window process gone: ${reason}`);
    setTimeout(() => window.isDestroyed() || window.reload(), RELOAD_DELAY_MS);
  });

  window.loadURL(`${APP_ORIGIN}/index.html`).catch((error) => log.error('loading the window', error));
  return window;
}
