import { defineConfig } from '@playwright/test';
import { findChromium } from './electron/loopback/browser.ts';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  // Each test has its own service, whose pool already takes every core.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    permissions: ['clipboard-read', 'clipboard-write'],
    // Without one on this machine, Playwright uses its own.
    launchOptions: { executablePath: findChromium() },
  },
});
