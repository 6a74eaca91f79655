import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type BrowserContext, type Page } from '@playwright/test';
import { electronRuntime, launchInBrowser, launchInElectron, type Launched } from './hosts.ts';

export { exampleFile } from '#test/support/cli.ts';
export { expect };

/** The real window, service, pool and project file, in a home folder of their own. */
export class Lagwise {
  readonly home = mkdtempSync(join(tmpdir(), 'lagwise-e2e-'));
  /** Uncaught errors, blocked loads and outgoing requests. Any of them fails the test. */
  readonly faults: string[] = [];
  private readonly context: BrowserContext;
  private launched: Launched | undefined;

  constructor(context: BrowserContext) {
    this.context = context;
  }

  /** Another one after each `restart`. */
  get page(): Page {
    return this.launched!.page;
  }

  get form() {
    return this.page.getByRole('region', { name: 'Settings' });
  }

  get sidebar() {
    return this.page.getByRole('navigation');
  }

  async quit() {
    const { launched } = this;
    this.launched = undefined;
    this.faults.push(...((await launched?.quit()) ?? []));
  }

  async restart() {
    await this.quit();
    const runtime = electronRuntime();
    this.launched = await (runtime
      ? launchInElectron(runtime, this.home)
      : launchInBrowser(this.context, this.home));
    this.page.on('pageerror', (error) => this.faults.push(error.stack ?? error.message));
    this.page.on('console', (message) => {
      // A refusal is an answer, though the browser logs it as a failure.
      if (message.type() === 'error' && !message.text().includes('422')) this.faults.push(message.text());
    });
  }

  async close() {
    await this.quit();
    rmSync(this.home, { recursive: true, force: true });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** A field of a form, by its path in the spec. */
  field(path: string) {
    return this.page.locator(`[data-field="${path}"]`);
  }

  /** A chart, table or text of the page, by its title. */
  view(title: string | RegExp) {
    return this.page.getByRole('region', { name: title, exact: true });
  }

  /** Does something that opens the file dialog, and answers it. */
  async chooseFiles(action: () => Promise<unknown>, ...paths: string[]) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(paths);
  }

  /** Opens a data file from the first screen, and accepts its preview. */
  async openData(path: string) {
    await this.chooseFiles(() => this.button('Open a data file…').click(), path);
    await this.button('Import').click();
    await expect(this.page.getByRole('dialog')).toHaveCount(0);
  }

  /** Does something that saves a file, and gives the file's path. */
  saved(action: () => Promise<unknown>) {
    return this.launched!.saved(action);
  }

  saveProject(action: () => Promise<unknown>, name: string) {
    return this.launched!.saveProject(action, name);
  }

  /** From a data set's screen. `title` is the family's technical name. */
  async newModel(title: string) {
    await this.button('New model').click();
    await this.view('Kinds of model').getByText(title, { exact: true }).click();
  }

  /** Runs a worked example from the first screen, and waits for its results. */
  async runExample(title: string) {
    await this.page
      .getByRole('region', { name: 'Worked examples' })
      .getByText(title, { exact: true })
      .click();
    await this.settled();
  }

  /** Waits until results are shown and no job is left. */
  async settled() {
    await expect(this.page.getByRole('tablist')).toBeVisible({ timeout: 100_000 });
    await expect(this.page.getByRole('progressbar')).toHaveCount(0, { timeout: 100_000 });
  }

  async openTab(name: string) {
    await this.page.getByRole('tab', { name, exact: true }).click();
    await expect(
      this.page.getByRole('tabpanel', { name, exact: true }).getByRole('region').first(),
    ).toBeVisible();
  }

  async chooseFromMenu(menu: string | RegExp, item: string | RegExp) {
    await this.button(menu).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Picks from a field's searchable list. */
  async pick(path: string, ...options: string[]) {
    await this.field(path).locator('[aria-haspopup=listbox]').first().click();
    const list = this.page.getByRole('listbox');
    for (const name of options) await list.getByRole('option', { name, exact: true }).click();
    if (await list.isVisible()) await this.page.keyboard.press('Escape');
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([]);
  }

  /** With LAGWISE_SHOTS set to a folder, saves the screen there in both themes, to be looked at. */
  async shot(name: string) {
    const folder = process.env.LAGWISE_SHOTS;
    for (const colorScheme of folder ? (['dark', 'light'] as const) : []) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.waitForTimeout(400);
      await this.page.screenshot({ path: join(folder!, `${name}-${colorScheme}.png`) });
    }
  }
}

export const test = base.extend<{ lagwise: Lagwise }>({
  lagwise: async ({ context }, use) => {
    const lagwise = new Lagwise(context);
    try {
      await lagwise.restart();
      await use(lagwise);
      await lagwise.quit();
      expect(lagwise.faults).toEqual([]);
    } finally {
      await lagwise.close();
    }
  },
});
