import { quantityName } from '#core/results/quantities.ts';
import type { FitResults } from '#core/results/results.ts';
import { positions, toValues } from '#core/views/panels.ts';
import type { ChartView, TableView, View } from '#core/views/view.ts';
import { isAboutCriteria } from './criteria.ts';
import { paretoLimit } from './psis.ts';

const criteria = [
  ['dic', 'DIC'],
  ['waic', 'WAIC'],
  ['looic', 'LOO'],
] as const;

function criteriaTable({ quantities, warnings }: FitResults): TableView {
  return {
    kind: 'table',
    id: 'criteria',
    title: 'Information criteria',
    note: [
      'Lower is better, among runs on the same series and periods. These measure fit; a backtest measures forecasting.',
      ...warnings.filter(isAboutCriteria),
    ].join(' '),
    columns: [
      { title: 'Criterion' },
      ...['Value', 'Std. error', 'Effective parameters'].map((title) => ({ title, format: { decimals: 1 } })),
    ],
    rows: criteria.flatMap(([name, title]) => {
      const summary = quantities.get(name);
      return summary
        ? { cells: [title, ...toValues([summary.value, summary.se, quantities.get(`${name}.p`)?.value])] }
        : [];
    }),
  };
}

function paretoChart({ quantities }: FitResults, observations: string[]): ChartView {
  const x = positions(observations.length);
  const shapes = toValues(x.map((i) => quantities.get(quantityName('looic.k', [i + 1]))?.value));
  const high = x.filter((i) => (shapes[i] ?? 0) > paretoLimit);
  const low = x.filter((i) => (shapes[i] ?? 0) <= paretoLimit);
  const points = [
    { name: 'Reliable', colour: 'accent', x: low },
    { name: 'Unreliable', colour: 'warning', x: high },
  ] as const;
  return {
    kind: 'chart',
    id: 'pareto',
    title: 'Influence of each observation',
    note: `Above a Pareto k of ${paretoLimit} the fit leans heavily on an observation, and its term in LOO is unreliable. That holds for ${high.length} of ${x.length}.`,
    panels: [
      {
        x: { periods: observations },
        y: { title: 'Pareto k' },
        marks: [
          { kind: 'rule', y: paretoLimit },
          ...points
            .filter((group) => group.x.length > 0)
            .map((group) => ({ kind: 'points' as const, ...group, y: group.x.map((i) => shapes[i]) })),
        ],
      },
    ],
  };
}

/** The criteria that a run has and, with LOO, each observation's Pareto k. */
export function criteriaViews(results: FitResults): View[] {
  const table = criteriaTable(results);
  const chart = results.pointwise?.looic ? [paretoChart(results, results.pointwise.observations)] : [];
  if (table.rows.length > 0) return [table, ...chart];
  const paragraphs = results.warnings.filter(isAboutCriteria);
  return paragraphs.length > 0 ? [{ kind: 'text', id: table.id, title: table.title, paragraphs }] : [];
}
