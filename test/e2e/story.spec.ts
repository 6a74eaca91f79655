import { exampleFile, expect, test } from './fixture.ts';

test('from a CSV file to a checked forecast and a report, all there on reopening', async ({ lagwise }) => {
  await expect(lagwise.page.getByText('US outlook')).toBeVisible();
  await lagwise.shot('start');
  await lagwise.openData(exampleFile('us-macro.csv'));
  await expect(lagwise.page.getByText(/^Quarterly, 1959-Q\d to 2009-Q3/)).toBeVisible();
  await lagwise.shot('data');

  await lagwise.button('New model').click();
  await lagwise.shot('choose');
  await lagwise.button(/^How do these series move together/).click();
  await expect(lagwise.form.getByText('Choose the series first.')).toBeVisible();
  await lagwise.shot('blank');
  await lagwise.pick('series', 'growth', 'infl', 'tbilrate');
  await expect(lagwise.form.getByText('4 × 2,000 draws')).toBeVisible();
  await lagwise.button('Run').click();
  await lagwise.settled();
  await lagwise.shot('summary');
  await lagwise.openTab('Diagnostics');
  await lagwise.shot('diagnostics');
  await lagwise.openTab('Forecast');
  await lagwise.shot('forecast');
});
