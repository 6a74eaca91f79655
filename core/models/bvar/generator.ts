import type { RawSpec } from '#core/models/family.ts';
import { continuingGenerator, type ContinuingGenerator } from '#core/models/shared/continuing-generator.ts';
import { packedEntry } from '#core/models/shared/covariance.ts';
import { dynamics } from './dynamics.ts';
import { bvarSchema } from './spec.ts';
import type { BvarRun } from './summary.ts';

const continuing = continuingGenerator({
  name: 'bvar',
  makes: 'Paths of linked series, with the uncertainty of their coefficients',
  schema: bvarSchema,
  dynamics,
});

/** The posterior means as a calibrated VAR, whose coefficients can be edited. */
function atPosteriorMeans({ problem, results: { detail } }: BvarRun): RawSpec {
  const { series, sample } = problem.spec;
  const width = detail.coef.length / series.length;
  return {
    model: 'calibrated-var',
    series,
    sample,
    length: problem.observations.length,
    coef: series.map((_, i) => [...detail.coef.subarray(i * width, (i + 1) * width)]),
    sigma: series.map((_, i) => series.map((_, j) => packedEntry(detail.sigma, i, j))),
  };
}

export const generator: ContinuingGenerator = {
  ...continuing,
  // A calibrated VAR takes no outside series.
  fromFit: (fit) =>
    (fit as BvarRun).problem.spec.exogenous.length === 0
      ? atPosteriorMeans(fit as BvarRun)
      : continuing.fromFit(fit),
};
