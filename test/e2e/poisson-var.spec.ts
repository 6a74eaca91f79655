import { expect, test } from './fixture.ts';

test('the Poisson example forecasts counts and measures its covariates', async ({ lagwise }) => {
  await lagwise.runExample('Bird strikes on aircraft');
  await expect(lagwise.view('Converged')).toBeVisible();
  await lagwise.shot('poisson-var-summary');

  await lagwise.openTab('Multipliers');
  await expect(lagwise.view('Long-run effect of a lasting change')).toContainText('winter +1 → small');
  await lagwise.shot('poisson-var-multipliers');

  await lagwise.openTab('Fit');
  await expect(lagwise.view('Observed and fitted counts')).toBeVisible();
  await lagwise.shot('poisson-var-fit');
});
