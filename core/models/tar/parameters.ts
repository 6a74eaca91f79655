import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import type { Block, Draw } from '#core/mcmc/draws.ts';
import { factorPacked, packLower } from '#core/models/shared/covariance.ts';
import { countFrom, crossLabels, triangleLabels } from '#core/results/quantities.ts';
import { laws } from './noise/laws.ts';
import { regressorNames, type Structure } from './structure.ts';

export function parameterBlocks(structure: Structure): Block[] {
  const { series, regimes, noise } = structure;
  const names = regressorNames(structure);
  const blocks: Omit<Block, 'role'>[] = [
    {
      name: 'coef',
      labels: regimes.flatMap((own, j) =>
        crossLabels(
          [j + 1],
          series,
          own.map((i) => names[i]),
        ),
      ),
    },
    {
      name: 'sigma',
      labels: regimes.flatMap((_, j) => triangleLabels(series).map((pair) => [j + 1, ...pair])),
    },
    { name: 'threshold', labels: crossLabels(countFrom(1, regimes.length - 1)) },
    { name: 'delay', labels: regimes.length > 1 ? [[]] : [], discrete: true },
    ...laws[noise].shapes.map((name) => ({ name, labels: [[]] })),
    { name: 'skew', labels: laws[noise].skewed ? crossLabels(series) : [] },
  ];
  return blocks.filter(({ labels }) => labels.length > 0).map((block) => ({ ...block, role: 'parameter' }));
}

export function parameterBlockNames(structure: Structure): string[] {
  return parameterBlocks(structure).map(({ name }) => name);
}

export interface SavedParameters {
  coef: Float64Array;
  roots: Float64Array[];
  thresholds: Float64Array;
  delay: number;
  shape: Float64Array;
  skew: Float64Array;
}

/** One value of every parameter, laid out for computing. */
export class Parameters {
  /** A row for each regime and equation, and a column for each regressor: 0 where the regime lacks it. */
  readonly coef: Matrix;
  /** The Cholesky factor of each Σ_j. */
  readonly roots: Matrix[];
  readonly thresholds: Float64Array;
  delay = 0;
  readonly shape: Float64Array;
  /** λ: zeros under a symmetric law. */
  readonly skew: Float64Array;
  private readonly structure: Structure;
  private readonly sigma: Matrix;

  constructor(structure: Structure) {
    const { series, regimes, deterministic, lagged, noise } = structure;
    const k = series.length;
    this.structure = structure;
    this.coef = matrix(regimes.length * k, deterministic.length + lagged.length);
    this.roots = regimes.map(() => matrix(k, k));
    this.thresholds = new Float64Array(regimes.length - 1);
    this.shape = new Float64Array(laws[noise].shapes.length);
    this.skew = new Float64Array(k);
    this.sigma = matrix(k, k);
  }

  /** √Σ_aa in a regime. */
  scale(regime: number, series: number): number {
    return Math.hypot(...this.roots[regime].row(series));
  }

  /** Takes the values of a draw of `parameterBlocks`. */
  read(draw: Draw): this {
    const { series, regimes, noise } = this.structure;
    const k = series.length;
    let at = 0;
    regimes.forEach((own, j) => {
      for (let row = j * k; row < (j + 1) * k; row++)
        for (const column of own) this.coef.set(row, column, draw.coef[at++]);
      factorPacked(this.roots[j], draw.sigma, series, (j * k * (k + 1)) / 2);
    });
    if (regimes.length > 1) {
      this.thresholds.set(draw.threshold);
      this.delay = draw.delay[0];
    }
    laws[noise].shapes.forEach((name, i) => (this.shape[i] = draw[name][0]));
    if (laws[noise].skewed) this.skew.set(draw.skew);
    return this;
  }

  write(draw: Draw): void {
    const { series, regimes, noise } = this.structure;
    const k = series.length;
    let at = 0;
    regimes.forEach((own, j) => {
      for (let row = j * k; row < (j + 1) * k; row++)
        for (const column of own) draw.coef[at++] = this.coef.get(row, column);
      multiplyAAt(this.sigma, this.roots[j]);
      packLower(draw.sigma, this.sigma, (j * k * (k + 1)) / 2);
    });
    if (regimes.length > 1) {
      draw.threshold.set(this.thresholds);
      draw.delay[0] = this.delay;
    }
    laws[noise].shapes.forEach((name, i) => (draw[name][0] = this.shape[i]));
    if (laws[noise].skewed) draw.skew.set(this.skew);
  }

  /** A copy that `restore` brings back to the last bit, as a draw would not. */
  save(): SavedParameters {
    const { coef, roots, thresholds, delay, shape, skew } = this;
    return {
      coef: coef.toArray(),
      roots: roots.map((root) => root.toArray()),
      thresholds: thresholds.slice(),
      delay,
      shape: shape.slice(),
      skew: skew.slice(),
    };
  }

  restore({ coef, roots, thresholds, delay, shape, skew }: SavedParameters): void {
    this.coef.load(coef);
    this.roots.forEach((root, j) => root.load(roots[j]));
    this.thresholds.set(thresholds);
    this.delay = delay;
    this.shape.set(shape);
    this.skew.set(skew);
  }
}
