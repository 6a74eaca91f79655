import { refuse } from '#core/errors.ts';
import { innerProduct } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { vector } from '#core/linalg/workspace.ts';
import { drawDirichlet } from '#core/random/dirichlet.ts';
import type { Rng } from '#core/random/rng.ts';
import { Filter } from './filter.ts';
import { emptyParameters, loadPoint, type Parameters, type Point } from './parameters.ts';
import { priorMoves, type MsbvarProblem } from './problem.ts';
import { Regression, undetermined } from './regression.ts';

/** The moments are updated period by period, and built afresh so often against the drift of rounding. */
const rebuildEvery = 200;
/** A smaller regime may have drawn from a prior so wide that its present coefficients hold no digits to recover. */
const leastToRelax = 20;
const mostFirstPaths = 1000;
/** Beyond this, products of a regime's parameters overflow. */
const largestVariance = 1e200;

export interface GibbsState {
  /** Each regime's coefficients and factor, the transitions, and each regime's moments. */
  matrices: Float64Array[];
  path: Uint8Array;
  /** Paths turned down for leaving a regime too few periods. */
  rejected: number;
}

/** The Gibbs sampler, with the regimes numbered as they come. */
export class Gibbs {
  readonly parameters: Parameters;
  readonly filter: Filter;
  /** Each period's regime, from 0, and each regime's number of periods. */
  readonly path: Uint8Array;
  readonly sizes: Int32Array;
  /** How often the path goes from each regime to each. */
  private readonly moves: Int32Array;
  private rejected = 0;
  private readonly problem: MsbvarProblem;
  private readonly rng: Rng;
  private readonly regression: Regression;
  private readonly moments: Matrix[];
  private readonly proposed: Uint8Array;
  private readonly members: Float64Array;

  constructor(problem: MsbvarProblem, rng: Rng, from: Point | GibbsState) {
    const { regimes, series } = problem.spec;
    this.problem = problem;
    this.rng = rng;
    this.regression = new Regression(problem);
    const { rows: periods, cols: width } = this.regression.rows;
    this.parameters = emptyParameters(problem);
    this.filter = new Filter(this.regression.rows, series.length, regimes);
    this.moments = this.parameters.regimes.map(() => matrix(width, width));
    this.path = new Uint8Array(periods);
    this.proposed = new Uint8Array(periods);
    this.sizes = new Int32Array(regimes);
    this.moves = new Int32Array(regimes * regimes);
    this.members = vector(periods);
    if ('path' in from) {
      this.matrices().forEach((held, i) => held.load(from.matrices[i]));
      this.path.set(from.path);
      this.rejected = from.rejected;
    } else {
      loadPoint(problem, this.parameters, from);
    }
    this.filter.run(this.parameters);
  }

  step(iteration: number): void {
    this.drawPath(iteration === 0);
    if (iteration % rebuildEvery === 0) this.rebuildMoments();
    this.drawTransitions();
    this.drawRegimes();
    this.filter.run(this.parameters);
  }

  save(): GibbsState {
    return {
      matrices: this.matrices().map((held) => held.toArray()),
      path: this.path,
      rejected: this.rejected,
    };
  }

  private matrices(): Matrix[] {
    const { regimes, transition } = this.parameters;
    return [...regimes.flatMap(({ coef, root }) => [coef, root]), transition, ...this.moments];
  }

  /** Keeping the old path when the new one leaves a regime too small is an exact Metropolis step. */
  private drawPath(first: boolean): void {
    const { path, proposed } = this;
    for (let attempt = 0; attempt < (first ? mostFirstPaths : 1); attempt++) {
      this.filter.drawPath(this.rng, this.parameters.transition, proposed);
      if (this.count(proposed) < this.problem.spec.minPeriods) continue;
      for (let t = 0; t < path.length; t++) if (proposed[t] !== path[t]) this.move(t, proposed[t]);
      return;
    }
    if (first) {
      refuse(
        'minPeriods',
        `none of ${mostFirstPaths} paths gave every regime ${this.problem.spec.minPeriods} periods. Lower it, or use fewer regimes.`,
      );
    }
    this.count(path);
    this.rejected++;
  }

  /** Fills in `sizes` and `moves`, and returns the least size. */
  private count(path: Uint8Array): number {
    const sizes = this.sizes.fill(0);
    const moves = this.moves.fill(0);
    for (let first = 0, end = 1; first < path.length; first = end++) {
      const regime = path[first];
      while (end < path.length && path[end] === regime) end++;
      sizes[regime] += end - first;
      moves[regime * (sizes.length + 1)] += end - first - 1;
      if (end < path.length) moves[regime * sizes.length + path[end]]++;
    }
    return Math.min(...sizes);
  }

  /** Moves a period's w w′ to another regime's moments. Only their lower triangles are ever read. */
  private move(period: number, regime: number): void {
    const { cols: width, data: rows } = this.regression.rows;
    const from = this.moments[this.path[period]].data;
    const to = this.moments[regime].data;
    const start = period * width;
    for (let i = 0; i < width; i++) {
      for (let j = 0; j <= i; j++) {
        const product = rows[start + i] * rows[start + j];
        from[i * width + j] -= product;
        to[i * width + j] += product;
      }
    }
    this.path[period] = regime;
  }

  private rebuildMoments(): void {
    const { path, members } = this;
    this.moments.forEach((moments, r) => {
      for (let t = 0; t < path.length; t++) members[t] = +(path[t] === r);
      this.regression.moments(moments, members);
    });
  }

  private drawTransitions(): void {
    const h = this.sizes.length;
    for (let from = 0; from < h; from++) {
      const row = this.parameters.transition.row(from);
      for (let to = 0; to < h; to++)
        row[to] = priorMoves(this.problem.spec, from, to) + this.moves[from * h + to];
      drawDirichlet(this.rng, row, row);
    }
  }

  /** An empty regime rightly draws from the prior. */
  private drawRegimes(): void {
    const { regression } = this;
    this.parameters.regimes.forEach((regime, r) => {
      if (regression.factor(this.moments[r]) >= 0) {
        // When large values leave a regime, their rounding errors stay behind.
        this.rebuildMoments();
        const column = regression.factor(this.moments[r]);
        if (column >= 0) throw undetermined(this.problem, column, 'Within one regime');
      }
      regression.draw(
        this.rng,
        regime,
        this.sizes[r],
        this.sizes.length > 1 && this.sizes[r] >= leastToRelax,
      );
      if (!(innerProduct(regime.root, regime.root) < largestVariance)) {
        refuse(
          'prior.nu',
          'is so small that an empty regime drew an endless variance. Raise it, set minPeriods, or use fewer regimes.',
        );
      }
    });
  }
}
