// What the generators of maximum-likelihood families share.
import { seriesNames, type Table } from '#core/data/table.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { GeneratorContext, Simulation } from '#core/models/generator.ts';
import type { PathsDetail } from '#core/simulation/simulation.ts';
import { Coordinates, freeCoefficients, type Coefficient } from './coefficients.ts';
import { valuesOf, type LikelihoodEstimate } from './estimate.ts';

/** The length of a simulation that has no sample to take it from. */
export const USUAL_LENGTH = 200;

/** What was simulated, so that it can be fitted and the estimates set against the truth. */
export interface Recoverable extends PathsDetail {
  /** The model, with nothing held. */
  fitSpec: RawSpec;
  truth: [string, number][];
}

export function holdsSeries(table: Table, series: readonly string[]): boolean {
  const names = seriesNames(table);
  return series.some((name) => names.includes(name));
}

/** The values of coefficients that are all given. Refuses, naming those that are not. */
export function givenValues(coefficients: readonly Coefficient[], series: readonly string[]): Float64Array {
  const missing = freeCoefficients(coefficients).map(({ name }) => name);
  if (missing.length > 0) {
    refuse(
      'parameters',
      `there is no value for ${listNames(missing, 12)}. Give every value, or data with ` +
        `${listNames(series.map((name) => `"${name}"`))} to estimate the rest from.`,
    );
  }
  return new Coordinates(coefficients).values([]);
}

/** The values to simulate from: those given or, if some are left out and the data hold the series, a fit's. */
export function valuesToSimulate(
  coefficients: readonly Coefficient[],
  spec: RawSpec & { series: string[] },
  context: GeneratorContext,
): { values: Float64Array; warnings: string[] } {
  if (freeCoefficients(coefficients).length === 0 || !holdsSeries(context.table, spec.series)) {
    return { values: givenValues(coefficients, spec.series), warnings: [] };
  }
  const { estimate, results } = context.fit(spec);
  return { values: valuesOf(estimate as LikelihoodEstimate), warnings: results.warnings };
}

/** Adds to a simulation what `recovery` needs. `spec` is the model's, and loses its sample and its held values. */
export function recoverable(
  simulation: Simulation<PathsDetail>,
  { sample, parameters, ...fitSpec }: RawSpec,
  coefficients: readonly Coefficient[],
  values: Float64Array,
): Simulation<Recoverable> {
  const truth = coefficients.map(({ name }, i): [string, number] => [name, values[i]]);
  return { ...simulation, detail: { ...simulation.detail, fitSpec, truth } };
}

export function recovery(
  _spec: unknown,
  { detail }: Simulation<Recoverable>,
): { spec: RawSpec; truth: Map<string, number> } {
  return { spec: detail.fitSpec, truth: new Map(detail.truth) };
}
