import { listNames } from '#core/diagnostics/wording.ts';
import type { Coefficient } from './coefficients.ts';
import type { ErrorMethod } from './standard-errors.ts';

/** Completes "Standard errors …". */
export const errorSources: Record<ErrorMethod, string> = {
  hessian: 'come from the inverse of minus the Hessian',
  robust: 'are the sandwich errors, which do not rely on the distribution being right',
  'outer-product': 'come from the outer product of the rows’ scores',
};

/** For a methods text: which coefficients the spec holds, with a space before; or nothing. */
export function heldSentence(coefficients: readonly Coefficient[]): string {
  const given = coefficients.flatMap(({ name, held }) => (held === undefined ? [] : [`${name} = ${held}`]));
  return given.length > 0 ? ` Held at given values: ${listNames(given, 20)}.` : '';
}
