import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // The checks of installation are slow and need the npm registry, so they have a script of their own.
    include: [mode === 'install' ? 'test/install/*.check.ts' : 'test/**/*.test.ts'],
    // Calibration tests sample for a while, and longer on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    isolate: false,
    maxWorkers: '100%',
    // Node runs the sources as they are; Vite's module wrappers would slow every numeric loop.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
}));
