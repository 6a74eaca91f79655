import type { FormField, Shape } from '#core/spec/form.ts';
import { alternativeOf, isEntries, type Entries } from './values.ts';

/**
 * A spec lists some values by position, one for each series. When the series change from `before` to `after`, each
 * value goes with its own series, and a new series gets a gap to fill in.
 */
export function followSeries(fields: FormField[], spec: Entries, before: string[], after: string[]): Entries {
  const sources = after.map((name) => before.indexOf(name));
  const fitsSeries = (value: unknown): value is unknown[] =>
    Array.isArray(value) && value.length === before.length;
  const rearranged = (items: unknown[]): unknown[] => sources.map((source) => items[source] ?? null);

  function inList({ item, input }: Extract<Shape, { kind: 'list' }>, items: unknown[]): unknown[] {
    if (item.kind === 'number')
      return input === 'per-series' && fitsSeries(items) ? rearranged(items) : items;
    if (item.kind !== 'list' || item.item.kind !== 'number')
      return items.map((entry) => inValue(item, entry));
    // The columns of any other matrix are regressors, whose order only the family knows.
    if (input !== 'series-matrix' || !fitsSeries(items) || !items.every(fitsSeries)) return items;
    return sources.map((source) => rearranged(items[source] ?? []));
  }

  function inEntries(entries: Entries, shapeAt: (key: string) => Shape | undefined): Entries {
    return Object.fromEntries(
      Object.entries(entries).map(([key, value]) => [key, inValue(shapeAt(key), value)]),
    );
  }

  function inValue(shape: Shape | undefined, value: unknown): unknown {
    if (shape?.kind === 'union')
      return inValue(shape.alternatives[alternativeOf(shape.alternatives, value)].shape, value);
    if (shape?.kind === 'list' && Array.isArray(value)) return inList(shape, value);
    if (shape?.kind === 'record' && isEntries(value)) return inEntries(value, () => shape.item);
    if (shape?.kind !== 'group' || !isEntries(value)) return value;
    return inEntries(value, (key) => shape.fields.find((field) => field.key === key)?.shape);
  }

  return before.length === 0 ? spec : (inValue({ kind: 'group', fields }, spec) as Entries);
}
