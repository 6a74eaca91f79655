// Turns the model's constraints into bounds for the search. Each kind of coefficient has a stage, and its limits
// may depend on those of earlier stages.
import { mean, sum, variance } from '#core/diagnostics/statistics.ts';
import { dot } from '#core/linalg/vectors.ts';
import {
  ALMOST_ONE,
  atLeast,
  between,
  bounded,
  logarithmic,
  measured,
  type Axis,
} from '#core/likelihood/axes.ts';
import { boundsPersistence, rangeOf } from './limits.ts';
import type { GarchProblem } from './problem.ts';
import { Process } from './process.ts';
import type { Entry, Key, Structure } from './structure.ts';

const STAGES: Partial<Record<Key, number>> = {
  alpha: 1,
  gamma: 2,
  beta: 3,
  phi: 5,
  omega: 5,
  xi: 5,
  const: 5,
};
const BALANCING_STAGE = 4;
const MEAN_KEYS: Key[] = ['const', 'ar', 'ma', 'exogenous', 'inMean'];

const meansOf = (columns: Float64Array[]): Float64Array =>
  Float64Array.from(columns, (column) => mean(column));

/** The least value that the other coefficients leave to an α, β or γ. */
function leastOf(structure: Structure, { key, place }: Entry): (values: Float64Array) => number {
  const { variance: kind, parameters: given } = structure.spec;
  if (kind !== 'gjr' || key === 'beta') return () => 0;
  if (key === 'gamma') return (values) => 0 - structure.unpack(values).alpha[place];
  return () => Math.max(0, -(given.gamma?.[place] ?? 0));
}

function ownAxis(entry: Entry, structure: Structure, problem: GarchProblem): Axis {
  const { key } = entry;
  const { spec, logarithmic: inLogs } = structure;
  const [least, most] = rangeOf(structure, key);
  const scale = problem.intraday ? 1 : Math.sqrt(variance(problem.y));
  const logVariance = 2 * Math.log(scale);
  if (key === 'shape' || key === 'skew' || key === 'measurementSd') return logarithmic({ least, most });
  if ((key === 'ar' && spec.lags === 1) || (key === 'ma' && spec.maLags === 1))
    return bounded(-ALMOST_ONE, ALMOST_ONE);
  if (key === 'rho') return bounded(0, ALMOST_ONE);
  if (key === 'phi') return between(0, (values) => sum(structure.unpack(values).beta));
  if (spec.variance === 'gjr' && (key === 'alpha' || key === 'gamma'))
    return atLeast(leastOf(structure, entry));
  // The constants are searched net of what the other terms add on average, which makes them free of units.
  if (key === 'const') {
    const means = meansOf(problem.exogenous);
    return measured((values) => -dot(structure.unpack(values).exogenous, means));
  }
  if (key === 'xi') return measured((values) => -structure.unpack(values).loading * logVariance);
  if (key === 'omega' && !inLogs) return atLeast(0, (values) => scale ** structure.unpack(values).delta);
  if (key === 'omega') {
    const means = meansOf(problem.varianceRegressors);
    const measure = problem.logMeasure ? mean(problem.logMeasure) : 0;
    return measured((values) => {
      const { alpha, beta, varianceCoef } = structure.unpack(values);
      return (1 - sum(beta)) * logVariance - sum(alpha) * measure - dot(varianceCoef, means);
    });
  }
  return bounded(least, most);
}

/** The free weight that is settled last, within whatever room the others leave: the first β, if there is one. */
function balancingEntry(structure: Structure): Entry | undefined {
  const { entries, spec, logarithmic: inLogs } = structure;
  const limited = ['integrated', 'component'].includes(spec.variance) || boundsPersistence(structure);
  const keys: Key[] = inLogs
    ? ['beta']
    : ['beta', ...(spec.variance === 'gjr' ? ['gamma' as const] : []), 'alpha'];
  const free = entries.filter(({ held, follows }) => held === undefined && !follows);
  return limited ? keys.flatMap((key) => free.filter((entry) => entry.key === key)).at(0) : undefined;
}

/** This weight, and any that follows from it, still stands at 0 in `values`. */
function balancingAxis(entry: Entry, structure: Structure): Axis {
  const kind = structure.spec.variance;
  const index = structure.entries.indexOf(entry);
  if (kind === 'integrated' || kind === 'component') {
    return between(0, (values) => {
      const { alpha, beta, rho } = structure.unpack(values);
      return (kind === 'component' ? rho : 1) - sum(alpha) - sum(beta);
    });
  }
  const persistence = (values: Float64Array, weight: number): number =>
    new Process(structure, values.with(index, weight)).persistence;
  const reaching = (target: number) => (values: Float64Array) => {
    const rest = persistence(values, 0);
    return (target - rest) / (entry.key === 'beta' ? 1 : persistence(values, 1) - rest);
  };
  return between(
    structure.logarithmic ? reaching(-ALMOST_ONE) : leastOf(structure, entry),
    reaching(ALMOST_ONE),
  );
}

/** The structure's coefficients, each with its axis. */
export function searchedEntries(structure: Structure, problem: GarchProblem): Entry[] {
  const { variance: kind, distribution } = structure.spec;
  const kinked = kind === 'exponential' || kind === 'power' || distribution.endsWith('ged');
  const balancing = balancingEntry(structure);
  return structure.entries.map((entry) => ({
    ...entry,
    axis: entry === balancing ? balancingAxis(entry, structure) : ownAxis(entry, structure, problem),
    stage: entry.stage ?? (entry === balancing ? BALANCING_STAGE : STAGES[entry.key]),
    rough: (kinked && MEAN_KEYS.includes(entry.key)) || (entry.key === 'skew' && distribution === 'skew-ged'),
  }));
}
