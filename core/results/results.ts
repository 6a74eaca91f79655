import type { Findings, Quantities } from './quantities.ts';

export type Verdict = 'converged' | 'run-longer' | 'do-not-trust';

export interface Convergence {
  verdict: Verdict;
  chains: number;
  /** Kept draws in each chain. */
  draws: number;
  /** Plain sentences; the first is the headline. */
  reasons: string[];
  /** Up to five parameters, worst first. */
  worst: string[];
  /** The largest finite R-hat, against which a longer run is judged. */
  largestRhat: number | null;
  /** With `run-longer`, the factor by which to extend the run. */
  extendBy?: number;
  /** Why there is no quantity `mpsrf`, where there is none. */
  mpsrfOmitted?: string;
}

/** Each observation's term of a criterion, on the deviance scale, for the errors of differences. */
export interface PointwiseCriteria {
  observations: string[];
  waic?: Float64Array;
  looic?: Float64Array;
}

/** All that is known of a fit once it is summarised, analyses apart. */
export interface FitResults<Detail = unknown> extends Findings<Detail> {
  convergence?: Convergence;
  pointwise?: PointwiseCriteria;
}

/** What `--json` prints. */
export interface Output {
  quantities: Quantities;
  seconds: { sampling: number; total: number };
  warnings: string[];
  convergence?: Convergence;
}
