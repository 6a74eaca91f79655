import { add, copy } from '#core/linalg/entrywise.ts';
import type { Matrix } from '#core/linalg/matrix.ts';
import { multiplyL, solveL } from '#core/linalg/triangular.ts';
import type { Rng } from '#core/random/rng.ts';
import { FixedEffects } from './fixed-effects.ts';
import { FixedMeans } from './fixed-means.ts';
import { Hamiltonian, type Tuning } from './hamiltonian.ts';
import { LatentStep } from './latent-step.ts';
import { latentVariance } from './prior.ts';
import type { PoissonVarProblem } from './problem.ts';
import { RegressionStep } from './regression-step.ts';
import { State } from './state.ts';

export interface SweepState {
  /** θ for the centred regressors, L and η, each row after row. */
  coef: Float64Array;
  root: Float64Array;
  latent: Float64Array;
  tuning: Tuning[];
}

interface Move {
  target: FixedMeans | FixedEffects;
  hamiltonian: Hamiltonian;
}

/**
 * One iteration interweaves two views of the model (Yu and Meng 2011). Large counts pin η down, and the
 * parameters are best drawn given η. Small counts say little about η, and the parameters must move with it in tow.
 */
export class Sweep {
  readonly state: State;
  private readonly rng: Rng;
  private readonly latentStep: LatentStep;
  private readonly regression: RegressionStep;
  private readonly fixedMeans: Move[];
  private readonly fixedEffects: Move[];
  /** u, in the design's last rows. */
  private readonly effects: Matrix;

  constructor(problem: PoissonVarProblem, rng: Rng, saved?: SweepState) {
    const state = new State(problem);
    const { rows: m, cols: k } = state.coef;
    this.state = state;
    this.rng = rng;
    this.latentStep = new LatentStep(state, rng);
    this.regression = new RegressionStep(state, rng);
    this.effects = state.design.block(k, 0, m, state.design.cols);
    const bounded = problem.spec.nonNegative ? problem.added : 0;
    const moveOf = (target: Move['target'], place: number): Move => ({
      target,
      hamiltonian: new Hamiltonian(target, bounded, saved?.tuning[place]),
    });
    this.fixedEffects = problem.counts.map((_, i) => moveOf(new FixedEffects(state, i), i));
    this.fixedMeans =
      problem.added > 0 ? problem.counts.map((_, i) => moveOf(new FixedMeans(state, i), m + i)) : [];
    if (saved) this.restore(saved);
    else this.disperse();
  }

  /** `warmupIteration` is given while the moves may tune themselves. */
  step(warmupIteration?: number): void {
    this.latentStep.draw();
    this.regression.drawCoefficients();
    this.regression.drawCovariance();
    this.moveEach(this.fixedMeans, warmupIteration);
    this.standardiseEffects();
    this.moveEach(this.fixedEffects, warmupIteration);
    this.rebuildFromEffects();
  }

  save(): SweepState {
    const { coef, root, latent } = this.state;
    const tuning = [...this.fixedEffects, ...this.fixedMeans].map(({ hamiltonian }) => hamiltonian.save());
    return { coef: coef.toArray(), root: root.toArray(), latent: latent.toArray(), tuning };
  }

  private moveEach(moves: Move[], warmupIteration?: number): void {
    for (const { target, hamiltonian } of moves) {
      target.read();
      if (hamiltonian.move(this.rng, warmupIteration)) target.write();
    }
  }

  private standardiseEffects(): void {
    const { state, effects } = this;
    copy(effects, state.latent);
    add(effects, state.linear, -1);
    solveL(effects, state.root, effects);
  }

  private rebuildFromEffects(): void {
    const { state } = this;
    state.refreshMeans();
    state.refreshPrecision();
    multiplyL(state.latent, state.root, this.effects);
    add(state.latent, state.linear);
  }

  private restore({ coef, root, latent }: SweepState): void {
    const { state } = this;
    state.coef.load(coef);
    state.root.load(root);
    state.latent.load(latent);
    state.refreshMeans();
    state.refreshPrecision();
  }

  /** A start of this chain's own: some persistence, the series' levels, and more noise than the data show. */
  private disperse(): void {
    const { state, rng } = this;
    const { moments, added, constant } = state.problem;
    for (const [i, own] of moments.entries()) {
      const persistence = 0.1 + 0.5 * rng.uniform();
      for (let j = 0; j < added; j++)
        state.coef.set(i, j, (0.05 * rng.uniform() * own.mean) / moments[j % moments.length].mean / added);
      state.coef.set(i, i, persistence);
      state.coef.set(i, constant, Math.log(own.mean * (added > 0 ? 1 - persistence : 1)));
      state.root.set(i, i, Math.sqrt(latentVariance(own) * (1 + 2 * rng.uniform())));
    }
    state.refreshMeans();
    state.refreshPrecision();
    this.latentStep.draw(true);
  }
}
