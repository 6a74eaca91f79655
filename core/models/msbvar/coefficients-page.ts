import { namesOf } from '#core/models/shared/columns.ts';
import { coefficientTable } from '#core/models/shared/views.ts';
import { quantityName, type Label, type Summary } from '#core/results/quantities.ts';
import { intervalsPanel, positions } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel, View } from '#core/views/view.ts';
import { regimeStyle } from './regimes-page.ts';
import type { MsbvarRun } from './summary.ts';

/** The regimes' intervals side by side for each category, with the one-regime fit marked. */
function comparison(
  { problem }: MsbvarRun,
  title: string,
  categories: string[],
  summaryOf: (regime: number, place: number) => Summary | undefined,
  baseline: number[],
): Panel {
  const regimes = positions(problem.spec.regimes);
  const groups = regimes.map((r) => ({
    name: regimeStyle(r).name,
    summaries: categories.map((_, place) => summaryOf(r, place)),
  }));
  const marked: Mark = {
    kind: 'points',
    name: 'One regime',
    colour: 'data',
    x: positions(baseline.length),
    y: baseline,
  };
  return intervalsPanel({ title, categories, groups, zero: true, marks: regimes.length > 1 ? [marked] : [] });
}

function chartOf(id: string, title: string, panels: Panel[]): ChartView {
  return { kind: 'chart', id, title, note: 'Posterior medians and 90% intervals.', panels };
}

export function coefficientViews(run: MsbvarRun): View[] {
  const { quantities } = run.results;
  const { spec, constant } = run.problem;
  const { baseline } = run.estimate;
  const regressors = namesOf(run.problem.regressors);
  const find = (block: string, r: number, ...labels: Label[]): Summary | undefined =>
    quantities.get(quantityName(block, [r + 1, ...labels]));

  const errorSds = spec.series.map((name, i) => {
    const sdOf = (r: number): Summary => {
      const { q05, q50, q95 } = find('sigma', r, name, name) ?? {};
      return { q05: Math.sqrt(q05 ?? NaN), q50: Math.sqrt(q50 ?? NaN), q95: Math.sqrt(q95 ?? NaN) };
    };
    return comparison(run, name, ['Error sd'], sdOf, [Math.sqrt(baseline.sigma[i][i])]);
  });
  const coefficients = (columns: number[]): Panel[] =>
    spec.series.map((name, i) =>
      comparison(
        run,
        name,
        columns.map((j) => regressors[j]),
        (r, place) => find('coef', r, name, regressors[columns[place]]),
        columns.map((j) => baseline.coef[i][j]),
      ),
    );
  const tables = positions(spec.regimes).map((r) => ({
    ...coefficientTable({ quantities, equations: spec.series, regressors, prefix: [r + 1] }),
    id: `coefficients-${r + 1}`,
    title: spec.regimes > 1 ? `Coefficients in regime ${r + 1}` : 'Coefficients',
  }));
  return [
    chartOf('errors', 'Size of the errors', errorSds),
    chartOf('lags', 'Lag coefficients, by equation', coefficients(positions(constant))),
    chartOf(
      'intercepts',
      spec.exogenous.length > 0 ? 'Intercepts and outside series, by equation' : 'Intercepts',
      coefficients(positions(regressors.length - constant, constant)),
    ),
    ...tables,
  ];
}
