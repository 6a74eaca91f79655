import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';

const root = join(import.meta.dirname, '..');

/** The command line, the worker and Electron's main process, side by side in dist/. */
export default defineConfig({
  root,
  publicDir: false,
  // All is bundled but what must be loaded from its own package: a native addon, and the pool's own worker.
  ssr: { noExternal: true, external: ['better-sqlite3', 'piscina', 'electron'] },
  build: {
    ssr: true,
    target: 'node24',
    outDir: 'dist',
    emptyOutDir: false,
    reportCompressedSize: false,
    rolldownOptions: {
      input: {
        cli: 'electron/cli/main.ts',
        worker: 'electron/service/worker.ts',
        ...(existsSync(join(root, 'electron/shell/main.ts')) && { shell: 'electron/shell/main.ts' }),
      },
      output: { entryFileNames: '[name].js', chunkFileNames: 'chunk-[name]-[hash].js' },
    },
  },
});
