import { InputError } from '#core/errors.ts';

const CAUSE =
  'Probably a series is an exact function of the others or of its own past, or the data are far from the prior’s scale. ' +
  'Drop that series, or standardise the prior.';

/** For a factorisation that fails. `what` names the matrix, and its unit where it has one. */
export function singular(what: string): () => InputError {
  return () => new InputError(`${what} became singular while sampling. ${CAUSE}`);
}

export const singularSpread = singular('The spread of the units’ coefficients');
