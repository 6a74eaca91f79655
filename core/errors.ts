/** A place in a spec: `['prior', 'psi', 2]`. */
export type FieldPath = readonly (string | number)[];

/** Writes a path as users see it: `prior.psi[2]`. */
export function fieldName(path: FieldPath): string {
  return path
    .map((part, i) => (typeof part === 'number' ? `[${part}]` : i === 0 ? part : `.${part}`))
    .join('');
}

/**
 * Something that the user can mend. The command line prints the message and exits 2; the window shows it
 * beside `field`. Any other error is a fault of the program.
 */
export class InputError extends Error {
  /** The spec field to look at, such as `prior.psi`. */
  readonly field?: string;

  constructor(message: string, field?: string) {
    super(message);
    this.name = 'InputError';
    this.field = field;
  }
}

/** Refuses a spec field. The message reads "field: problem". */
export function refuse(field: string, problem: string): never {
  throw new InputError(`${field}: ${problem}`, field);
}

/** The result of `work`, or its refusal. Any other error is thrown on. */
export function orRefusal<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
