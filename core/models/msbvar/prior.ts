import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { oneForEach, type Column } from '#core/models/shared/columns.ts';
import { requireProperWishart } from '#core/models/shared/covariance.ts';
import { autoregression } from '#core/models/shared/least-squares.ts';
import type { Sample } from '#core/models/shared/sample.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { MsbvarSpec } from './spec.ts';

/** One artificial observation w = (x′, y′)′, already weighted, as its entries that are not zero. */
export type PriorRow = [column: number, value: number][];

/** The Sims-Zha (1998) prior of one regime. */
export interface Prior {
  /** M₀ is the sum of w w′ over these, and with ν it is the whole prior. */
  rows: PriorRow[];
  nu: number;
  /** σ and δ, one for each series. */
  scales: number[];
  ownLags: number[];
}

export function isProper({ prior, exogenous }: MsbvarSpec): boolean {
  return (
    prior.type === 'normal-wishart' && prior.lambda4 > 0 && (prior.lambda5 > 0 || exogenous.length === 0)
  );
}

/** d_l. The monthly pattern decays geometrically to where the quarterly one would end. */
function lagDecay({ prior, lags }: MsbvarSpec, lag: number): number {
  if (prior.qm === 4 || lag === 1) return lag ** -prior.lambda3;
  return Math.ceil(lags / 3) ** ((-prior.lambda3 * (lag - 1)) / (lags - 1));
}

function scalesOf({ prior, lags }: MsbvarSpec, series: Column[]): number[] {
  if (prior.scale) return oneForEach(prior.scale, series.length, 'prior.scale');
  return series.map((column) => {
    const { exact, variance } = autoregression(column, lags);
    if (exact)
      refuse('series', `"${column.name}" follows its own lags exactly, so it has no errors to model.`);
    return Math.sqrt(variance);
  });
}

function ownLagsOf({ prior, lags }: MsbvarSpec, series: Column[]): number[] {
  if (prior.ownLag !== 'auto') return oneForEach(prior.ownLag, series.length, 'prior.ownLag');
  return series.map((column) => Math.min(1, Math.max(0, autoregression(column, 1, lags).coefficients[1])));
}

function degreesOfFreedom({ prior }: MsbvarSpec, m: number): number {
  if (prior.type === 'normal-flat') return prior.nu ?? 0;
  const { nu = m + 2 } = prior;
  requireProperWishart(nu, m, 'prior.nu');
  return nu;
}

/** `means` holds the mean of each column of w over the fitted periods. */
export function simsZhaPrior(spec: MsbvarSpec, sample: Sample, means: number[]): Prior {
  const { lags } = spec;
  const { type, lambda0, lambda1, lambda4, lambda5, mu5, mu6, standardize } = spec.prior;
  const m = sample.series.length;
  const k = means.length - m;
  const scales = scalesOf(spec, sample.series);
  const ownLags = ownLagsOf(spec, sample.series);
  if (type === 'flat') return { rows: [], nu: -k, scales, ownLags };

  const constant = m * lags;
  const everyLag = countFrom(1, lags);
  const initial = ({ values }: Column): number => mean(values.subarray(0, lags));
  const weighted = (weight: number, row: PriorRow): PriorRow[] =>
    weight > 0 && weight < Infinity ? [row.map(([column, value]) => [column, weight * value])] : [];

  const lagRows = everyLag.flatMap((lag) =>
    scales.flatMap((scale, j) =>
      weighted(scale / (lambda0 * lambda1 * lagDecay(spec, lag)), [
        [(lag - 1) * m + j, 1],
        [k + j, lag === 1 ? ownLags[j] : 0],
      ]),
    ),
  );
  const interceptRow = weighted(
    1 / (lambda0 * lambda4),
    standardize ? [...means.entries()] : [[constant, 1]],
  );
  const exogenousRows = sample.exogenous.flatMap(({ values }, j) =>
    weighted((standardize ? standardDeviation(values.subarray(lags)) : 1) / (lambda0 * lambda5), [
      [constant + 1 + j, 1],
    ]),
  );
  const atRest = sample.series.map((series, j): PriorRow =>
    [...everyLag.map((lag) => (lag - 1) * m + j), k + j].map((column) => [column, initial(series)]),
  );
  const outsideAtRest: PriorRow = standardize
    ? sample.exogenous.map((column, j) => [constant + 1 + j, initial(column)])
    : [];
  const covarianceRows =
    type === 'normal-wishart' ? scales.flatMap((scale, j) => weighted(scale / lambda0, [[k + j, 1]])) : [];
  const rows = [
    ...lagRows,
    ...interceptRow,
    ...exogenousRows,
    ...atRest.flatMap((row) => weighted(mu5, row)),
    ...weighted(mu6, [...atRest.flat(), [constant, 1], ...outsideAtRest]),
    ...covarianceRows,
  ];
  return { rows, nu: degreesOfFreedom(spec, m), scales, ownLags };
}
