import { listNames } from '#core/diagnostics/wording.ts';
import type { Coefficient } from './coefficients.ts';
import type { ErrorMethod } from './standard-errors.ts';

/** The search's own methods, and those of families that are fitted by least squares. */
export type ErrorSource = ErrorMethod | 'expected' | 'classical' | 'newey-west';

/** Completes "Standard errors …". */
export const errorSources: Record<ErrorSource, string> = {
  hessian: 'come from the inverse of minus the Hessian',
  robust: 'are the sandwich errors, which do not rely on the distribution being right',
  'outer-product': 'come from the outer product of the rows’ scores',
  expected: 'come from the expected information',
  classical: 'are the classical ones, for uncorrelated errors of equal variance',
  'newey-west': 'are those of Newey and West, which allow for autocorrelation and changing variance',
};

/** For a methods text: which coefficients the spec holds, with a space before; or nothing. */
export function heldSentence(coefficients: readonly Coefficient[]): string {
  const given = coefficients.flatMap(({ name, held }) => (held === undefined ? [] : [`${name} = ${held}`]));
  return given.length > 0 ? ` Held at given values: ${listNames(given, 20)}.` : '';
}
