import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, type BrowserContext, type Page } from '@playwright/test';
import { hasDisplay } from '#electron/loopback/browser.ts';
import { startLagwise } from '#test/support/cli.ts';

const root = join(import.meta.dirname, '../..');

/** The built application, running. */
export interface Launched {
  page: Page;
  /** Does something that saves a file, and gives the file's path. */
  saved(action: () => Promise<unknown>): Promise<string>;
  quit(): Promise<void>;
}

/** Found without loading Electron's package, which would try to download a missing runtime. */
export function electronRuntime() {
  const pointer = join(root, 'node_modules/electron/path.txt');
  if (!existsSync(pointer) || !hasDisplay()) return undefined;
  const runtime = join(root, 'node_modules/electron/dist', readFileSync(pointer, 'utf8').trim());
  return existsSync(runtime) ? runtime : undefined;
}

export async function launchInBrowser(context: BrowserContext, home: string): Promise<Launched> {
  const server = startLagwise(['serve'], { LAGWISE_HOME: home });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const ended = once(server, 'exit');
  const [address] = await Promise.race([
    once(createInterface(server.stdout), 'line'),
    ended.then(() => Promise.reject(new Error(`lagwise serve ended at once. Is it built?\n${log}`))),
  ]);
  const page = await context.newPage();
  await page.goto(address);
  return {
    page,
    async saved(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(home, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async quit() {
      await page.close();
      server.kill('SIGINT');
      await ended;
    },
  };
}

export async function launchInElectron(executablePath: string, home: string): Promise<Launched> {
  const application = await _electron.launch({
    executablePath,
    args: [root],
    env: { ...process.env, LAGWISE_HOME: home },
  });
  const page = await application.firstWindow();
  await page.setViewportSize({ width: 1280, height: 720 });
  return {
    page,
    async saved(action) {
      // With a path set, Electron shows no dialog.
      const path = application.evaluate(
        ({ session }, folder) =>
          new Promise<string>((done) =>
            session.defaultSession.once('will-download', (_, item) => {
              item.setSavePath(`${folder}/${item.getFilename()}`);
              item.once('done', () => done(item.getSavePath()));
            }),
          ),
        home,
      );
      await action();
      return path;
    },
    quit: () => application.close(),
  };
}
