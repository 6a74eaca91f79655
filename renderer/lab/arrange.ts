import type { FormField } from '#core/spec/form.ts';

const FIRST = ['series', 'length', 'paths'];
/** These bear only on a fit. */
const LAST = ['prior', 'sampler'];

function rank({ key }: FormField): number {
  return FIRST.includes(key) ? FIRST.indexOf(key) - FIRST.length : LAST.indexOf(key) + 1;
}

/** Every generator's form starts alike. Without data there is no sample to choose. */
export function arrange(fields: FormField[], hasSample: boolean): FormField[] {
  return fields.filter(({ key }) => hasSample || key !== 'sample').toSorted((a, b) => rank(a) - rank(b));
}
