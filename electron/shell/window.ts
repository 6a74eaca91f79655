import type { BrowserWindow } from 'electron';
import { COMMAND_EVENT, type CommandId } from '#core/commands.ts';
import { THEMES } from '#core/views/echarts/theme.ts';
import type { ElectronParts } from './electron.ts';
import { clipboardItems } from './menu.ts';
import { webPreferences } from './security.ts';

export function createWindow({ BrowserWindow, Menu, nativeTheme }: ElectronParts): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Lagwise',
    width: 1400,
    height: 860,
    minWidth: 1024,
    minHeight: 600,
    show: false,
    backgroundColor: THEMES[nativeTheme.shouldUseDarkColors ? 'dark' : 'light'].background,
    webPreferences,
  });
  window.once('ready-to-show', () => window.show());
  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    if (isEditable) Menu.buildFromTemplate(clipboardItems).popup({ window });
    else if (selectionText) Menu.buildFromTemplate([{ role: 'copy' }]).popup({ window });
  });
  // The service holds all the work, so a page that has crashed loses nothing by being loaded again.
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.webContents.reload();
  });
  return window;
}

/** It counts as the user's own gesture, without which the page could not open a file dialog. */
export function sendCommand(window: BrowserWindow, id: CommandId): void {
  const event = `new CustomEvent(${JSON.stringify(COMMAND_EVENT)}, ${JSON.stringify({ detail: id })})`;
  void window.webContents.executeJavaScript(`dispatchEvent(${event})`, true);
}
