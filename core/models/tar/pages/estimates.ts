import { quantileResidualViews } from '#core/likelihood/panels.ts';
import { excludesZero, fittedView, rootsView } from '#core/models/shared/views.ts';
import { pointOf, quantityName, type Label } from '#core/results/quantities.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { intervalsPanel, positions, summariesOf, toValues } from '#core/views/panels.ts';
import { quantitiesIn, quantityTable } from '#core/views/quantity-table.ts';
import type { ChartView, Mark, TableView } from '#core/views/view.ts';
import { PlugInFit } from '../fitted.ts';
import { laws } from '../noise/laws.ts';
import { lagGroups, regressorNames, type LagGroup } from '../structure.ts';
import { rootsOf, type TarRun } from '../summary.ts';

const mostEquationsShown = 4;

export const coefficientsPage: PageDefinition<TarRun> = {
  id: 'coefficients',
  title: 'Coefficients',
  build(run, controls) {
    const { series, lagged } = run.problem.structure;
    const equations = controls
      .some('equation', 'Equation', series, series.length <= mostEquationsShown)
      .map((a) => series[a]);
    const deterministic =
      lagged.length === 0 || controls.toggle('deterministic', 'Chart constants, trends and seasons too');
    return [
      coefficientChart(run, equations, deterministic),
      ...(run.problem.spec.ssvs && lagged.length > 0 ? [inclusionChart(run)] : []),
      coefficientTable(run, equations),
      ...noiseTables(run),
    ];
  },
};

export const fitPage: PageDefinition<TarRun> = {
  id: 'fit',
  title: 'Fit',
  build(run, controls) {
    const { observations, responses, structure } = run.problem;
    const { series, regimes } = structure;
    const plugIn = new PlugInFit(run);
    const chosen = controls.select('series', 'Residuals of', series);
    const roots = rootsOf(structure, run.results.detail.plugIn).map((own, j) => ({
      name: regimeName(run, j),
      roots: own,
    }));
    const byRegime = {
      note: 'Of each regime, were it to last. One may have a root outside the circle while the whole model is stable.',
    };
    return [
      fittedView(observations, responses, plugIn.fitted()),
      ...quantileResidualViews(chosen, observations, plugIn.scores(series.indexOf(chosen))),
      ...(roots.some((own) => own.roots.length > 0)
        ? [{ ...rootsView(roots), ...(regimes.length > 1 && byRegime) }]
        : []),
    ];
  },
};

function regimeName({ problem }: TarRun, regime: number): string | undefined {
  return problem.structure.regimes.length > 1 ? `Regime ${regime + 1}` : undefined;
}

function valueOf({ results }: TarRun, block: string, labels: Label[]): number {
  return pointOf(results.quantities.get(quantityName(block, labels)));
}

/** The deterministic terms are in the series' units, and would often dwarf the lags. */
function coefficientChart(run: TarRun, equations: string[], deterministic: boolean): ChartView {
  const { structure } = run.problem;
  const categories = regressorNames(structure).slice(deterministic ? 0 : structure.deterministic.length);
  return {
    kind: 'chart',
    id: 'intervals',
    title: structure.regimes.length > 1 ? 'Coefficients by regime' : 'Coefficients',
    note: 'Posterior medians with 90% intervals.',
    panels: equations.map((equation) =>
      intervalsPanel({
        title: `Equation of ${equation}`,
        zero: true,
        categories,
        groups: structure.regimes.map((_, j) => ({
          name: regimeName(run, j),
          summaries: summariesOf(
            run.results.quantities,
            'coef',
            categories.map((regressor) => [j + 1, equation, regressor]),
          ),
        })),
      }),
    ),
  };
}

function coefficientTable(run: TarRun, equations: string[]): TableView {
  const { structure } = run.problem;
  const names = regressorNames(structure);
  const rows = structure.regimes.flatMap((own, j) =>
    equations.flatMap((equation) => own.map((i) => [j + 1, equation, names[i]])),
  );
  return {
    kind: 'table',
    id: 'coefficients',
    title: 'Coefficients in numbers',
    note: 'The last column is the probability that a coefficient has its median’s sign. A row is marked where the 90% interval excludes 0.',
    columns: [
      ...['Regime', 'Equation', 'Regressor', 'Mean', 'SD', '5%', 'Median', '95%'].map((title) => ({ title })),
      { title: 'Same sign', format: 'percent' },
    ],
    rows: rows.map((labels) => {
      const parameter = quantityName('coef', labels);
      const summary = run.results.quantities.get(parameter) ?? {};
      const { mean, sd, q05, q50, q95 } = summary;
      return {
        cells: [...labels, ...toValues([mean, sd, q05, q50, q95, valueOf(run, 'signProbability', labels)])],
        tone: excludesZero(summary) ? 'good' : undefined,
        link: { parameter },
      };
    }),
  };
}

function inclusionChart(run: TarRun): ChartView {
  const { structure, spec } = run.problem;
  const subjects = { lags: 'Series', exogenous: 'Outside', threshold: spec.threshold };
  const nameOf = ({ kind, lag }: LagGroup): string => `${subjects[kind]}, lag ${lag}`;
  const groups = [
    ...new Map(lagGroups(structure).map((group) => [`${group.kind} ${group.lag}`, group])).values(),
  ];
  const bars = structure.regimes.map((_, j): Mark => ({
    kind: 'bars',
    name: regimeName(run, j),
    colour: j,
    x: positions(groups.length),
    y: toValues(groups.map(({ kind, lag }) => valueOf(run, `inclusion.${kind}`, [j + 1, lag]))),
  }));
  return {
    kind: 'chart',
    id: 'inclusion',
    title: 'Which lags belong',
    note: 'The posterior probability that a lag is in. The line is its prior probability.',
    panels: [
      {
        x: { categories: groups.map(nameOf) },
        y: { title: 'Probability', min: 0, max: 1 },
        horizontal: true,
        marks: [...bars, { kind: 'rule', y: spec.prior.inclusion }],
      },
    ],
  };
}

function noiseTables(run: TarRun): TableView[] {
  const { series, regimes, noise } = run.problem.structure;
  const { title, shapes } = laws[noise];
  const scaleOf = (j: number, name: string): number =>
    Math.sqrt(run.results.quantities.get(quantityName('sigma', [j + 1, name, name]))?.q50 ?? NaN);
  return [
    quantityTable({
      id: 'noise',
      title: `${title} noise`,
      heading: 'Parameter',
      rows: quantitiesIn(run.results.quantities, ...shapes, 'skew', 'sigma'),
      figures: ['mean', 'sd', 'q05', 'q50', 'q95'],
    }),
    {
      kind: 'table',
      id: 'noise-sizes',
      title: 'The size of the noise',
      note: 'Posterior medians. Under most noises Σ is a scale, not the covariance. A dash means that the tails are too heavy for a standard deviation.',
      columns: ['Regime', 'Series', 'Scale √Σ', 'Standard deviation'].map((title) => ({ title })),
      rows: regimes.flatMap((_, j) =>
        series.map((name) => ({
          cells: [j + 1, name, ...toValues([scaleOf(j, name), valueOf(run, 'noiseSd', [j + 1, name])])],
        })),
      ),
    },
  ];
}
