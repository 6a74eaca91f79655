import { createHash } from 'node:crypto';
import { existsSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { MOST_PAGES } from '#core/linalg/kernels/memory.ts';

const CORE = join(import.meta.dirname, '../core');
const OUTPUT = join(CORE, 'linalg/kernels/compiled.ts');
/** All folders named assembly make one module, with the exports of each one's index. */
const SOURCES = globSync('**/assembly/*.ts', { cwd: CORE }).sort();
const ENTRIES = SOURCES.filter((path) => basename(path) === 'index.ts');
const FLAGS =
  `-O3 --noAssert --uncheckedBehavior always --runtime stub --use abort= ` +
  `--use __new=linalg/kernels/assembly/workspace/create --enable simd,threads --importMemory --noExportMemory ` +
  `--sharedMemory --initialMemory 1 --maximumMemory ${MOST_PAGES}`;

function fingerprint(): string {
  const hash = createHash('sha256').update(FLAGS);
  for (const path of SOURCES) hash.update(path).update(readFileSync(join(CORE, path)));
  return hash.digest('hex');
}

async function compile(): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error, stderr } = await main(
    [...ENTRIES, '--baseDir', CORE, '--outFile', 'kernels.wasm', ...FLAGS.split(' ')],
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
