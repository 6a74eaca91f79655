import { readFileSync } from 'node:fs';
import { exampleFile, expect, test } from './fixture.ts';

const series = ['growth', 'infl', 'tbilrate'];

test('from a CSV file to a checked forecast and a report, all there on reopening', async ({ lagwise }) => {
  await expect(lagwise.page.getByText('US outlook')).toBeVisible();
  await lagwise.shot('start');
  await lagwise.expectAccessible();
  await lagwise.openData(exampleFile('us-macro.csv'));
  await expect(lagwise.page.getByText('Quarterly, 1959-Q2 to 2009-Q3').first()).toBeVisible();

  await lagwise.button('New model').click();
  await lagwise.shot('choose');
  await lagwise.button(/^How do these series move together/).click();
  await expect(lagwise.form.getByText('Choose the series first.')).toBeVisible();
  await lagwise.shot('blank');
  await lagwise.pick('series', ...series);
  await expect(lagwise.form.getByText(/4 × 2,000 draws · about \d+ s/)).toBeVisible();
  await lagwise.button('Run').click();
  await lagwise.settled();
  await expect(lagwise.view('Converged')).toContainText('The 4 chains agree');
  await lagwise.shot('summary');
  await lagwise.expectAccessible();
  await lagwise.openTab('Diagnostics');
  await lagwise.shot('diagnostics');

  const forecast = async () => {
    await lagwise.openTab('Forecast');
    for (const name of [...series, '68% band', '90% band']) {
      await expect(lagwise.view('Forecast').locator('svg').getByText(name, { exact: true })).toBeVisible();
    }
    return lagwise.view('Forecast, in numbers').getByRole('cell').allTextContents();
  };
  const numbers = await forecast();
  expect(numbers).toContain('2009-Q4');
  await lagwise.shot('forecast');

  const report = readFileSync(await lagwise.saved(() => lagwise.button('Export report').click()), 'utf8');
  expect(report).toContain('The 4 chains agree');
  expect(report).toContain('<svg');
  for (const cell of numbers) expect(report).toContain(cell);

  await lagwise.restart();
  await lagwise.view('Recent projects').getByText('us-macro').click();
  await expect(lagwise.field('series').getByRole('listitem')).toContainText(series);
  await expect(lagwise.sidebar.getByRole('img', { name: 'Converged' })).toBeVisible();
  expect(await forecast()).toEqual(numbers);
});
