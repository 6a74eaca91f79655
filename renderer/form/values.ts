import type { Alternative, FormField, Shape } from '#core/spec/form.ts';

export type Entries = Record<string, unknown>;

export function isEntries(value: unknown): value is Entries {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function entriesOf(value: unknown): Entries {
  return isEntries(value) ? value : {};
}

export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** A copy with `key` set, or without it if `value` is undefined. */
export function withEntry(entries: Entries, key: string, value: unknown): Entries {
  if (value !== undefined) return { ...entries, [key]: value };
  return Object.fromEntries(Object.entries(entries).filter(([other]) => other !== key));
}

/** Equality of JSON values, whatever the order of their keys. */
export function same(a: unknown, b: unknown): boolean {
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => same(item, b[i]));
  if (!isEntries(a) || !isEntries(b)) return a === b;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && same(a[key], b[key]))
  );
}

/** What to keep in the spec after an edit: nothing, where leaving the field out says the same. */
export function kept(field: FormField, value: unknown): unknown {
  if (same(value, field.default)) return undefined;
  const emptied =
    field.shape.kind !== 'union' && field.shape.kind !== 'group' && (same(value, []) || same(value, {}));
  return emptied && field.default === undefined ? undefined : value;
}

/** Whether a value is of this shape, as far as is needed to tell a union's alternatives apart. */
function fits(shape: Shape, value: unknown): boolean {
  switch (shape.kind) {
    case 'number':
      return typeof value === 'number';
    case 'text':
      return typeof value === 'string';
    case 'toggle':
      return typeof value === 'boolean';
    case 'choice':
      return shape.options.some((option) => option.value === value);
    case 'list':
      return Array.isArray(value) && value.every((item) => item === null || fitsAsItem(shape.item, item));
    case 'tuple':
      return Array.isArray(value) && value.length === shape.items.length;
    case 'group':
      return (
        isEntries(value) &&
        Object.entries(value).every(([key, entry]) => fitsAsEntry(shape.fields, key, entry))
      );
    case 'record':
      return isEntries(value);
    case 'union':
      return shape.alternatives.some((alternative) => fits(alternative.shape, value));
    case 'json':
      return true;
  }
}

/** A half-typed number is text, and must not change what its list is taken for. */
function fitsAsItem(shape: Shape, item: unknown): boolean {
  return fits(shape, item) || (shape.kind === 'number' && typeof item === 'string');
}

function fitsAsEntry(fields: FormField[], key: string, entry: unknown): boolean {
  const field = fields.find((candidate) => candidate.key === key);
  return field !== undefined && (!isConstant(field.shape) || fits(field.shape, entry));
}

export function isConstant(shape: Shape): shape is Extract<Shape, { kind: 'choice' }> {
  return shape.kind === 'choice' && shape.options.length === 1;
}

/** Whether a group is just a first and a last period. */
export function isSpan(shape: Shape): boolean {
  return (
    shape.kind === 'group' &&
    shape.fields.length === 2 &&
    shape.fields.every(({ input, shape }) => input === 'period' && shape.kind === 'text')
  );
}

/** The alternative that holds `value`: the one that the user `chose` if it can, else the first that does. */
export function alternativeOf(alternatives: Alternative[], value: unknown, chose?: number): number {
  if (chose !== undefined && fits(alternatives[chose].shape, value)) return chose;
  const found = alternatives.findIndex((alternative) => fits(alternative.shape, value));
  if (found >= 0) return found;
  return (
    chose ??
    Math.max(
      0,
      alternatives.findIndex(({ shape }) => shape.kind === (isEntries(value) ? 'group' : 'number')),
    )
  );
}

/** Where a new value starts. A blank number is "", which is refused until it is filled in. */
export function blank(shape: Shape): unknown {
  switch (shape.kind) {
    case 'choice':
      return shape.options[0].value;
    case 'toggle':
      return true;
    case 'list':
      return [];
    case 'tuple':
      return shape.items.map((item) => blank(item.shape));
    case 'record':
      return {};
    case 'group': {
      const tags = shape.fields.filter((field) => isConstant(field.shape));
      return Object.fromEntries(tags.map((field) => [field.key, blank(field.shape)]));
    }
    case 'union':
      return shape.alternatives[0].initial ?? blank(shape.alternatives[0].shape);
    default:
      return '';
  }
}

/** A value in a few words: "4", "Student-t", "1, 4". */
export function inBrief(shape: Shape, value: unknown): string {
  if (shape.kind === 'union') {
    const { label, shape: held } = shape.alternatives[alternativeOf(shape.alternatives, value)];
    return held.kind === 'group' || held.kind === 'choice' ? label : inBrief(held, value);
  }
  if (shape.kind === 'choice')
    return shape.options.find((option) => option.value === value)?.label ?? String(value);
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (Array.isArray(value)) return value.length === 0 ? 'none' : value.join(', ');
  return isEntries(value) ? '' : String(value);
}

/** Whether `inner` names the field at `outer`, or one inside it. */
export function isWithin(inner: string | undefined, outer: string): boolean {
  return (
    inner !== undefined && (inner === outer || inner.startsWith(`${outer}.`) || inner.startsWith(`${outer}[`))
  );
}

export function pathTo(parent: string, key: string): string {
  return parent ? `${parent}.${key}` : key;
}

export function valueAt(spec: unknown, path: string): unknown {
  return path
    .split(/[.[\]]+/)
    .filter(Boolean)
    .reduce((value, key) => (Array.isArray(value) ? value[Number(key)] : entriesOf(value)[key]), spec);
}

/** What a fold says of the fields that it hides. */
export function changesIn(count: number): string | undefined {
  return count > 0 ? `${count} changed` : undefined;
}
