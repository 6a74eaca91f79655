#!/usr/bin/env node
// The installed `lagwise` command. It must run on Node 20, so it imports nothing of the program, which needs 24.
import { fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';

const neededVersion = 24;
const program = new URL('cli.js', import.meta.url);

/** The npm package `node` fetches its binary with an install script, which may not have been allowed to run. */
function suppliedNode(): string | undefined {
  const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  return existsSync(binary) ? binary : undefined;
}

/** The program stops when its channel closes: a signal could not be passed on in Windows, nor a kill anywhere. */
function runWith(execPath: string): void {
  const child = fork(program, process.argv.slice(2), { execPath, execArgv: [] });
  const stop = (): void => (child.connected ? child.disconnect() : void child.kill('SIGKILL'));
  process.on('SIGINT', stop).on('SIGTERM', stop);
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

if (parseInt(process.versions.node) >= neededVersion) {
  await import(program.href);
} else {
  const node = suppliedNode();
  if (node) runWith(node);
  else {
    console.error(
      `lagwise needs Node ${neededVersion}, and its own copy was not installed. ` +
        `Install it again with the install script of the package "node" allowed, or use Node ${neededVersion}.`,
    );
    process.exitCode = 2;
  }
}
