import { companionRoots, type Root } from '#core/linalg/decompositions.ts';
import type { Methods, Summarised } from '#core/models/family.ts';
import { correlationHeatmap, rootsView } from '#core/models/shared/views.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import { quantityName, type Findings } from '#core/results/quantities.ts';
import type { PageDefinition } from '#core/views/page.ts';
import type { TableView } from '#core/views/view.ts';
import type { CalibratedProblem } from './problem.ts';

/** The eigenvalues of a larger companion matrix take too long. */
const MOST_ROOTS = 500;

/** The reduced form, by the names that a fitted VAR gives it. */
export function namedParameters({
  spec: { series },
  regressors,
  coef,
  sigma,
}: CalibratedProblem): [string, number][] {
  const entries = (block: string, rows: number[][], columns: string[]): [string, number][] =>
    rows.flatMap((row, i) =>
      row.map((value, j): [string, number] => [quantityName(block, [series[i], columns[j]]), value]),
    );
  const triangle = sigma.map((row, i) => row.slice(0, i + 1));
  return [...entries('coef', coef, regressors), ...entries('sigma', triangle, series)];
}

export function summarise({ problem }: { problem: CalibratedProblem }): Findings<Root[]> {
  const lagRows = problem.coef.map((row) => row.slice(problem.spec.trendExponents.length));
  return {
    quantities: new Map(namedParameters(problem).map(([name, value]) => [name, { value }])),
    warnings: [],
    detail: lagRows[0].length <= MOST_ROOTS ? companionRoots(lagRows) : [],
  };
}

function coefficientsTable({ spec, regressors, coef }: CalibratedProblem): TableView {
  return {
    kind: 'table',
    id: 'coefficients',
    title: 'Coefficients of the reduced form',
    columns: ['Regressor', ...spec.series].map((title) => ({ title })),
    rows: regressors.map((name, j) => ({ cells: [name, ...coef.map((row) => row[j])] })),
  };
}

export const modelPage: PageDefinition<Summarised<CalibratedProblem, null, unknown, Root[]>> = {
  id: 'model',
  title: 'Model',
  build: ({ problem, results: { detail: roots } }) => {
    const { spec, sigma } = problem;
    const correlations = correlationHeatmap(
      spec.series,
      (i, j) => sigma[i][j] / Math.sqrt(sigma[i][i] * sigma[j][j]),
    );
    return [
      coefficientsTable(problem),
      { ...correlations, title: 'Error correlations' },
      ...(roots.length > 0 ? [rootsView([{ roots }])] : []),
    ];
  },
};

export function methods({ spec, lags, impact, observations }: CalibratedProblem): Methods {
  const form = impact ? 'structural' : 'reduced-form';
  const data =
    observations.length > 0
      ? ` The data from ${spec.sample.from} to ${spec.sample.to} supply its history.`
      : '';
  return {
    paragraphs: [
      `A vector autoregression of ${listNames(spec.series, 12)} with ${counted(lags, 'lag')} and normal errors. ` +
        `Its ${form} coefficients are given, not estimated, so the results carry no uncertainty about them.${data}`,
    ],
    references: [
      'Kilian, L. and Lütkepohl, H. (2017). Structural Vector Autoregressive Analysis. Cambridge University Press.',
    ],
  };
}
