import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { lagwise as command, specFile } from '#test/support/cli.ts';
import { exampleFile, expect, test } from './fixture.ts';
import { networkWatch } from './hosts.ts';

/** Opens a project with one short run. */
async function openProject(lagwise, { mode = 0o644 } = {}) {
  const path = join(lagwise.home, 'Mine.lagwise');
  const spec = specFile(lagwise.home, { model: 'bvar', series: ['growth'], sampler: { draws: 100 } });
  expect(command('fit', exampleFile('us-macro.csv'), '--spec', spec, '--project', path).status).toBe(0);
  chmodSync(path, mode);
  await lagwise.page.evaluate(
    (body) =>
      fetch('/api/project/open', { method: 'POST', body, headers: { 'Content-Type': 'application/json' } }),
    JSON.stringify({ path }),
  );
  await lagwise.settled();
}

const lags = (lagwise) => lagwise.field('lags').getByRole('textbox');

test('an edit made just before the window closes is kept', async ({ lagwise }) => {
  await openProject(lagwise);
  // The pause after which edits are saved never ends.
  await lagwise.page.evaluate(() => void (window.setTimeout = () => 0));
  await lags(lagwise).fill('7');
  await expect(lagwise.page.getByText('Saving…')).toBeVisible();
  await lagwise.restart();
  await lagwise.view('Recent projects').getByText('Mine').click();
  await expect(lags(lagwise)).toHaveValue('7');
});

test('a read-only project says so, and an edit goes on into its copy', async ({ lagwise }) => {
  await openProject(lagwise, { mode: 0o444 });
  await lags(lagwise).fill('7');
  await expect(lagwise.page.getByText('The project is read-only.')).toBeVisible();
  await lagwise.shot('read-only');
  await lagwise.saveProject(() => lagwise.button('Save a copy to work in').click(), 'Copy');
  await expect(lagwise.page.getByText('Saved', { exact: true })).toBeVisible();
  await expect(lags(lagwise)).toHaveValue('7');
});

// Every browser test fails on a request that leaves the page or the service. This shows that the watch would see one.
test('the watch on the service notices a request, even from a worker', async ({ lagwise }) => {
  const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const watch = networkWatch(join(lagwise.home, 'control.log'));
  const request = `data:text/javascript,fetch('http://127.0.0.1:${server.address().port}')`;
  const script = `new (require('node:worker_threads').Worker)(new URL(${JSON.stringify(request)}))`;
  await promisify(execFile)(process.execPath, ['-e', script], { env: watch.env }).finally(() =>
    server.close(),
  );
  expect(watch.seen()).toContain('The service used net.client.socket.');
});
