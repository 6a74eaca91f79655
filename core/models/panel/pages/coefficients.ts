import { chooseSystem } from '#core/analyses/systems.ts';
import { coefficientTable } from '#core/models/shared/views.ts';
import { quantityName, triangleLabels, type Label } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { View } from '#core/views/view.ts';
import { emptyCellLabels, keptSpans } from '../layout.ts';
import type { PanelRun } from '../summary.ts';
import type { Span } from '../units.ts';

const QUANTILES = ['q05', 'q16', 'q50', 'q84', 'q95'] as const;

/** The VAR of one group or one unit. */
export function coefficientViews({ problem, results: { quantities } }: PanelRun, controls: Controls): View[] {
  const { spec, regressors, grouping } = problem;
  const owners: { name: string; title: string; label: Label; unit?: Span }[] = [
    ...grouping.titles.map((title, g) => ({ name: 'group', title, label: g + 1 })),
    ...keptSpans(problem).map((unit) => ({ name: 'unit', title: unit.name, label: unit.name, unit })),
  ];
  const { title, label, unit } = chooseSystem(owners, controls);
  const [coef, sigma] = unit ? ['coef', 'sigma'] : ['groupCoef', 'groupSigma'];
  const filled = quantityTable({
    id: 'filled',
    title: `Empty cells, filled in: ${title}`,
    heading: 'Cell',
    figures: QUANTILES,
    rows: (unit ? emptyCellLabels(unit, problem) : []).map((labels) => [
      `${labels[1]} in ${labels[2]}`,
      quantities.get(quantityName('missing', labels)),
    ]),
  });
  return [
    {
      ...coefficientTable({ quantities, equations: spec.series, regressors, block: coef, prefix: [label] }),
      title: `Coefficients: ${title}`,
    },
    quantityTable({
      id: 'covariance',
      title: `Error covariance: ${title}`,
      note: unit
        ? undefined
        : 'The prior mean of the units’ covariances. Where those differ widely it has a heavy tail and lies far above a typical unit’s, so no mean is shown.',
      heading: 'Series',
      figures: unit ? [...QUANTILES, 'mean'] : QUANTILES,
      rows: triangleLabels(spec.series).map((pair) => [
        pair.join(', '),
        quantities.get(quantityName(sigma, [label, ...pair])),
      ]),
    }),
    ...(filled.rows.length > 0 ? [filled] : []),
  ];
}
