import { refuse } from '#core/errors.ts';
import type { Column } from '#core/models/shared/columns.ts';
import { requireProperWishart } from '#core/models/shared/covariance.ts';
import { findCollinear, leastSquares } from '#core/models/shared/least-squares.ts';
import { lagsFirstRegressors, rowMajor, usableRows } from '#core/models/shared/regressors.ts';
import { countFrom } from '#core/results/quantities.ts';
import { standardised, type Scaling } from './scaling.ts';
import type { PanelSpec, ResolvedSpec } from './spec.ts';
import { completeRows, type Span } from './units.ts';

/** On the sampler's scale. */
export interface Prior {
  /** M, with a row for each regressor. */
  centre: Float64Array;
  /** The diagonal of W. */
  weights: Float64Array;
}

/** The regressors and then the series, over a unit's complete rows. */
export function completeColumns(span: Span, lags: number): Column[] {
  const rows = completeRows(span, lags);
  return [...lagsFirstRegressors(span, lags), ...usableRows(span.series, lags)].map(({ name, values }) => ({
    name,
    values: Float64Array.from(rows, (row) => values[row - lags]),
  }));
}

/** Least squares on the complete rows of all units together (Zellner and Hong 1989). */
function pooledCentre(units: Span[], scaling: Scaling, { series, lags }: PanelSpec): Float64Array {
  const parts = units.map((unit) => completeColumns(standardised(unit, scaling), lags));
  const columns = parts[0].map(({ name }, j) => ({
    name,
    values: Float64Array.from(parts.flatMap((part) => [...part[j].values])),
  }));
  const regressors = columns.slice(0, -series.length);
  const collinear = findCollinear(regressors);
  if (collinear) {
    const rows = columns[0].values.length;
    const cause =
      rows < regressors.length
        ? `it has ${regressors.length} regressors but only ${rows} complete rows`
        : `${collinear.name} is ${collinear.of.length > 0 ? `a combination of ${collinear.of.join(', ')}` : 'always zero'}`;
    refuse(
      'prior.mean',
      `the pooled regression is singular: ${cause}. Use fewer regressors, or "random-walk".`,
    );
  }
  const fits = leastSquares(columns.slice(-series.length), regressors);
  return rowMajor(fits.map(({ coefficients }, i) => ({ name: series[i], values: coefficients })));
}

function randomWalks({ series, prior }: PanelSpec, k: number): Float64Array {
  const centre = new Float64Array(k * series.length);
  series.forEach((name, i) => (centre[i * series.length + i] = Number(!prior.stationary.includes(name))));
  return centre;
}

export function priorOf(spec: PanelSpec, units: Span[], scaling: Scaling): Prior {
  const { series, exogenous, lags, prior } = spec;
  const weights = Float64Array.from([
    ...countFrom(1, lags).flatMap((lag) => series.map(() => lag ** -prior.lagDecay)),
    ...countFrom(0, exogenous.length).map(() => prior.constVariance),
  ]);
  const pooled = prior.mean === 'pooled';
  return { centre: pooled ? pooledCentre(units, scaling, spec) : randomWalks(spec, weights.length), weights };
}

/** Fills in the degrees of freedom, and refuses any that would make the prior improper. */
export function resolvePrior({ prior, series }: PanelSpec, k: number): ResolvedSpec['prior'] {
  const { spreadDf = k + 2, sigmaDf = series.length + 1 } = prior;
  requireProperWishart(spreadDf, k, 'prior.spreadDf', 'regressors');
  requireProperWishart(sigmaDf, series.length, 'prior.sigmaDf');
  return { ...prior, spreadDf, sigmaDf };
}
