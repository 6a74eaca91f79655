import { spawn, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '../..');
export const program = join(root, 'dist/cli.js');

export function exampleFile(name) {
  return join(root, 'build/examples', name);
}

/** Runs the built command line to its end. */
export function lagwise(...args) {
  const result = spawnSync(process.execPath, [program, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  return {
    ...result,
    get json() {
      if (result.status !== 0) throw new Error(`exit ${result.status}: ${result.stderr}`);
      return JSON.parse(result.stdout);
    },
  };
}

export function startLagwise(args, env = {}) {
  return spawn(process.execPath, [program, ...args], { env: { ...process.env, ...env } });
}

export function specFile(folder, spec) {
  const path = join(folder, 'spec.json');
  writeFileSync(path, JSON.stringify(spec));
  return path;
}
