import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '#core/errors.ts';
import { hasDisplay, openInBrowser } from '#electron/loopback/browser.ts';
import { hostFolders } from '#electron/service/host.ts';
import { shippedFile } from '#electron/service/shipped.ts';
import { projectExtension } from '#electron/service/use-cases/projects.ts';
import { serveUntilEnded } from './serve.ts';

const longestDownload = 180_000;

/** Opens the window in Electron or, where its runtime cannot be had, through the loopback host. */
export async function open(project: string | undefined): Promise<void> {
  if (project !== undefined && !existsSync(project) && !project.endsWith(projectExtension)) {
    throw new InputError(`"${project}" is neither a command nor a project file. See lagwise --help.`);
  }
  if (!hasDisplay()) {
    console.error('There is no display, so Lagwise serves its window for a browser.');
    return serveUntilEnded(project, 0);
  }
  const runtime = electronRuntime();
  if (runtime) {
    const given = project === undefined ? [] : [resolve(project)];
    const [code] = (await once(
      spawn(runtime, [shippedFile('..'), ...given], { stdio: 'inherit' }),
      'exit',
    )) as [number];
    process.exitCode = code;
    return;
  }
  console.error('The Electron runtime is not available, so Lagwise opens in a browser window.');
  const profile = join(hostFolders().settingsFolder, 'browser');
  return serveUntilEnded(project, 0, (address, end) => openInBrowser(address, profile, end));
}

/** Electron's package gives its runtime's path, and fetches it first if it must. Only a checkout has that package. */
function electronRuntime(): string | undefined {
  const options = { cwd: shippedFile('..'), encoding: 'utf8', timeout: longestDownload } as const;
  const { status, stdout } = spawnSync(process.execPath, ['--print', "require('electron')"], options);
  const path = status === 0 ? stdout.trim().split('\n').at(-1) : undefined;
  return path && existsSync(path) ? path : undefined;
}
