import { refuse } from '#core/errors.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyABt } from '#core/linalg/products.ts';
import type { Rng } from '#core/random/rng.ts';
import type { LinearVar } from '../dynamics.ts';
import { factorCovariance, longRunMultiplier } from '../linear/factors.ts';
import { Responses } from '../linear/responses.ts';
import { ZeroGradients } from './arias.ts';
import { drawDirection, orthonormalise, rowProduct } from './basis.ts';
import { Contributions, type Past } from './contributions.ts';
import { refuseUnitRoot } from './impact.ts';
import type { ResponseSign, Restrictions, ShockSign } from './restrictions.ts';

/** A row with less than this share of its length left is a combination of the rows before it. */
const DEPENDENT = 1e-10;

/** A draw, with what it says of the narrative's dates if there are any. */
export interface Candidate {
  system: LinearVar;
  past?: Past;
}

/** One named shock's demands on its column q of the rotation. */
interface Column {
  shock: number;
  zeros: ResponseSign[];
  signs: (ResponseSign | ShockSign)[];
  /** An orthonormal basis of the rows r with r q = 0, and the rows with r q > 0. */
  zeroRows: Float64Array;
  signRows: Float64Array;
}

/** Tries uniform rotations Q of one draw's Cholesky factor against the restrictions. */
export class Rotator {
  /** How many tries each rule has stopped. */
  readonly stopped: Float64Array;
  private readonly restrictions: Restrictions;
  private readonly n: number;
  private readonly columns: Column[];
  private readonly responses: Responses;
  private readonly contributions?: Contributions;
  private readonly gradients?: ZeroGradients;
  private readonly root: Matrix;
  private readonly multiplier: Matrix;
  private readonly longRun: Matrix;
  private readonly rotated: Matrix;
  /** Q', a row for each shock, and the same rows in the order of drawing. */
  private readonly rotation: Matrix;
  private readonly basis: Float64Array;
  private readonly products: Float64Array;
  private draw: Candidate;
  /** Π det(R R')^½ over the shocks' zero rows R, for the loaded draw. */
  private zeroVolume = 1;
  /** Π det(R R')^½ det(R P R')^(−½), for the latest try. */
  private zeroWeight = 1;

  /** `draw` gives the sizes. Each draw must then be loaded. */
  constructor(restrictions: Restrictions, draw: Candidate) {
    const { responses, shockSigns, contributions } = restrictions;
    const { n } = draw.system;
    const zeros = responses.filter(({ sign }) => sign === 0);
    const horizon = [
      ...responses.map((response) => (response.horizon === 'long-run' ? 0 : response.horizon)),
      ...contributions.map(({ from, to }) => to - from),
    ].reduce((a, b) => Math.max(a, b), 0);
    this.stopped = new Float64Array(restrictions.rules.length);
    this.restrictions = restrictions;
    this.n = n;
    this.draw = draw;
    this.columns = restrictions.order.map((shock) => {
      const own = zeros.filter((zero) => zero.shock === shock);
      const signs = [...responses, ...shockSigns].filter(
        (demand) => demand.shock === shock && demand.sign !== 0,
      );
      return {
        shock,
        zeros: own,
        signs,
        zeroRows: new Float64Array(own.length * n),
        signRows: new Float64Array(signs.length * n),
      };
    });
    this.responses = new Responses(draw.system, horizon);
    if (contributions.length > 0) this.contributions = new Contributions(restrictions, n);
    if (zeros.length > 0 && restrictions.zeroWeights === 'arias') {
      this.gradients = new ZeroGradients(zeros, draw.system, horizon);
    }
    [this.root, this.multiplier, this.longRun, this.rotated, this.rotation] = Array.from({ length: 5 }, () =>
      matrix(n, n),
    );
    this.basis = new Float64Array(n * n);
    this.products = new Float64Array(responses.length + shockSigns.length);
  }

  load(draw: Candidate): this {
    const { system } = draw;
    this.draw = draw;
    this.responses.load(system, factorCovariance(this.root.load(system.covariance)).data);
    const lasting = this.restrictions.responses.find(({ horizon }) => horizon === 'long-run');
    if (lasting) {
      if (!longRunMultiplier(this.multiplier, system))
        refuseUnitRoot(this.restrictions.rules[lasting.rule].field);
      multiply(this.longRun, this.multiplier, this.root);
    }
    this.zeroVolume = 1;
    for (const column of this.columns) {
      column.signs.forEach((demand, k) => this.writeRow(column.signRows, k, demand, demand.sign));
      column.zeros.forEach((zero, k) => (this.zeroVolume *= this.addZero(column.zeroRows, k, zero)));
    }
    return this;
  }

