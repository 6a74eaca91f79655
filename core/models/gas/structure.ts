import { sum } from '#core/diagnostics/statistics.ts';
import { inRange } from '#core/distributions/distribution.ts';
import type { JointDistribution } from '#core/distributions/joint.ts';
import { refuse } from '#core/errors.ts';
import type { Coefficient } from '#core/likelihood/coefficients.ts';
import { heldByColumn, heldByLag } from '#core/likelihood/fields.ts';
import { requireDistinct } from '#core/models/shared/columns.ts';
import { quantityName } from '#core/results/quantities.ts';
import { formatNumber } from '#core/views/format.ts';
import { chooseLaw } from './catalogue.ts';
import { fromLink } from './links.ts';
import { filledFields, groupOf, settingsOf, type Setting } from './settings.ts';
import type { GivenRecursion, ModelFields } from './spec.ts';

/** The stages at which coefficients are settled, after the free ones of stage 0. */
export const STAGE = { lastPhi: 1, tied: 2, omega: 3, lastWorth: 4 };

/** A parameter of the distribution, with the place of its coefficients: one if static, else ω, β, α, φ. */
export interface Part extends Setting {
  /** Among the distribution's parameters. */
  index: number;
  /** Of its first coefficient, and just past its last. */
  first: number;
  end: number;
}

export interface PartValues {
  omega: number;
  beta: Float64Array;
  alpha: Float64Array;
  phi: Float64Array;
}

/** A moving parameter's coefficients. The lists share the memory of `values`. */
export function valuesOfPart({ first, end, regressors, lags }: Part, values: Float64Array): PartValues {
  const alpha = first + 1 + regressors.length;
  return {
    omega: values[first],
    beta: values.subarray(first + 1, alpha),
    alpha: values.subarray(alpha, end - lags),
    phi: values.subarray(end - lags, end),
  };
}

export const rangeWords = { real: 'any number', positive: 'above 0', unit: 'strictly between 0 and 1' };

function staticCoefficient({ name, link, range, given }: Setting): Coefficient {
  const held = typeof given === 'number' ? given : undefined;
  if (held !== undefined && !inRange(fromLink(link, held), range)) {
    refuse(`parameters.${name}`, `must be ${rangeWords[range]}, not ${formatNumber(fromLink(link, held))}.`);
  }
  return {
    name: quantityName('static', [name]),
    meaning: link === 'identity' ? `Constant ${name}` : `The ${link} of the constant ${name}`,
    held,
    untested: range !== 'real',
  };
}

function movingCoefficients({ name, link, regressors, scoreLags, lags, given }: Setting): Coefficient[] {
  const { omega, beta, alpha, phi } = typeof given === 'object' ? given : ({} as GivenRecursion);
  const field = `parameters.${name}`;
  const byLag = (block: string, held: (number | undefined)[], what: string): Coefficient[] =>
    held.map((value, j) => ({
      name: quantityName(block, [name, j + 1]),
      meaning: `${what} at lag ${j + 1}`,
      held: value,
    }));
  return [
    {
      name: quantityName('omega', [name]),
      meaning: link === 'identity' ? 'Constant' : `Constant, on the ${link} scale`,
      held: omega,
    },
    ...heldByColumn(beta, regressors, `${field}.beta`).map((held, j) => ({
      name: quantityName('beta', [name, `${regressors[j]}.l0`]),
      meaning: `Effect of ${regressors[j]}`,
      held,
    })),
    ...byLag('alpha', heldByLag(alpha, scoreLags, `${field}.alpha`), 'Score'),
    ...byLag('phi', heldByLag(phi, lags, `${field}.phi`), 'Own value'),
  ];
}

/** A checked spec, apart from any data. It must be made inside a workspace. */
export class Structure {
  /** With its defaults filled in. */
  readonly spec: ModelFields;
  readonly law: JointDistribution;
  readonly parts: Part[];
  readonly moving: Part[];
  readonly coefficients: Coefficient[] = [];
  /** The outside series that enter some parameter. */
  readonly regressors: string[];

