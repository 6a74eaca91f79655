import { cholesky, invertCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawTruncatedNormal } from '#core/random/truncated-normal.ts';
import { normalLogCdf } from '#core/special/normal.ts';
import { NoiseGeometry } from '../noise/density.ts';
import type { ChainState } from './state.ts';

/** The half-normal terms v of the skewed laws. The residuals must be up to date. */
export class Halves {
  private readonly state: ChainState;
  private readonly precisions: Matrix[];
  /** For each regime, the v that each observation would have in it. */
  private readonly offered: Matrix[];
  private readonly geometry: NoiseGeometry;
  private readonly spreadRoot: Matrix;
  private readonly errors: Float64Array;
  private readonly normals: Float64Array;

  constructor(state: ChainState) {
    const { rows: k, cols: count } = state.halves;
    this.state = state;
    this.precisions = state.parameters.roots.map(() => matrix(k, k));
    this.offered = state.parameters.roots.map(() => matrix(k, count));
    this.geometry = new NoiseGeometry(k, true);
    this.spreadRoot = matrix(k, k);
    this.errors = new Float64Array(k);
    this.normals = new Float64Array(k);
  }

  /** Each v_ta in turn, given w and the other entries: a normal cut to (0, ∞). */
  draw(rng: Rng): void {
    const { errors, precisions } = this;
    const { halves, weights, regimes, residuals } = this.state;
    const { skew, roots } = this.state.parameters;
    const k = errors.length;
    precisions.forEach((precision, j) => invertCholesky(precision, roots[j]));
    for (let t = 0; t < weights.length; t++) {
      const precision = precisions[regimes[t]];
      residuals.at(errors, regimes[t], t);
      for (let a = 0; a < k; a++) {
        let pull = 0;
        for (let b = 0; b < k; b++)
          pull += precision.get(a, b) * (errors[b] - (b === a ? 0 : skew[b] * halves.get(b, t)));
        const tightness = 1 + skew[a] * skew[a] * precision.get(a, a);
        halves.set(
          a,
          t,
          drawTruncatedNormal(
            rng,
            (skew[a] * pull) / tightness,
            1 / Math.sqrt(weights[t] * tightness),
            0,
            Infinity,
          ),
        );
      }
    }
  }

  /**
   * A fixed v can pin an observation to its regime. This offers it a v for each other regime, and writes its log
   * density under each given w, such that a partition drawn from `logs` may take the offers.
   */
  offer(logs: Float64Array[], rng: Rng): Float64Array[] {
    const { geometry, spreadRoot, errors } = this;
    const { weights, residuals, parameters } = this.state;
    logs.forEach((out, j) => {
      geometry.load(parameters.roots[j], parameters.skew);
      cholesky(spreadRoot, geometry.spread);
      for (let t = 0; t < out.length; t++) {
        const distance = geometry.distance(residuals.at(errors, j, t));
        out[t] = this.offerOne(j, t, rng) - (geometry.logDeterminant + weights[t] * distance) / 2;
      }
    });
    return logs;
  }

  /** Gives each observation the v of its present regime. */
  takeOffers(): void {
    const { halves, regimes } = this.state;
    for (let a = 0; a < halves.rows; a++) {
      for (let t = 0; t < halves.cols; t++) halves.set(a, t, this.offered[regimes[t]].get(a, t));
    }
  }

  /**
   * √w v = √w μ + Cη with C C' = D, where each η in turn is standard normal, cut to keep its v positive. In the
   * observation's own regime η is read off its v. Returns the log probability of the ranges that the η were cut to.
   */
  private offerOne(regime: number, t: number, rng: Rng): number {
    const { spreadRoot, normals } = this;
    const { halves, weights, regimes } = this.state;
    const root = Math.sqrt(weights[t]);
    let logChance = 0;
    for (let a = 0; a < normals.length; a++) {
      let centre = root * this.geometry.centre[a];
      for (let b = 0; b < a; b++) centre += spreadRoot.get(a, b) * normals[b];
      const sd = spreadRoot.get(a, a);
      const half =
        regimes[t] === regime ? halves.get(a, t) : drawTruncatedNormal(rng, centre, sd, 0, Infinity) / root;
      normals[a] = (root * half - centre) / sd;
      logChance += normalLogCdf(centre / sd);
      this.offered[regime].set(a, t, half);
    }
    return logChance;
  }
}
