import { drawGamma, exponential } from '../../../../linalg/kernels/assembly/random';
import {
  add,
  affine,
  copy,
  rowDots,
  scaleColumns,
  transpose,
} from '../../../../linalg/kernels/assembly/vectors';
import { Matrix, Vector, vector } from '../../../../linalg/kernels/assembly/workspace';
import { DriftMoves } from './drifts';
import { Members } from './members';
import { Regression } from './regression';

/** Equation i: a regression on x_t and the earlier equations' shocks, with states b_t = β + s ∘ w_t. */
export class Equation {
  readonly regression: Regression;
  readonly members: Members;
  /** None if every drift is zero. */
  drifts: DriftMoves | null = null;
  /** b, with a row for each period; its columns after the first d, as rows; and B_t x_t. */
  private readonly states: Matrix;
  private readonly loadings: Matrix;
  private readonly fitted: i32;
  private readonly shifts: Vector;

  /** Of `x`, T × d, it keeps a copy. */
  constructor(members: Members, x: Matrix, states: i32, loadings: i32, fitted: i32) {
    const k = members.e.length >> 1;
    const regression = (this.regression = new Regression(x.rows, k));
    this.members = members;
    this.states = new Matrix(states, x.rows, k, 8 * k);
    this.loadings = new Matrix(loadings, k - x.cols, x.rows, 8 * x.rows);
    this.fitted = fitted;
    this.shifts = vector(x.cols);
    copy(regression.z.address, regression.z.rowBytes, x.address, x.rowBytes, x.rows, x.cols, 1);
    this.followStates();
  }

  /** Takes the response and its variance, and all equations' shocks, which have a row each. */
  observe(y: i32, noise: i32, shocks: i32): void {
    const regression = this.regression;
    const z = regression.z;
    const earlier = this.loadings.rows;
    affine(regression.y.address, y, z.rows, 1, 0);
    affine(regression.noise.address, noise, z.rows, 1, 0);
    regression.noiseChanged();
    transpose(z.address + 8 * (z.cols - earlier), z.rowBytes, shocks, 8 * z.rows, earlier, z.rows);
  }

  /** The drifts s with β and w integrated out, then w with β integrated out. */
  drawDriftsAndWalks(): bool {
    const drifts = this.drifts;
    if (!drifts) return true;
    if (!drifts.run()) return false;
    this.regression.drawWalks();
    return true;
  }

  /** Given w: the variances if `switches`, the means and drifts, the hyperparameters, and so the states. */
  drawMembers(switches: bool): bool {
    const members = this.members;
    this.regression.crossProducts(members.moments);
    if (switches) members.switchOnAndOff();
    if (!members.draw()) return false;
    members.drawHyperparameters();
    const states = this.states;
    const walks = this.regression.walks;
    const means = members.values.address;
    // prettier-ignore
    scaleColumns(
      states.address, states.rowBytes, walks.address, walks.rowBytes, states.rows, states.cols,
      means + 8 * states.cols, means,
    );
    this.followStates();
    return true;
  }

  /**
   * Redraws each drift with the centred path b held fixed (Bitto and Frühwirth-Schnatter 2019). The path alone
   * makes e² inverse gamma. That is the proposal, and e's own normal prior seldom turns it down.
   */
  interweave(): bool {
    const k = this.states.cols;
    const e = this.members.e;
    for (let j = 0; j < k; j++) {
      if (this.members.logVariance[k + j] === -Infinity) continue;
      const square = e[k + j] * e[k + j];
      const proposal = (square * this.regression.squaredSteps[j]) / (2 * drawGamma(0.5 * this.states.rows));
      if (!(proposal > 0 && proposal < Infinity)) return false;
      if (proposal - square < 2 * exponential()) e[k + j] = sqrt(proposal);
    }
    return true;
  }

  /** Adds `changes` to the e of the first d means, and so moves the states. */
  shiftMeans(changes: i32): void {
    const states = this.states;
    const shifts = this.shifts;
    for (let j = 0; j < shifts.length; j++) {
      const change = load<f64>(changes + 8 * j);
      this.members.e[j] += change;
      shifts[j] = change * this.members.spread(j);
    }
    add(states.address, states.rowBytes, shifts.address, 0, states.rows, shifts.length, 1);
    this.followStates();
  }

  private followStates(): void {
    const states = this.states;
    const loadings = this.loadings;
    const z = this.regression.z;
    const d = states.cols - loadings.rows;
    rowDots(this.fitted, states.address, states.rowBytes, z.address, z.rowBytes, states.rows, d);
    transpose(
      loadings.address,
      loadings.rowBytes,
      states.address + 8 * d,
      states.rowBytes,
      states.rows,
      loadings.rows,
    );
  }
}
