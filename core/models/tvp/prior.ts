import { refuse } from '#core/errors.ts';
import type { EquationSpec, GroupSpec, LearnedSpec, TvpSpec } from './spec.ts';

export type PriorFamily = NonNullable<GroupSpec['family']>;
export type GroupName = (typeof groupKinds)[number]['name'];

/** An equation's members are held in this order: the means of its states, then their drifts. */
export const groupKinds = [
  { name: 'coefMean', part: 'coef', role: 'mean' },
  { name: 'loadingMean', part: 'covariance', role: 'mean' },
  { name: 'coefDrift', part: 'coef', role: 'drift' },
  { name: 'loadingDrift', part: 'covariance', role: 'drift' },
] as const;

type GroupKind = (typeof groupKinds)[number];

/** Of a random-walk Metropolis step. */
export interface StepTuning {
  adapt: boolean;
  /** The first size. */
  step: number;
  /** The share of tries to accept. */
  target: number;
  batch: number;
  /** The most that one batch may change the log of the size. */
  maxChange: number;
}

export interface Learned {
  alpha: number;
  beta: number;
  tuning: StepTuning;
}

/** Members that share a prior. A number is a fixed value, and one that the family does not use is ½. */
export interface Group {
  name: GroupName;
  family: PriorFamily;
  /** Its place among the equation's members. */
  first: number;
  count: number;
  pole: number | Learned;
  tail: number | Learned | 'pole';
  /** Only the double gamma reads the shape and rate. */
  global: number | { shape: number; rate: number };
}

export interface VolatilityPrior {
  levelMean: number;
  levelVariance: number;
  persistence: [number, number];
  shockVariance: number;
}

export interface EquationPrior {
  /** In the order of `groupKinds`. The first equation's groups of loadings are empty. */
  groups: Group[];
  volatility: VolatilityPrior;
}

const settings = ['pole', 'tail', 'global'] as const;
type Setting = (typeof settings)[number];

const defaultTuning: StepTuning = { adapt: true, step: 1, target: 0.44, batch: 25, maxChange: 0.5 };
const defaultVolatility: VolatilityPrior = {
  levelMean: 0,
  levelVariance: 10,
  persistence: [5, 1.5],
  shockVariance: 1,
};
const ridgeGlobal = { mean: 2, drift: 2000 };

/** `base` with every key that a later object gives a value for. */
function overridden<Whole extends object>(base: Whole, ...later: (Partial<Whole> | undefined)[]): Whole {
  const given = later
    .flatMap((each) => Object.entries(each ?? {}))
    .filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(given) };
}

export function tuningOf(spec: TvpSpec): StepTuning {
  return overridden(defaultTuning, spec.sampler.metropolis);
}

/** Whether the members' variances are drawn, rather than fixed by the family. */
export function isHierarchical({ family }: Group): boolean {
  return family !== 'ridge' && family !== 'zero';
}

function uses(family: PriorFamily, setting: Setting, value: GroupSpec[Setting]): boolean {
  if (setting === 'pole') return family === 'double-gamma' || family === 'triple-gamma';
  if (setting === 'tail') return family === 'triple-gamma';
  if (family === 'zero') return false;
  if (typeof value !== 'object' || family === 'double-gamma') return true;
  // `{}` asks for it to be learned, under the prior that the family implies.
  return family !== 'ridge' && Object.values(value).every((entry) => entry === undefined);
}

/** Refuses a setting that none of the `families` which it reaches would read. */
function requireUsed(given: GroupSpec | undefined, families: PriorFamily[], field: string): void {
  for (const setting of settings) {
    const value = given?.[setting];
    if (value === undefined || families.some((family) => uses(family, setting, value))) continue;
    const takesNumber = families.some((family) => uses(family, setting, 1));
    const named = [...new Set(families)].join(' or ');
    refuse(
      `${field}.${setting}`,
      takesNumber
        ? `the ${named} prior takes no shape or rate here. Give a number, or leave it out.`
        : `the ${named} prior has no ${setting} parameter. Leave it out, or choose another family.`,
    );
  }
}

function familyOf({ prior }: TvpSpec, own: EquationSpec | undefined, { part, role }: GroupKind): PriorFamily {
  return own?.[part]?.[role]?.family ?? prior[part]?.[role]?.family ?? own?.family ?? prior.family;
}

function hyperpriors(
  spec: TvpSpec,
  own: EquationSpec | undefined,
  kind: GroupKind,
): Omit<Group, 'first' | 'count'> {
  const { name, part, role } = kind;
  const family = familyOf(spec, own, kind);
  const given = <Key extends Setting>(setting: Key): GroupSpec[Key] =>
    [own, spec.prior]
      .map((source) => source?.[part]?.[role]?.[setting])
      .find((value) => value !== undefined && uses(family, setting, value));
  const learned = (asked: LearnedSpec, beta: number): Learned => ({
    alpha: asked.alpha ?? 5,
    beta: asked.beta ?? beta,
    tuning: overridden(tuningOf(spec), asked.metropolis),
  });
  const pole = given('pole') ?? (uses(family, 'pole', 1) ? {} : 0.5);
  const tail = given('tail') ?? (uses(family, 'tail', 1) ? {} : 0.5);
  const global = given('global') ?? (family === 'ridge' || family === 'zero' ? ridgeGlobal[role] : {});
  return {
    name,
    family,
    pole: typeof pole === 'object' ? learned(pole, 10) : pole,
    tail: typeof tail === 'object' ? learned(tail, 2) : tail,
    global: typeof global === 'object' ? overridden({ shape: 0.5, rate: 0.001 }, global) : global,
  };
}

/** Each equation's prior, where each has `regressors` coefficients. */
export function equationPriors(spec: TvpSpec, regressors: number): EquationPrior[] {
  const overrides = new Map(Object.entries(spec.prior.equations ?? {}));
  for (const name of overrides.keys()) {
    if (!spec.series.includes(name)) {
      refuse('prior.equations', `"${name}" is not one of the series, ${spec.series.join(', ')}.`);
    }
  }
  for (const kind of groupKinds) {
    const { part, role } = kind;
    const families = spec.series.map((name) => familyOf(spec, overrides.get(name), kind));
    requireUsed(spec.prior[part]?.[role], families, `prior.${part}.${role}`);
    spec.series.forEach((name, i) =>
      requireUsed(
        overrides.get(name)?.[part]?.[role],
        [families[i]],
        `prior.equations.${name}.${part}.${role}`,
      ),
    );
  }
  return spec.series.map((name, i) => ({
    groups: groupKinds.map((kind) => ({
      ...hyperpriors(spec, overrides.get(name), kind),
      first: (kind.role === 'drift' ? regressors + i : 0) + (kind.part === 'coef' ? 0 : regressors),
      count: kind.part === 'coef' ? regressors : i,
    })),
    volatility: overridden(defaultVolatility, spec.prior.volatility, overrides.get(name)?.volatility),
  }));
}