  constructor(spec: ModelFields) {
    requireDistinct({ series: spec.series, exogenous: spec.exogenous });
    const { law, parametrization } = chooseLaw(spec.distribution, spec.series, spec.parametrization);
    const settings = settingsOf(spec, law.parameters);
    this.spec = { ...spec, parametrization, ...filledFields(settings) };
    this.law = law;
    this.parts = settings.map((setting, index) => {
      const first = this.coefficients.length;
      const end = this.coefficients.push(
        ...(setting.moves ? movingCoefficients(setting) : [staticCoefficient(setting)]),
      );
      return { ...setting, index, first, end };
    });
    this.moving = this.parts.filter(({ moves }) => moves);
    this.regressors = spec.exogenous.filter((name) =>
      this.moving.some((part) => part.regressors.includes(name)),
    );
    if (spec.tie)
      for (const group of Map.groupBy(this.moving, ({ name }) => groupOf(name)).values()) this.tie(group);
    if (law.ratiosOnly) this.centreWorths();
    for (const part of this.moving) this.checkStart(part);
  }

  /** Whether the parameter starts from its unconditional value L / (1 − Σφ). */
  needsRest({ initial }: Part): boolean {
    return this.spec.regression === 'joint' && initial === undefined;
  }

  /** The values as a spec's `parameters` would give them. */
  toSpec(values: Float64Array): ModelFields['parameters'] {
    const written = (part: Part): number | GivenRecursion => {
      if (!part.moves) return values[part.first];
      const { omega, beta, alpha, phi } = valuesOfPart(part, values);
      const effects = Object.fromEntries(part.regressors.map((name, j) => [name, beta[j]]));
      return { omega, ...(beta.length > 0 ? { beta: effects } : {}), alpha: [...alpha], phi: [...phi] };
    };
    return Object.fromEntries(this.parts.map((part) => [part.name, written(part)]));
  }

  /** A value that one member gives holds for all; otherwise the others follow the first. */
  private tie(group: Part[]): void {
    const [leader] = group;
    const shape = ({ regressors, scoreLags, lags }: Part): string =>
      JSON.stringify([regressors, scoreLags, lags]);
    const odd = group.find((part) => shape(part) !== shape(leader));
    if (odd) refuse('tie', `"${odd.name}" and "${leader.name}" must have the same lags and regressors.`);
    for (let offset = 1; offset < leader.end - leader.first; offset++) {
      const members = group.map(({ first }) => this.coefficients[first + offset]);
      const given = members.filter(({ held }) => held !== undefined);
      const other = given.find(({ held }) => held !== given[0].held);
      if (other) refuse('tie', `parameters gives ${given[0].name} and ${other.name} different values.`);
      members.forEach((member, k) => {
        if (given.length > 0) member.held = given[0].held;
        else if (k > 0)
          Object.assign(member, {
            stage: STAGE.tied,
            follows: (values: Float64Array) => values[leader.first + offset],
          });
      });
    }
  }

  /** Only ratios of worths matter. Unless a given one sets their scale, the constants sum to 0 on the log scale. */
  private centreWorths(): void {
    if (this.parts.some(({ first }) => this.coefficients[first].held !== undefined)) return;
    const [last, ...others] = this.parts.toReversed();
    const logOf = ({ first, link }: Part, values: Float64Array): number =>
      link === 'log' ? values[first] : Math.log(values[first]);
    this.coefficients[last.first].stage = STAGE.lastWorth;
    this.coefficients[last.first].follows = (values) => {
      const rest = -sum(others.map((part) => logOf(part, values)));
      return last.link === 'log' ? rest : Math.exp(rest);
    };
  }

  private checkStart(part: Part): void {
    const { name, initial, link, range, lags, end } = part;
    if (initial !== undefined && !inRange(fromLink(link, initial), range)) {
      refuse(
        'initial',
        `"${name}" must start ${rangeWords[range]}, not at ${formatNumber(fromLink(link, initial))}.`,
      );
    }
    const total = sum(this.coefficients.slice(end - lags, end).map(({ held }) => held ?? NaN));
    if (this.needsRest(part) && total >= 1) {
      refuse(
        'initial',
        `is needed for "${name}": its phi sum to ${formatNumber(total)}, so it has no unconditional value.`,
      );
    }
  }
}
