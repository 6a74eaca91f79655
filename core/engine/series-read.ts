import { unitsOf, type Series } from '#core/data/table.ts';
import { describeTransforms } from '#core/data/transforms.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import type { View } from '#core/views/view.ts';
import type { Plan } from './plan.ts';

/** Every text in a spec, keys included: among them are the names of the series that it reads. */
function wordsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(wordsOf);
  return typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => [key, ...wordsOf(inner)])
    : [];
}

/** The modelled series, then any others that the spec names. */
export function seriesRead({ table, problem }: Plan): Series[] {
  const { series: modelled, ...rest } = problem.spec;
  const byName = new Map(unitsOf(table)[0].table.series.map((column) => [column.name, column]));
  return [...new Set([...modelled, ...wordsOf(rest)])].flatMap((name) => byName.get(name) ?? []);
}

/** Says under every chart and table which series the model saw transformed, and how. */
export function noteTransforms(views: View[], plan: Plan): View[] {
  const transformed = seriesRead(plan).filter(({ transforms }) => transforms);
  if (transformed.length === 0) return views;
  const groups = [...Map.groupBy(transformed, describeTransforms)].map(
    ([steps, series]) =>
      `${listNames(
        series.map(({ name }) => name),
        12,
      )} (${steps})`,
  );
  const sentence = `Transformed for the model: ${groups.join('; ')}.`;
  return views.map((view) =>
    view.kind === 'text' ? view : { ...view, note: view.note ? `${view.note} ${sentence}` : sentence },
  );
}
