import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exampleFile, expect, test, type Lagwise } from './fixture.ts';

async function specOf(lagwise: Lagwise) {
  await lagwise.button('See or paste the spec').click();
  const text = await lagwise.page.getByRole('textbox', { name: 'Spec' }).inputValue();
  await lagwise.page.keyboard.press('Escape');
  return JSON.parse(text);
}

async function pasteSpec(lagwise: Lagwise, spec: object) {
  await lagwise.button('See or paste the spec').click();
  await lagwise.page.getByRole('textbox', { name: 'Spec' }).fill(JSON.stringify(spec));
  await lagwise.button('Use this spec').click();
}

test('the form writes only what the user set, whatever its shape', async ({ lagwise }) => {
  const { page } = lagwise;
  await lagwise.runExample('US outlook');
  const before = await specOf(lagwise);
  await expect(lagwise.field('lags').getByRole('textbox')).toHaveAttribute('placeholder', '4');

  await lagwise.pick('sample.from', '1985-Q1');
  await lagwise.field('lags').getByRole('textbox').pressSequentially('2');
  await lagwise.button('Prior').click();
  await lagwise.field('prior.lambda').getByRole('button', { name: 'Details' }).click();
  await lagwise.field('prior.lambda.sd').getByRole('textbox').pressSequentially('0.45');
  await lagwise.field('prior.soc').getByRole('combobox').selectOption('Fixed');
  await lagwise.field('prior.soc').getByRole('textbox').pressSequentially('1,5');
  await lagwise.shot('form-prior');
  await lagwise.field('prior.mean').getByRole('combobox').selectOption('By series');
  await page.evaluate(() => navigator.clipboard.writeText('0\r\n0.5\r\n1\r\n'));
  await lagwise.field('prior.mean').getByRole('textbox').first().press('ControlOrMeta+v');
  await lagwise.shot('form-grid');
  await lagwise.button('Remove infl').press('Alt+ArrowLeft');
  await lagwise.button('Pandemic volatility').click();
  await lagwise.field('pandemic').getByRole('checkbox').check();
  await lagwise.pick('pandemic.from', '2008-Q4');
  await lagwise.field('pandemic.scales').getByRole('combobox').selectOption('Fixed values');
  await page.getByRole('textbox', { name: 'Scales, 1' }).fill('3');
  await page.getByRole('textbox', { name: 'Scales, 2' }).fill('2');
  await expect(lagwise.form.getByText('97 observations')).toBeVisible();
  await lagwise.shot('form-optional');
  await lagwise.expectAccessible();

  expect(await specOf(lagwise)).toEqual({
    ...before,
    series: ['infl', 'growth', 'tbilrate'],
    sample: { from: '1985-Q1' },
    lags: 2,
    prior: { lambda: { sd: 0.45 }, soc: 1.5, mean: [0.5, 0, 1] },
    pandemic: { from: '2008-Q4', scales: [3, 2] },
  });
  await expect(page.getByText('Out of date.')).toBeVisible();
  await lagwise.button('Restore its settings').click();
  await expect(page.getByText('Out of date.')).toBeHidden();
  expect(await specOf(lagwise)).toEqual(before);
});

test('bad input is explained beside its field, and starts no run', async ({ lagwise }) => {
  const { page } = lagwise;
  const rows = Array.from({ length: 40 }, (_, i) => [
    1980 + i,
    Math.sin(i * i),
    i === 20 ? '' : Math.cos(i * i * i),
    5,
  ]);
  const file = join(lagwise.home, 'faults.csv');
  writeFileSync(file, ['year,sound,gappy,flat', ...rows].join('\n'));
  await lagwise.openData(file);
  await lagwise.newModel('Bayesian VAR');
  const refusal = (path: string) => lagwise.field(path).getByRole('alert');

  await lagwise.button('Run').click();
  await expect(refusal('series')).toContainText('needed');
  await lagwise.pick('series', 'sound', 'gappy');
  await expect(refusal('series')).toContainText(/gappy.*2000/);
  await lagwise.pick('series', 'gappy', 'flat');
  await expect(refusal('series')).toContainText(/flat.*constant/);
  await lagwise.button('Remove flat').click();

  await lagwise.field('lags').getByRole('textbox').fill('39');
  await expect(refusal('lags')).toContainText('39');
  await lagwise.button('Run').click();
  await expect(lagwise.field('lags').getByRole('textbox')).toBeFocused();
  await lagwise.shot('refusal');
  await lagwise.expectAccessible();

  await pasteSpec(lagwise, { series: ['sound'], sampler: { chains: 0 } });
  await expect(refusal('sampler.chains')).toHaveText('This must be at least 1.');
  await pasteSpec(lagwise, { series: ['sound'], lag: 2 });
  await expect(lagwise.form.getByRole('alert')).toContainText('lag: there is no such field');
  await lagwise.button('Run').click();
  await lagwise.button('See or paste the spec').click();
  await lagwise.shot('spec');
  await page.keyboard.press('Escape');
  // The window hears of the closing a frame later, and ignores shortcuts until then.
  await expect(page.locator('dialog')).toHaveCount(0);
  await expect(lagwise.button(/^Run \d/)).toBeHidden();

  await page.keyboard.press('ControlOrMeta+o');
  test.skip(page.url().startsWith('app:'), 'Electron asks for a project with a native dialog.');
  await page.getByRole('textbox', { name: 'Name, or full path' }).fill(file);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('not a Lagwise project');
  await lagwise.shot('not-a-project');
  await page.keyboard.press('Escape');
  await expect(lagwise.sidebar.getByText('Bayesian VAR')).toBeVisible();
});

test('the form of every family unfolds whole', async ({ lagwise }) => {
  await lagwise.openData(exampleFile('us-macro.csv'));
  await lagwise.button('New model').click();
  const kinds = lagwise.view('Kinds of model').getByRole('button');
  await expect(kinds.first()).toBeVisible();
  const count = await kinds.count();
  for (let i = 0; i < count; i++) {
    await lagwise.button('Models: New model').click();
    await kinds.nth(i).click();
    await expect(lagwise.field('series')).toBeVisible();
    await lagwise.form.evaluate(async (form) => {
      const closed = () => form.querySelector<HTMLElement>('[aria-expanded=false]:not([aria-haspopup])');
      for (; closed(); await new Promise((next) => setTimeout(next))) closed()!.click();
    });
    // Nothing needs JSON, and nothing is wider than the form.
    await expect(lagwise.form.locator('textarea')).toHaveCount(0);
    expect(
      await lagwise.form
        .locator('> div')
        .first()
        .evaluate((list) => list.scrollWidth - list.clientWidth),
    ).toBe(0);
  }
});

test('a suggestion opens a variant, and leaves the model as it was', async ({ lagwise }) => {
  await lagwise.openData(exampleFile('us-macro.csv'));
  await lagwise.newModel('Bayesian VAR');
  await lagwise.pick('series', 'lgdp', 'lcpi');
  await lagwise.button('Run').click();
  await lagwise.settled();
  const before = await specOf(lagwise);
  await lagwise.openTab('Prior');
  await lagwise.button('Add both priors').click();
  await expect(lagwise.page.getByRole('heading', { level: 1 })).toHaveText('Bayesian VAR variant');
  expect(await specOf(lagwise)).toMatchObject({ ...before, prior: { soc: {}, sur: {} } });
  await expect(lagwise.button('Bayesian VAR Converged')).toBeVisible();
});
