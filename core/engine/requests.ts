import { z } from 'zod';
import type { Analysis, AnalysisRequest, Study } from '#core/analyses/analysis.ts';
import { InputError, refuse } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { limits } from '#core/spec/limits.ts';
import { parseFields } from '#core/spec/parse.ts';

/** An analysis that a spec asks for, ready to run. */
export interface Requested<Kind extends Analysis | Study = Analysis | Study> {
  analysis: Kind;
  request: AnalysisRequest;
  /** Where it stands in the spec: `analyses[0]`. */
  field: string;
}

export type RequestContext = Omit<AnalysisRequest, 'name' | 'options'>;

const name = z
  .string()
  .min(1)
  .max(80)
  .regex(/^[^[\]]*$/, 'must not hold square brackets.');
const entries = z.array(z.looseObject({ kind: z.string(), name: name.optional() })).max(limits.analyses);

/** Parses and checks a spec's `analyses`. `taken` are names that the model's own quantities use. */
export function requestAnalyses(listed: unknown, context: RequestContext, taken: string[] = []): Requested[] {
  const names = new Set(taken);
  return parseFields(entries, listed ?? [], ['analyses']).map(({ kind, name = kind, ...fields }, i) => {
    const field = `analyses[${i}]`;
    const offered = context.model.analyses;
    const analysis = offered.find((candidate) => candidate.kind === kind);
    if (!analysis) {
      const kinds = offered.map((candidate) => candidate.kind).join(', ') || 'none';
      refuse(`${field}.kind`, `a ${context.family.name} model has no "${kind}" analysis. It has: ${kinds}.`);
    }
    if (names.has(name)) refuse(`${field}.name`, `the name "${name}" is taken. Give this analysis another.`);
    names.add(name);
    const request = { ...context, name, options: parseFields(analysis.schema, fields, ['analyses', i]) };
    within(field, () => analysis.check?.(request));
    return { analysis, request, field };
  });
}

/** The search that a spec asks for by its top-level field, if any. */
export function requestSearch(spec: RawSpec, context: RequestContext): Requested<Study> | undefined {
  const analysis = context.model.search;
  if (!analysis || spec[analysis.kind] === undefined) return undefined;
  const field = analysis.kind;
  const request = { ...context, name: field, options: parseFields(analysis.schema, spec[field], [field]) };
  within(field, () => analysis.check?.(request));
  return { analysis, request, field };
}

/** An analysis's entry in a spec, with its defaults filled in. */
export function entryOf({ analysis, request }: Requested): RawSpec {
  return { kind: analysis.kind, name: request.name, ...(request.options as RawSpec) };
}

/** Places a refusal from inside an analysis under its entry in the spec. */
export function within<Result>(field: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.field === undefined) throw new InputError(error.message, field);
    if (error.field === field || error.field.startsWith(`${field}.`)) throw error;
    const named = error.message.startsWith(`${error.field}:`);
    throw new InputError(named ? `${field}.${error.message}` : error.message, `${field}.${error.field}`);
  }
}
