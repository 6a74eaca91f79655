import { expect, test } from './fixture.ts';

test('sign restrictions and a dragged scenario are there on reopening', async ({ lagwise }) => {
  const dialog = () => lagwise.page.getByRole('dialog');
  const median = (series) => dialog().getByRole('region', { name: series }).locator('[data-median]');
  const cell = (period) => dialog().getByLabel(`Path, tbilrate, ${period}`);
  const verdict = () => dialog().getByRole('status', { name: 'Plausibility' });
  const apply = async () => {
    await lagwise.button('Apply').click();
    await expect(dialog()).toHaveCount(0);
    await lagwise.settled();
  };

  await lagwise.runExample('US outlook');
  await lagwise.chooseFromMenu('Add analysis', /^Scenario/);
  await expect(verdict()).toContainText('No conditions');
  await dialog().getByLabel('Name', { exact: true }).fill('Tightening');

  await dialog().getByRole('combobox', { name: 'Identification' }).selectOption('sign');
  await dialog().getByLabel('Name of shock 1').fill('policy');
  await lagwise.page.keyboard.press('Enter');
  await lagwise.button('tbilrate after policy: free').click();
  await lagwise.button('infl after policy: free').press('-');
  await lagwise.button('growth after policy: free').press('0');
  await lagwise.button(/^Horizons/).click();
  await dialog().getByLabel('Horizons of tbilrate after policy').fill('0-2');
  await expect(verdict()).toContainText('No conditions');

  const before = await median('infl').getAttribute('points');
  const points = dialog().getByRole('slider', { name: 'Path of tbilrate' }).locator('circle');
  const [first, fourth] = [(await points.nth(0).boundingBox())!, (await points.nth(3).boundingBox())!];
  await lagwise.page.mouse.move(first.x + 3, first.y - 10);
  await lagwise.page.mouse.down();
  await lagwise.page.mouse.move(fourth.x + 3, fourth.y - 35, { steps: 6 });
  // The other series follow while the button is still down.
  await expect(verdict()).toContainText('ordinary shocks');
  await expect(median('infl')).not.toHaveAttribute('points', before!);
  await lagwise.page.mouse.up();
  const dragged = await cell('2010-Q3').inputValue();
  expect(Number(dragged)).toBeGreaterThan(Number(await cell('2009-Q4').inputValue()));
  await expect(cell('2010-Q4')).toHaveValue('');
  await expect(dialog().getByText('8,000 draws', { exact: true })).toBeVisible();
  await lagwise.expectAccessible();
  await lagwise.shot('scenario-editor');
  await apply();
  await expect(lagwise.view('Scenario: Tightening')).toBeVisible();
  await lagwise.shot('scenario');

  await lagwise.chooseFromMenu('Add analysis', /^Scenario/);
  await dialog().getByLabel('Name', { exact: true }).fill('Spike');
  await cell('2009-Q4').fill('9');
  await expect(verdict()).toContainText('Implausible');
  await apply();

  await lagwise.restart();
  await lagwise.page
    .getByRole('region', { name: 'Recent projects' })
    .getByText('US outlook', { exact: true })
    .click();
  await lagwise.openTab('Scenarios compared');
  await expect(lagwise.view('Plausibility')).toContainText(/Tightening.*Spike.*Implausible/s);
  await lagwise.shot('scenarios-compared');
  await lagwise.openTab('Scenario: Tightening');
  await lagwise.button('Edit analysis').click();
  await expect(cell('2010-Q3')).toHaveValue(dragged);
  for (const sign of [
    'growth after policy: zero',
    'infl after policy: negative',
    'tbilrate after policy: positive',
  ]) {
    await expect(lagwise.button(sign)).toBeVisible();
  }
});
