import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '#test/support/scratch.ts';
import { expectFitAndReport, root, run, userEnvironment } from './support.ts';

const patiently = { timeout: 600_000 };

async function expectServing(folder, lagwise, signal) {
  const server = spawn(lagwise, ['serve', 'a.lagwise'], {
    cwd: folder,
    env: { ...userEnvironment, LAGWISE_HOME: folder },
  });
  onTestFinished(() => void server.kill());
  const [address] = await once(createInterface(server.stdout), 'line');
  expect(await (await fetch(address)).text()).toContain('<title>Lagwise</title>');
  const overview = await (await fetch(address.replace('/?', '/api/overview?'))).json();
  expect(overview.project.runs).toMatchObject([{ status: 'done' }]);
  server.kill(signal);
  const [code] = await once(server, 'close');
  if (signal === 'SIGKILL') return;
  expect(code).toBe(0);
  expect(existsSync(join(folder, 'a.lagwise.lock'))).toBe(false);
}

test('installed globally from a packed file, it fits and serves', patiently, async () => {
  const folder = scratchFolder();
  run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  const [packed] = readdirSync(folder);
  run(folder, 'npm', 'install', '--global', '--prefix', folder, '--prefer-offline', `./${packed}`);
  const lagwise = join(folder, 'bin/lagwise');
  expectFitAndReport(folder, lagwise);
  // Its output closes only when no process is left behind.
  await expectServing(folder, lagwise, 'SIGKILL');
  await expectServing(folder, lagwise, 'SIGINT');
});

test('installed from the git URL of the last commit, it fits and serves', patiently, async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--prefer-offline', `git+${pathToFileURL(root)}`);
  const lagwise = join(folder, 'node_modules/.bin/lagwise');
  expectFitAndReport(folder, lagwise);
  await expectServing(folder, lagwise, 'SIGTERM');
});
