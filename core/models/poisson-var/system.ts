import { fromBlocks, type DrawSource, type LinearVar } from '#core/analyses/dynamics.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { expEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Fit } from '#core/models/family.ts';
import { packedEntry } from '#core/models/shared/covariance.ts';
import { largestCount, type PoissonVarProblem } from './problem.ts';
import { State } from './state.ts';

/** One draw as a linear VAR in counts: exact for the additive form, and first-order for the log-linear. */
export interface CountSystem extends LinearVar {
  /** λ: the log-normal part of each mean in a typical period. */
  levels: Float64Array;
  /** The draw's own coefficients. */
  coef: Float64Array;
}

/** A larger latent variance is drawn only from a prior's far tail, and its exponential would overflow. */
const largestVariance = 2 * Math.log(largestCount);

/** What turns a lag coefficient into events for each event. κ_j is how far E log(1 + y_j) moves with log μ_j. */
function lagScales({ spec, counts, moments }: PoissonVarProblem): number[][] {
  const kappas = counts.map(({ values }) => mean(values.map((y) => (y > 0 ? y * Math.log1p(1 / y) : 0))));
  return moments.map((own) =>
    moments.map((other, j) => (spec.form === 'additive' ? 1 : (kappas[j] * own.mean) / other.mean)),
  );
}

function levelReader(problem: PoissonVarProblem): (draw: Draw) => Float64Array {
  const levels = Float64Array.from(problem.moments, (moments) => moments.mean);
  if (problem.spec.form === 'log-linear') return () => levels;
  const state = new State(problem);
  const exponentials = vector(problem.observations.length);
  return (draw) => {
    state.load(draw);
    for (let i = 0; i < levels.length; i++) {
      expEach(exponentials, state.linear.row(i));
      levels[i] = Math.min(largestCount, mean(exponentials) * Math.exp(packedEntry(draw.sigma, i, i) / 2));
    }
    return levels;
  };
}

function systemReader(problem: PoissonVarProblem): (draw: Draw) => CountSystem {
  const { spec, moments, regressors } = problem;
  const [n, p, k] = [moments.length, spec.lags, regressors.length];
  const scales = lagScales(problem);
  const levelsOf = levelReader(problem);
  const coefficients = new Float64Array(n * n * p);
  const covariance = new Float64Array(n * n);
  const shrink = new Float64Array(n);
  return (draw) => {
    const levels = levelsOf(draw);
    // A variance is capped together with its covariances, or V could cease to be positive definite.
    for (let i = 0; i < n; i++)
      shrink[i] = Math.sqrt(Math.min(1, largestVariance / packedEntry(draw.sigma, i, i)));
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n * p; j++) coefficients[i * n * p + j] = draw.coef[i * k + j] * scales[i][j % n];
      for (let j = 0; j < n; j++) {
        const latent = Math.expm1(shrink[i] * shrink[j] * packedEntry(draw.sigma, i, j));
        covariance[i * n + j] = levels[i] * levels[j] * latent + (i === j ? moments[i].mean : 0);
      }
    }
    return { n, p, coefficients, covariance, levels, coef: draw.coef };
  };
}

export function countSystems(problem: PoissonVarProblem): DrawSource<Pick<Fit, 'draws'>, CountSystem> {
  return fromBlocks(['coef', 'sigma'], () => systemReader(problem));
}

/** How many draws to test for stability: all of them, unless the companion matrix is large. */
export function stabilityDraws({ constant: lagged }: PoissonVarProblem): number {
  return Math.max(200, Math.floor(5e8 / lagged ** 3));
}

/** What must be said beside any result that rests on the linear system. */
export function approximationNote({ spec }: PoissonVarProblem): string {
  return spec.form === 'log-linear'
    ? 'For the log-linear form, later periods are a first-order approximation at the average level.'
    : '';
}
