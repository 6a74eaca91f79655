import { criteriaFromColumns, posteriorMean, type Criteria } from '#core/diagnostics/criteria.ts';
import {
  addToCriteriaSums,
  criteriaFromSums,
  emptyCriteriaSums,
  type CriteriaSums,
} from '#core/diagnostics/running-criteria.ts';
import { sum } from '#core/diagnostics/statistics.ts';
import { logDetCholesky } from '#core/linalg/cholesky.ts';
import { addDiagonal } from '#core/linalg/entrywise.ts';
import { fromRows, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { axpy } from '#core/linalg/vectors.ts';
import { forEachInColumns } from '#core/mcmc/column-draws.ts';
import type { Draw, Draws } from '#core/mcmc/draws.ts';
import { factorPacked } from '#core/models/shared/covariance.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import { sizesOf } from './layout.ts';
import { completeColumns } from './prior.ts';
import type { PanelProblem } from './problem.ts';
import { unitColumns } from './stored.ts';

// An observation is one complete row of one unit, with the density N(x'A_c, Σ_c) in the data's units.

/** The log densities of one unit's observations. */
class UnitDensities {
  /** The position of its first among the problem's observations, and their number. */
  readonly first: number;
  readonly count: number;
  private readonly series: string[];
  /** A row for each regressor and series, and a column for each observation. */
  private readonly data: Matrix;
  /** [−A_c' I], and the same whitened. */
  private readonly filter: Matrix;
  private readonly whitened: Matrix;
  private readonly root: Matrix;
  private readonly errors: Matrix;

  constructor(problem: PanelProblem, unit: number, first: number) {
    const { n, k, p } = sizesOf(problem);
    this.series = problem.spec.series;
    this.data = fromRows(completeColumns(problem.units[unit], p).map(({ values }) => values));
    this.first = first;
    this.count = this.data.cols;
    this.filter = matrix(n, k + n);
    addDiagonal(this.filter.block(0, k, n, n), 1);
    this.whitened = matrix(n, k + n);
    this.root = matrix(n, n);
    this.errors = matrix(n, this.count);
  }

  /** Writes them from `out[offset]` on. `place` is the unit's among those that the draw holds. */
  write(out: Float64Array, offset: number, { coef, sigma }: Draw, place: number): void {
    const { filter, whitened, root, errors, count } = this;
    const n = filter.rows;
    const k = filter.cols - n;
    for (let i = 0, at = place * n * k; i < n; i++) {
      for (let j = 0; j < k; j++) filter.set(i, j, -coef[at++]);
    }
    factorPacked(root, sigma, this.series, (place * n * (n + 1)) / 2);
    solveL(whitened, root, filter);
    multiply(errors, whitened, this.data);
    const constant = n * LOG_TWO_PI + logDetCholesky(root);
    for (let t = 0; t < count; t++) {
      let squares = constant;
      for (let i = 0; i < n; i++) squares += errors.get(i, t) * errors.get(i, t);
      out[offset + t] = -squares / 2;
    }
  }
}

function densitiesOf(problem: PanelProblem): UnitDensities[] {
  let first = 0;
  return problem.units.map((_, c) => {
    const unit = new UnitDensities(problem, c, first);
    first += unit.count;
    return unit;
  });
}

/** `draw` holds `coef` and `sigma` for every unit. */
function writeAll(out: Float64Array, units: UnitDensities[], draw: Draw): Float64Array {
  units.forEach((unit, c) => unit.write(out, unit.first, draw, c));
  return out;
}

function zerosForAll(problem: PanelProblem): Draw {
  const { n, k, triangle } = sizesOf(problem);
  const { length } = problem.units;
  return { coef: new Float64Array(length * n * k), sigma: new Float64Array(length * triangle) };
}

export interface FitSums {
  densities: CriteriaSums;
  /** Of every unit's `coef` and `sigma`. */
  totals: Draw;
}

/** The criteria cover all units, so a chain that stores only some gathers what they need as it goes. */
export class RunningFit {
  readonly sums: FitSums;
  private readonly units: UnitDensities[];
  private readonly draw: Draw;
  private readonly densities: Float64Array;

  constructor(problem: PanelProblem, sums?: FitSums) {
    const { length } = problem.observations;
    this.sums = sums ?? { densities: emptyCriteriaSums(length), totals: zerosForAll(problem) };
    this.units = densitiesOf(problem);
    this.draw = zerosForAll(problem);
    this.densities = new Float64Array(length);
  }

  add(fill: (draw: Draw) => void): void {
    const { draw, sums } = this;
    fill(draw);
    axpy(sums.totals.coef, draw.coef);
    axpy(sums.totals.sigma, draw.sigma);
    addToCriteriaSums(sums.densities, writeAll(this.densities, this.units, draw));
  }
}

function meanOfSums(problem: PanelProblem, chains: FitSums[]): Draw {
  const mean = zerosForAll(problem);
  const count = sum(chains.map(({ densities }) => densities.count));
  for (const { totals } of chains) {
    for (const block of ['coef', 'sigma']) axpy(mean[block], totals[block], 1 / count);
  }
  return mean;
}

/** Observations `from` to `to` (exclusive) under every stored draw, a unit at a time. */
function densityColumns(
  problem: PanelProblem,
  draws: Draws,
  units: UnitDensities[],
  from: number,
  to: number,
): Float64Array[] {
  const count = draws.chains * draws.perChain;
  const columns = Array.from({ length: to - from }, () => new Float64Array(count));
  units.forEach((unit, c) => {
    const [first, end] = [Math.max(from, unit.first), Math.min(to, unit.first + unit.count)];
    if (first >= end) return;
    const densities = new Float64Array(unit.count);
    forEachInColumns(draws, unitColumns(problem, c), (draw, index) => {
      unit.write(densities, 0, draw, 0);
      for (let i = first; i < end; i++) columns[i - from][index] = densities[i - unit.first];
    });
  });
  return columns;
}

/** `sums` has each chain's, or none if every unit is stored. Only then is there a `looic`. */
export function criteriaOf(
  problem: PanelProblem,
  draws: Draws,
  sums: FitSums[],
): Criteria & { logLik: number } {
  const { observations } = problem;
  const units = densitiesOf(problem);
  const mean = sums.length > 0 ? meanOfSums(problem, sums) : posteriorMean(draws, ['coef', 'sigma']);
  const logLik = sum(writeAll(new Float64Array(observations.length), units, mean));
  const source = { observations, logLikelihoodAtMean: logLik };
  const criteria =
    sums.length > 0
      ? criteriaFromSums(
          source,
          sums.map(({ densities }) => densities),
        )
      : criteriaFromColumns(source, draws.chains, draws.chains * draws.perChain, (from, to) =>
          densityColumns(problem, draws, units, from, to),
        );
  return { ...criteria, logLik };
}
