import { _electron } from '@playwright/test';
import { PROJECT_DIR } from './build.ts';

/** PINARD_APP names a packaged app.asar to run in place of the build. Chromium cannot sandbox itself as root. */
export const desktopArguments = (args: string[]) => [
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  process.env.PINARD_APP ?? PROJECT_DIR,
  ...args,
];

/** The built app in real Electron. */
export async function launchDesktop(dataDir: string, args: string[] = []) {
  const app = await _electron.launch({
    args: desktopArguments(args),
    env: { ...process.env, PINARD_DATA: dataDir },
  });
  const page = await app.firstWindow();

  return {
    app,
    page,
    /** Native dialogs cannot be driven, so these three say what the user will answer. */
    willOpen: (...filePaths: string[]) =>
      app.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      }, filePaths),
    willSaveAs: (filePath: string) =>
      app.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, filePath),
    willAnswer: (response: number) =>
      app.evaluate(({ dialog }, response) => {
        dialog.showMessageBox = async () => ({ response, checkboxChecked: false });
      }, response),
    clickMenu: (id: string) =>
      app.evaluate(({ Menu }, id) => Menu.getApplicationMenu()?.getMenuItemById(id)?.click(), id),
    resize: (width: number, height: number) =>
      app.evaluate(
        ({ BrowserWindow }, [x, y]) => BrowserWindow.getAllWindows()[0].setContentSize(x, y),
        [width, height],
      ),
    /** Quits as a user would, confirming if asked. Does nothing once the app has gone. */
    async close() {
      await this.willAnswer(1).catch(() => {});
      await app.close().catch(() => {});
    },
  };
}
