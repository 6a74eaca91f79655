import { expect, test } from './fixture.ts';

test('the manual opens, follows its links, goes back and is searched', async ({ lagwise }) => {
  const { page } = lagwise;
  const article = page.getByRole('article');
  await lagwise.button('Manual').click();
  await expect(article).toHaveAccessibleName('A first analysis');
  await expect(article.getByRole('img')).not.toHaveJSProperty('naturalWidth', 0);
  await lagwise.shot('manual');

  await article.getByRole('link', { name: 'Bayesian VAR' }).first().click();
  await expect(article).toHaveAccessibleName(/Bayesian VAR/);
  await lagwise.expectAccessible();
  await lagwise.button('Back').click();
  await expect(article).toHaveAccessibleName('A first analysis');

  await page.getByRole('searchbox').fill('window keyboard');
  await page.keyboard.press('Enter');
  await expect(article.getByRole('heading', { name: 'Keyboard' })).toBeInViewport();
  await lagwise.shot('manual-search');
});
