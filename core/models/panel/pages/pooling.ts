import { tracePanel } from '#core/diagnostics/panels.ts';
import { quantityName } from '#core/results/quantities.ts';
import { formatNumber, formatPercent } from '#core/views/format.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { TableView, View } from '#core/views/view.ts';
import { scalarNames } from '../layout.ts';
import type { PanelProblem } from '../problem.ts';
import type { PanelRun } from '../summary.ts';

const TITLES = {
  nu: 'ν, likeness of the covariances',
  m: 'm, overall persistence',
  w: 'w, scale of the spread',
  s: 's, scale of the groups’ coefficients',
  r: 'r, scale of the groups’ covariances',
};

function scaleNote({ spec, scaling }: PanelProblem): string {
  if (!spec.prior.standardize) return 'In the data’s units.';
  const steps = spec.series.map((name, i) => `${formatNumber(scaling.series[i].step)} for ${name}`);
  return `On the standardised scale, whose unit is a series’ typical step: ${steps.join(', ')}.`;
}

/** M and W, as the spec and the data give them. It needs no fit. */
export function priorTable(problem: PanelProblem): TableView {
  const { regressors, prior, spec } = problem;
  const n = spec.series.length;
  return {
    kind: 'table',
    id: 'prior',
    title: 'The prior’s mean M and weights W',
    note: scaleNote(problem),
    columns: ['Regressor', ...spec.series.map((name) => `M for ${name}`), 'W'].map((title) => ({ title })),
    rows: regressors.map((name, j) => ({
      cells: [name, ...prior.centre.subarray(j * n, (j + 1) * n), prior.weights[j]],
    })),
  };
}

export function poolingViews({ problem, draws, results: { quantities } }: PanelRun): View[] {
  const { target } = problem.spec.metropolis;
  return [
    {
      kind: 'chart',
      id: 'traces',
      title: 'How closely the units are tied',
      note:
        `With ν near ${problem.spec.series.length + 1} the units’ error covariances are unlike, and with a small w their coefficients are alike. ` +
        `The step for ν was accepted ${formatPercent(quantities.get('acceptance')?.value ?? 0, 0)} of the time, against a target of ${formatPercent(target, 0)}.`,
      panels: scalarNames(problem).map((name) => ({
        ...tracePanel(draws.columns(name, 0, 1)[0], draws.chains, { title: TITLES[name] }),
        link: { parameter: name },
      })),
    },
    quantityTable({
      id: 'spread',
      title: 'Spread of the units’ coefficients',
      note: `The diagonal of V: a coefficient’s variance about its group’s, per unit of error variance. ${scaleNote(problem)}`,
      heading: 'Regressor',
      rows: problem.regressors.map((name) => [name, quantities.get(quantityName('spread', [name]))]),
    }),
    priorTable(problem),
  ];
}
