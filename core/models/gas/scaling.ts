import type { JointDistribution } from '#core/distributions/joint.ts';
import { solveCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { jacobiEigen } from '#core/linalg/jacobi.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { linkSlope, type LinkName } from './links.ts';

/** The score is multiplied by G^−power, with G the information of each moving parameter alone, of them all, or of every parameter. */
export const scalings = {
  unit: { title: 'None', power: 0, over: 'each' },
  'fisher-inverse': { title: 'Inverse information', power: 1, over: 'moving' },
  'fisher-inverse-sqrt': { title: 'Square root of the inverse', power: 0.5, over: 'moving' },
  'full-fisher-inverse': { title: 'Inverse of the full information', power: 1, over: 'all' },
  'full-fisher-inverse-sqrt': { title: 'Square root of the full inverse', power: 0.5, over: 'all' },
  'diagonal-fisher-inverse': { title: 'Inverse of the diagonal', power: 1, over: 'each' },
  'diagonal-fisher-inverse-sqrt': { title: 'Square root of the diagonal inverse', power: 0.5, over: 'each' },
} as const;

export type ScalingName = keyof typeof scalings;

/** Where the information is singular, eigenvalues below this share of the largest count as zero. */
const NULL_SHARE = 1e-10;

/** Turns a law's score into the scaled scores of its moving parameters, on their link scales. */
export class Scaler {
  private readonly law: JointDistribution;
  private readonly links: readonly LinkName[];
  private readonly power: number;
  private readonly separately: boolean;
  /** The parameters whose information is read, and the place among them of each moving one. */
  private readonly read: number[];
  private readonly places: number[];
  private readonly wanted: boolean[];
  private readonly information: Float64Array;
  private readonly slopes: Float64Array;
  /** g, and then G^−c g. */
  private readonly scaled: Float64Array;
  private readonly projections: Float64Array;
  private readonly block: Matrix;
  private readonly vectors: Matrix;

  constructor(
    law: JointDistribution,
    links: readonly LinkName[],
    moving: readonly number[],
    scaling: ScalingName,
  ) {
    const { power, over } = scalings[scaling];
    const joined = over !== 'each' && !law.orthogonal;
    this.law = law;
    this.links = links;
    this.power = power;
    this.read = joined && over === 'all' ? [...links.keys()] : [...moving];
    this.separately = !joined || this.read.length <= 1;
    this.places = moving.map((index) => this.read.indexOf(index));
    this.wanted = links.map((_, index) => this.read.includes(index));
    this.information = new Float64Array(links.length ** 2);
    [this.slopes, this.scaled, this.projections] = [1, 2, 3].map(() => new Float64Array(this.read.length));
    const size = this.separately ? 0 : this.read.length;
    [this.block, this.vectors] = [matrix(size, size), matrix(size, size)];
  }

  /** `out` is NaN where the information is not positive definite. */
  apply(theta: Float64Array, score: Float64Array, out: Float64Array): void {
    const { read, slopes, scaled, places } = this;
    for (let a = 0; a < read.length; a++) {
      slopes[a] = linkSlope(this.links[read[a]], theta[read[a]]);
      scaled[a] = slopes[a] * score[read[a]];
    }
    if (this.power > 0) {
      this.law.information(theta, this.information, this.wanted);
      if (this.separately) this.divideEach();
      else this.solveTogether();
    }
    for (let m = 0; m < places.length; m++) out[m] = scaled[places[m]];
  }

  /** An entry of G, the information on the link scales. */
  private entry(a: number, b: number): number {
    const { read, slopes } = this;
    return slopes[a] * this.information[read[a] * this.links.length + read[b]] * slopes[b];
  }

  private raised(value: number): number {
    if (!(value > 0)) return NaN;
    return this.power === 1 ? value : Math.sqrt(value);
  }

  private divideEach(): void {
    for (let a = 0; a < this.scaled.length; a++) this.scaled[a] /= this.raised(this.entry(a, a));
  }

  private solveTogether(): void {
    const { block, scaled } = this;
    for (let a = 0; a < scaled.length; a++)
      for (let b = 0; b < scaled.length; b++) block.set(a, b, this.entry(a, b));
    if (this.power !== 1 || this.law.ratiosOnly) this.applyEigenPower();
    else if (tryCholesky(block, block)) solveCholesky(scaled, block, scaled);
    else scaled.fill(NaN);
  }

  /** V Λ^−c V' g. */
  private applyEigenPower(): void {
    const { block, vectors, scaled, projections } = this;
    const size = scaled.length;
    jacobiEigen(block, vectors);
    let largest = 0;
    for (let k = 0; k < size; k++) largest = Math.max(largest, block.get(k, k));
    for (let k = 0; k < size; k++) {
      const eigenvalue = block.get(k, k);
      let along = 0;
      for (let a = 0; a < size; a++) along += vectors.get(a, k) * scaled[a];
      projections[k] =
        this.law.ratiosOnly && eigenvalue < NULL_SHARE * largest ? 0 : along / this.raised(eigenvalue);
    }
    for (let a = 0; a < size; a++) {
      scaled[a] = 0;
      for (let k = 0; k < size; k++) scaled[a] += vectors.get(a, k) * projections[k];
    }
  }
}
