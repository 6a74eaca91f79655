import { readFileSync } from 'node:fs';
import { readMarkup, readPdf, texts } from '#test/core/report/readers.ts';
import { expect, test } from './fixture.ts';

test('views are gathered, ordered and annotated, and the report follows a rerun', async ({ lagwise }) => {
  await lagwise.runExample('US outlook');
  await lagwise.openTab('Forecast');
  const fans = lagwise.page.getByRole('tabpanel').getByRole('region').first();
  await fans.getByRole('img', { name: /^infl/ }).hover();
  await expect(lagwise.page.getByRole('cell', { name: 'Observed' })).toBeVisible();
  await fans.getByRole('button', { name: 'Edit titles' }).click();
  await lagwise.page.getByLabel('Vertical axis', { exact: true }).fill('Per cent');
  await lagwise.page.getByLabel('Vertical axis from').fill('-5');
  await lagwise.button(/^Horizontal axis from/).click();
  await lagwise.page.getByRole('option', { name: '2008-Q1' }).click();
  await lagwise.shot('edit-chart');
  await lagwise.button('Apply').click();
  await fans.getByRole('button', { name: 'Save as a file' }).click();
  const svg = await lagwise.saved(() => lagwise.page.getByRole('menuitem', { name: 'SVG' }).click());
  expect(texts(readMarkup(readFileSync(svg, 'utf8')), 'text')).toEqual(
    expect.arrayContaining(['90% band', 'Per cent']),
  );

  await fans.getByRole('button', { name: 'Add to report' }).click();
  await lagwise.page.getByRole('menuitem', { name: 'New report…' }).click();
  await lagwise.page.getByRole('dialog').getByRole('textbox').fill('Board');
  await lagwise.button('Create').click();
  await lagwise.openTab('Methods');
  await lagwise.view('Methods').getByRole('button', { name: 'Add to report' }).click();
  await lagwise.page.getByRole('menuitem', { name: 'Board' }).click();

  await lagwise.sidebar.getByRole('button', { name: 'Board' }).click();
  await lagwise.page.getByRole('textbox', { name: 'Title' }).first().fill('Outlook for <ВВП>');
  await lagwise.page.getByRole('textbox', { name: 'Note' }).first().fill('Growth returns.');
  await lagwise.button('Add a heading').click();
  await lagwise.page.keyboard.type('Our view');
  await lagwise.button('Move Methods up').click();
  await lagwise.button('Remove Methods').click();
  await lagwise.button('Undo').click();
  const outline = () => lagwise.page.getByRole('list', { name: 'Outline' }).getByRole('listitem');
  await expect(outline()).toHaveText(['Our view', 'Methods', 'Outlook for <ВВП>']);
  await outline().nth(2).dragTo(outline().nth(1));
  await expect(outline()).toHaveText(['Our view', 'Outlook for <ВВП>', 'Methods']);
  await expect(lagwise.view('Methods')).toContainText('4 lags');
  await lagwise.expectAccessible();
  await lagwise.shot('report');

  await lagwise.sidebar.getByRole('list', { name: 'Models' }).getByRole('button').click();
  await lagwise.field('lags').getByRole('textbox').fill('2');
  await lagwise.button('Run').click();
  await lagwise.sidebar.getByRole('button', { name: 'Board' }).click();
  await expect(lagwise.view('Methods')).toContainText('2 lags');
  const pdf = await lagwise.saved(() => lagwise.chooseFromMenu('Export', 'PDF'));
  expect((await readPdf(readFileSync(pdf))).pages.join(' ').replaceAll('\n', ' ')).toMatch(
    /^Board .*Our view Figure 1\. Outlook for <ВВП> .*Per cent.*Growth returns\. Methods .*2 lags.*Sources Run 2 /,
  );

  await lagwise.button('Reports: New report').click();
  await lagwise.shot('report-new');
  await lagwise.button(/^Report on US outlook/).click();
  await expect(lagwise.view('Series and their transforms')).toContainText('tbilrate');
  await lagwise.shot('report-default');
});
