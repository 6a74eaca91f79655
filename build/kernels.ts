import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MOST_PAGES } from '#core/linalg/kernels/memory.ts';

const FOLDER = join(import.meta.dirname, '../core/linalg/kernels');
const SOURCES = join(FOLDER, 'assembly');
const OUTPUT = join(FOLDER, 'compiled.ts');
const FLAGS =
  `-O3 --noAssert --runtime stub --use abort= --enable simd,threads --importMemory --noExportMemory ` +
  `--sharedMemory --initialMemory 1 --maximumMemory ${MOST_PAGES}`;

function fingerprint(): string {
  const hash = createHash('sha256').update(FLAGS);
  for (const name of readdirSync(SOURCES).sort()) hash.update(name).update(readFileSync(join(SOURCES, name)));
  return hash.digest('hex');
}

async function compile(): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error, stderr } = await main(
    ['index.ts', '--baseDir', SOURCES, '--outFile', 'kernels.wasm', ...FLAGS.split(' ')],
    {
      writeFile(_name, contents) {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary)
    throw new Error(`The kernels did not compile.\n${stderr.toString()}`, { cause: error });
  return binary;
}

/** Compiles the AssemblyScript kernels into a module that holds them as text, unless it is up to date. */
export async function buildKernels(): Promise<void> {
  const heading = `// Written by build/kernels.ts from sources ${fingerprint()}.\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(heading)) return;
  const text = Buffer.from(await compile()).toString('base64');
  writeFileSync(OUTPUT, `${heading}export const COMPILED: string = '${text}';\n`);
}

if (import.meta.main) await buildKernels();
