import { cholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { chiSquareQuantile, studentCdf } from './distributions.ts';
import { logAddExp, logSumExp } from './log-sum-exp.ts';
import { normalCdf, normalLogCdf, normalQuantile } from './normal.ts';

const ANGLES = 24;
/** A prime. */
const LATTICE_POINTS = 127;

/** The Gauss-Legendre rule on (0, 1), by Newton's method on the Legendre polynomial. */
function gaussLegendre(count: number): { node: number; weight: number }[] {
  return Array.from({ length: count }, (_, i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let step = 0; step < 8; step++) {
      let [before, value] = [1, x];
      for (let j = 2; j <= count; j++)
        [before, value] = [value, ((2 * j - 1) * x * value - (j - 1) * before) / j];
      slope = (count * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return { node: (1 + x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/** Korobov's lattice with the least worst-case error, folded so that the integrand need not be periodic. */
function lattice(dimensions: number): number[][] {
  const pointsOf = (generator: number, shift: number): number[][] =>
    Array.from({ length: LATTICE_POINTS }, (_, i) => {
      let step = i;
      return Array.from(
        { length: dimensions },
        () => ((step = (step * generator) % LATTICE_POINTS) + shift) / LATTICE_POINTS,
      );
    });
  const errors = Array.from({ length: LATTICE_POINTS >> 1 }, (_, i) =>
    pointsOf(i + 1, 0).reduce(
      (sum, point) => sum + point.reduce((product, x) => product * (1 + 3 * (x * x - x + 1 / 6)), 1),
      0,
    ),
  );
  // A quarter of a step makes the folded values of each coordinate the midpoints of equal cells.
  return pointsOf(1 + errors.indexOf(Math.min(...errors)), 0.25).map((point) =>
    point.map((x) => 1 - Math.abs(2 * x - 1)),
  );
}

/**
 * log P(X ≤ upper) for a centred normal or Student vector. It is exact for one dimension, good to about five
 * digits for two, and to two or three beyond (Genz and Bretz 2009). Probabilities down to about 1e-25 keep that
 * relative accuracy, or nearly.
 */
export class Orthant {
  private readonly size: number;
  private readonly scales: Float64Array;
  private readonly limits: Float64Array;
  private readonly correlation: Matrix;
  private readonly factor: Matrix;
  private readonly rule: { node: number; weight: number }[];
  private readonly points: number[][];
  private readonly terms: Float64Array;
  private readonly normals: Float64Array;
  private df = Infinity;
  private angles: { sine: number; cosineSquared: number; logWeight: number }[] = [];
  private radii: number[] = [];

  constructor(size: number) {
    this.size = size;
    this.scales = new Float64Array(size);
    this.limits = new Float64Array(size);
    this.normals = new Float64Array(size);
    this.correlation = matrix(size, size);
    this.factor = matrix(size, size);
    this.rule = size === 2 ? gaussLegendre(ANGLES) : [];
    this.points = size > 2 ? lattice(size) : [];
    this.terms = new Float64Array(this.rule.length + this.points.length);
  }

  /** `df` is Infinity for the normal. */
  load(scale: Matrix, df: number): void {
    const { size, scales, correlation } = this;
    for (let i = 0; i < size; i++) scales[i] = Math.sqrt(scale.get(i, i));
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) correlation.set(i, j, scale.get(i, j) / (scales[i] * scales[j]));
    }
    if (df !== this.df || this.radii.length === 0) {
      this.radii = this.points.map(([u]) => (df === Infinity ? 1 : Math.sqrt(chiSquareQuantile(u, df) / df)));
    }
    this.df = df;
    if (size !== 2) return;
    // The nodes crowd towards −π/2, where the integrand can rise steeply.
    const span = Math.acos(-Math.max(-1, Math.min(1, correlation.get(1, 0))));
    this.angles = this.rule.map(({ node, weight }) => ({
      sine: -Math.cos(span * node * node),
      cosineSquared: Math.sin(span * node * node) ** 2,
      logWeight: Math.log((weight * span * node) / Math.PI),
    }));
  }

  logProbability(upper: Float64Array): number {
    const { size, limits, df } = this;
    for (let i = 0; i < size; i++) limits[i] = upper[i] / this.scales[i];
    if (size > 2) return this.onLattice();
    if (size === 2)
      return this.alongCorrelation(Math.min(limits[0], limits[1]), Math.max(limits[0], limits[1]));
    return df === Infinity
      ? normalLogCdf(limits[0])
      : Math.log(Math.max(Number.MIN_VALUE, studentCdf(limits[0], df)));
  }

  /** Plackett's formula: the probability at a correlation of −1, plus the integral of its slope in asin ρ. */
  private alongCorrelation(low: number, high: number): number {
    const { angles, terms, df } = this;
    for (let i = 0; i < angles.length; i++) {
      const { sine, cosineSquared, logWeight } = angles[i];
      const distance = (low - high * sine) ** 2 / cosineSquared + high * high;
      terms[i] = logWeight - (df === Infinity ? distance : df * Math.log1p(distance / df)) / 2;
    }
    const integral = logSumExp(terms);
    if (low + high <= 0) return integral;
    const opposed =
      df === Infinity ? normalCdf(low) - normalCdf(-high) : studentCdf(low, df) - studentCdf(-high, df);
    return logAddExp(integral, Math.log(Math.max(0, opposed)));
  }

  /** Conditions on one variable after another, the most restricted first. */
  private onLattice(): number {
    const { size, limits, factor, normals, terms, df } = this;
    const order = [...limits.keys()].sort((a, b) => limits[a] - limits[b]);
    order.forEach((row, i) =>
      order.forEach((column, j) => factor.set(i, j, this.correlation.get(row, column))),
    );
    cholesky(factor, factor);
    // A Student vector reaches a far limit when its radius is small, so the radii are drawn smaller and reweighted.
    const tilt = df === Infinity ? 0 : Math.min(0, limits[order[0]]) ** 2;
    const shrink = 1 / Math.sqrt(1 + tilt / df);
    this.points.forEach((point, p) => {
      const radius = this.radii[p] * shrink;
      let logProduct = tilt === 0 ? 0 : df * Math.log(shrink) + (tilt * radius * radius) / 2;
      for (let i = 0; i < size; i++) {
        let limit = radius * limits[order[i]];
        for (let j = 0; j < i; j++) limit -= factor.get(i, j) * normals[j];
        limit /= factor.get(i, i);
        const chance = normalCdf(limit);
        const vanishing = chance < 1e-290;
        logProduct += vanishing ? normalLogCdf(limit) : Math.log(chance);
        if (i + 1 < size) normals[i] = vanishing ? limit : normalQuantile(point[i + 1] * chance);
      }
      terms[p] = logProduct;
    });
    return logSumExp(terms) - Math.log(terms.length);
  }
}
