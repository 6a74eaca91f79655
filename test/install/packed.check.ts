import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractAll } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from 'vitest';
import { scratchFolder } from '#test/support/scratch.ts';
import { expectFitAndReport, root, run } from './support.ts';

/** Not Electron: a file that holds only its marker and a wire of eight fuses, as they leave the factory. */
function standInRuntime(folder) {
  mkdirSync(join(folder, 'resources'), { recursive: true });
  writeFileSync(join(folder, 'electron'), 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x0810110001');
  return folder;
}

test('packed around a stand-in runtime, the workers, kernels and SQLite fit a model', async () => {
  const folder = scratchFolder();
  const builder = [process.execPath, 'node_modules/electron-builder/cli.js', '--linux', '--x64', '--dir'];
  const places = [
    `-c.electronDist=${standInRuntime(join(folder, 'runtime'))}`,
    `-c.directories.output=${folder}`,
  ];
  run(root, ...builder, '--config', 'build/electron-builder.yml', ...places);

  const wire = await getCurrentFuseWire(join(folder, 'linux-unpacked/lagwise'));
  const fusesOn = Object.keys(wire).filter((fuse) => wire[fuse] === '1'.charCodeAt(0));
  expect(fusesOn.map((fuse) => FuseV1Options[fuse])).toEqual([
    'EnableEmbeddedAsarIntegrityValidation',
    'OnlyLoadAppFromAsar',
  ]);

  const resources = join(folder, 'linux-unpacked/resources');
  const notices = readFileSync(join(resources, 'THIRD-PARTY-NOTICES.md'), 'utf8');
  for (const name of ['echarts', 'svelte', 'zod', 'SIL OPEN FONT LICENSE']) expect(notices).toContain(name);
  expect(readdirSync(join(resources, 'app.asar.unpacked/node_modules'))).not.toContain('node');

  // Electron's main thread sees the archive as a folder. Its workers do not, so what they need is taken out of it.
  const archive = join(resources, 'app.asar');
  const extracted = join(folder, 'extracted');
  extractAll(archive, extracted);
  rmSync(archive);
  cpSync(extracted, archive, { recursive: true });
  for (const part of ['dist/worker.js', 'dist/report', 'node_modules/piscina'])
    rmSync(join(archive, part), { recursive: true });

  const { main } = JSON.parse(readFileSync(join(archive, 'package.json'), 'utf8'));
  expect(existsSync(join(archive, main))).toBe(true);
  expect(existsSync(join(resources, 'app.asar.unpacked/dist/renderer/index.html'))).toBe(true);
  expectFitAndReport(folder, process.execPath, join(archive, 'dist/cli.js'));
});
