import type { RawSpec } from '#core/models/family.ts';
import { same } from '#renderer/form/values.ts';

// How data are read belongs to the data set. A pasted spec may still say otherwise, for its own model.
const READING = ['import', 'transforms'];

function filtered(spec: RawSpec, keep: (key: string) => boolean): RawSpec {
  return Object.fromEntries(Object.entries(spec).filter(([key]) => keep(key)));
}

/** What a spec says on how to read its data. */
export function readingIn(spec: RawSpec): RawSpec {
  return filtered(spec, (key) => READING.includes(key) && !same(spec[key], {}));
}

/** The spec without the fields of `reading` in which it agrees with it. */
export function without(spec: RawSpec, reading: RawSpec): RawSpec {
  return filtered(spec, (key) => !(READING.includes(key) && same(spec[key], reading[key])));
}

/** The reading that `whole`, a spec as it runs, got from its data set rather than from `own`, its model's spec. */
export function inheritedReading(whole: RawSpec, own: RawSpec): RawSpec {
  return filtered(whole, (key) => READING.includes(key) && !(key in own));
}
