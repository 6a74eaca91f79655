import { sum } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { ALMOST_ONE } from '#core/likelihood/axes.ts';
import { isStationary } from '#core/likelihood/roots.ts';
import { formatNumber } from '#core/views/format.ts';
import { Process } from './process.ts';
import type { GarchParameters, Key, Structure } from './structure.ts';

/** Sums that meet a limit exactly may miss it by rounding. */
const ROUNDING = 1e-9;

/** The fixed limits of a parameter, both included. */
export function rangeOf({ spec, logarithmic }: Structure, key: Key): [number, number] {
  if (key === 'shape') return spec.distribution.endsWith('ged') ? [0.2, 50] : [2.05, 200];
  if (key === 'skew') return [0.1, 10];
  if (key === 'delta') return [0.1, 4];
  if (key === 'gamma' && spec.variance === 'power') return [-ALMOST_ONE, ALMOST_ONE];
  const signed = ['rho', 'phi', 'measurementSd', ...(logarithmic ? [] : ['omega', 'alpha', 'beta'])];
  return [signed.includes(key) ? 0 : -Infinity, Infinity];
}

interface JointLimit {
  /** The parameters that it ties together. The first takes the blame. */
  keys: Key[];
  holds(parameters: GarchParameters): boolean;
  problem: string;
}

const weightOf = ({ alpha, beta }: GarchParameters): number => sum(alpha) + sum(beta);

const EVERY_MODEL: JointLimit[] = [
  {
    keys: ['ar'],
    holds: ({ ar }) => isStationary(ar),
    problem: 'is explosive or has a unit root. Its roots must lie outside the unit circle.',
  },
  {
    keys: ['ma'],
    holds: ({ ma }) => isStationary(ma.map((weight) => -weight)),
    problem: 'is not invertible. Its roots must lie outside the unit circle.',
  },
];

const BY_MODEL: Partial<Record<Structure['spec']['variance'], JointLimit[]>> = {
  integrated: [
    {
      keys: ['beta', 'alpha'],
      holds: (parameters) => Math.abs(weightOf(parameters) - 1) <= ROUNDING,
      problem: 'in the integrated model, alpha and beta must sum to 1.',
    },
  ],
  gjr: [
    {
      keys: ['gamma', 'alpha'],
      holds: ({ alpha, gamma }) => alpha.every((weight, i) => weight + gamma[i] >= 0),
      problem: 'alpha + gamma must not be negative at any lag.',
    },
  ],
  component: [
    {
      keys: ['rho', 'alpha', 'beta'],
      holds: (parameters) => weightOf(parameters) <= parameters.rho + ROUNDING,
      problem: 'must be at least the sum of alpha and beta.',
    },
    {
      keys: ['phi', 'beta'],
      holds: ({ phi, beta }) => phi <= sum(beta) + ROUNDING,
      problem: 'must not exceed the sum of beta.',
    },
  ],
  realized: [
    { keys: ['measurementSd'], holds: ({ measurementSd }) => measurementSd > 0, problem: 'must be above 0.' },
  ],
};

export function jointLimits({ spec }: Structure): JointLimit[] {
  return [...EVERY_MODEL, ...(BY_MODEL[spec.variance] ?? [])];
}

/** The held values, with free coefficients at values that add nothing to the persistence. */
function heldValues(structure: Structure): Float64Array {
  const neutral: Partial<Record<Key, number>> = { delta: 2, skew: 1, shape: 8, measurementSd: 1 };
  const values = Float64Array.from(structure.entries, ({ held, key }) => held ?? neutral[key] ?? 0);
  return values.map((value, i) => structure.entries[i].follows?.(values) ?? value);
}

/** Whether the search must keep the persistence below 1: not if the given values by themselves decide it. */
export function boundsPersistence(structure: Structure): boolean {
  const { entries, spec, logarithmic } = structure;
  const deciding: Key[] = spec.variance === 'component' ? ['rho'] : ['beta'];
  if (spec.variance === 'realized') deciding.push('alpha', 'loading');
  if (!logarithmic && spec.variance !== 'component') deciding.push('alpha', 'gamma');
  const open = entries.some(({ key, held }) => deciding.includes(key) && held === undefined);
  if (!open || spec.variance === 'integrated') return false;
  return logarithmic || new Process(structure, heldValues(structure)).persistence < ALMOST_ONE;
}

/** Refuses given values that lie outside their limits. They may have a persistence of 1 or more. */
export function checkHeld(structure: Structure): void {
  const { entries } = structure;
  for (const { key, held } of entries) {
    const [least, most] = rangeOf(structure, key);
    if (held === undefined || (held >= least && held <= most)) continue;
    const range =
      most === Infinity ? `at least ${least}` : `between ${+least.toFixed(2)} and ${+most.toFixed(2)}`;
    refuse(`parameters.${key}`, `must be ${range}, not ${held}.`);
  }
  const given = (keys: Key[]): boolean =>
    entries.every(({ key, held, follows }) => !keys.includes(key) || held !== undefined || follows);
  const { parameters, persistence } = new Process(structure, heldValues(structure));
  const broken = jointLimits(structure).find(({ keys, holds }) => given(keys) && !holds(parameters));
  if (broken) refuse(`parameters.${broken.keys[0]}`, broken.problem);
  if (given(['beta']) && !boundsPersistence(structure) && persistence <= -1) {
    refuse('parameters.beta', `the persistence must be above -1, not ${formatNumber(persistence)}.`);
  }
}
