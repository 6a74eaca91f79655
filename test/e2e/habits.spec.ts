import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixture.ts';

test('models are renamed, duplicated, deleted and brought back from the keyboard', async ({ lagwise }) => {
  const { page } = lagwise;
  const { keyboard } = page;
  const models = lagwise.sidebar.getByRole('list', { name: 'Models' }).getByRole('listitem');
  const name = '<img src=x> & "co"';
  await lagwise.runExample('US outlook');

  await keyboard.press('F2');
  await keyboard.type(name);
  await keyboard.press('Enter');
  await expect(models).toHaveText([name]);
  await keyboard.press('ControlOrMeta+d');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(`${name} copy`);

  await keyboard.press('F6');
  await keyboard.press('ArrowUp');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  // The answer to a deletion may come after the news of it. Undo must still take back that, and not the renaming.
  await page.evaluate(() => {
    const { fetch } = window;
    window.fetch = async (input, init) => {
      const answer = await fetch(input, init);
      if (init?.method === 'DELETE') await new Promise((resume) => setTimeout(resume, 500));
      return answer;
    };
  });
  await keyboard.press('Delete');
  await expect(models).toHaveText([`${name} copy`]);
  await lagwise.shot('deleted');
  await keyboard.press('ControlOrMeta+z');
  await expect(models).toHaveText([name, `${name} copy`]);

  await models.last().click({ button: 'right' });
  await lagwise.shot('item-menu');
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect(models).toHaveText([name]);

  await page.getByRole('tab', { name: 'Summary' }).press('ArrowRight');
  await expect(page.getByRole('tabpanel', { name: 'Diagnostics' })).toBeVisible();
  await lagwise.button('Choose Series').press('Enter');
  await expect(page.getByRole('combobox', { name: 'Search Series' })).toBeFocused();
  await lagwise.shot('picker');
  await keyboard.type('unemp');
  await keyboard.press('Enter');
  await keyboard.press('Escape');
  await expect(lagwise.button('Remove unemp')).toBeVisible();
  await keyboard.press('ControlOrMeta+b');
  await expect(lagwise.form).toBeHidden();
  await keyboard.press('Shift+F1');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('F6');
  await lagwise.shot('shortcuts');
});

test('a project is made, filled from pasted cells, saved under another name and closed', async ({
  lagwise,
}) => {
  const { page } = lagwise;
  test.skip(page.url().startsWith('app:'), 'Electron asks for a path with a native dialog.');
  await lagwise.button('New project…').click();
  await page.keyboard.type('Spring round');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Add data' })).toBeVisible();
  await lagwise.shot('empty-project');

  await page.evaluate(() => navigator.clipboard.writeText('year\toutput\n2001\t1.5\n2002\t2.5\n2003\t2.1\n'));
  await page.keyboard.press('ControlOrMeta+v');
  await lagwise.button('Import').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByText('Annual, 2001 to 2003, 1 series').first()).toBeVisible();

  await lagwise.button(/^Project menu/).click();
  await lagwise.shot('project-menu');
  await page.getByRole('menuitem', { name: 'Save project as…' }).click();
  await page.keyboard.type('Autumn round');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle(/^Autumn round/);
  expect(existsSync(join(lagwise.home, 'Autumn round.lagwise'))).toBe(true);

  await lagwise.chooseFromMenu(/^Project menu/, 'Close project');
  await expect(lagwise.view('Recent projects').getByRole('listitem')).toHaveText([
    /Autumn round/,
    /Spring round/,
  ]);
  await lagwise.expectAccessible();
});
