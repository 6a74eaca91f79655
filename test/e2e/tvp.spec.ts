import { expect, test } from './fixture.ts';

test('the time-varying example says what moved', async ({ lagwise }) => {
  await lagwise.runExample('What changed in the US economy');
  await lagwise.shot('tvp-summary');

  await lagwise.openTab('What moves');
  await expect(lagwise.view('What moves')).toContainText(/tbilrate\..*Its errors were largest in 198[01]/);
  await expect(lagwise.view('Drifts at a glance')).toBeVisible();
  await lagwise.shot('tvp-movement');

  await lagwise.openTab('Paths');
  await expect(lagwise.view('Coefficients over time: lag 1')).toContainText('1,000 draws');
  await lagwise.shot('tvp-paths');

  await lagwise.openTab('Volatility');
  await expect(lagwise.view('Volatility over time')).toBeVisible();
  await lagwise.shot('tvp-volatility');

  await lagwise.openTab('Responses over time');
  await expect(lagwise.view('Responses to a unit tbilrate shock in 2009-Q3')).toBeVisible();
  await lagwise.shot('tvp-responses');
});
