import { refuse } from '#core/errors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Family, RawSpec, Summarised } from '#core/models/family.ts';
import { familyNamed } from '#core/models/registry.ts';
import { formOf, type FormField } from '#core/spec/form.ts';

export function specFromFit({ name, generator }: Family, fit: Summarised): RawSpec {
  const spec = withWorkspace(() => generator?.fromFit?.(fit)) ?? refuse('model', `${name} has no simulator.`);
  return withoutDefaults(spec, 'generator');
}

/** The same spec with its defaults left out, so that its form marks only what was set. */
export function withoutDefaults(spec: RawSpec, part: 'model' | 'generator'): RawSpec {
  const schema = familyNamed(spec.model)[part]?.schema;
  return pruned(schema ? formOf(schema) : [], spec);
}

function pruned(fields: FormField[], values: RawSpec): RawSpec {
  const entries = Object.entries(values).flatMap(([key, value]): [string, unknown][] => {
    const { shape, default: usual } = fields.find((field) => field.key === key) ?? {};
    const own = shape?.kind === 'group' && value ? pruned(shape.fields, value as RawSpec) : value;
    return JSON.stringify(own) === JSON.stringify(usual) ? [] : [[key, own]];
  });
  return Object.fromEntries(entries);
}
