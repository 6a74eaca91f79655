import { add, copy } from '#core/linalg/entrywise.ts';
import { matrix, rowsOf, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyL, solveL } from '#core/linalg/triangular.ts';
import { addProducts, axpy, expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import { Laplace } from './laplace.ts';
import { StudentPoints } from './proposal.ts';
import type { State } from './state.ts';

/** Each period's latent vector, given the parameters, by Metropolis steps. The periods are independent, and move together. */
export class LatentStep {
  private readonly state: State;
  private readonly rng: Rng;
  private readonly laplace: Laplace;
  private readonly student: StudentPoints;
  private readonly work: Matrix;
  private readonly workRows: Float64Array[];
  private readonly logMeans: Float64Array;
  /** By period: the log-likelihood of the present and the proposed η, and the rest of the log acceptance ratio. */
  private readonly present: Float64Array;
  private readonly proposed: Float64Array;
  private readonly gains: Float64Array;
  private readonly logUniforms: Float64Array;

  constructor(state: State, rng: Rng) {
    const { rows, cols } = state.counts;
    this.state = state;
    this.rng = rng;
    this.laplace = new Laplace(state);
    this.student = new StudentPoints(rows, cols);
    this.work = matrix(rows, cols);
    this.workRows = rowsOf(this.work);
    this.logMeans = vector(rows * cols);
    this.present = vector(cols);
    this.proposed = vector(cols);
    this.gains = vector(cols);
    this.logUniforms = vector(cols);
  }

  /** At the `start` of a chain there is no latent vector yet, and the proposal is taken as it comes. */
  draw(start = false): void {
    if (start) this.present.fill(-Infinity);
    else this.writeLogLikelihoods(this.present, this.state.latent);
    this.laplace.approximate(1);
    this.proposeNearMode();
    if (this.state.problem.added > 0) this.proposeFromPrior();
  }

  private proposeNearMode(): void {
    const { student, work, gains } = this;
    const { latent } = this.state;
    const { mode, factors } = this.laplace;
    copy(work, latent);
    add(work, mode, -1);
    factors.multiplyLt(student.rows, this.workRows);
    student.weigh();
    axpy(gains.fill(0), student.penalties, -1);
    this.addLogPriors(latent, -1);

    student.draw(this.rng);
    axpy(gains, student.penalties);
    factors.solveLt(student.rows);
    add(student.points, mode);
    this.addLogPriors(student.points, 1);
    this.decide(student.points);
  }

  /** The likelihood levels off once the lags alone explain a count, and this move crosses that plateau. */
  private proposeFromPrior(): void {
    const { points } = this.student;
    this.rng.fillNormal(points.data);
    multiplyL(points, this.state.root, points);
    add(points, this.state.linear);
    this.gains.fill(0);
    this.decide(points);
  }

  /** The gains take sign × −½ (η − n)′ Ω (η − n). */
  private addLogPriors(latent: Matrix, sign: number): void {
    const { work, state } = this;
    copy(work, latent);
    add(work, state.linear, -1);
    solveL(work, state.root, work);
    for (const row of this.workRows) addProducts(this.gains, row, row, -sign / 2);
  }

  /** Σ (y log μ − μ), or −∞ if some μ is not positive. */
  private writeLogLikelihoods(out: Float64Array, latent: Matrix): void {
    const { counts, offset, problem } = this.state;
    const means = this.work.data;
    const logMeans = problem.added > 0 ? this.logMeans : latent.data;
    expEach(means, latent.data);
    if (problem.added > 0) {
      axpy(means, offset.data);
      logEach(logMeans, means);
    }
    out.fill(0);
    for (let at = 0; at < means.length;) {
      for (let t = 0; t < out.length; t++, at++)
        out[t] += logMeans[at] > -Infinity ? counts.data[at] * logMeans[at] - means[at] : -Infinity;
    }
  }

  /** A NaN is never accepted. */
  private decide(proposal: Matrix): void {
    const { present, proposed, gains, logUniforms } = this;
    const { data: latent } = this.state.latent;
    this.writeLogLikelihoods(proposed, proposal);
    this.rng.fillUniform(logUniforms);
    logEach(logUniforms, logUniforms);
    for (let t = 0; t < present.length; t++) {
      if (!(proposed[t] - present[t] + gains[t] > logUniforms[t])) continue;
      for (let at = t; at < latent.length; at += present.length) latent[at] = proposal.data[at];
      present[t] = proposed[t];
    }
  }
}
