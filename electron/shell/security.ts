// Electron's security checklist. The content security policy comes with every answer of the service.
import type { Session, WebContents, WebPreferences } from 'electron';
import type { Service } from '../service/service.ts';
import type { ElectronParts } from './electron.ts';

const SCHEME = 'app';
export const ORIGIN = `${SCHEME}://lagwise`;

/** The page is a plain web page: it has no preload script, and reaches the service only by `fetch`. */
export const webPreferences: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  webSecurity: true,
  // The spellchecker would download its dictionaries.
  spellcheck: false,
};

function isOwn(url: string): boolean {
  return url === ORIGIN || url.startsWith(`${ORIGIN}/`);
}

export function registerScheme({ protocol }: ElectronParts): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, stream: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** Chromium has errands of its own, such as looking for a proxy, that no session's filter sees. */
export function keepOffline({ app }: ElectronParts): void {
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
}

export function serveScheme({ protocol }: ElectronParts, service: Service): void {
  protocol.handle(SCHEME, (request) =>
    isOwn(request.url) ? service(request) : new Response(null, { status: 404 }),
  );
}

/** The page may write to the clipboard, and do nothing else that needs permission. It reaches no network and no file. */
export function restrictSession(session: Session): void {
  const allowed = (permission: string, url: string): boolean =>
    permission === 'clipboard-sanitized-write' && isOwn(url);
  session.setPermissionCheckHandler((_, permission, origin) => allowed(permission, origin));
  session.setPermissionRequestHandler((_, permission, answer, { requestingUrl }) =>
    answer(allowed(permission, requestingUrl)),
  );
  session.setDevicePermissionHandler(() => false);
  session.setSpellCheckerEnabled(false);
  const urls = ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*', 'file:///*'];
  session.webRequest.onBeforeRequest({ urls }, (_, answer) => answer({ cancel: true }));
}

export function restrictContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}
