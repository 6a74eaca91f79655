// Times starting up, Run to fan chart, and the window during a long run.
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { chromium } from '@playwright/test';
import { median, quantile } from '#core/diagnostics/statistics.ts';
import { findChromium } from '#electron/loopback/browser.ts';
import { Lagwise } from '#test/e2e/fixture.ts';
import { lagwise as command, startLagwise } from '#test/support/cli.ts';
import { repeat, secondsOf, stopwatch } from './support/measure.ts';

const browser = await chromium.launch({ executablePath: findChromium() });
const lagwise = new Lagwise(await browser.newContext({ viewport: { width: 1280, height: 720 } }));

/** Milliseconds, by the page's own clock, from a click to the frame after a new `selector` element has appeared. */
function timeClick(button, selector: string) {
  return button.evaluate(async (element, wanted) => {
    const old = new Set(document.querySelectorAll(wanted));
    const started = performance.now();
    element.click();
    await new Promise<void>((appeared) => {
      const observer = new MutationObserver(() => {
        if ([...document.querySelectorAll(wanted)].every((found) => old.has(found))) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(appeared));
      });
      observer.observe(document.body, { childList: true, subtree: true });
    });
    return performance.now() - started;
  }, selector);
}

function print(what: string, times: number[]) {
  const values = Float64Array.from(times);
  const figures = { median: median(values), '95%': quantile(values, 0.95), longest: Math.max(...times) };
  const text = Object.entries(figures).map(([name, value]) => `${name} ${value.toFixed(0)} ms`);
  console.log(
    `${what}: ${times.length > 1 ? `${text.join(', ')} (${times.length} times)` : `${times[0].toFixed(0)} ms`}`,
  );
}

/** Not through the tests' own launcher, whose watch on the network slows every thread's start. */
async function timeLaunch() {
  const page = await browser.newPage();
  await page.waitForTimeout(500);
  const cost = stopwatch();
  const server = startLagwise(['serve'], { LAGWISE_HOME: lagwise.home });
  const [address] = await once(createInterface(server.stdout), 'line');
  await page.goto(address);
  await page.waitForFunction(() => document.body.innerText.includes('US outlook'));
  const { seconds } = cost();
  server.kill();
  await Promise.all([once(server, 'exit'), page.close()]);
  return 1000 * seconds;
}

const fan = 'section[aria-label^="Forecast"] [role=img] svg';

try {
  print(
    'lagwise --help',
    (await secondsOf(7, () => command('--help'))).map((seconds) => 1000 * seconds),
  );
  print('From launch to the first screen, in a running browser', await repeat(7, timeLaunch));

  await lagwise.restart();
  const { page } = lagwise;
  const example = page.getByRole('button', { name: /US outlook/ });
  await example.waitFor();
  await page.waitForTimeout(1000);
  print('First click on the example to fan chart', [await timeClick(example, fan)]);

  const runs = await repeat(7, async () => {
    await lagwise.settled();
    await page.waitForTimeout(300);
    return timeClick(lagwise.button('Run'), fan);
  });
  print('Run to fan chart', runs);

  await page.keyboard.press('ControlOrMeta+d');
  await page.getByRole('heading', { name: 'US outlook copy' }).waitFor();
  await lagwise.button('Sampler').click();
  await lagwise.field('sampler.thin').getByRole('textbox').fill('10000');
  await lagwise.button('Run').click();
  await lagwise.view('Progress').getByText('Chain 4').waitFor();
  const frames = await page.evaluate(async () => {
    const stamps = [];
    while (stamps.length < 300) stamps.push(await new Promise<number>(requestAnimationFrame));
    return stamps.slice(1).map((stamp, i) => stamp - stamps[i]);
  });
  print('During a long run, time between frames under live traces', frames);

  await lagwise.button('US outlook Converged').click();
  const tabs = await repeat(10, (i) =>
    i % 2 === 0
      ? timeClick(page.getByRole('tab', { name: 'Forecast' }), `[role=tabpanel][aria-label=Forecast] ${fan}`)
      : timeClick(
          page.getByRole('tab', { name: 'Diagnostics' }),
          '[role=tabpanel][aria-label=Diagnostics] table',
        ),
  );
  print("During a long run, opening another model's tab", tabs);
  if ((await page.getByRole('progressbar').count()) === 0) throw new Error('The long run ended too soon.');
} finally {
  await lagwise.close();
  await browser.close();
}
