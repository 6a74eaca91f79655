import { refuse } from '#core/errors.ts';
import type { AnalysisRequest } from '../analysis.ts';
import { indexAmong, settingOf, type Setting } from '../setting.ts';
import { resolveRestrictions, type Restrictions } from './restrictions.ts';
import { inFullForm, type FullIdentification, type Identification, type SchemeName } from './schema.ts';

/** An identification that has been checked against its model. */
export type Scheme = { shocks: string[] } & (
  | { kind: 'cholesky' | 'long-run'; order: number[] }
  | { kind: 'model' | 'reduced-form' }
  | { kind: 'sign'; restrictions: Restrictions }
);

const FIELDS_OF: Record<SchemeName, string[]> = {
  cholesky: ['order'],
  'long-run': ['order'],
  model: [],
  'reduced-form': [],
  sign: ['restrictions', 'narrative', 'zeroWeights', 'maxRotations'],
};

type Request = Pick<AnalysisRequest<{ identification?: Identification }>, 'options' | 'problem'>;

/** The analysis's own identification, or else the spec's, or else the default. */
export function schemeOf({ options, problem }: Request, setting: Setting): Scheme {
  const given = options.identification ?? problem.spec.identification;
  return resolveScheme(given ?? (setting.ownImpact ? 'model' : 'cholesky'), setting);
}

/** As `schemeOf`, for an analysis whose shocks must be uncorrelated. */
export function orthogonalSchemeOf(request: Request, setting: Setting): Scheme {
  const scheme = schemeOf(request, setting);
  if (scheme.kind === 'reduced-form') {
    refuse(
      'identification',
      'the reduced form serves only for responses, since its errors are correlated. Choose another scheme.',
    );
  }
  return scheme;
}

/** Refuses a faulty `identification` at the top of a spec, whether or not an analysis uses it. */
export function checkModelIdentification(
  context: Pick<AnalysisRequest, 'model' | 'problem' | 'table'>,
): void {
  const { identification } = context.problem.spec;
  if (identification) resolveScheme(identification, settingOf(context));
}

function resolveScheme(identification: Identification, setting: Setting): Scheme {
  const given = inFullForm(identification);
  const { scheme: kind, ...fields } = given;
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined && !FIELDS_OF[kind].includes(name)) {
      refuse(`identification.${name}`, `does not apply to the scheme "${kind}".`);
    }
  }
  if (kind === 'sign') {
    const restrictions = resolveRestrictions(given, setting);
    return { kind, shocks: restrictions.shocks, restrictions };
  }
  if (kind === 'model' && !setting.ownImpact) {
    refuse('identification', 'this model has no structural shocks of its own. Choose another scheme.');
  }
  const shocks = setting.series;
  return kind === 'model' || kind === 'reduced-form'
    ? { kind, shocks }
    : { kind, shocks, order: orderOf(given, shocks) };
}

function orderOf({ order }: FullIdentification, series: string[]): number[] {
  const indices = (order ?? series).map((name, k) => indexAmong(series, name, `identification.order[${k}]`));
  if (indices.length !== series.length || new Set(indices).size !== series.length) {
    refuse('identification.order', `must list each series once: ${series.join(', ')}.`);
  }
  return indices;
}
