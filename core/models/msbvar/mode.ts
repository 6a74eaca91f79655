import { sum } from '#core/diagnostics/statistics.ts';
import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { innerProduct } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { Filter, whitening } from './filter.ts';
import { emptyParameters, leastChance, type Parameters } from './parameters.ts';
import { priorMoves, type MsbvarProblem } from './problem.ts';
import type { Regression } from './regression.ts';

const leastGain = 1e-8;

/** Climbs the posterior density of all the parameters by EM. */
export class ModeSearch {
  readonly parameters: Parameters;
  readonly filter: Filter;
  private readonly problem: MsbvarProblem;
  private readonly regression: Regression;
  /** Each regime's share of each period, and the number of each move. */
  private readonly weights: Matrix;
  private readonly moves: Matrix;
  private readonly moments: Matrix;
  private readonly whitener: Matrix;
  private readonly product: Matrix;

  constructor(problem: MsbvarProblem, regression: Regression) {
    const { rows: periods, cols: width } = regression.rows;
    const { regimes, series } = problem.spec;
    this.problem = problem;
    this.regression = regression;
    this.parameters = emptyParameters(problem);
    this.filter = new Filter(regression.rows, series.length, regimes);
    this.weights = matrix(regimes, periods);
    this.moves = matrix(regimes, regimes);
    this.moments = matrix(width, width);
    this.whitener = matrix(series.length, width);
    this.product = matrix(series.length, width);
  }

  /** Fits each regime to the periods that bear its label. False if some regime cannot be fitted. */
  startFrom(labels: number[]): boolean {
    const { weights, moves } = this;
    weights.fill(0);
    moves.fill(0);
    labels.forEach((label, t) => {
      weights.set(label, t, 1);
      if (t > 0) moves.data[labels[t - 1] * moves.cols + label]++;
    });
    this.fitTransitions(() => 1);
    return this.fitRegimes(0);
  }

  /** Returns the log density reached, or null if a regime became too small or degenerate on the way. */
  climb(maxIterations: number): number | null {
    const { spec } = this.problem;
    let height = this.logPosterior();
    for (let iteration = 0, gain = Infinity; iteration < maxIterations && gain >= leastGain; iteration++) {
      this.filter.smooth(this.parameters.transition, this.weights, this.moves);
      if (!this.fitRegimes(spec.minPeriods)) return null;
      this.fitTransitions((from, to) => priorMoves(spec, from, to) - 1);
      const next = this.logPosterior();
      gain = next - height;
      height = next;
    }
    return Number.isFinite(height) ? height : null;
  }

  /** Up to a constant. It leaves the filter run at the present parameters. */
  logPosterior(): number {
    const { parameters, problem, whitener, product } = this;
    this.filter.run(parameters);
    let total = this.filter.logLikelihood();
    for (const [r, regime] of parameters.regimes.entries()) {
      whitening(whitener, regime);
      multiply(product, whitener, this.regression.priorMoments);
      total -=
        0.5 *
        ((problem.prior.nu + whitener.cols + 1) * logDetCholesky(regime.root) +
          innerProduct(product, whitener));
      total += sum(
        parameters.transition
          .row(r)
          .map((chance, to) => (priorMoves(problem.spec, r, to) - 1) * Math.log(chance)),
      );
    }
    return total;
  }

  private fitRegimes(leastPeriods: number): boolean {
    const { regression, moments } = this;
    return this.parameters.regimes.every((regime, r) => {
      const weights = this.weights.row(r);
      const periods = sum(weights);
      regression.moments(moments, weights);
      if (periods < leastPeriods || regression.factor(moments) >= 0) return false;
      regression.mode(regime, periods);
      return true;
    });
  }

  private fitTransitions(added: (from: number, to: number) => number): void {
    for (let from = 0; from < this.moves.rows; from++) {
      const counts = this.moves.row(from).map((count, to) => count + added(from, to));
      const total = sum(counts);
      const chances = counts.map((count) =>
        total > 0 ? Math.max(leastChance, count / total) : 1 / counts.length,
      );
      this.parameters.transition.row(from).set(chances);
    }
  }
}
