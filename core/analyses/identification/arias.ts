import { logDetCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAAt } from '#core/linalg/products.ts';
import type { LinearVar } from '../dynamics.ts';
import { Responses } from '../linear/responses.ts';
import type { ResponseSign } from './restrictions.ts';

/**
 * det(J J')^½ in the weight of Arias, Rubio-Ramírez and Waggoner (2018). J has a row for each zero: the
 * gradient of its response with respect to the structural matrices at lags 0 to p.
 */
export class ZeroGradients {
  private readonly zeros: ResponseSign[];
  private readonly n: number;
  private readonly p: number;
  private readonly responses: Responses;
  private readonly longRun: Matrix;
  private readonly gradients: Matrix;
  private readonly products: Matrix;

  constructor(zeros: ResponseSign[], { n, p }: LinearVar, horizon: number) {
    this.zeros = zeros;
    this.n = n;
    this.p = p;
    this.responses = new Responses({ n, p }, horizon);
    this.longRun = matrix(n, n);
    this.gradients = matrix(zeros.length, (p + 1) * n * n);
    this.products = matrix(zeros.length, zeros.length);
  }

  /** `multiplier` is K⁻¹, which only a long-run zero reads. */
  volume(system: LinearVar, impact: Matrix, multiplier: Matrix): number {
    this.responses.load(system, impact.data);
    multiply(this.longRun, multiplier, impact);
    this.gradients.fill(0);
    this.zeros.forEach((zero, k) => {
      const gradient = this.gradients.row(k);
      if (zero.horizon === 'long-run') return this.addLongRun(gradient, zero);
      for (let h = zero.cumulative ? 0 : zero.horizon; h <= zero.horizon; h++)
        this.addHorizon(gradient, zero, h);
    });
    multiplyAAt(this.products, this.gradients);
    return tryCholesky(this.products, this.products) ? Math.exp(0.5 * logDetCholesky(this.products)) : 0;
  }

  /** J[(l,a,b)] = Σ_r Θ_r[i,a] Θ_{h−l−r}[b,j]. */
  private addHorizon(gradient: Float64Array, { series, shock }: ResponseSign, h: number): void {
    const { n, p, responses } = this;
    const own = responses.of(series);
    for (let b = 0; b < n; b++) {
      const other = responses.of(b);
      for (let lag = 0; lag <= Math.min(p, h); lag++) {
        for (let r = 0; r <= h - lag; r++) {
          const factor = other[(h - lag - r) * n + shock];
          for (let a = 0; a < n; a++) gradient[(lag * n + a) * n + b] += own[r * n + a] * factor;
        }
      }
    }
  }

  /** J[(l,a,b)] = Θ_∞[i,a] Θ_∞[b,j] at every lag. */
  private addLongRun(gradient: Float64Array, { series, shock }: ResponseSign): void {
    const { n, longRun } = this;
    for (let at = 0; at < gradient.length; at++) {
      gradient[at] = longRun.get(series, Math.floor(at / n) % n) * longRun.get(at % n, shock);
    }
  }
}
