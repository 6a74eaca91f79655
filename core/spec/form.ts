import type { z } from 'zod';
import type { FieldInfo, Input } from './field.ts';

export type Constant = string | number | boolean | null;

/** What kind of value a field holds. `input` is the field's own, handed down to where it applies. */
export type Shape =
  | { kind: 'number'; integer: boolean; min?: number; max?: number; nullable?: boolean }
  | { kind: 'text'; input?: Input }
  | { kind: 'toggle' }
  | { kind: 'choice'; options: { value: Constant; label: string }[] }
  | { kind: 'group'; fields: FormField[] }
  | { kind: 'list'; item: Shape; min?: number; max?: number; input?: Input }
  | { kind: 'tuple'; items: FormField[] }
  | { kind: 'record'; key: Shape; item: Shape }
  | { kind: 'union'; alternatives: Alternative[] }
  /** Anything else is edited as JSON. */
  | { kind: 'json' };

export interface Alternative {
  label: string;
  shape: Shape;
  /** Where the alternative starts when it is switched to: its schema's own default. */
  initial?: unknown;
}

/** One field of a form, as plain JSON. */
export interface FormField extends Omit<FieldInfo, 'choices'> {
  key: string;
  shape: Shape;
  required: boolean;
  /** The value when the field is left out, where that does not depend on the data. */
  default?: unknown;
}

type Schema = z.core.$ZodType;
type Info = Partial<FieldInfo>;

interface Unwrapped {
  def: z.core.$ZodTypes['_zod']['def'];
  schema: Schema;
  info: Info;
  optional: boolean;
  nullable: boolean;
  default?: unknown;
}

/** Lays out the form of an object schema from its types and its `field` descriptions. */
export function formOf(schema: z.ZodType): FormField[] {
  const shape = shapeOf(unwrap(schema));
  if (shape.kind !== 'group') throw new Error('A form needs an object schema.');
  return shape.fields;
}

/** Takes off defaults, optionals and pipes. An outer description or default wins over an inner one. */
function unwrap(schema: Schema): Unwrapped {
  const def = (schema as z.core.$ZodTypes)._zod.def;
  const info = ((schema as z.ZodType).meta() ?? {}) as Info;
  const around = (inner: Schema, own: Partial<Unwrapped> = {}): Unwrapped => {
    const found = unwrap(inner);
    return { ...found, ...own, info: { ...found.info, ...info } };
  };
  switch (def.type) {
    case 'default':
    case 'prefault':
      return around(def.innerType, { optional: true, default: def.defaultValue });
    case 'optional':
      return around(def.innerType, { optional: true });
    case 'nullable':
      return around(def.innerType, { nullable: true });
    case 'readonly':
    case 'catch':
      return around(def.innerType);
    case 'pipe':
      return around(def.in._zod.def.type === 'transform' ? def.out : def.in);
    default:
      return { def, schema, info, optional: false, nullable: false };
  }
}

function fieldOf(key: string, schema: Schema): FormField {
  const found = unwrap(schema);
  const { label = inWords(key), help = '', basic, input, automatic } = found.info;
  const shape = orNull(shapeOf(found), found.nullable);
  return {
    key,
    label,
    help,
    basic,
    input,
    automatic,
    shape,
    required: !found.optional,
    default: found.default,
  };
}

function orNull(shape: Shape, nullable: boolean): Shape {
  if (!nullable) return shape;
  const none: Alternative = { label: 'None', shape: choiceOf([null]) };
  const others = shape.kind === 'union' ? shape.alternatives : [{ label: nameOf(shape), shape }];
  return { kind: 'union', alternatives: [...others, none] };
}

function shapeOf({ def, schema, info, nullable }: Unwrapped, outer: Info = {}): Shape {
  const { input, choices } = { ...outer, ...info };
  switch (def.type) {
    case 'number':
      return numberOf(schema as z.ZodNumber, nullable);
    case 'string':
      return { kind: 'text', input };
    case 'boolean':
      return { kind: 'toggle' };
    case 'enum':
      return choiceOf(Object.values(def.entries), choices);
    case 'literal':
      return choiceOf(def.values as Constant[], choices);
    case 'null':
      return choiceOf([null]);
    case 'object':
      return groupOf(def.shape);
    case 'array':
      return {
        kind: 'list',
        item: shapeOf(unwrap(def.element), { input, choices }),
        input,
        ...lengthsOf(def.checks),
      };
    case 'tuple':
      return { kind: 'tuple', items: def.items.map((item, i) => tupleItem(item, i, input)) };
    case 'record':
      return {
        kind: 'record',
        key: shapeOf(unwrap(def.keyType), { input }),
        item: shapeOf(unwrap(def.valueType)),
      };
    case 'union':
      return unionOf(def.options, { input, choices });
    default:
      return { kind: 'json' };
  }
}

