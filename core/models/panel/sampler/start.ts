import { mean } from '#core/diagnostics/statistics.ts';
import { cholesky, invertCholesky } from '#core/linalg/cholesky.ts';
import { add, addDiagonal } from '#core/linalg/entrywise.ts';
import { matrix } from '#core/linalg/matrix.ts';
import { axpy } from '#core/linalg/vectors.ts';
import type { Rng } from '#core/random/rng.ts';
import { sizesOf } from '../layout.ts';
import type { PanelProblem } from '../problem.ts';
import { meanSquaredStep } from '../scaling.ts';
import { singular } from './failure.ts';
import { observedOf } from './observed.ts';
import type { SweepState } from './sweep.ts';

const FIRST_W = 0.1;
/** V starts no wider than this multiple of W. */
const WIDEST = 100;
const FIRST_KAPPA = 5;
const JITTER = 0.5;

function diagonal(values: number[]): Float64Array {
  const entries = new Float64Array(values.length ** 2);
  values.forEach((value, i) => (entries[i * (values.length + 1)] = value));
  return entries;
}

/**
 * The Cholesky factor of a V that holds as much information as one average row. It is widest where the data say
 * least, since from there it shrinks quickly, but it would take hundreds of sweeps to grow.
 */
function wideSpread(problem: PanelProblem): Float64Array {
  const { prior, observations } = problem;
  const { n, k } = sizesOf(problem);
  const [information, spread] = [matrix(k, k), matrix(k, k)];
  addDiagonal(
    information,
    prior.weights.map((weight) => 1 / (WIDEST * weight)),
  );
  const squares = matrix(k + n, k + n);
  for (const unit of observedOf(problem))
    axpy(squares.data, unit.squares, 1 / Math.max(1, observations.length));
  add(information, squares.block(0, 0, k, k));
  const explain = singular('The cross-product of all units’ regressors');
  cholesky(information, information, explain);
  invertCholesky(spread, information);
  cholesky(spread, spread, explain);
  return spread.toArray();
}

/** Equal groups, from the calmest units to the most volatile, with noise in the ranking. */
function groupsByVolatility({ units, scaling, grouping }: PanelProblem, rng: Rng): number[] {
  const scores = units.map(({ series }) => {
    const squares = series.map(({ values }, i) => meanSquaredStep(values) / scaling.series[i].step ** 2);
    return Math.log(mean(squares.filter(Number.isFinite)) || Number.MIN_VALUE) + JITTER * rng.normal();
  });
  const membership = new Array<number>(units.length);
  [...units.keys()]
    .sort((a, b) => scores[a] - scores[b])
    .forEach((c, rank) => (membership[c] = Math.floor((rank * grouping.titles.length) / units.length)));
  return membership;
}

export function startOf(problem: PanelProblem, rng: Rng): SweepState {
  const { prior, grouping, scaling, spec } = problem;
  const { n } = sizesOf(problem);
  const ofChanges = prior.centre.map((entry, at) => entry - Number(at < n * n && at % (n + 1) === 0));
  return {
    hierarchy: {
      means: grouping.titles.map(() => ofChanges),
      sigmaRoots: grouping.titles.map(() => diagonal(scaling.series.map(({ step, unit }) => step / unit))),
      spreadRoot: wideSpread(problem),
      membership: grouping.given ?? groupsByVolatility(problem, rng),
      m: 1,
      w: FIRST_W,
      s: 1,
      r: 1,
      kappa: FIRST_KAPPA * Math.exp(JITTER * rng.normal()),
    },
    step: { size: spec.metropolis.scale, tries: 0, accepted: 0 },
  };
}
