import { join } from 'node:path';
import { defineConfig } from 'vite';
import { bundledList } from './notices.ts';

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
    license: { fileName: bundledList },
    reportCompressedSize: false,
    rolldownOptions: {
      input: {
        cli: 'electron/cli/main.ts',
        worker: 'electron/service/worker.ts',
        shell: 'electron/shell/main.ts',
        launcher: 'electron/cli/launcher.ts',
      },
      output: { entryFileNames: '[name].js', chunkFileNames: 'chunk-[name]-[hash].js' },
    },
  },
});
