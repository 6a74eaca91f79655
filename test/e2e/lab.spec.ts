import { expect, test } from './fixture.ts';

test('simulates, saves the result as data, fits it and sees the truth recovered', async ({ lagwise }) => {
  const { page } = lagwise;
  await lagwise.button('Simulate data').click();
  await lagwise.view('From parameters').getByText('Calibrated VAR', { exact: true }).click();
  await expect(lagwise.view('Simulated path')).toContainText('One path of length 200, from seed 1.');

  const variance = page.getByLabel('Error covariance, Y, Y');
  await variance.fill('-1');
  await expect(lagwise.field('sigma').locator('[data-refusal]')).toBeVisible();
  await expect(lagwise.button('Save as data')).toBeDisabled();
  await variance.fill('0.5');
  await page.getByLabel('Coefficients, X, X.l1').fill('0.4');
  await lagwise.field('length').getByRole('textbox').fill('1000');
  await expect(lagwise.view('Simulated path')).toContainText('length 1,000');
  await lagwise.expectAccessible();

  await page.getByRole('tab', { name: 'Can the model recover this?' }).click();
  await lagwise.button('Fit these data').click();
  const cells = lagwise.view('Truth and estimates').getByRole('row').filter({ hasText: 'coef[X,X.l1]' });
  await expect(cells).toContainText(/0\.40+\s*0\.[34]/, { timeout: 60_000 });
  await lagwise.shot('lab-recovery');

  await lagwise.button('Save as data').click();
  await lagwise.button('Fit the model').click();
  await expect(lagwise.sidebar).toContainText('Calibrated VAR, seed 1');
  await expect(page.getByRole('tab', { name: 'Summary' })).toBeVisible({ timeout: 60_000 });
  await lagwise.settled();
  await lagwise.openTab('Predictive check');
  await expect(lagwise.view('Test statistics of X')).toBeVisible();

  await lagwise.button('Simulate from this fit').click();
  const estimate = page.getByLabel('Coefficients, X, X.l1');
  expect(Math.abs(Number(await estimate.inputValue()) - 0.4)).toBeLessThan(0.1);
});
