import { valueAtScore } from '#core/distributions/normal-scores.ts';
import { InputError } from '#core/errors.ts';
import { criteriaOf, valuesOf, type LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { estimatesPage } from '#core/likelihood/estimates-page.ts';
import { BAND_NOTE, BAND_SCORE, bandedPanel, quantileResidualViews } from '#core/likelihood/panels.ts';
import type { Summarised } from '#core/models/family.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import { positions, toValues } from '#core/views/panels.ts';
import type { ChartView, TableRow, TableView } from '#core/views/view.ts';
import { estimate } from './estimate.ts';
import { lawNames, laws, type LawName } from './laws.ts';
import type { PtsrProblem } from './problem.ts';
import { Structure } from './structure.ts';
import type { PtsrDetail } from './summary.ts';

type Source = Summarised<PtsrProblem, LikelihoodEstimate, unknown, PtsrDetail>;

/** The parameters of each row's distribution. */
function fittedParameters({ problem, estimate, results }: Source): Float64Array[] {
  const { varphi } = new Structure(problem.spec).unpack(valuesOf(estimate));
  return Array.from(results.detail.mu, (mu) => Float64Array.of(mu, varphi));
}

function fittedView(source: Source, controls: Controls): ChartView {
  const { spec, observations, y } = source.problem;
  const { distribution } = laws[spec.distribution];
  const thetas = fittedParameters(source);
  const [low, high] = [-BAND_SCORE, BAND_SCORE].map((z) =>
    thetas.map((theta) => valueAtScore(distribution, theta, z)),
  );
  const panel = bandedPanel({
    periods: observations,
    observed: y,
    centre: { name: 'Fitted mean', values: source.results.detail.mu },
    band: { name: '90% band', low, high },
    log: controls.toggle('log', 'Log axis'),
  });
  return {
    kind: 'chart',
    id: 'fitted',
    title: `${spec.series[0]} and its fitted mean`,
    note: BAND_NOTE,
    panels: [panel],
  };
}

function densityView(source: Source, controls: Controls): ChartView {
  const { spec, observations, y } = source.problem;
  const { distribution } = laws[spec.distribution];
  const period = controls.select('period', 'Density in', observations, {
    initial: observations.at(-1),
    slider: true,
  });
  const row = observations.indexOf(period);
  const theta = fittedParameters(source)[row];
  const low = Math.min(y[row], valueAtScore(distribution, theta, -3));
  const high = Math.max(y[row], valueAtScore(distribution, theta, 2.8));
  const x = positions(201).map((k) => low + ((high - low) * k) / 200);
  const density = x.map((value) => Math.exp(distribution.logDensity(value, theta, new Float64Array(2))));
  return {
    kind: 'chart',
    id: 'density',
    title: `Fitted density in ${period}`,
    panels: [
      {
        x: { title: spec.series[0] },
        y: { title: 'Density', min: 0 },
        marks: [
          { kind: 'line', name: 'Fitted density', colour: 'accent', x, y: toValues(density) },
          { kind: 'rule', name: 'Observed', colour: 'data', x: y[row] },
        ],
      },
    ],
  };
}

/** The same mean equation under another distribution. Nothing if that does not suit the data. */
function rivalOf(problem: PtsrProblem, distribution: LawName): { row: TableRow; aic: number } | undefined {
  const { varphi, ...parameters } = problem.spec.parameters;
  const variant = { distribution, parameters };
  try {
    const fit = estimate({ ...problem, spec: { ...problem.spec, ...variant } });
    const { aic, bic } = criteriaOf(fit);
    const current = distribution === problem.spec.distribution ? 'This model' : '';
    const cells = [
      laws[distribution].title,
      fit.logLik,
      aic,
      bic,
      fit.converged ? current : 'Did not converge',
    ];
    return { aic, row: { cells, link: { variant }, tone: fit.converged ? undefined : 'warning' } };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function rankingView({ problem }: Source): TableView {
  const rivals = lawNames.flatMap((name) => rivalOf(problem, name) ?? []).sort((a, b) => a.aic - b.aic);
  const figures = ['Log-likelihood', 'AIC', 'BIC'].map((title) => ({ title, format: { decimals: 2 } }));
  return {
    kind: 'table',
    id: 'ranking',
    title: 'Distributions ranked by AIC',
    note:
      'The same mean equation, fitted under each distribution; the best comes first. ' +
      'The beta prime, F and chi-squared fits depend on the units of the data.',
    columns: [{ title: 'Distribution' }, ...figures, { title: 'Remark' }],
    rows: rivals.map(({ row }) => row),
  };
}

export const pages: PageDefinition<Source>[] = [
  estimatesPage,
  {
    id: 'fit',
    title: 'Fit',
    build: (source, controls) => [fittedView(source, controls), densityView(source, controls)],
  },
  {
    id: 'residuals',
    title: 'Residuals',
    build: ({ problem, results }) =>
      quantileResidualViews(problem.spec.series[0], problem.observations, results.detail.residuals),
  },
  { id: 'distributions', title: 'Distributions', inReport: false, build: (source) => [rankingView(source)] },
];