function numberOf(schema: z.ZodNumber, nullable: boolean): Shape {
  // Every integer has the bounds of a safe one, which tell the user nothing.
  const real = (bound: number | null): number | undefined =>
    bound !== null && Math.abs(bound) < Number.MAX_SAFE_INTEGER ? bound : undefined;
  const integer = schema.format?.includes('int') ?? false;
  return { kind: 'number', integer, min: real(schema.minValue), max: real(schema.maxValue), nullable };
}

function lengthsOf(checks: readonly z.core.$ZodCheck<never>[] = []): { min?: number; max?: number } {
  const lengths: { min?: number; max?: number } = {};
  for (const check of checks) {
    const def = (check as z.core.$ZodChecks)._zod.def;
    if (def.check === 'min_length') lengths.min = def.minimum;
    if (def.check === 'max_length') lengths.max = def.maximum;
    if (def.check === 'length_equals') lengths.min = lengths.max = def.length;
  }
  return lengths;
}

function groupOf(shape: z.core.$ZodShape): Shape {
  const fields = Object.entries(shape).map(([key, schema]) => fieldOf(key, schema));
  return { kind: 'group', fields: fields.filter((field) => field.input !== 'hidden') };
}

function tupleItem(schema: Schema, position: number, input?: Input): FormField {
  const found = unwrap(schema);
  const { label = '', help = '' } = found.info;
  return { key: String(position), label, help, shape: shapeOf(found, { input }), required: true };
}

function choiceOf(values: readonly Constant[], names?: Info['choices']): Shape {
  const named = new Map(Array.isArray(names) ? [] : Object.entries(names ?? {}));
  const options = values.map((value, i) => ({
    value,
    label: (Array.isArray(names) ? names[i] : named.get(String(value))) ?? constantName(value),
  }));
  return { kind: 'choice', options };
}

function unionOf(options: readonly Schema[], { input, choices }: Info): Shape {
  const inOrder = Array.isArray(choices) ? choices : [];
  const alternatives = options.flatMap((option, i): Alternative[] => {
    const found = unwrap(option);
    const shape = shapeOf(found, { input, choices: Array.isArray(choices) ? undefined : choices });
    if (shape.kind === 'union') return shape.alternatives;
    // Each constant is an alternative of its own, so that one list holds them all.
    if (shape.kind === 'choice' && shape.options.length > 1) {
      return shape.options.map((one) => ({ label: one.label, shape: { kind: 'choice', options: [one] } }));
    }
    return [
      {
        label: inOrder[i] ?? found.info.label ?? nameOf(shape),
        shape,
        initial: found.default ?? found.info.initial,
      },
    ];
  });
  return { kind: 'union', alternatives };
}

/** What to call an alternative that its field did not name. */
function nameOf(shape: Shape): string {
  switch (shape.kind) {
    case 'choice':
      return shape.options[0].label;
    case 'number':
      return 'A number';
    case 'list':
      if (shape.item.kind === 'list') return 'A table';
      return shape.input === 'per-series' ? 'One for each series' : 'A list';
    case 'tuple':
      return 'A range';
    case 'toggle':
      return 'Yes or no';
    case 'group': {
      const tag = shape.fields.find(
        (field) => field.shape.kind === 'choice' && field.shape.options.length === 1,
      );
      return tag ? nameOf(tag.shape) : shape.fields.map((field) => field.label).join(', ');
    }
    default:
      return 'Given';
  }
}

function constantName(value: Constant): string {
  if (typeof value === 'boolean') return value ? 'On' : 'Off';
  if (value === 'auto') return 'Automatic';
  return value === null ? 'None' : inWords(String(value));
}

/** `constVariance` and `const-variance` become "Const variance". */
function inWords(key: string): string {
  const words = key
    .replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/(?<=.)-/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
