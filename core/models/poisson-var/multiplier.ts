import { z } from 'zod';
import type { Analysis, AnalysisRequest } from '#core/analyses/analysis.ts';
import { horizonField } from '#core/analyses/fields.ts';
import { longRunMatrix } from '#core/analyses/linear/factors.ts';
import { addLags, cumulate } from '#core/analyses/linear/recursion.ts';
import { stabilityTest } from '#core/analyses/linear/unit-circle.ts';
import { Report } from '#core/analyses/report.ts';
import { indexAmong, requireReportable } from '#core/analyses/setting.ts';
import { summariseSweep } from '#core/analyses/summaries.ts';
import { summariseDraws } from '#core/diagnostics/summary.ts';
import { refuse } from '#core/errors.ts';
import { solveGeneral } from '#core/linalg/decompositions.ts';
import { countFrom, type Findings, type Quantities } from '#core/results/quantities.ts';
import { field } from '#core/spec/field.ts';
import { formatNumber, formatPercent } from '#core/views/format.ts';
import type { Controls } from '#core/views/page.ts';
import { bandsPanel } from '#core/views/panels.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { View } from '#core/views/view.ts';
import { poissonMean } from './forward.ts';
import type { PoissonVarProblem } from './problem.ts';
import type { PoissonVarRun } from './summary.ts';
import { approximationNote, countSystems, stabilityDraws, type CountSystem } from './system.ts';

const schema = z.strictObject({
  horizon: horizonField(12),
  size: field(z.record(z.string(), z.number()).default({}), {
    label: 'Size of the change',
    help: 'By how much each outside series rises. One that is left out rises by 1.',
    input: 'column',
    basic: true,
  }),
});

type Request = AnalysisRequest<z.output<typeof schema>>;

/** With fewer stable draws than this, there is no long run to speak of. */
const leastStable = 0.5;

function sizesOf({ problem, options }: Request): { name: string; size: number }[] {
  const given = new Map(Object.entries(options.size));
  return (problem as PoissonVarProblem).spec.exogenous.map((name) => ({ name, size: given.get(name) ?? 1 }));
}

function check({ problem, options }: Request): void {
  const { series, exogenous } = (problem as PoissonVarProblem).spec;
  if (exogenous.length === 0)
    refuse('kind', 'a multiplier is the effect of a covariate, but exogenous lists none.');
  for (const name of Object.keys(options.size))
    indexAmong(exogenous, name, 'size', 'covariates in exogenous');
  requireReportable(2 * series.length * exogenous.length * (options.horizon + 1), 'horizon');
}

/** λ_i (exp(Γ_ij × size) − 1): the events that covariate j adds to series i in the same period. */
function impactOf({ n, p, coef, levels }: CountSystem, i: number, j: number, size: number): number {
  const effect = coef[(i * coef.length) / n + n * p + 1 + j];
  return poissonMean(0, Math.log(levels[i]) + effect * size) - levels[i];
}

function reportPaths(report: Report, request: Request, fit: PoissonVarRun): void {
  const { series, lags } = fit.problem.spec;
  const n = series.length;
  const covariates = sizesOf(request);
  const horizons = countFrom(0, request.options.horizon);
  const length = horizons.length * n;
  const systems = countSystems(fit.problem);
  const everySeries = series.map(() => true);
  // Zeros that serve as lags, the effects of one period's change, then their running sums.
  const rows = new Float64Array(lags * n + 2 * length);
  const [withLags, both, summed] = [
    rows.subarray(0, -length),
    rows.subarray(lags * n),
    rows.subarray(-length),
  ];
  const paths = (system: CountSystem, j: number): Float64Array => {
    rows.fill(0);
    for (let i = 0; i < n; i++) both[i] = impactOf(system, i, j, covariates[j].size);
    addLags(system, withLags);
    rows.copyWithin(rows.length - length, lags * n, rows.length - length);
    cumulate(summed, everySeries);
    return both;
  };
  const summaries = summariseSweep(
    {
      draws: systems.count(fit),
      parts: covariates.length,
      width: 2 * length,
      run: (record) => systems.forEach(fit, (system) => record((j) => paths(system, j))),
    },
    { exact: false, chains: fit.draws.chains },
  );
  for (const [half, part] of ['', 'cumulative'].entries()) {
    for (const [i, response] of series.entries()) {
      covariates.forEach(({ name }, j) => {
        for (const h of horizons)
          report.add(part, [response, name, h], summaries[(2 * j + half) * length + h * n + i]);
      });
    }
  }
}

