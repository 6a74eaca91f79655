/**
 * Two proofs that a sampler draws from its model's posterior. Each returns the statistics that fail, so a test
 * reads `expect(calibrate(…)).toEqual([])`. A sound sampler fails for one seed in a thousand, however many
 * statistics there are. The prior must be proper and must not depend on the data: fix every automatic setting.
 */
import type { Table } from '#core/data/table.ts';
import { summariseIndependent } from '#core/diagnostics/summary.ts';
import { fitInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { columnNames } from '#core/mcmc/draws.ts';
import type { Fit, RawSpec } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import { chiSquareCdf } from '#core/special/distributions.ts';
import { normalCdf, normalQuantile } from '#core/special/normal.ts';

const falseAlarms = 0.001;

/** Numbers by name. */
export type Statistics = Record<string, number>;

export interface Replication {
  /** A draw from the prior, by quantity name: `{ 'coef[A,const]': 0.3 }`. */
  truth: Statistics;
  /** Posterior draws of at least those, given data made from `truth`. Thin them until nearly independent. */
  posterior: ReadonlyMap<string, ArrayLike<number>>;
}

/**
 * Simulation-based calibration (Talts and others 2018): the truth's rank among its posterior draws is uniform.
 * The ranks' normal scores are tested for a shift and for too much or too little spread. Give each fit its
 * `index` as its seed: fits that share their random numbers share their errors.
 */
export function calibrate(
  replications: number,
  replicate: (rng: Rng, index: number) => Replication,
): string[] {
  const scores = new Map<string, number[]>();
  for (let index = 0; index < replications; index++) {
    const rng = Rng.from(1, 'calibration', index);
    const { truth, posterior } = withWorkspace(() => replicate(rng, index));
    for (const [name, value] of Object.entries(truth)) {
      const draws = posterior.get(name);
      if (!draws) throw new Error(`There are no draws of ${name}.`);
      append(scores, name, normalQuantile(uniformRank(value, Array.from(draws), rng)));
    }
  }
  return failures(
    [...scores].flatMap(([name, z]): Check[] => {
      const shift = z.reduce((total, score) => total + score, 0) / Math.sqrt(z.length);
      const squares = z.reduce((total, score) => total + score * score, 0);
      const tail = Math.min(chiSquareCdf(squares, z.length), chiSquareCdf(squares, z.length, 'upper'));
      return [
        { p: twoSided(shift), fault: `${name}: the posterior is too ${shift > 0 ? 'low' : 'high'}` },
        { p: 2 * tail, fault: `${name}: the posterior is too ${squares > z.length ? 'narrow' : 'wide'}` },
      ];
    }),
  );
}

export interface JointModel<Parameters, Data> {
  prior(rng: Rng): Parameters;
  data(parameters: Parameters, rng: Rng): Data;
  /** One sweep of the sampler under test, with no adaptation. */
  sweep(parameters: Parameters, data: Data, rng: Rng): Parameters;
  /** They need finite variances: take logs of scales, and include squares to test spread. */
  statistics(parameters: Parameters, data: Data): Statistics;
}

/**
 * Geweke's (2004) test, in a form that needs no mixing: a sweep leaves the joint law of parameters and data
 * unchanged, so after `sweeps` rounds of sweep and fresh data from an exact draw, each statistic has the mean
 * that it had before. The paired differences are independent.
 */
export function jointDistributionTest<Parameters, Data>(
  model: JointModel<Parameters, Data>,
  size: { replications: number; sweeps: number },
): string[] {
  const changes = new Map<string, number[]>();
  for (let index = 0; index < size.replications; index++) {
    const rng = Rng.from(1, 'joint', index);
    let parameters = withWorkspace(() => model.prior(rng));
    let data = withWorkspace(() => model.data(parameters, rng));
    const before = model.statistics(parameters, data);
    for (let sweep = 0; sweep < size.sweeps; sweep++) {
      withWorkspace(() => {
        if (sweep > 0) data = model.data(parameters, rng);
        parameters = model.sweep(parameters, data, rng);
      });
    }
    for (const [name, value] of Object.entries(model.statistics(parameters, data))) {
      append(changes, name, value - before[name]);
    }
  }
  return failures(
    [...changes].map(([name, values]) => {
      const { mean, sd } = summariseIndependent(Float64Array.from(values));
      const z = ((mean ?? NaN) / (sd ?? NaN)) * Math.sqrt(values.length);
      return {
        p: twoSided(z),
        fault: `${name}: ${sd === 0 ? 'never moves' : `drifts by ${mean?.toPrecision(2)}`}`,
      };
    }),
  );
}

/** A draw from a truncated prior: the first that falls between the bounds. */
export function within(min: number, max: number, draw: () => number): number {
  for (;;) {
    const value = draw();
    if (value > min && value < max) return value;
  }
}

/** Every stored column of a fit, by quantity name. */
export function drawsByName({ draws }: Pick<Fit, 'draws'>): Map<string, Float64Array> {
  return new Map(
    draws.blocks.flatMap((block) => {
      const columns = draws.columns(block.name, 0, block.labels.length);
      return columnNames(block).map((name, i) => [name, columns[i]] as const);
    }),
  );
}

/** Fits a spec through the engine, and gives its draws by name: the `posterior` of a replication. */
export function posteriorDraws(spec: RawSpec, table: Table): Map<string, Float64Array> {
  return drawsByName(fitInMemory(planRun(spec, table)));
}

/** A table of simulated series, with periods 1, 2, … */
export function simulatedTable(series: Record<string, ArrayLike<number>>): Table {
  const columns = Object.entries(series).map(([name, values]) => ({
    name,
    values: Float64Array.from(values),
  }));
  return {
    frequency: 'none',
    periods: Array.from(columns[0].values, (_, t) => String(t + 1)),
    series: columns,
    text: [],
  };
}

interface Check {
  p: number;
  fault: string;
}

function failures(checks: Check[]): string[] {
  if (checks.length === 0) throw new Error('There are no statistics to test.');
  return checks
    .filter(({ p }) => !(p >= falseAlarms / checks.length))
    .map(({ p, fault }) => `${fault} (p = ${p.toExponential(1)})`);
}

/** Exactly uniform on (0, 1) for exchangeable draws, also where they tie. */
function uniformRank(truth: number, draws: number[], rng: Rng): number {
  if (![truth, ...draws].every(Number.isFinite)) return NaN;
  const below = draws.filter((draw) => draw < truth).length;
  const tied = draws.filter((draw) => draw === truth).length;
  return (below + (tied + 1) * rng.uniform()) / (draws.length + 1);
}

function twoSided(z: number): number {
  return 2 * normalCdf(-Math.abs(z));
}

function append(lists: Map<string, number[]>, name: string, value: number): void {
  const list = lists.get(name) ?? [];
  lists.set(name, list);
  list.push(value);
}
