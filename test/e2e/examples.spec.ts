import { families } from '#core/models/registry.ts';
import { expect, test } from './fixture.ts';

// The one place where each family's example runs in the window. What its pages say is for the family's unit tests.
for (const { id, title } of families.flatMap((family) => family.examples)) {
  test(`the example “${title}” runs cleanly, and every tab of it is drawn`, async ({ lagwise }) => {
    const { page } = lagwise;
    await lagwise.runExample(title);
    await expect(page.getByRole('tabpanel').getByRole('region').first()).toBeVisible();
    await expect(lagwise.view(/^(Run longer|Do not trust|Did not converge)/)).toHaveCount(0);
    await lagwise.expectAccessible();
    for (const tab of await page.getByRole('tab').allInnerTexts()) {
      await lagwise.openTab(tab);
      await expect(page.getByRole('tabpanel')).not.toContainText(/could not be drawn|NaN|undefined/);
      await lagwise.shot(`${id}-${tab}`);
    }
  });
}
