import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { COMMAND_EVENT, commands, SAVE_EDITS } from '#core/commands.ts';
import { startShell } from '#electron/shell/shell.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { electronStandIn } from './electron-stand-in.ts';

const patiently = { timeout: 30_000 };

async function start({ argv = (_folder) => [], beforeReady = (_app, _folder) => {} } = {}) {
  const folder = scratchFolder();
  vi.stubEnv('LAGWISE_HOME', folder);
  const electron = electronStandIn();
  const started = startShell(electron, ['lagwise', ...argv(folder)]);
  beforeReady(electron.app, folder);
  await started;
  const quit = async () => {
    electron.app.emit('window-all-closed');
    await vi.waitFor(() => expect(electron.app.exit).toHaveBeenCalledOnce(), patiently);
  };
  onTestFinished(() => quit().finally(vi.unstubAllEnvs));

  const [, handler] = electron.protocol.handle.mock.calls[0];
  const ask = (url, init?) => handler(new Request(url, init));
  const post = (path, body) =>
    ask(`app://lagwise/api${path}`, {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'Content-Type': 'application/json' },
    });
  const openPath = async () => (await (await ask('app://lagwise/api/overview')).json()).project?.path;
  return { electron, window: electron.windows[0], folder, ask, post, openPath };
}

describe('the Electron shell, against a stand-in', () => {
  it('loads a sandboxed page from the service, under its content security policy', async () => {
    const { electron, window, ask } = await start();
    expect(electron.app.enableSandbox).toHaveBeenCalled();
    expect(electron.protocol.registerSchemesAsPrivileged).toHaveBeenCalledWith([
      { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
    ]);
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(window.options.webPreferences.preload).toBeUndefined();

    const page = await ask(window.loadURL.mock.calls[0][0]);
    expect(await page.text()).toContain('<title>Lagwise</title>');
    expect(page.headers.get('Content-Security-Policy')).toContain("script-src 'self'");
    expect((await ask('app://other/api/overview')).status).toBe(404);
  });

  it('denies navigation, new windows, the network, and every permission but copying', async () => {
    const { electron, window } = await start();
    for (const name of ['will-navigate', 'will-attach-webview']) {
      const event = { preventDefault: vi.fn() };
      window.webContents.emit(name, event);
      expect(event.preventDefault).toHaveBeenCalled();
    }
    expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });

    const session = electron.session.defaultSession;
    const answers = (permission, url) => {
      const given = [session.setPermissionCheckHandler.mock.calls[0][0](null, permission, url)];
      session.setPermissionRequestHandler.mock.calls[0][0](null, permission, (answer) => given.push(answer), {
        requestingUrl: url,
      });
      return given;
    };
    expect(answers('clipboard-sanitized-write', 'app://lagwise/')).toEqual([true, true]);
    expect(answers('clipboard-sanitized-write', 'app://lagwise-other/')).toEqual([false, false]);
    expect(answers('media', 'app://lagwise/')).toEqual([false, false]);

    const [filter, listener] = session.webRequest.onBeforeRequest.mock.calls[0];
    const answer = vi.fn();
    listener({}, answer);
    expect(filter.urls).toContain('https://*/*');
    expect(answer).toHaveBeenCalledWith({ cancel: true });
    expect(electron.app.commandLine.appendSwitch).toHaveBeenCalledWith(
      'host-resolver-rules',
      'MAP * ~NOTFOUND',
    );
    expect(session.setDevicePermissionHandler.mock.calls[0][0]()).toBe(false);
  });

  it('has every command in its menu, and sends the chosen one to the page', async () => {
    const { electron, window } = await start();
    const items = electron.Menu.setApplicationMenu.mock.calls[0][0]
      .flatMap((menu) => menu.submenu ?? [])
      .filter((item) => item.id);
    expect(items.map((item) => item.id).sort()).toEqual(Object.keys(commands).sort());

    items.find((item) => item.id === 'open-data').click();
    const [script, isGesture] = window.webContents.executeJavaScript.mock.calls[0];
    const event = runInNewContext(script, { CustomEvent, dispatchEvent: (dispatched) => dispatched });
    expect([event.type, event.detail, isGesture]).toEqual([COMMAND_EVENT, 'open-data', true]);
  });

  it('opens projects from its arguments and from a second instance, and says why one cannot be opened', async () => {
    const { electron, window, folder, openPath } = await start({
      argv: (home) => ['--flag', join(home, 'a.lagwise')],
    });
    expect(await openPath()).toBe(join(folder, 'a.lagwise'));

    electron.app.emit('second-instance', {}, ['lagwise', '--switch', 'b.lagwise'], folder);
    await expect.poll(openPath, patiently).toBe(join(folder, 'b.lagwise'));
    expect(window.focus).toHaveBeenCalled();
    expect(electron.app.addRecentDocument).toHaveBeenLastCalledWith(join(folder, 'b.lagwise'));

    writeFileSync(join(folder, 'notes.lagwise'), 'These are only some notes.');
    electron.app.emit('second-instance', {}, ['lagwise', 'notes.lagwise'], folder);
    await expect
      .poll(() => electron.dialog.showErrorBox.mock.lastCall?.[1], patiently)
      .toContain('notes.lagwise');
    expect(await openPath()).toBe(join(folder, 'b.lagwise'));
  });

  it('opens a file that the system hands over before it is ready', async () => {
    const { folder, openPath } = await start({
      beforeReady: (app, home) => app.emit('open-file', { preventDefault() {} }, join(home, 'early.lagwise')),
    });
    await expect.poll(openPath, patiently).toBe(join(folder, 'early.lagwise'));
  });

  it('asks for paths through the native dialogs', async () => {
    const { electron, folder, post, openPath } = await start({ argv: (home) => [join(home, 'a.lagwise')] });
    electron.dialog.showSaveDialog.mockResolvedValue({
      canceled: false,
      filePath: join(folder, 'copy.lagwise'),
    });
    await post('/project/save-as', {});
    expect(existsSync(join(folder, 'copy.lagwise'))).toBe(true);

    electron.dialog.showOpenDialog.mockResolvedValue({ canceled: true, filePaths: [] });
    expect(await (await post('/project/open', {})).json()).toEqual({ cancelled: true });
    electron.dialog.showOpenDialog.mockResolvedValue({
      canceled: false,
      filePaths: [join(folder, 'a.lagwise')],
    });
    await post('/project/open', {});
    expect(await openPath()).toBe(join(folder, 'a.lagwise'));
  });

  it('closes once the page has saved its edits, and asks if it cannot', async () => {
    const { electron, window } = await start();
    const close = async (saved) => {
      window.webContents.executeJavaScript.mockImplementation(async (script) =>
        runInNewContext(script, { [SAVE_EDITS]: () => saved }),
      );
      const event = { preventDefault: vi.fn() };
      window.emit('close', event);
      expect(event.preventDefault).toHaveBeenCalled();
      await new Promise(setImmediate);
    };
    electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
    await close(Promise.resolve(false));
    const saving = Promise.withResolvers();
    await close(saving.promise);
    expect(window.destroy).not.toHaveBeenCalled();
    saving.resolve(true);
    await vi.waitFor(() => expect(window.destroy).toHaveBeenCalled());
    expect(electron.dialog.showMessageBox).toHaveBeenCalledOnce();
  });

  it('leaves a second instance to the first', async () => {
    const electron = electronStandIn({ isFirstInstance: false });
    await startShell(electron, ['lagwise']);
    expect(electron.app.quit).toHaveBeenCalled();
    expect(electron.windows).toEqual([]);
  });
});
