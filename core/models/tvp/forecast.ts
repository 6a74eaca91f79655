import {
  fromBlocks,
  type ForwardDraw,
  type ForwardRequest,
  type Mover,
  type Path,
  type Scoring,
} from '#core/analyses/dynamics.ts';
import { outsideValues, seriesNamed } from '#core/analyses/outside.ts';
import type { Table } from '#core/data/table.ts';
import { logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Rng } from '#core/random/rng.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import { covarianceOf } from './layout.ts';
import type { TvpProblem } from './problem.ts';
import { snapshotBlock } from './sampler/blocks.ts';
import { Stepper } from './step.ts';
import type { TvpFit } from './stored.ts';

/** x for the period after `row` of the sample, but for its outside series. */
export function regressorsAfter({ spec, sample }: TvpProblem, row: number): number[] {
  const lagged = Array.from({ length: spec.lags }, (_, lag) =>
    sample.series.map(({ values }) => values[row - lag]),
  );
  return [...(spec.intercept ? [1] : []), ...lagged.flat()];
}

/** Paths past the sample's end, along which the coefficients, loadings and volatilities go on moving. */
class Continuation {
  private readonly problem: TvpProblem;
  private readonly lastBlock: string;
  private readonly start: number[];
  /** Each outside series, from step 1. */
  private readonly outside: Float64Array[];
  private readonly stepper: Stepper;
  private readonly now: Float64Array;
  private readonly y: Float64Array;
  /** For scores: the mean of the step, the variance that the coefficients' move adds, and the whole covariance. */
  private readonly mean: Float64Array;
  private readonly added: Float64Array;
  private readonly covariance: Matrix;

  constructor(problem: TvpProblem, lastBlock: string, outside: Float64Array[]) {
    const { layout, spec, sample } = problem;
    this.problem = problem;
    this.lastBlock = lastBlock;
    this.start = regressorsAfter(problem, sample.periods.length - 1);
    this.outside = outside;
    this.stepper = new Stepper(layout, spec);
    this.now = new Float64Array(layout.size);
    this.y = new Float64Array(layout.m);
    this.mean = vector(layout.m);
    this.added = new Float64Array(layout.m);
    this.covariance = matrix(layout.m, layout.m);
  }

  simulate(draw: Draw, { values, scoring }: Path, rng: Rng): void {
    const { stepper, now, y, start, outside } = this;
    now.set(draw[this.lastBlock]);
    stepper.x.set(start);
    for (let step = 0; step * y.length < values.length; step++) {
      for (let j = 0; j < outside.length; j++) stepper.x[start.length + j] = outside[j][step];
      if (scoring) stepper.expected(this.mean, now);
      this.moveCoefficients(draw, rng);
      this.moveCovariance(draw, rng);
      stepper.step(y, rng, now);
      values.set(y, step * y.length);
      if (scoring) this.score(scoring, step);
    }
  }

  /** The walks are those of centred regressors, so a slope's step also moves the intercept. */
  private moveCoefficients({ coefDrift }: Draw, rng: Rng): void {
    const { now, added } = this;
    const { layout, regressors } = this.problem;
    const { m, d } = layout;
    added.fill(0);
    for (let i = 0; i < m; i++) {
      for (let j = 0; j < d; j++) {
        const { centre } = regressors[j];
        const drift = coefDrift[i * d + j];
        const move = drift * rng.normal();
        now[i * d + j] += move;
        now[i * d] -= move * centre;
        added[i] += (drift * (this.stepper.x[j] - centre)) ** 2;
      }
    }
  }

  private moveCovariance({ loadingDrift, svLevel, svPersistence, svShock }: Draw, rng: Rng): void {
    const { now } = this;
    const { m, loading, logVariance } = this.problem.layout;
    for (let at = loading; at < logVariance; at++) now[at] += loadingDrift[at - loading] * rng.normal();
    for (let i = 0; i < m; i++) {
      now[logVariance + i] =
        svLevel[i] + svPersistence[i] * (now[logVariance + i] - svLevel[i]) + svShock[i] * rng.normal();
    }
  }

  /** The normal density of the outcome, with this step's move of the coefficients integrated out. */
  private score({ outcomes, joint, bySeries }: Scoring, step: number): void {
    const { mean: error, added, covariance } = this;
    const m = error.length;
    for (let i = 0; i < m; i++) {
      for (let j = 0; j <= i; j++) covariance.set(i, j, covarianceOf(this.stepper.impact, m, i, j));
      const variance = covariance.get(i, i) + added[i];
      covariance.set(i, i, variance);
      error[i] = outcomes[step * m + i] - error[i];
      bySeries[step * m + i] = -0.5 * (LOG_TWO_PI + Math.log(variance) + error[i] ** 2 / variance);
    }
    if (error.some(Number.isNaN)) return;
    // Only a path that has exploded has no factor, and it gives the outcome no density.
    joint[step] = -Infinity;
    if (!tryCholesky(covariance, covariance)) return;
    solveL(error, covariance, error);
    joint[step] = -0.5 * (m * LOG_TWO_PI + logDetCholesky(covariance) + dot(error, error));
  }
}

export function driftingMover(problem: TvpProblem, table: Table, request: ForwardRequest): Mover<TvpFit> {
  const { spec, observations, layout } = problem;
  const outside = spec.exogenous.map((name) =>
    outsideValues(seriesNamed(table, name), request).subarray(request.origin + 1),
  );
  const lastBlock = snapshotBlock(observations.length - 1);
  const blocks = [
    lastBlock,
    'coefDrift',
    'svLevel',
    'svPersistence',
    'svShock',
    ...(layout.m > 1 ? ['loadingDrift'] : []),
  ];
  return {
    labels: [],
    observed: spec.series.map((name) => seriesNamed(table, name)),
    notes: [
      'The coefficients and volatilities go on moving along each path. A few paths may explode, so read the median and the bands rather than the mean.',
    ],
    ...fromBlocks<TvpFit, ForwardDraw>(blocks, () => {
      const continuation = new Continuation(problem, lastBlock, outside);
      return (draw) => ({ simulate: (path, rng) => continuation.simulate(draw, path, rng) });
    }),
  };
}
