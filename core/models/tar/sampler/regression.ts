import { InputError } from '#core/errors.ts';
import { logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyABt, multiplyAtA } from '#core/linalg/products.ts';
import { multiplyLt, solveL, solveLt, solveRightLt } from '#core/linalg/triangular.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawInverseWishartFactor } from '#core/random/wishart.ts';
import { isHeavyTailed } from '../noise/laws.ts';
import type { ChainState } from './state.ts';

/**
 * One regime's conjugate regression given w and v. All of it is read from one weighted cross-product of (r, v, y),
 * prior included. Eliminating the regressors from that gives A = L L', T = L⁻¹(their products with v and y), and G,
 * what remains of the block of (v, y).
 */
export class Regression {
  /** L, for the regressors that are in. */
  precisionRoot: Matrix;
  /** G. */
  readonly remainder: Matrix;
  private loadings: Matrix;
  private readonly state: ChainState;
  private readonly regime: number;
  private readonly product: Matrix;
  private readonly room: Matrix;
  private readonly scale: Matrix;
  private readonly normals: Matrix;
  private readonly coefficients: Matrix;
  /** The state's `cuts` when the product was formed. */
  private cuts?: number[];

  constructor(state: ChainState, regime: number) {
    const m = state.problem.structure.regimes[regime].length;
    const k = state.parameters.skew.length;
    const rest = k + state.halves.rows;
    this.state = state;
    this.regime = regime;
    this.product = matrix(m + rest, m + rest);
    this.precisionRoot = this.loadings = this.room = matrix(m, m + rest);
    this.remainder = matrix(rest, rest);
    this.scale = matrix(k, k);
    this.normals = matrix(m, k);
    this.coefficients = matrix(m, k);
  }

  private get rows(): number {
    return this.state.cuts[this.regime + 1] - this.state.cuts[this.regime];
  }

  /** Forms the cross-product of the regime's present observations. */
  refresh(): void {
    const { state, regime, product } = this;
    const { cuts, ordering, law } = state;
    if (cuts === this.cuts && !isHeavyTailed(law) && !law.skewed) return;
    this.cuts = cuts;
    const stretch = { ordering, from: cuts[regime], to: cuts[regime + 1] };
    multiplyAtA(product, state.gather(state.problem.structure.regimes[regime], stretch, true));
  }

  /** Eliminates the regressors that are in, and returns the log evidence of the regime's rows, up to a constant. */
  eliminate(): number {
    const { state, regime, remainder } = this;
    const { prior } = state.problem;
    const active = state.active[regime];
    const [m, k] = [active.length, prior.scales.length];
    this.precisionRoot = this.room.block(0, 0, m, m);
    this.loadings = this.room.block(0, m, m, remainder.cols);
    this.select(active);
    if (!tryCholesky(this.precisionRoot, this.precisionRoot))
      throw this.breakdown('its regressors are collinear');
    solveL(this.loadings, this.precisionRoot, this.loadings);
    multiplyAtA(remainder, this.loadings, -1, 1);
    this.factorScale();
    const logVariances = active.reduce((sum, regressor) => sum + Math.log(prior.variances[regressor]), 0);
    return (
      -(
        k * (logVariances + logDetCholesky(this.precisionRoot)) +
        (prior.df + this.rows) * logDetCholesky(this.scale)
      ) / 2
    );
  }

  /** Σ_j ~ inverse Wishart(S, τ + rows), with B integrated out. */
  drawSigma(rng: Rng): void {
    const { parameters, problem } = this.state;
    drawInverseWishartFactor(rng, parameters.roots[this.regime], this.scale, problem.prior.df + this.rows);
  }

  /** Reads off the Z that would give the present B_j, as `drawCoefficients` writes it. Call it before Σ and λ move. */
  standardise(): void {
    const { state, regime } = this;
    const { coef, roots, skew } = state.parameters;
    const active = state.active[regime];
    const k = skew.length;
    const normals = this.normals.block(0, 0, active.length, k);
    for (let i = 0; i < active.length; i++) {
      for (let a = 0; a < k; a++) normals.set(i, a, coef.get(regime * k + a, active[i]));
    }
    multiplyLt(normals, this.precisionRoot, normals);
    this.addCentre(normals, -1);
    solveRightLt(normals, normals, roots[regime]);
  }

