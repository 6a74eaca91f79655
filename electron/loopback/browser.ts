import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const chromiumFamily: Partial<Record<NodeJS.Platform, () => string[]>> = {
  win32: () =>
    ['ProgramFiles(x86)', 'ProgramFiles', 'LOCALAPPDATA'].flatMap((folder) =>
      ['Microsoft/Edge/Application/msedge.exe', 'Google/Chrome/Application/chrome.exe'].map((program) =>
        join(process.env[folder] ?? '', program),
      ),
    ),
  darwin: () =>
    ['Google Chrome', 'Microsoft Edge', 'Chromium'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
  linux: () =>
    ['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge'].flatMap((name) =>
      (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
    ),
};

const defaultOpeners: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  darwin: ['open'],
};

// A browser of its own profile would otherwise look for updates and accounts.
const quietFlags = [
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function findChromium(): string | undefined {
  return chromiumFamily[process.platform]?.().find((path) => existsSync(path));
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
}

/** Shows the address in an app window, or else in the default browser. `onClosed` hears when an app window ends. */
export function openInBrowser(address: string, profileFolder: string, onClosed: () => void): void {
  const chromium = findChromium();
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const [command, ...flags] = chromium
    ? [
        chromium,
        `--app=${address}`,
        `--user-data-dir=${profileFolder}`,
        '--window-size=1400,860',
        ...quietFlags,
        ...asRoot,
      ]
    : [...(defaultOpeners[process.platform] ?? ['xdg-open']), address];
  const started = performance.now();
  spawn(command, flags, { stdio: 'ignore' })
    .on('error', () => console.error('No browser could be started. Open the address above in one.'))
    // A browser that ends at once has only handed the window to one that was already running.
    .on('exit', () => chromium && performance.now() - started > 5000 && onClosed())
    .unref();
}
