import { addMoments } from '#core/linalg/vectors.ts';
import { vector, vectorOf } from '#core/linalg/workspace.ts';

/** The running means and squared deviations of many numbers, by Welford's updates. Plain data. */
export interface Moments {
  count: number;
  mean: Float64Array;
  squares: Float64Array;
}

/** A chain's moments, held in the workspace while it is open. */
export class RunningMoments {
  count: number;
  private readonly mean: Float64Array;
  private readonly squares: Float64Array;

  constructor(size: number, saved?: Moments) {
    this.count = saved?.count ?? 0;
    this.mean = saved ? vectorOf(saved.mean) : vector(size);
    this.squares = saved ? vectorOf(saved.squares) : vector(size);
  }

  add(values: Float64Array): void {
    addMoments(this.mean, this.squares, values, ++this.count);
  }

  save(): Moments {
    return { count: this.count, mean: this.mean, squares: this.squares };
  }
}

/** The mean and standard deviation of number i over all the chains' draws. */
export function pooledMoments(chains: readonly Moments[], i: number): { mean: number; sd: number } {
  const total = (term: (moments: Moments) => number): number =>
    chains.reduce((sum, each) => sum + term(each), 0);
  const count = total((each) => each.count);
  const mean = total((each) => each.count * each.mean[i]) / count;
  const squares = total((each) => each.squares[i] + each.count * (each.mean[i] - mean) ** 2);
  return { mean, sd: Math.sqrt(squares / (count - 1)) };
}
