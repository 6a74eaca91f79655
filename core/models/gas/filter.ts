import { rowAt, type GasProblem } from './problem.ts';
import { Recursion } from './recursion.ts';
import { Structure } from './structure.ts';

/** Runs the recursion over the sample. It must be made inside a workspace. */
export class Filter {
  readonly structure: Structure;
  readonly recursion: Recursion;
  /** Each row's term of the last run's log-likelihood: 0 for a row that is not summed. */
  readonly terms: Float64Array;
  /** The row at which the last run failed, or −1. */
  failedAt = -1;
  /** A run is given up, as if impossible, once its sum falls below this. */
  floor = -Infinity;
  private readonly problem: GasProblem;
  private readonly rows: Float64Array[];

  constructor(problem: GasProblem) {
    this.problem = problem;
    this.structure = new Structure(problem.spec);
    this.recursion = new Recursion(this.structure);
    this.terms = new Float64Array(problem.roles.length);
    this.rows = problem.roles.map((_, t) => rowAt(problem.y, t));
  }

  /** The log-likelihood of the rows before `end`, or −∞. `visit` is called after each row. */
  run(values: Float64Array, end = this.rows.length, visit?: (t: number) => void): number {
    const { recursion, rows, terms } = this;
    const { roles, design, spec } = this.problem;
    const restarts = spec.missing === 'restart';
    recursion.load(values, design.means);
    let total = 0;
    for (let t = 0; t < end; t++) {
      const gap = roles[t] === 'gap';
      this.failedAt = t;
      if (!(gap && restarts ? recursion.restart() : recursion.advance(design.x, t * design.means.length)))
        return -Infinity;
      if (gap) recursion.pass();
      const logDensity = gap ? 0 : recursion.observe(rows[t]);
      if (!Number.isFinite(logDensity) || total < this.floor) return -Infinity;
      total += terms[t] = roles[t] === 'summed' ? logDensity : 0;
      visit?.(t);
    }
    this.failedAt = -1;
    return total;
  }
}

/** The sample at one set of values. */
export interface Filtered {
  filter: Filter;
  /** For each row: all the parameters, and the moving ones' scaled scores. */
  thetas: Float64Array[];
  scores: Float64Array[];
}

export function filterAt(problem: GasProblem, values: Float64Array): Filtered {
  const filter = new Filter(problem);
  const filtered: Filtered = { filter, thetas: [], scores: [] };
  filter.run(values, problem.roles.length, () => {
    filtered.thetas.push(filter.recursion.theta.slice());
    filtered.scores.push(filter.recursion.scores.slice());
  });
  return filtered;
}

/** One entry of each row. */
export function columnOf(rows: readonly Float64Array[], place: number): Float64Array {
  return Float64Array.from(rows, (row) => row[place]);
}
