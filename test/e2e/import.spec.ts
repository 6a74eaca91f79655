import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { importFolder, inspect, workbookOf } from '#test/support/data.ts';
import { exampleFile, expect, test } from './fixture.ts';

const fixture = (name) => fileURLToPath(new URL(name, importFolder));

/** A workbook as an office keeps it: notes first, titles, a row of units, newest first, numbers as text, a footer. */
function messyWorkbook(last: string, revised = {}) {
  const { periods, series } = inspect(readFileSync(exampleFile('us-macro.csv')));
  const rows = periods.slice(0, periods.indexOf(last) + 1).map((period, t) => {
    const [year, quarter] = period.split('-');
    return [
      null,
      `${quarter} ${year}`,
      revised[period] ?? series.realgdp[t],
      `${series.cpi[t]}`,
      series.tbilrate[t],
    ];
  });
  return workbookOf({
    Notes: [['Prepared for the monthly round']],
    Quarterly: [
      ['Table 1. Main aggregates'],
      [],
      [null, 'Quarter', 'GDP', 'CPI', 'Rate'],
      [null, null, 'bn', 'index', '%'],
      ...rows.reverse(),
      [],
      [null, 'Source: BEA, BLS'],
    ],
  });
}

test('a messy workbook is dropped, transformed and fitted, then replaced and rerun', async ({ lagwise }) => {
  const { page } = lagwise;
  const dialog = page.getByRole('dialog');
  const september = join(lagwise.home, 'round-09.xlsx');
  writeFileSync(september, messyWorkbook('2009-Q3', { '2009-Q1': 12_900 }));

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const dragged = new DataTransfer();
      dragged.items.add(new File([new Uint8Array(bytes)], 'round-03.xlsx'));
      return dragged;
    },
    [...messyWorkbook('2009-Q1')],
  );
  await page.getByRole('main').dispatchEvent('dragover', { dataTransfer });
  await expect(page.getByText('Drop to add the data')).toBeVisible();
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await expect(page.getByText('Drop to add the data')).toBeHidden();
  await expect(dialog.getByText('Quarterly, 1959-Q2 to 2009-Q1, 3 series')).toBeVisible();
  await dialog.getByLabel('Transform of GDP').selectOption('growth-annualized');
  await dialog.getByLabel('Transform of CPI').selectOption('log-100');
  await lagwise.chooseFromMenu('Transform CPI further', 'then difference');
  await expect(dialog.getByRole('row', { name: /^CPI/ })).toContainText('1959-Q3 to 2009-Q1');
  await lagwise.expectAccessible();
  await lagwise.shot('import');
  await lagwise.button('Import').click();

  await expect(lagwise.view('The series')).toBeVisible();
  await lagwise.shot('data-plots');
  for (const tab of ['Table', 'Summary', 'Distributions', 'Autocorrelations', 'Missing values']) {
    await lagwise.openTab(tab);
    await lagwise.shot(`data-${tab}`);
  }
  await expect(page.getByRole('row', { name: /^CPI \(100 × log, then difference\) 1959-Q3/ })).toBeVisible();
  const saved = inspect(readFileSync(await lagwise.saved(() => lagwise.button('Save as tidy CSV').click())));
  expect(saved.series.GDP[1]).toBeCloseTo(100 * ((2775.488 / 2778.801) ** 4 - 1), 10);

  await lagwise.button('New model').click();
  await lagwise.button(/^How do these series move together/).click();
  await lagwise.pick('series', 'GDP', 'CPI', 'Rate');
  await lagwise.button('Run').click();
  await lagwise.settled();

  await lagwise.button('round-03').click();
  await lagwise.chooseFiles(() => lagwise.button('New data…').click(), september);
  await expect(dialog.getByText('2 new periods: 2009-Q2 and 2009-Q3. 1 value revised.')).toBeVisible();
  await expect(dialog.getByRole('row', { name: /^2009-Q1 GDP/ })).toContainText('12,900');
  await lagwise.shot('replace');
  await lagwise.button('Replace and rerun 1 model').click();
  await expect(page.getByText('1 model ran again on these data.')).toBeVisible({ timeout: 60_000 });
  await page.getByRole('tab', { name: 'Versions' }).click();
  await expect(page.getByRole('list', { name: 'Versions' }).getByRole('listitem')).toHaveText([
    /Version 2.*2009-Q3.*1 run/s,
    /Version 1.*2009-Q1.*1 run/s,
  ]);
  await lagwise.expectAccessible();
  await lagwise.shot('versions');

  await lagwise.sidebar.getByText(/VAR/).click();
  await lagwise.openTab('Forecast');
  await expect(page.getByRole('tabpanel').getByRole('cell', { name: '2011-Q3' }).first()).toBeVisible();
});

test('pasted cells are asked about, files are joined, and a panel is taken apart', async ({ lagwise }) => {
  const { page } = lagwise;
  const dialog = page.getByRole('dialog');
  await expect(lagwise.button('Open a data file…')).toBeVisible();
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, 'settled\t<b>price</b>\n02/03/2021\t10.5\n03/03/2021\t10.7\n04/03/2021\t10.6\n');
  await expect(lagwise.view('Month first')).toContainText('Monthly, 2021-02 to 2021-04');
  await expect(lagwise.button('Import')).toBeDisabled();
  await lagwise.shot('question');
  await lagwise.button('Choose: Day first').click();
  await expect(dialog.getByText('Daily, 2021-03-02 to 2021-03-04, 1 series')).toBeVisible();
  await expect(dialog.getByRole('rowheader', { name: '<b>price</b>' })).toBeVisible();
  await lagwise.button('Cancel').click();

  await lagwise.chooseFiles(
    () => lagwise.button('Open a data file…').click(),
    fixture('fred-quarterly.csv'),
    fixture('fred-monthly.csv'),
  );
  await expect(dialog.getByRole('alert')).toContainText('fred-monthly.csv is monthly');
  await lagwise.shot('refused');
  await dialog.getByLabel('Mix frequencies').check();
  await expect(dialog.getByText(/^Monthly, .* 3 series/)).toBeVisible();
  await lagwise.shot('mixed');
  await dialog.getByLabel('Mix frequencies').uncheck();
  await dialog.getByLabel('Aggregate to').selectOption('Quarters');
  await dialog.getByLabel('Aggregation of CPIAUCSL').selectOption('last');
  await expect(dialog.getByText('Quarterly, 2018-Q2 to 2020-Q4, 3 series')).toBeVisible();
  await lagwise.shot('joined');
  await lagwise.button('Cancel').click();

  await lagwise.chooseFiles(() => lagwise.button('Open a data file…').click(), fixture('eurostat.tsv'));
  await expect(dialog.getByText(/2 series for each of 3 units/)).toBeVisible();
  await lagwise.shot('panel');
  await lagwise.button('Choose series to keep').click();
  await page.getByRole('option', { name: 'B1GQ', exact: true }).last().click();
  await dialog.getByText('Preparing').click();
  await dialog.getByLabel('Set the units side by side').check();
  await expect(dialog.getByRole('table', { name: 'Series' }).getByRole('rowheader')).toHaveText([
    /^AT/,
    /^BE/,
    /^EA20/,
  ]);
  await lagwise.button('Import').click();
  await lagwise.openTab('Table');
  await expect(page.getByRole('row', { name: /^2022-Q4 86,917.2 ep/ })).toBeVisible();
  await lagwise.shot('flags');
});
