import type { Example, RawSpec } from '#core/models/family.ts';
import { families } from '#core/models/registry.ts';
import { formOf, type FormField } from '#core/spec/form.ts';

export interface AnalysisEntry {
  kind: string;
  title: string;
  help: string;
  form: FormField[];
  editor?: string;
}

/** A family as the window offers it. */
export interface FamilyEntry {
  name: string;
  title: string;
  question: string;
  model?: { form: FormField[]; starter: RawSpec; analyses: AnalysisEntry[] };
  generator?: { form: FormField[]; starter: RawSpec; makes: string; needsData: boolean; takesFits: boolean };
  examples: readonly Example[];
}

export function listFamilies(_: null): FamilyEntry[] {
  return families.map(({ name, title, question, model, generator, starter = {}, examples }) => ({
    name,
    title,
    question,
    examples,
    model: model && {
      form: formOf(model.schema),
      starter,
      analyses: model.analyses.map(({ kind, title, help, schema, editor }) => ({
        kind,
        title,
        help,
        editor,
        form: formOf(schema),
      })),
    },
    generator: generator && {
      form: formOf(generator.schema),
      starter: generator.starter,
      makes: generator.makes ?? title,
      needsData: generator.needsData ?? false,
      takesFits: generator.fromFit !== undefined,
    },
  }));
}