  /** One whole try. A failed column abandons it: redrawing that column alone would not be uniform. */
  attempt(rng: Rng): boolean {
    const { columns, basis, n } = this;
    this.zeroWeight = 1;
    for (let place = 0; place < columns.length; place++) {
      this.drawColumn(place, rng);
      if (!this.orient(place)) return false;
    }
    for (let place = columns.length; place < n; place++) drawDirection(basis, place, n, rng);
    const rotation = this.rotation.data;
    for (let place = 0; place < n; place++) {
      const shock = place < columns.length ? columns[place].shock : place;
      for (let k = 0; k < n; k++) rotation[shock * n + k] = basis[place * n + k];
    }
    const { past } = this.draw;
    return (
      !past || !this.contributions || this.contributions.hold(rotation, this.responses, past, this.stopped)
    );
  }

  /** L = chol(Σ) Q, after a success. */
  impact(): Matrix {
    multiplyABt(this.rotated, this.root, this.rotation);
    return this.rotated;
  }

  /** The importance weight of a success. */
  weight(rng: Rng): number {
    const volume =
      this.gradients?.volume(this.draw.system, this.impact(), this.multiplier) ?? this.zeroVolume;
    return this.zeroWeight * (volume / this.zeroVolume) * (this.contributions?.weight(rng) ?? 1);
  }

  private writeRow(rows: Float64Array, k: number, demand: ResponseSign | ShockSign, sign: number): void {
    const { n } = this;
    const [source, row] = this.rowOf(demand);
    for (let j = 0; j < n; j++) rows[k * n + j] = sign * source[row * n + j];
  }

  /** Where to find the row r for which r q is the restricted response or shock. */
  private rowOf(demand: ResponseSign | ShockSign): [Float64Array, number] {
    if ('row' in demand) {
      const { past } = this.draw;
      if (!past) throw new Error('A narrative restriction needs the draw’s errors.');
      return [past.errors, demand.row - past.first];
    }
    const { series, horizon, cumulative } = demand;
    return horizon === 'long-run'
      ? [this.longRun.data, series]
      : [this.responses.reported(series, cumulative), horizon];
  }

  /** Returns the length of the zero's row outside the span of the shock's earlier ones. */
  private addZero(rows: Float64Array, k: number, zero: ResponseSign): number {
    this.writeRow(rows, k, zero, 1);
    const whole = Math.sqrt(rowProduct(rows, k, rows, k, this.n));
    const length = orthonormalise(rows, k, this.n);
    if (length > DEPENDENT * whole) return length;
    const { field, words } = this.restrictions.rules[zero.rule];
    return refuse(
      field,
      `"${words}" already follows from the model or from the shock's other zeros. Leave it out.`,
    );
  }

  private drawColumn(place: number, rng: Rng): void {
    const { basis, n } = this;
    const { zeroRows } = this.columns[place];
    let next = place;
    for (let start = 0; start < zeroRows.length; start += n) {
      for (let k = 0; k < n; k++) basis[next * n + k] = zeroRows[start + k];
      const length = orthonormalise(basis, next, n);
      // The earlier columns can make a zero hold by themselves, as when Σ is diagonal.
      if (length < DEPENDENT) continue;
      this.zeroWeight /= length;
      next++;
    }
    drawDirection(basis, next, n, rng);
    if (next > place) basis.copyWithin(place * n, next * n, (next + 1) * n);
  }

  /** Turns a column the way that meets more of its signs, and says whether it then meets them all. */
  private orient(place: number): boolean {
    const { basis, products, n } = this;
    const { signs, signRows } = this.columns[place];
    let balance = 0;
    for (let k = 0; k < signs.length; k++) {
      products[k] = rowProduct(signRows, k, basis, place, n);
      balance += Math.sign(products[k]);
    }
    const turn = balance < 0 ? -1 : 1;
    let blamed = -1;
    for (let k = 0; k < signs.length; k++) {
      if (turn * products[k] > 0 || signs[k].rule === blamed) continue;
      blamed = signs[k].rule;
      this.stopped[blamed]++;
    }
    for (let k = 0; k < n; k++) basis[place * n + k] *= turn;
    return blamed < 0;
  }
}
