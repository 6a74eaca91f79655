import { refuse } from '#core/errors.ts';

export interface DiagnosticOptions {
  /** The mass of the highest-posterior-density interval. */
  hpd?: number;
  /** The shares of a chain in Geweke's early and late windows. */
  gewekeFirst?: number;
  gewekeLast?: number;
}

export const defaultOptions: Required<DiagnosticOptions> = { hpd: 0.95, gewekeFirst: 0.1, gewekeLast: 0.5 };

/** Fills in the defaults, and refuses values out of range by their names on the command line. */
export function resolveOptions(options: DiagnosticOptions = {}): Required<DiagnosticOptions> {
  const {
    hpd = defaultOptions.hpd,
    gewekeFirst = defaultOptions.gewekeFirst,
    gewekeLast = defaultOptions.gewekeLast,
  } = options;
  if (!(hpd > 0 && hpd < 1)) refuse('hpd', 'the mass must lie between 0 and 1, such as 0.95');
  if (!(gewekeFirst > 0)) refuse('geweke-first', 'the share must be a positive number');
  if (!(gewekeLast > 0)) refuse('geweke-last', 'the share must be a positive number');
  if (gewekeFirst + gewekeLast > 1 + 1e-12) {
    refuse('geweke-first', 'with geweke-last it must sum to at most 1, or the two windows overlap');
  }
  return { hpd, gewekeFirst, gewekeLast };
}
