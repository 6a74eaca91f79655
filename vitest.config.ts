import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Calibration tests sample for a while, and longer on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    isolate: false,
    // Node runs the sources as they are; Vite's module wrappers would slow every numeric loop.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
