// Makes sure that the browser tests have a Chromium: the one on PATH, else Debian's, else Playwright's own.
import { spawnSync } from 'node:child_process';
import { findChromium } from '#electron/loopback/browser.ts';

function succeeds(command: string): boolean {
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

function installWithApt(): boolean {
  const apt = `${process.getuid?.() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  return process.platform === 'linux' && succeeds(`${apt} update && ${apt} install -y chromium`);
}

if (!findChromium() && !installWithApt() && !succeeds('playwright install chromium')) {
  console.error('No Chromium could be installed. Install one, put it on PATH, and run the tests again.');
  process.exitCode = 1;
}
