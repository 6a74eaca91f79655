import { matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import { dot } from '#core/linalg/vectors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { curvatureSteps, type Objective, type Steps, type Surface } from '#core/optimise/derivatives.ts';
import { Coordinates, type Coefficient } from './coefficients.ts';

/** What a family gives to be fitted. `values` follow the order of `coefficients`. */
export interface Likelihood {
  coefficients: readonly Coefficient[];
  /** Each row's log density, as the last call of `evaluate` left it. */
  terms: Float64Array;
  /** The log-likelihood. It is not finite where the values are impossible. */
  evaluate(values: Float64Array): number;
  /** The exact gradient. Without it, differences are taken. */
  gradient?(values: Float64Array, out: Float64Array): void;
  /** It has kinks or jumps that mislead any search by derivatives. */
  kinked?: boolean;
}

/** About the share of a standard error that `curvatureSteps` gives on a smooth surface. */
const STEP_SHARE = 0.004;

/** A likelihood as the optimiser sees it: over the free coefficients' axes. */
export class SearchSurface implements Surface {
  readonly likelihood: Likelihood;
  readonly coordinates: Coordinates;
  readonly lower: number[];
  readonly upper: number[];
  readonly gradient: Surface['gradient'];

  constructor(likelihood: Likelihood) {
    const coordinates = new Coordinates(likelihood.coefficients);
    const { gradient } = likelihood;
    const inValues = new Float64Array(likelihood.coefficients.length);
    this.likelihood = likelihood;
    this.coordinates = coordinates;
    this.lower = coordinates.lower;
    this.upper = coordinates.upper;
    this.gradient =
      gradient &&
      ((point, out) => {
        gradient(coordinates.values(point), inValues);
        out.forEach((_, entry) => (out[entry] = dot(coordinates.slopes(point, entry), inValues)));
      });
  }

  readonly height: Objective = (point) => {
    const values = this.coordinates.values(point);
    const height = values.every(Number.isFinite) ? this.likelihood.evaluate(values) : NaN;
    return Number.isFinite(height) ? height : -Infinity;
  };

  /** For each entry, a step of a small fixed share of its standard error. */
  steps(point: Float64Array): Steps {
    if (!this.likelihood.kinked) return curvatureSteps(this.height, point, this);
    const curvatures = Float64Array.from(this.scoreProducts(point), (row, entry) => row[entry]);
    return {
      curvatures,
      sizes: curvatures.map((curvature) => (curvature > 0 ? STEP_SHARE / Math.sqrt(curvature) : 1)),
    };
  }

  /** The sum over rows of the outer products of their scores. */
  scoreProducts(point: Float64Array): number[][] {
    const { kinked, terms } = this.likelihood;
    const steps = kinked
      ? point.map((u) => 1e-8 * Math.max(Math.abs(u), 1e-4))
      : this.steps(point).sizes.map((size) => size / 30);
    // A maximum tends to lie on a kink or a jump, so the scores are taken just beside it, with much shorter steps.
    const beside = point.map((u, entry) => this.clamp(entry, u + 1000 * Math.cos(entry + 1) * steps[entry]));
    const centre = kinked && Number.isFinite(this.height(beside)) ? beside : point;
    return withWorkspace(() => {
      const scores = matrix(point.length, terms.length);
      steps.forEach((step, entry) => this.writeScores(centre, entry, step, scores.row(entry)));
      const products = matrix(point.length, point.length);
      multiplyAAt(products, scores);
      return products.toRows();
    });
  }

  private clamp(entry: number, u: number): number {
    return Math.min(this.upper[entry], Math.max(this.lower[entry], u));
  }

  /** Central differences, or one-sided ones beside a bound. */
  private writeScores(point: Float64Array, entry: number, step: number, out: Float64Array): void {
    const { terms } = this.likelihood;
    const reach = (shift: number): number => {
      const moved = this.clamp(entry, point[entry] + shift);
      if (Number.isFinite(this.height(point.with(entry, moved)))) return moved;
      this.height(point);
      return point[entry];
    };
    const above = reach(step);
    out.set(terms);
    const width = above - reach(-step);
    for (let t = 0; t < out.length; t++) out[t] = width > 0 ? (out[t] - terms[t]) / width : 0;
  }
}
