import { copy } from '#core/linalg/entrywise.ts';
import { fromRows, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { vector } from '#core/linalg/workspace.ts';
import { NoiseDensity } from './noise/density.ts';
import { laws, type NoiseLaw } from './noise/laws.ts';
import type { Parameters } from './parameters.ts';
import { delayed, type TarProblem } from './problem.ts';
import { regimeOf } from './structure.ts';

/** Each observation's regime, from 0, under a delay and thresholds. */
export function assignRegimes(
  out: Uint8Array,
  { structure, columns }: TarProblem,
  { delay, thresholds }: Pick<Parameters, 'delay' | 'thresholds'>,
): Uint8Array {
  if (thresholds.length === 0) return out.fill(0);
  const values = delayed(columns[structure.threshold], delay, structure.presample);
  for (let t = 0; t < out.length; t++) out[t] = regimeOf(values[t], thresholds);
  return out;
}

/** y_t − B_j'r_t for every observation under every regime. Matrices have a column for each observation. */
export class Residuals {
  readonly regressors: Matrix;
  readonly responses: Matrix;
  readonly byRegime: Matrix[];
  private readonly stacked: Matrix;

  constructor({ regressors, responses, structure, observations }: TarProblem) {
    const [k, n] = [responses.length, observations.length];
    this.regressors = fromRows(regressors.map(({ values }) => values));
    this.responses = fromRows(responses.map(({ values }) => values));
    this.stacked = matrix(structure.regimes.length * k, n);
    this.byRegime = structure.regimes.map((_, j) => this.stacked.block(j * k, 0, k, n));
  }

  update({ coef }: Parameters): void {
    for (const block of this.byRegime) copy(block, this.responses);
    multiply(this.stacked, coef, this.regressors, -1, 1);
  }

  /** Writes one observation's residuals under a regime. */
  at(out: Float64Array, regime: number, t: number): Float64Array {
    const { data, stride } = this.stacked;
    for (let a = 0, from = regime * out.length * stride + t; a < out.length; a++, from += stride)
      out[a] = data[from];
    return out;
  }
}

/** The density of each observation in its regime, with w and v integrated out. */
export class RowLikelihood {
  private readonly problem: TarProblem;
  private readonly law: NoiseLaw;
  private readonly residuals: Residuals;
  private readonly densities: NoiseDensity[];
  private readonly regimes: Uint8Array;
  private readonly distances: Float64Array;
  private readonly errors: Float64Array;

  constructor(problem: TarProblem, residuals = new Residuals(problem)) {
    const { structure, observations } = problem;
    this.problem = problem;
    this.law = laws[structure.noise];
    this.residuals = residuals;
    this.densities = structure.regimes.map(() => new NoiseDensity(this.law, structure.series.length));
    this.regimes = new Uint8Array(observations.length);
    this.distances = vector(observations.length);
    this.errors = new Float64Array(structure.series.length);
  }

  logDensities(out: Float64Array, parameters: Parameters): Float64Array {
    const { residuals, densities, regimes, distances, errors } = this;
    residuals.update(parameters);
    assignRegimes(regimes, this.problem, parameters);
    densities.forEach((density, j) => density.load(parameters.roots[j], parameters.shape, parameters.skew));
    for (let t = 0; t < out.length; t++) {
      out[t] = densities[regimes[t]].logFactor(residuals.at(errors, regimes[t], t), distances, t);
    }
    this.law.mixing.logKernel(distances, distances, errors.length, parameters.shape);
    for (let t = 0; t < out.length; t++) out[t] += distances[t];
    return out;
  }
}
