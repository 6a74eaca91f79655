name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci

      - name: Fetch Electron's runtime, and the browser that Playwright's fixtures start
        run: |
          node node_modules/electron/install.js
          npx playwright install --with-deps chromium

      - name: Let Chromium's sandbox start
        if: runner.os == 'Linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0

      - name: Run the browser tests under Electron
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum' || '' }} npx playwright test
        env:
          LAGWISE_REQUIRE_ELECTRON: 1

      - name: Check the packed application and the installed command
        if: runner.os == 'Linux'
        run: npm run test:install

      - run: npm run package -- --publish never
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false

      - uses: actions/upload-artifact@v4
        with:
          name: Lagwise-${{ runner.os }}
          path: release/Lagwise-*
          if-no-files-found: error
