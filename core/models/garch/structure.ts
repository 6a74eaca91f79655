import { refuse } from '#core/errors.ts';
import type { Coefficient } from '#core/likelihood/coefficients.ts';
import { heldByColumn, heldByLag } from '#core/likelihood/fields.ts';
import { requireDistinct } from '#core/models/shared/columns.ts';
import { quantityName } from '#core/results/quantities.ts';
import type { Ordered } from './spec.ts';

/** What a parameter is in a model that lacks it. */
const ABSENT = {
  const: 0,
  inMean: 0,
  omega: 0,
  delta: 2,
  rho: 0,
  phi: 0,
  xi: 0,
  loading: 0,
  measurementSd: 1,
  skew: 1,
  shape: NaN,
};
const LISTS = ['ar', 'ma', 'exogenous', 'alpha', 'gamma', 'beta', 'varianceCoef', 'tau'] as const;

type SingleKey = keyof typeof ABSENT;
export type Key = SingleKey | (typeof LISTS)[number];

/** A list is empty in a model that lacks it. */
export type GarchParameters = Record<SingleKey, number> & Record<(typeof LISTS)[number], Float64Array>;

/** A coefficient, with its place in the spec's `parameters`. */
export interface Entry extends Coefficient {
  key: Key;
  /** Within its list, from 0. */
  place: number;
}

/** A checked spec, apart from any data. */
export class Structure {
  readonly spec: Ordered;
  readonly entries: Entry[] = [];
  /** The variance equation moves a logarithm. */
  readonly logarithmic: boolean;
  /** The longest lag of any kind. */
  readonly reach: number;
  private readonly spans = new Map<Key, [number, number]>();

  constructor(spec: Ordered) {
    checkFields(spec);
    this.spec = spec;
    this.logarithmic = spec.variance === 'exponential' || spec.variance === 'realized';
    this.reach = Math.max(spec.lags, spec.maLags, spec.arch, spec.garch);
    this.addMean();
    this.addVariance();
    if (spec.distribution.startsWith('skew')) this.addOne('skew', 'Skew; 1 is symmetric', true);
    if (spec.distribution.endsWith('student-t')) this.addOne('shape', 'Degrees of freedom', true);
    if (spec.distribution.endsWith('ged')) this.addOne('shape', 'Shape; 2 is normal', true);
    this.refuseForeign();
    if (spec.variance === 'integrated') this.integrate();
  }

  has(key: Key): boolean {
    return this.spans.has(key);
  }

  /** The lists share the memory of `values`. */
  unpack(values: Float64Array): GarchParameters {
    const parameters: Record<string, number | Float64Array> = { ...ABSENT };
    for (const key of LISTS) parameters[key] = values.subarray(...(this.spans.get(key) ?? [0, 0]));
    for (const [key, [first]] of this.spans) if (key in ABSENT) parameters[key] = values[first];
    return parameters as GarchParameters;
  }

  /** The values as a spec's `parameters` would give them. */
  toSpec(values: Float64Array): Record<string, unknown> {
    const parameters = this.unpack(values);
    const columns: Partial<Record<Key, string[]>> = {
      exogenous: this.spec.exogenous,
      varianceCoef: this.spec.varianceRegressors,
    };
    const written = (key: Key): unknown => {
      const value = parameters[key];
      if (typeof value === 'number') return value;
      return columns[key] ? Object.fromEntries(columns[key].map((name, j) => [name, value[j]])) : [...value];
    };
    return Object.fromEntries(this.entries.map(({ key }) => [key, written(key)]));
  }

  private add(key: Key, coefficients: Coefficient[]): void {
    this.spans.set(key, [this.entries.length, this.entries.length + coefficients.length]);
    this.entries.push(...coefficients.map((coefficient, place) => ({ ...coefficient, key, place })));
  }

  private addOne(key: SingleKey, meaning: string, untested = false, name: string = key): void {
    this.add(key, [{ name, meaning, untested, held: this.spec.parameters[key] }]);
  }

  private addLags(
    key: 'ar' | 'ma' | 'alpha' | 'gamma' | 'beta' | 'tau',
    count: number,
    meaning: (lag: number) => string,
    name = (lag: number): string => quantityName(key, [lag]),
  ): void {
    const held = heldByLag(this.spec.parameters[key], count, `parameters.${key}`);
    this.add(
      key,
      held.map((value, i) => ({ name: name(i + 1), meaning: meaning(i + 1), held: value })),
    );
  }

