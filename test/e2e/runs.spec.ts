import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Rng } from '#core/random/rng.ts';
import { expect, test, type Lagwise } from './fixture.ts';

async function setSampler(lagwise: Lagwise, settings: Record<string, number>) {
  await lagwise.button('Sampler').click();
  for (const [key, value] of Object.entries(settings)) {
    await lagwise.field(`sampler.${key}`).getByRole('textbox').fill(String(value));
  }
}

test('a long run shows its chains, stops, and resumes after a restart; the earlier run is kept', async ({
  lagwise,
}) => {
  await lagwise.runExample('US outlook');
  await setSampler(lagwise, { draws: 5000, thin: 5000 });
  await lagwise.page.keyboard.press('ControlOrMeta+Enter');
  await expect(lagwise.view('Progress')).toContainText(/Sampling · \d+% · .* left/);
  await expect(lagwise.view('Progress').getByText('Chain 4')).toBeVisible();
  await lagwise.shot('running');
  await lagwise.expectAccessible();
  await lagwise.button('Stop').click();
  await expect(lagwise.button('Resume')).toBeVisible();
  await lagwise.shot('stopped');

  await lagwise.restart();
  await lagwise.view('Recent projects').getByText('US outlook').click();
  await lagwise.button('Resume').click();
  await expect(lagwise.view('Progress')).toContainText('Sampling');
  await lagwise.chooseFromMenu(/^Run 2/, /^Run 1/);
  await expect(lagwise.page.getByText('An earlier run.')).toBeVisible();
  await lagwise.openTab('Forecast');
  await lagwise.button(/^Run 1/).click();
  await lagwise.shot('earlier');
});

test('a short run is run longer, its parameters are looked at, and its analyses changed', async ({
  lagwise,
}) => {
  const { page } = lagwise;
  await lagwise.runExample('US outlook');
  await setSampler(lagwise, { draws: 40 });
  await lagwise.button('Run').click();
  await expect(lagwise.button(/^Run longer/)).toBeVisible();
  await lagwise.shot('run-longer');
  await lagwise.button(/^Run longer/).click();
  await expect(lagwise.sidebar.getByRole('img', { name: 'Converged' })).toBeVisible();

  await lagwise.openTab('Diagnostics');
  await page.getByRole('searchbox').first().fill('lambda');
  await page.getByRole('table').getByRole('button', { name: 'lambda' }).click();
  await expect(page.getByRole('dialog').getByRole('img').locator('svg').first()).toBeVisible();
  await lagwise.shot('parameter');
  await lagwise.expectAccessible();
  await page.keyboard.press('Escape');

  await lagwise.chooseFromMenu('Add analysis', /^Forecast/);
  const horizon = lagwise.field('analyses[1].horizon');
  await horizon.getByRole('textbox').fill('0');
  await expect(horizon.getByRole('alert')).toContainText('at least 1');
  await lagwise.shot('analysis');
  await horizon.getByRole('textbox').fill('20');
  await page.keyboard.press('Enter');
  const results = page.getByRole('tabpanel', { name: 'Forecast 2' });
  const copied = async () => {
    await results.getByRole('button', { name: 'Copy for a spreadsheet' }).first().click();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  await expect.poll(copied).toMatch(/growth\t2014-Q3\t.*\d\.\d{6}/);

  await lagwise.button('Edit analysis').click();
  await horizon.getByRole('textbox').fill('24');
  await lagwise.button('Apply').click();
  await expect.poll(copied).toContain('growth\t2015-Q3');
  await results.getByRole('button', { name: 'Show the numbers' }).first().click();
  await lagwise.shot('numbers');
  const table = results.getByRole('table').first();
  await table.locator('..').evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await expect(table.getByRole('row').last()).toContainText(/tbilrate\s*2015-Q3/);
  expect(await table.getByRole('row').count()).toBeLessThan(40);
  await expect(lagwise.button(/^Run 2/)).toBeVisible();

  await lagwise.openTab('Forecast');
  const save = async (format: string) => {
    await lagwise.button(/^Save/).first().click();
    return readFileSync(await lagwise.saved(() => page.getByRole('menuitem', { name: format }).click()));
  };
  expect((await save('SVG')).toString()).toContain('tbilrate');
  expect((await save('PNG')).subarray(1, 4).toString()).toBe('PNG');
});

test("another sampler's draws are diagnosed", async ({ lagwise }) => {
  const rng = Rng.from(1);
  const rows = [1, 2].flatMap((chain) =>
    Array.from({ length: 500 }, () => [chain, rng.normal(), rng.normal() + 5 * chain]),
  );
  const file = join(lagwise.home, 'draws.csv');
  writeFileSync(file, ['chain,sound,split', ...rows].join('\n'));
  await lagwise.chooseFiles(() => lagwise.button(/^Diagnose draws/).click(), file);
  await expect(lagwise.page.getByRole('alert')).toContainText(/disagree about split/);
  await lagwise.shot('draws');
  await lagwise.button('split').first().click();
  await expect(
    lagwise.page.getByRole('dialog', { name: 'Plots of split' }).getByText('Chain 2').first(),
  ).toBeVisible();
});
