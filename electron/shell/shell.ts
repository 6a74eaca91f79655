import { resolve } from 'node:path';
import { createService } from '../service/service.ts';
import { openProject } from '../service/use-cases/projects.ts';
import { Workbench } from '../service/workbench.ts';
import { saveBeforeClosing } from './closing.ts';
import type { ElectronParts } from './electron.ts';
import { nativeHost } from './host.ts';
import { applicationMenu } from './menu.ts';
import {
  keepOffline,
  ORIGIN,
  registerScheme,
  restrictContents,
  restrictSession,
  serveScheme,
} from './security.ts';
import { createWindow, sendCommand } from './window.ts';

/** Runs Lagwise as an Electron application. All that precedes the first `await` must be done before Electron is ready. */
export async function startShell(electron: ElectronParts, argv: string[]): Promise<void> {
  const { app, dialog, Menu, session } = electron;
  if (!app.requestSingleInstanceLock()) return app.quit();
  app.enableSandbox();
  keepOffline(electron);
  registerScheme(electron);
  app.on('web-contents-created', (_, contents) => restrictContents(contents));

  // The system may hand over a file before there is a window for it.
  const opener = Promise.withResolvers<(path: string | undefined) => Promise<void>>();
  const openWhenReady = (path: string | undefined): void => void opener.promise.then((open) => open(path));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openWhenReady(path);
  });
  app.on('second-instance', (_, theirs, folder) => openWhenReady(projectIn(theirs, folder, app.isPackaged)));

  await app.whenReady();
  restrictSession(session.defaultSession);
  const window = createWindow(electron);
  saveBeforeClosing(electron, window);
  const bench = new Workbench(nativeHost(electron, window));
  serveScheme(electron, createService(bench));
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(applicationMenu((id) => sendCommand(window, id), process.platform)),
  );

  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    // Runs under way are stopped, ready to resume, and the project is closed.
    event.preventDefault();
    void bench.close().finally(() => app.exit());
  });

  const open = async (path: string | undefined): Promise<void> => {
    if (path === undefined) return;
    await openProject(bench, path, true).catch((error: Error) =>
      dialog.showErrorBox('The project cannot be opened', error.message),
    );
  };
  await open(projectIn(argv, process.cwd(), app.isPackaged));
  await window.loadURL(`${ORIGIN}/`);
  opener.resolve((path) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    return open(path);
  });
}

/** Chromium's switches may stand anywhere. Unpackaged, the application's folder follows the program. */
function projectIn(argv: string[], folder: string, isPackaged: boolean): string | undefined {
  const given = argv.filter((argument) => !argument.startsWith('-')).at(isPackaged ? 1 : 2);
  return given === undefined ? undefined : resolve(folder, given);
}