  private addColumns(
    key: 'exogenous' | 'varianceCoef',
    columns: string[],
    on: string,
    name: (regressor: string) => string,
  ): void {
    const held = heldByColumn(this.spec.parameters[key], columns, `parameters.${key}`);
    this.add(
      key,
      columns.map((column, j) => ({
        name: name(`${column}.l0`),
        meaning: `Effect of ${column} on the ${on}`,
        held: held[j],
      })),
    );
  }

  private addMean(): void {
    const { series, intercept, lags, maLags, exogenous, inMean } = this.spec;
    const coef = (regressor: string): string => quantityName('coef', [series[0], regressor]);
    if (intercept) this.addOne('const', 'Level of the series', false, coef('const'));
    this.addLags(
      'ar',
      lags,
      (lag) => `Own value at lag ${lag}`,
      (lag) => coef(`${series[0]}.l${lag}`),
    );
    this.addColumns('exogenous', exogenous, 'mean', coef);
    this.addLags('ma', maLags, (lag) => `Shock at lag ${lag}`);
    if (inMean !== 'none') this.addOne('inMean', `Effect of the ${inMean} on the mean`);
  }

  private addVariance(): void {
    const { variance, arch, garch, varianceRegressors } = this.spec;
    const [alpha, gamma] = NEWS_MEANINGS[variance] ?? ['Squared shock'];
    this.addOne('omega', 'Constant of the variance equation');
    this.addLags('alpha', arch, (lag) => `${alpha} at lag ${lag}`);
    if (gamma) this.addLags('gamma', arch, (lag) => `${gamma} at lag ${lag}`);
    this.addLags('beta', garch, (lag) => `Carry-over from lag ${lag}`);
    this.addColumns('varianceCoef', varianceRegressors, 'variance', (name) =>
      quantityName('varianceCoef', [name]),
    );
    if (variance === 'power') this.addOne('delta', 'Power of the volatility', true);
    if (variance === 'component') {
      this.addOne('rho', 'Persistence of the permanent variance');
      this.addOne('phi', 'Effect of a surprise on the permanent variance');
    }
    if (variance === 'realized') {
      this.addOne('xi', 'Constant of the measure’s equation');
      this.addOne('loading', 'Slope of the log measure on the log variance');
      this.addLags('tau', 2, (k) => `Effect of the shock’s ${k === 1 ? 'sign' : 'size'} on the measure`);
      this.addOne('measurementSd', 'Noise in the log measure', true);
    }
  }

  private refuseForeign(): void {
    const { parameters, variance } = this.spec;
    for (const [key, value] of Object.entries(parameters)) {
      const fits = key === 'diurnal' ? variance === 'multiplicative' : this.has(key as Key);
      if (fits || value === undefined || (key === 'const' && value === 0)) continue;
      const own = new Set(this.entries.map((entry) => entry.key));
      refuse(`parameters.${key}`, `is not part of this model, which has ${[...own].join(', ')}.`);
    }
  }

  /** The last α or β that is not given makes them sum to 1. */
  private integrate(): void {
    const weights = this.entries.filter(({ key }) => key === 'alpha' || key === 'beta');
    const last = weights.findLast(({ held }) => held === undefined);
    if (!last) return;
    const others = weights.filter((entry) => entry !== last).map((entry) => this.entries.indexOf(entry));
    last.follows = (values) =>
      Math.max(
        0,
        others.reduce((rest, index) => rest - values[index], 1),
      );
    last.stage = Infinity;
  }
}

/** What α and γ multiply, where that is not the squared shock alone. */
const NEWS_MEANINGS: Partial<Record<Ordered['variance'], string[]>> = {
  gjr: ['Squared shock', 'Extra weight of a fall'],
  power: ['Size of the shock', 'Asymmetry'],
  exponential: ['Sign effect', 'Size effect'],
  realized: ['Log measure'],
};

function checkFields(spec: Ordered): void {
  const { variance, series, exogenous, varianceRegressors } = spec;
  requireDistinct({ series, exogenous });
  requireDistinct({ series, varianceRegressors });
  const owners = { realized: 'realized', dailyVariance: 'multiplicative', slot: 'multiplicative' } as const;
  for (const [field, owner] of Object.entries(owners)) {
    const column = spec[field as keyof typeof owners];
    if (column === undefined) continue;
    if (variance !== owner) refuse(field, `belongs to the ${owner} variance model, not the ${variance} one.`);
    requireDistinct({ series, [field]: [column] });
  }
  if (variance === 'multiplicative' && spec.inMean !== 'none') {
    refuse('inMean', 'is not available in the multiplicative model.');
  }
  if (variance === 'integrated' && spec.garch === 0)
    refuse('garch', 'must be at least 1 in the integrated model.');
}
