import type { Rng } from '#core/random/rng.ts';
import type { Block, Draw } from './draws.ts';

export interface SamplerSettings {
  chains: number;
  warmup: number;
  /** Kept in each chain, after warm-up and thinning. */
  draws: number;
  thin: number;
  seed: number;
}

export interface ChainContext<Problem, Estimate> {
  problem: Problem;
  estimate: Estimate;
  /** This chain's own stream. The runner saves and restores it. */
  rng: Rng;
  /** The chain's number, from 0. */
  index: number;
  /** The number of warm-up iterations. */
  warmup: number;
}

/**
 * One Markov chain. The runner closes and reopens it at any iteration, perhaps on another thread, and the
 * draws must come out the same to the last bit: all that carries over between iterations goes in `save`.
 */
export interface Chain<State> {
  /** Iterations count from 0; those below `warmup` may adapt. */
  step(iteration: number): void;
  /** After each kept iteration: writes every block, or puts an array of its own there, and updates any running sums. */
  keep(draw: Draw): void;
  /** Plain data: numbers, strings, arrays, typed arrays and objects. The runner copies it at once. */
  save(): State;
}

/** A family's part in sampling. Threads, storage, progress and thinning belong to the runner. */
export interface Sampler<Problem, Estimate, State> {
  blocks(problem: Problem): Block[];
  /** A chain at its own dispersed start or, given `saved`, exactly where it was. */
  open(context: ChainContext<Problem, Estimate>, saved?: State): Chain<State>;
  /** The warm-up that will be run, where that differs from the spec's: 0 for independent draws. */
  warmup?(problem: Problem, asked: number): number;
}
