import { exampleFile, expect, test } from './fixture.ts';

test('the panel example sorts its firms, and takes a scenario for one', async ({ lagwise }) => {
  const { page } = lagwise;
  await lagwise.runExample('Investment at eleven firms');
  await expect(lagwise.view('Converged')).toBeVisible();
  await lagwise.shot('panel-summary');

  await lagwise.openTab('Groups');
  await expect(lagwise.view('Membership in numbers')).toContainText('General Motors');
  await lagwise.shot('panel-groups');

  await lagwise.openTab('Responses');
  await page.getByRole('button', { name: /^For/ }).click();
  await page.keyboard.type('chrys');
  await page.keyboard.press('Enter');
  await expect(lagwise.view('Responses to shocks: Chrysler')).toBeVisible();
  await lagwise.shot('panel-responses');

  await lagwise.chooseFromMenu('Add analysis', /^Scenario/);
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: /^Add/ }).first().click();
  await lagwise.pick('analyses[2].paths[0].unit', 'IBM');
  await lagwise.pick('analyses[2].paths[0].series', 'lworth');
  await lagwise.field('analyses[2].paths[0].values').locator('input').first().fill('640');
  await page.keyboard.press('Tab');
  await lagwise.shot('panel-scenario-form');
  await lagwise.button('Apply').click();
  await expect(dialog).toHaveCount(0);
  await lagwise.settled();
  await lagwise.openTab('Scenario');
  await expect(lagwise.view('Scenario: IBM, in numbers')).toContainText('640');
  await lagwise.shot('panel-scenario');
});

test('a new panel model shows its coverage before it runs', async ({ lagwise }) => {
  await lagwise.openData(exampleFile('grunfeld.csv'));
  await lagwise.newModel('Panel VAR');
  await lagwise.pick('series', 'linvest');
  await expect(lagwise.view('Coverage')).toContainText('11 units are fitted');
  await lagwise.pick('units', 'IBM', 'Chrysler');
  await expect(lagwise.view('Coverage')).toContainText('2 units are fitted');
  await lagwise.shot('panel-preview');
});
