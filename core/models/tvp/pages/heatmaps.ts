import { standardDeviation } from '#core/diagnostics/statistics.ts';
import { quantityName } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { HeatmapView } from '#core/views/view.ts';
import type { TvpProblem } from '../problem.ts';
import { stateFactors } from '../sampler/snapshots.ts';
import type { TvpRun } from '../stored.ts';
import { statesOf } from './grid.ts';

const maps = {
  Drift: { label: 'Drifts', note: 'How far each coefficient typically steps in one period.' },
  Mean: { label: 'Means', note: 'The value that each coefficient’s walk starts from.' },
  DriftLogVariance: {
    label: 'Prior variances of drifts',
    note: 'How much room the prior has learned to leave each drift.',
  },
  MeanLogVariance: {
    label: 'Prior variances of means',
    note: 'How much room the prior has learned to leave each mean.',
  },
};

/** What turns each of equation i's states from the data's units into typical errors of both its series. */
function standardisers(problem: TvpProblem, i: number): number[] {
  const { spec, typicalErrors, regressors, layout } = problem;
  const sizes = [
    ...(spec.intercept ? [1] : []),
    ...new Array<number[]>(spec.lags).fill(typicalErrors).flat(),
    ...regressors.slice(layout.d - spec.exogenous.length).map(({ values }) => standardDeviation(values)),
    ...typicalErrors,
  ];
  return stateFactors(problem, i).map((factor, j) => sizes[j] / (factor * typicalErrors[i]));
}

/** Posterior medians, equations by regressors. */
export function heatmap({ problem, results }: TvpRun, controls: Controls): HeatmapView {
  const { series, intercept } = problem.spec;
  const reported = (suffix: string): boolean =>
    [...results.quantities.keys()].some((name) => name.includes(`${suffix}[`));
  const offered = Object.entries(maps).filter(([suffix]) => reported(suffix));
  const suffix = controls.select(
    'map',
    'Map',
    offered.map(([value, { label }]) => ({ value, label })),
  ) as keyof typeof maps;
  const isVariance = suffix.endsWith('Variance');
  const standardised = !isVariance && controls.toggle('standardised', 'Standardised', true);
  const columns = statesOf(problem, series.length - 1).map(({ regressor }) => regressor);
  const names = series.map((_, i) =>
    statesOf(problem, i).map(({ block, labels }) => quantityName(block + suffix, labels)),
  );
  const cells = names.map((row, i) => {
    const factors = standardisers(problem, i);
    return columns.map((_, j) => {
      const median = results.quantities.get(row[j])?.q50 ?? NaN;
      // An intercept depends on the levels of the series, which no scaling takes out.
      if (standardised && suffix === 'Mean' && intercept && j === 0) return NaN;
      return isVariance ? Math.exp(median) : standardised ? median * factors[j] : median;
    });
  });
  const units = isVariance
    ? 'in the prior’s units'
    : standardised
      ? 'in typical errors, so that cells compare'
      : 'in the data’s units';
  return {
    kind: 'heatmap',
    id: 'map',
    title: `${maps[suffix].label} at a glance`,
    note: `${maps[suffix].note} Posterior medians, ${units}.`,
    rows: series,
    columns,
    rowTitle: 'Equation',
    columnTitle: 'Regressor',
    cells: cells.map(toValues),
    scale: suffix === 'Mean' ? 'diverging' : 'sequential',
    links: names.map((row) =>
      columns.map((_, j) => (results.quantities.has(row[j]) ? { parameter: row[j] } : null)),
    ),
  };
}
