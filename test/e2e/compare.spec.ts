import { exampleFile, expect, test } from './fixture.ts';

/** Adds a model through the service, and runs it. */
function run(page, name, spec) {
  return page.evaluate(
    async (model) => {
      const post = async (path, body = {}) =>
        (
          await fetch(`/api${path}`, {
            method: 'POST',
            headers: { 'Content-Type': 'application/json' },
            body: JSON.stringify(body),
          })
        ).json();
      const { id } = await post('/models', model);
      await post(`/models/${id}/run`);
    },
    { name, dataset: 1, spec },
  );
}

const sampler = { chains: 2, warmup: 100, draws: 400 };

test('runs are refitted on their common sample, backtested and ranked', async ({ lagwise }) => {
  const { page } = lagwise;
  await lagwise.openData(exampleFile('us-macro.csv'));
  for (const lags of [1, 4])
    await run(page, `Lags ${lags}`, { model: 'bvar', series: ['growth', 'infl'], lags, sampler });
  await lagwise.button('Compare').click();
  await expect(page.getByText('“Lags 4” is not ranked with “Lags 1”')).toBeVisible({ timeout: 30_000 });
  await lagwise.shot('compare-apart');

  await lagwise.button('Refit on the common sample').click();
  await expect(lagwise.view(/Ranking by LOO/)).toContainText('Lags 4 (common sample)', { timeout: 30_000 });
  await lagwise.button('Backtest them').click();
  await expect(lagwise.view('Ranking by forecasts')).toContainText(/Lags \d.*Lags \d/s, { timeout: 60_000 });
  await lagwise.expectAccessible();
  await lagwise.shot('compare-ranked');

  await lagwise.sidebar.getByText('Lags 4 (common sample)').click();
  await lagwise.openTab('Backtest');
  await expect(lagwise.view('Accuracy out of sample')).toContainText('All together');
  await lagwise.shot('backtest');
});

test('a search ranks models, and opens the best', async ({ lagwise }) => {
  const { page } = lagwise;
  await lagwise.openData(exampleFile('us-macro.csv'));
  await lagwise.button('Compare').click();
  await lagwise.button('Find a model for me').click();
  await lagwise.pick('series', 'growth', 'tbilrate');
  await lagwise.pick('from', '2009-Q1');
  await expect(lagwise.view('Models to be tried')).toContainText('Markov-switching VAR');
  await lagwise.shot('find-form');
  await lagwise.button('Run').click();
  await lagwise.settled();
  await lagwise.openTab('Ranking and pool');
  await expect(lagwise.view('Ranking by forecasts')).toContainText('Random walk');
  await expect(lagwise.view('Pooled forecast')).toBeVisible();
  await lagwise.shot('find-ranking');

  await page.getByRole('button', { name: /^Open (Bayesian|Auto|Threshold|Time|Markov)/ }).click();
  await expect(lagwise.field('lags')).toBeVisible();
});
