import { expect, test } from './fixture.ts';

test('a two-regime model is fitted, a grid is run, and its winner is opened', async ({ lagwise }) => {
  const { page } = lagwise;
  await lagwise.runExample('US inflation regimes');
  await expect(lagwise.view('Converged')).toBeVisible();
  await lagwise.openTab('Regimes');
  await expect(lagwise.view('The regimes in words')).toContainText(/infl \d quarters? earlier ≤ [\d.]+/);
  await expect(lagwise.view('The series by regime')).toBeVisible();
  await lagwise.shot('tar-regimes');
  await lagwise.openTab('Thresholds');
  await expect(lagwise.view('Where the thresholds lie')).toBeVisible();
  await lagwise.shot('tar-thresholds');

  await lagwise.form.getByRole('button', { name: 'Grid search' }).click();
  await lagwise.field('grid').getByRole('checkbox').check();
  await lagwise.pick('grid.noise', 'Gaussian', 'Student-t');
  await page.getByRole('textbox', { name: 'Regimes, 1' }).fill('1');
  await page.getByRole('textbox', { name: 'Regimes, 2' }).fill('2');
  await lagwise.button('Run').click();
  await expect(page.getByRole('tab', { name: 'Grid search' })).toBeVisible({ timeout: 60_000 });
  await lagwise.settled();
  await lagwise.openTab('Grid search');
  await expect(lagwise.view('Best by LOO: student-t, regimes 2')).toBeVisible();
  await expect(lagwise.view('Ranking').getByRole('cell', { name: /^(gaussian|student-t)$/ })).toHaveCount(4);
  await lagwise.shot('tar-grid');

  await lagwise.button('Open the best model').click();
  await expect(page.getByRole('tab', { name: 'Grid search' })).toHaveCount(0);
  await expect(lagwise.field('regimes').getByRole('textbox')).toHaveValue('2');
  await expect(lagwise.field('noise').getByRole('combobox').locator('option:checked')).toHaveText(
    'Student-t',
  );
});
