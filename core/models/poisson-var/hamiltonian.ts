import { invertCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { add, copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAx, quadraticForm } from '#core/linalg/products.ts';
import { solveLt } from '#core/linalg/triangular.ts';
import { axpy } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import { illConditioned } from './regression-step.ts';

/** A log density over `position`, which a move changes in place. */
export interface Target {
  readonly position: Float64Array;
  /** Fills in the gradient, unless the result is −∞. */
  evaluate(gradient: Float64Array): number;
  /** A positive definite stand-in for minus the Hessian, at the position last evaluated. */
  curvature(out: Matrix): void;
}

export interface Tuning {
  /** Absent until the first move. */
  mass?: Float64Array;
  stepSize: number;
}

/** With the curvature as the mass, a path of this length carries a normal target to an independent point. */
const pathLength = 1.5;
const mostSteps = 10;
const mostBounces = 1000;
const wantedAcceptance = 0.8;

/** Hamiltonian moves (Neal 2011). The first `bounded` coordinates bounce off zero. */
export class Hamiltonian {
  private readonly target: Target;
  private readonly bounded: number;
  private readonly mass: Matrix;
  private readonly factor: Matrix;
  private readonly inverse: Matrix;
  private readonly candidate: Matrix;
  private readonly start: Float64Array;
  private readonly velocity: Float64Array;
  private readonly gradient: Float64Array;
  private hasMass = false;
  private stepSize: number;

  constructor(target: Target, bounded: number, { mass, stepSize }: Tuning = { stepSize: 0.5 }) {
    const size = target.position.length;
    this.target = target;
    this.bounded = bounded;
    this.mass = matrix(size, size);
    this.factor = matrix(size, size);
    this.inverse = matrix(size, size);
    this.candidate = matrix(size, size);
    this.start = vector(size);
    this.velocity = vector(size);
    this.gradient = vector(size);
    this.stepSize = stepSize;
    if (mass) this.adopt(this.candidate.load(mass));
  }

  /** Whether the position moved. `warmupIteration`, from 0, is given while the move may tune itself. */
  move(rng: Rng, warmupIteration?: number): boolean {
    const { target, velocity } = this;
    const height = target.evaluate(this.gradient);
    if (!Number.isFinite(height)) return false;
    if (warmupIteration !== undefined) this.tuneMass(warmupIteration);
    this.start.set(target.position);
    rng.fillNormal(velocity);
    solveLt(velocity, this.factor, velocity);
    const before = height - 0.5 * quadraticForm(this.mass, velocity);
    const after = this.travel(rng) - 0.5 * quadraticForm(this.mass, velocity);
    const chance = Math.min(1, Math.exp(after - before)) || 0;
    if (warmupIteration !== undefined) {
      this.stepSize = Math.min(
        1,
        this.stepSize * Math.exp((chance - wantedAcceptance) / Math.sqrt(warmupIteration + 11)),
      );
    }
    if (rng.uniform() < chance) return true;
    target.position.set(this.start);
    return false;
  }

  save(): Tuning {
    return { mass: this.hasMass ? this.mass.toArray() : undefined, stepSize: this.stepSize };
  }

  /** Leapfrog steps. Returns the log density at their end. */
  private travel(rng: Rng): number {
    const { velocity, inverse, gradient } = this;
    const steps = Math.min(mostSteps, Math.ceil(pathLength / this.stepSize));
    const length = Math.min(this.stepSize, pathLength / steps) * (0.7 + 0.6 * rng.uniform());
    let height = -Infinity;
    multiplyAx(velocity, inverse, gradient, length / 2, 1);
    for (let step = 1; step <= steps; step++) {
      height = this.drift(length) ? this.target.evaluate(gradient) : -Infinity;
      if (!Number.isFinite(height)) return -Infinity;
      multiplyAx(velocity, inverse, gradient, step < steps ? length : length / 2, 1);
    }
    return height;
  }

  /** Bouncing is exact, and keeps its pace when many coefficients lie near zero, where rejection would stall. */
  private drift(length: number): boolean {
    const { velocity, inverse } = this;
    const { position } = this.target;
    for (let bounce = 0, left = length; bounce < mostBounces; bounce++) {
      let wall = -1;
      let time = left;
      for (let j = 0; j < this.bounded; j++) {
        if (velocity[j] < 0 && position[j] < -velocity[j] * time)
          [wall, time] = [j, -position[j] / velocity[j]];
      }
      axpy(position, velocity, time);
      if (wall < 0) return true;
      position[wall] = 0;
      axpy(velocity, inverse.row(wall), (-2 * velocity[wall]) / inverse.get(wall, wall));
      left -= time;
    }
    return false;
  }

  private tuneMass(iteration: number): void {
    const share = !this.hasMass ? 1 : iteration < 50 ? 0.3 : iteration % 5 === 0 ? 0.1 : 0;
    if (share === 0) return;
    const { candidate } = this;
    this.target.curvature(candidate);
    copy(candidate, candidate, share);
    add(candidate, this.mass, 1 - share);
    if (this.adopt(candidate)) return;
    if (!this.hasMass) throw illConditioned();
    this.adopt(this.mass);
  }

  private adopt(mass: Matrix): boolean {
    if (!tryCholesky(this.factor, mass)) return false;
    copy(this.mass, mass);
    invertCholesky(this.inverse, this.factor);
    this.hasMass = true;
    return true;
  }
}