/** (I − Σ A_l)⁻¹ × impact, over the stable draws. */
function reportLongRun(report: Report, request: Request, fit: PoissonVarRun): void {
  const { series, lags } = fit.problem.spec;
  const covariates = sizesOf(request);
  const isStable = stabilityTest(series.length, lags);
  const effects: number[][][] = [];
  const gather = (system: CountSystem): void => {
    if (!isStable(system)) return;
    const impacts = series.map((_, i) => covariates.map(({ size }, j) => impactOf(system, i, j, size)));
    const effect = solveGeneral(longRunMatrix(system), impacts);
    if (effect) effects.push(effect);
  };
  countSystems(fit.problem).forEach(fit, gather, stabilityDraws(fit.problem));
  // The chains keep unequal numbers of draws, so they are taken end to end as one.
  series.forEach((response, i) => {
    covariates.forEach(({ name }, j) => {
      report.add(
        'longRun',
        [response, name],
        summariseDraws(
          Float64Array.from(effects, (effect) => effect[i][j]),
          1,
        ),
      );
    });
  });
}

function run(request: Request, fit: PoissonVarRun): Findings<undefined> {
  const quantities: Quantities = new Map();
  const report = new Report(quantities, request.name);
  reportPaths(report, request, fit);
  const stable = fit.results.quantities.get('stable')?.value ?? 0;
  if (stable >= leastStable) reportLongRun(report, request, fit);
  const warnings =
    stable < leastStable
      ? [`There are no long-run multipliers: only ${formatPercent(stable, 0)} of the draws are stable.`]
      : [];
  return { quantities, warnings, detail: undefined };
}

function page(
  { quantities }: Findings,
  request: Request,
  _controls: Controls,
  { problem }: PoissonVarRun,
): View[] {
  const { series } = problem.spec;
  const report = new Report(quantities, request.name);
  const x = countFrom(0, request.options.horizon);
  const covariates = sizesOf(request).map(({ name, size }) => ({
    name,
    change: `${name} ${size < 0 ? '−' : '+'}${formatNumber(Math.abs(size))}`,
  }));
  const chart = (part: string, title: string): View => ({
    kind: 'chart',
    id: part || 'single',
    title,
    note: `In events a period. ${approximationNote(problem)}`.trim(),
    columns: series.length,
    panels: covariates.flatMap(({ name, change }) =>
      series.map((response) =>
        bandsPanel({
          title: `${change} → ${response}`,
          xTitle: 'Periods after',
          zero: true,
          x,
          summaries: x.map((h) => report.get(part, [response, name, h])),
        }),
      ),
    ),
  });
  const longRun = quantityTable({
    id: 'long-run',
    title: 'Long-run effect of a lasting change',
    note: 'In events a period, over the stable draws. Draws near instability make the tails long, so read the median.',
    heading: 'Effect',
    rows: covariates.flatMap(({ name, change }) =>
      series.map((response) => [`${change} → ${response}`, report.get('longRun', [response, name])] as const),
    ),
    figures: ['q05', 'q16', 'q50', 'q84', 'q95'],
  });
  return [
    chart('', 'Effect of a change for one period'),
    chart('cumulative', 'Effect of a lasting change'),
    ...(longRun.rows.length > 0 ? [longRun] : []),
  ];
}

export const multiplier: Analysis<z.output<typeof schema>, undefined> = {
  kind: 'multiplier',
  title: 'Multipliers',
  help: 'The events that a change in an outside series adds, at once and over time.',
  schema,
  check,
  run,
  page,
};