  /**
   * B_j = L⁻ᵀ (T_y − T_v Λ + Z L_j'), where L_j L_j' = Σ_j and Z is standard normal. Unless `correlation` is 0, Z has that
   * correlation with the one from `standardise`.
   */
  drawCoefficients(rng: Rng, correlation: number): void {
    const { state, regime } = this;
    const { coef, roots, skew } = state.parameters;
    const active = state.active[regime];
    const k = skew.length;
    const [normals, drawn] = [this.normals, this.coefficients].map((room) =>
      room.block(0, 0, active.length, k),
    );
    const fresh = Math.sqrt(1 - correlation * correlation);
    for (let i = 0; i < normals.data.length; i++)
      normals.data[i] = correlation * normals.data[i] + fresh * rng.normal();
    multiplyABt(drawn, normals, roots[regime]);
    this.addCentre(drawn, 1);
    solveLt(drawn, this.precisionRoot, drawn);
    coef.block(regime * k, 0, k, coef.cols).fill(0);
    for (let i = 0; i < active.length; i++) {
      for (let a = 0; a < k; a++) coef.set(regime * k + a, active[i], drawn.get(i, a));
    }
  }

  /** out += sign × (T_y − T_v Λ). */
  private addCentre(out: Matrix, sign: number): void {
    const { loadings } = this;
    const { skew } = this.state.parameters;
    const first = this.state.halves.rows;
    for (let i = 0; i < out.rows; i++) {
      for (let a = 0; a < out.cols; a++) {
        out.set(
          i,
          a,
          out.get(i, a) + sign * (loadings.get(i, first + a) - (first && skew[a] * loadings.get(i, a))),
        );
      }
    }
  }

  /** Copies out the rows and columns of the regressors that are in, and adds the prior's share. */
  private select(active: readonly number[]): void {
    const { product, precisionRoot, loadings, remainder } = this;
    const { prior, structure } = this.state.problem;
    const own = structure.regimes[this.regime];
    const places = active === own ? [...own.keys()] : active.map((regressor) => own.indexOf(regressor));
    const first = this.state.halves.rows;
    let meanSquares = 0;
    for (let i = 0; i < places.length; i++) {
      const precision = 1 / prior.variances[active[i]];
      for (let j = 0; j <= i; j++)
        precisionRoot.set(i, j, product.get(places[i], places[j]) + (i === j ? precision : 0));
      for (let a = 0; a < remainder.cols; a++) {
        loadings.set(i, a, product.get(places[i], own.length + a) + (a < first ? 0 : precision * prior.mean));
      }
      meanSquares += precision * prior.mean ** 2;
    }
    for (let a = 0; a < remainder.rows; a++) {
      for (let b = 0; b < remainder.cols; b++) {
        const ofPrior = a < first || b < first ? 0 : meanSquares + (a === b ? prior.scales[a - first] : 0);
        remainder.set(a, b, product.get(own.length + a, own.length + b) + ofPrior);
      }
    }
  }

  /** S = G_yy − Λ G_vy − G_yv Λ + Λ G_vv Λ. */
  private factorScale(): void {
    const { scale, remainder: g } = this;
    const { skew } = this.state.parameters;
    const first = this.state.halves.rows;
    for (let a = 0; a < skew.length; a++) {
      for (let b = 0; b <= a; b++) {
        const ofSkew =
          first && skew[a] * (skew[b] * g.get(a, b) - g.get(a, first + b)) - g.get(first + a, b) * skew[b];
        scale.set(a, b, g.get(first + a, first + b) + ofSkew);
      }
    }
    if (!tryCholesky(scale, scale)) throw this.breakdown('the series are fitted exactly');
  }

  private breakdown(cause: string): InputError {
    return new InputError(
      `Regime ${this.regime + 1} cannot be estimated: within its ${this.rows} periods ${cause}, and the prior is too weak to make up for it. ` +
        'Raise prior.minRegimeSize, leave prior.coefVariance and prior.sigmaScale at their defaults, or drop a series.',
      'prior',
    );
  }
}
