import { expect, test } from './fixture.ts';

test('the Markov-switching example dates its regimes', async ({ lagwise }) => {
  await lagwise.runExample('Calm and turbulent times');
  await expect(lagwise.view('Converged')).toBeVisible();
  await lagwise.shot('msbvar-summary');

  await lagwise.openTab('Regimes');
  await expect(lagwise.view('Regimes over time, given all the data')).toBeVisible();
  await expect(lagwise.view('Spells')).toContainText('2009-Q3');
  await lagwise.shot('msbvar-regimes');

  await lagwise.openTab('Diagnostics');
  await lagwise.shot('msbvar-diagnostics');
  await lagwise
    .view('Parameters, worst first')
    .getByText(/^(coef|sigma|transition)\[/)
    .first()
    .click();
  await expect(lagwise.view(/^Draws of /)).toBeVisible();
  await lagwise.shot('msbvar-parameter');
});
