// Fisher scoring: each step is a weighted least-squares fit.
import { extent, mean, standardDeviation, sum } from '#core/diagnostics/statistics.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { invertCholesky } from '#core/linalg/cholesky.ts';
import { scaleRows } from '#core/linalg/entrywise.ts';
import { fromArray, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtx } from '#core/linalg/products.ts';
import { qr } from '#core/linalg/qr.ts';
import { solveLt } from '#core/linalg/triangular.ts';
import { dot } from '#core/linalg/vectors.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import type { GlmProblem } from './problem.ts';
import { linearPredictor, Structure } from './structure.ts';

const MOST_STEPS = 100;
const MOST_HALVINGS = 50;
/** In standard errors: a step that ends the search, and one too short for the deviance to measure. */
const SETTLED = 1e-8;
const SHORT = 1e-3;
/** A step that gains so little but moves some η so far is running off to infinity. */
const RUNAWAY = { gain: 1e-10, move: 0.1 };

interface Point {
  coefficients: Float64Array;
  eta: Float64Array;
  mu: Float64Array;
  deviance: number;
}

export interface Scored extends Point {
  dispersion: number;
  /** Only if the search converged. */
  errors?: Float64Array;
}

function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export class Scoring {
  private readonly problem: GlmProblem;
  private readonly structure: Structure;
  private readonly x: Matrix;
  private readonly q: Matrix;
  private readonly l: Matrix;
  /** The negative binomial's a. */
  private shape = 1;

  constructor(problem: GlmProblem) {
    const { y, design } = problem;
    const { length } = design.regressors;
    this.problem = problem;
    this.structure = new Structure(problem.spec);
    this.x = fromArray(y.length, length, rowMajor(design.regressors));
    this.q = matrix(y.length, length);
    this.l = matrix(length, length);
  }

  /** The coefficients of least deviance at this shape. */
  fit(shape = 1, from?: Float64Array): Scored {
    this.shape = shape;
    let point = (from && this.pointAt(from)) ?? this.start();
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const step = this.regress(point, this.workingResiduals(point));
      if (!step) break;
      const dispersion = this.dispersionAt(point);
      const errors = this.standardErrors(dispersion);
      const size = largest(step.map((move, j) => move / errors[j]));
      const next = this.advance(point, step, size < SHORT);
      const move = next ? largest(next.eta.map((eta, t) => eta - point.eta[t])) : 0;
      if (next && move > RUNAWAY.move && point.deviance - next.deviance < RUNAWAY.gain)
        this.checkSeparation(step);
      // In a nearly exact fit, rounding error alone is more than the settled share of a standard error.
      const rounding = size < SHORT && move <= 1e-13 * largest(point.eta);
      if (size <= SETTLED || rounding) return { ...point, dispersion, errors };
      if (!next) break;
      point = next;
    }
    return { ...point, dispersion: this.dispersionAt(point) };
  }

  /** Nothing if some mean is out of range. */
  private pointAt(coefficients: Float64Array): Point | undefined {
    const { structure, shape } = this;
    const { y, design } = this.problem;
    const eta = linearPredictor(design, coefficients);
    const mu = eta.map(structure.link.invert);
    const deviance = dot(
      design.weights,
      y.map((value, t) => structure.family.deviance(value, mu[t], shape)),
    );
    const valid = Number.isFinite(deviance) && mu.every((value) => structure.admits(value));
    return valid ? { coefficients, eta, mu, deviance } : undefined;
  }

  /** One step from the data themselves or, if that leaves the range, the model with only a constant. */
  private start(): Point {
    const { family, link, linkName } = this.structure;
    const { y, design, spec } = this.problem;
    const { weights, offset } = design;
    const nudged = y.map((value, t) => {
      if (family.weights === 'trials') return (weights[t] * value + 0.5) / (weights[t] + 1);
      return family.weights === 'repeats' ? value + 0.1 : value;
    });
    const near = { mu: nudged, eta: nudged.map(link.apply) };
    const first = this.regress(
      near,
      this.workingResiduals(near).map((z, t) => z + near.eta[t] - offset[t]),
    );
    const found = first && this.pointAt(first);
    if (found) return found;
    const level = dot(weights, nudged) / sum(weights);
    const flat = { mu: y.map(() => level), eta: y.map(() => link.apply(level)) };
    for (const shift of [mean(offset), extent(offset)[0]]) {
      const constant = this.regress(
        flat,
        flat.eta.map((eta) => eta - shift),
      );
      const point = constant && this.pointAt(constant);
      if (point) return point;
    }
    return refuse(
      'link',
      `no coefficients were found that keep the mean of "${spec.series[0]}" in range with the ${linkName} link. Try another link.`,
    );
  }

  private workingResiduals({ eta, mu }: Pick<Point, 'eta' | 'mu'>): Float64Array {
    return this.problem.y.map((value, t) => (value - mu[t]) / this.structure.link.slope(eta[t]));
  }

  /** w μ′² / V(μ). */
  private workingWeights({ eta, mu }: Pick<Point, 'eta' | 'mu'>): Float64Array {
    const { family, link } = this.structure;
    return this.problem.design.weights.map(
      (weight, t) => (weight * link.slope(eta[t]) ** 2) / family.variance(mu[t], this.shape),
    );
  }

  /** The coefficients of `target` under the working weights, or nothing if those leave no solution. */
  private regress(at: Pick<Point, 'eta' | 'mu'>, target: Float64Array): Float64Array | undefined {
    const { x, q, l } = this;
    const roots = this.workingWeights(at).map(Math.sqrt);
    scaleRows(q, x, roots);
    if (qr(q, l, q) >= 0) return undefined;
    const solution = new Float64Array(x.cols);
    multiplyAtx(
      solution,
      q,
      target.map((value, t) => value * roots[t]),
    );
    solveLt(solution, l, solution);
    return solution.every(Number.isFinite) ? solution : undefined;
  }

  /** At the weights of the last `regress`, whose factor is used up. */
  private standardErrors(dispersion: number): Float64Array {
    const { l } = this;
    const inverse = this.q.block(0, 0, l.rows, l.rows);
    invertCholesky(inverse, l);
    return Float64Array.from({ length: l.rows }, (_, j) => Math.sqrt(dispersion * inverse.get(j, j)));
  }

  /** Pearson's φ, or 1 where the mean settles the variance. */
  private dispersionAt({ mu }: Point): number {
    const { family } = this.structure;
    if (family.weights !== 'precision') return 1;
    const { y, design, spec } = this.problem;
    const squares = (values: Float64Array): number =>
      dot(
        design.weights,
        values.map((value, t) => value ** 2 / family.variance(mu[t], 1)),
      );
    const pearson = squares(y.map((value, t) => value - mu[t]));
    if (!(pearson > 1e-22 * squares(y))) {
      refuse('series', `the model fits "${spec.series[0]}" exactly, which leaves no spread to estimate.`);
    }
    return pearson / (y.length - design.regressors.length);
  }

  /** Halves the step until it stays in range and does not raise the deviance. A short step is judged by slopes. */
  private advance(point: Point, step: Float64Array, short: boolean): Point | undefined {
    for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      const next = this.pointAt(point.coefficients.map((value, j) => value + step[j] / 2 ** halvings));
      if (next && (short ? this.gainBySlopes(point, next) >= 0 : next.deviance <= point.deviance))
        return next;
    }
    return undefined;
  }

  /** The fall in the deviance by the trapezoid rule, which keeps the digits that a difference would lose. */
  private gainBySlopes(from: Point, to: Point): number {
    const move = to.eta.map((eta, t) => eta - from.eta[t]);
    const slope = (at: Point): number =>
      dot(
        this.workingWeights(at),
        this.workingResiduals(at).map((z, t) => z * move[t]),
      );
    return slope(from) + slope(to);
  }

  /** Only a probability, or a count under the log link, reaches the edge of its range at an infinite η. */
  private checkSeparation(step: Float64Array): void {
    const { family, linkName } = this.structure;
    if (family.weights !== 'trials' && !(family.weights === 'repeats' && linkName === 'log')) return;
    const { spec, design } = this.problem;
    const reach = step.map((move, j) => move * standardDeviation(design.regressors[j].values));
    const names = design.regressors
      .filter((_, j) => Math.abs(reach[j]) > 1e-4 * Math.max(1, largest(reach)))
      .map(({ name }) => `"${name}"`);
    if (names.length === 0)
      refuse('series', `"${spec.series[0]}" has the same outcome in every row, so no estimate exists.`);
    refuse(
      'exogenous',
      `there is separation: ${listNames(names, 12)} can predict some values of "${spec.series[0]}" perfectly, so no ` +
        'estimate exists. Leave out a regressor, or add rows.',
    );
  }
}
