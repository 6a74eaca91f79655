import { expect, it } from 'vitest';
import { noData } from '#core/data/table.ts';
import { simulate } from '#core/engine/simulate.ts';
import { checkReplicates } from '#core/lab/predictive-check.ts';
import type { ChartView, TableView, TextView } from '#core/views/view.ts';
import { pagesOf } from '#test/support/families.ts';

function checked(observed: number[], ...replicates: number[][]) {
  const simulated = replicates.map((values) => [Float64Array.from(values)]);
  const periods = observed.map(String);
  const [series] = checkReplicates({
    series: ['Y'],
    periods,
    observed: [Float64Array.from(observed)],
    simulated,
  });
  return { ...series, byTitle: new Map(series.statistics.map((each) => [each.title, each])) };
}

it('counts ties as half, so that counts are judged fairly', () => {
  const { byTitle } = checked([0, 1, 3], [0, 1, 3], [0, 0, 5], [0, 2, 4], [0, 1, 2]);
  expect(byTitle.get('Maximum')!.tail).toBe(2.5 / 4);
  expect(byTitle.get('Share of zeros')!.tail).toBe(2.5 / 4);
  expect(byTitle.has('Minimum')).toBe(false);
});

it('gives the replicates the data’s gaps, and counts those that overflow', () => {
  const { byTitle, overflowed } = checked([1, NaN, 2.5], [2, 100, 4], [1, 1, Infinity]);
  expect(byTitle.get('Mean')).toMatchObject({ observed: 1.75, replicated: [3], tail: 1 });
  expect(overflowed).toBe(1);
});

it('finds the volatile spells that a VAR misses and a GARCH model has', () => {
  const parameters = { const: 0, omega: 0.05, alpha: [0.2], beta: [0.75] };
  const table = simulate({ model: 'garch', series: ['Y'], parameters, length: 1000 }, noData).table();
  const clustering = (spec) => {
    const { views } = pagesOf({ series: ['Y'], ...spec }, table).get('predictive-check')!;
    const { rows } = views.find(({ id }) => id === 'statistics') as TableView;
    return rows.find(({ cells }) => cells[0] === 'Volatility clustering')!.tone;
  };
  expect(clustering({ model: 'bvar', lags: 1, sampler: { warmup: 50, draws: 100 } })).toBe('bad');
  expect(clustering({ model: 'garch' })).toBeUndefined();
});

it('warns of replicates that run away, and keeps the data in sight', () => {
  const model = { model: 'calibrated-var', series: ['Y'] };
  const table = simulate({ ...model, coef: [[0, 0.5]], length: 100 }, noData).table();
  const { views } = pagesOf({ ...model, coef: [[0, 1.05]] }, table).get('predictive-check')!;
  const [verdict, bands] = views as [TextView, ChartView];
  expect(verdict.paragraphs.join(' ')).toContain('10 times as widely as the data');
  expect(bands.panels[0].y.max).toBeLessThan(15);
});
