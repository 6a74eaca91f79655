import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { combineColumns } from '#core/likelihood/regressors.ts';
import { requireDistinct, type Column } from '#core/models/shared/columns.ts';
import { quantityName } from '#core/results/quantities.ts';
import { families, type ResponseFamily } from './families.ts';
import { links, type Link, type LinkName } from './links.ts';
import type { GlmModelSpec } from './spec.ts';

/** What is known of some rows, their responses apart. */
export interface Design {
  /** The constant first, if there is one. */
  regressors: Column[];
  /** For the binomial, the trials. */
  weights: Float64Array;
  offset: Float64Array;
}

/** A spec's family and link, checked against each other. */
export class Structure {
  readonly spec: GlmModelSpec;
  readonly family: ResponseFamily;
  readonly linkName: LinkName;
  readonly link: Link;

  constructor(spec: GlmModelSpec) {
    const { family, weights, trials, series, exogenous } = spec;
    this.spec = spec;
    this.family = families[family];
    this.linkName = spec.link ?? this.family.links[0];
    this.link = links[this.linkName];
    if (!this.family.links.includes(this.linkName)) {
      refuse(
        'link',
        `the ${family} family has no ${spec.link} link. It has ${listNames(this.family.links)}.`,
      );
    }
    if (trials !== undefined && family !== 'binomial') {
      refuse('trials', `only the binomial family has trials, not the ${family}.`);
    }
    if (trials !== undefined && weights !== undefined) {
      refuse(
        'trials',
        'cannot be given with weights. Use trials for counts of successes, and weights for shares.',
      );
    }
    requireDistinct({ series, exogenous });
    for (const field of ['weights', 'trials', 'offset'] as const) {
      if (spec[field] === series[0]) refuse(field, `"${series[0]}" is also listed in series.`);
    }
  }

  /** The columns that are read beside the series, each with the field that names it. */
  outside(): [field: string, name: string][] {
    const { spec } = this;
    const singles = (['offset', 'weights', 'trials'] as const).flatMap((field): [string, string][] =>
      spec[field] === undefined ? [] : [[field, spec[field]]],
    );
    return [...spec.exogenous.map((name): [string, string] => ['exogenous', name]), ...singles];
  }

  coefficientNames(): string[] {
    const { series, intercept, exogenous } = this.spec;
    const regressors = [...(intercept ? ['const'] : []), ...exogenous.map((name) => `${name}.l0`)];
    return regressors.map((regressor) => quantityName('coef', [series[0], regressor]));
  }

  /** Whether the family can have this mean. */
  admits(mu: number): boolean {
    return Number.isFinite(mu) && (mu > 0 || this.spec.family === 'gaussian');
  }
}

/** η. */
export function linearPredictor(
  { regressors, offset }: Design,
  coefficients: ArrayLike<number>,
): Float64Array {
  const columns = [...regressors.map(({ values }) => values), offset];
  return combineColumns(new Float64Array(offset.length), columns, [...Array.from(coefficients), 1]);
}
