import { app, dialog } from 'electron';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { describeFailure } from '../../platform/failure.ts';
import { resolveDataDir } from '../../platform/data-dir.ts';
import { VERSION } from '../../platform/installation.ts';
import { openServices } from '../../app/services.ts';
import { Workstation } from '../../app/workstation.ts';
import { DesktopHost } from './desktop-host.ts';
import { openGateway } from './gateway.ts';
import { readLaunchArguments } from './launch-arguments.ts';
import { installMenu } from './menu.ts';
import { confinePages, servePages } from './sandbox.ts';
import { createWindow } from './window.ts';

const launch = readLaunchArguments(process.argv, process.defaultApp === true);
const dataDir = resolveDataDir(launch.data);

/** Files wait here until there is a page to open them. */
const waitingFiles = [...launch.files];
let openFiles = (paths: string[]): void => void waitingFiles.push(...paths);

function openWorkstation(): void {
  // `npm start` takes this line as the sign that Electron runs here.
  console.log(`Pinard ${VERSION}, with its data in ${dataDir}`);
  const host = new DesktopHost();
  const services = openServices(dataDir, host);
  const workstation = new Workstation(services);
  services.log.catchStrayErrors();

  servePages();
  const window = createWindow(services);
  host.guard(window);
  openGateway(window, workstation);
  installMenu(services, (paths) => openFiles(paths));

  window.webContents.once('did-finish-load', () => {
    openFiles = (paths) => {
      if (paths.length > 0)
        services.events.emit('host.open', { files: paths.map((file) => services.files.grant(file)) });
    };
    openFiles(waitingFiles);
    services.dsp.warmUp();
  });
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // Electron would quit at once; a recording must be closed properly first.
  app.on('will-quit', (event) => {
    event.preventDefault();
    void services.close().finally(() => app.exit());
  });
}

function refuseToStart(error: unknown): void {
  const failure = describeFailure(error);
  const message = failure.kind === 'internal' ? String(error) : failure.message;
  console.error(`pinard: ${message}`);
  dialog.showErrorBox('Pinard cannot start', message);
  app.exit(1);
}

/** Electron allows one instance for each `userData` folder. False where this one has handed its files to another. */
function claimDataDir(): boolean {
  try {
    mkdirSync(path.join(dataDir, 'window'), { recursive: true, mode: 0o700 });
  } catch {
    // Opening the archive will say what is wrong with the folder.
    return true;
  }
  // Chromium's own files stay apart from the archive.
  app.setPath('userData', path.join(dataDir, 'window'));
  return app.requestSingleInstanceLock({ files: launch.files });
}

if (claimDataDir()) {
  confinePages();
  app.on('second-instance', (_event, _argv, _cwd, data) => openFiles((data as { files?: string[] }).files ?? []));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    openFiles([file]);
  });
  app.on('window-all-closed', () => app.quit());
  // Awaiting this at the top level would hang: Electron becomes ready only after the entry module has run.
  app.whenReady().then(openWorkstation).catch(refuseToStart);
} else {
  console.log('Pinard is already open on this data folder.');
  app.quit();
}
