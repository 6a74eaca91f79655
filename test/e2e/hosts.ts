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
  /** Does something that asks where to save the project, and answers with a name in the home folder. */
  saveProject(action: () => Promise<unknown>, name: string): Promise<void>;
  /** Closes the window as a user does. Gives whatever the page or the service has tried to reach but each other. */
  quit(): Promise<string[]>;
}

/** A Node process that is given `env` notes in `log` each use of the network. */
export function networkWatch(log: string) {
  return {
    env: { NODE_OPTIONS: `--import=${new URL('watch-network.ts', import.meta.url)}`, NETWORK_LOG: log },
    seen: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []),
  };
}

function requestsBeyond(page: Page, own: string) {
  const seen: string[] = [];
  page.on('request', (request) => {
    const url = request.url().replace(/^blob:/, '');
    if (!url.startsWith(own) && !url.startsWith('data:')) seen.push(`The page asked for ${url}.`);
  });
  page.on('websocket', (socket) => seen.push(`The page opened ${socket.url()}.`));
  return seen;
}

/** Found without loading Electron's package, which would try to download a missing runtime. */
export function electronRuntime() {
  const pointer = join(root, 'node_modules/electron/path.txt');
  if (!existsSync(pointer) || !hasDisplay()) return undefined;
  const runtime = join(root, 'node_modules/electron/dist', readFileSync(pointer, 'utf8').trim());
  return existsSync(runtime) ? runtime : undefined;
}

export async function launchInBrowser(context: BrowserContext, home: string): Promise<Launched> {
  if (process.env.LAGWISE_REQUIRE_ELECTRON) throw new Error("Electron's runtime, or a display, is missing.");
  const watch = networkWatch(join(home, 'network.log'));
  const server = startLagwise(['serve'], { LAGWISE_HOME: home, ...watch.env });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const ended = once(server, 'exit');
  const [address] = await Promise.race([
    once(createInterface(server.stdout), 'line'),
    ended.then(() => Promise.reject(new Error(`lagwise serve ended at once. Is it built?\n${log}`))),
  ]);
  const page = await context.newPage();
  const requests = requestsBeyond(page, new URL('/', address).href);
  await page.goto(address);
  return {
    page,
    async saved(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(home, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async saveProject(action, name) {
      await action();
      await page.getByRole('dialog').getByRole('textbox').fill(name);
      await page.keyboard.press('Enter');
    },
    async quit() {
      page.on('dialog', (leaving) => leaving.accept());
      await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
      server.kill('SIGINT');
      await ended;
      return [...requests, ...watch.seen()];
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
  const requests = requestsBeyond(page, 'app://lagwise/');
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
    async saveProject(action, name) {
      await application.evaluate(
        ({ dialog }, filePath) => {
          dialog.showSaveDialog = async () => ({ canceled: false, filePath });
        },
        join(home, `${name}.lagwise`),
      );
      await action();
    },
    quit: () => application.close().then(() => requests),
  };
}
