import type { Column } from '#core/models/shared/columns.ts';
import { NoiseGeometry } from './noise/density.ts';
import { laws, noiseMean } from './noise/laws.ts';
import { jointScore, seriesScorer } from './noise/scores.ts';
import { Parameters } from './parameters.ts';
import { assignRegimes, Residuals } from './residuals.ts';
import type { TarRun } from './summary.ts';

/** The sample as the plug-in point explains it. */
export class PlugInFit {
  readonly parameters: Parameters;
  /** Each observation's regime, from 0. */
  readonly regimes: Uint8Array;
  /** e_t, for each series. */
  private readonly errors: Float64Array[];
  private readonly run: TarRun;

  constructor(run: TarRun) {
    const { problem, results } = run;
    const residuals = new Residuals(problem);
    this.run = run;
    this.parameters = new Parameters(problem.structure).read(results.detail.plugIn);
    this.regimes = assignRegimes(new Uint8Array(problem.observations.length), problem, this.parameters);
    residuals.update(this.parameters);
    this.errors = problem.responses.map((_, a) =>
      Float64Array.from(this.regimes, (j, t) => residuals.byRegime[j].get(a, t)),
    );
  }

  /** A skewed noise is not centred, so its mean is added where it has one. */
  fitted(): Column[] {
    const { responses, spec } = this.run.problem;
    const { shape, skew } = this.parameters;
    return responses.map(({ name, values }, a) => {
      const offset = noiseMean(laws[spec.noise], shape, skew[a]) || 0;
      return { name, values: values.map((value, t) => value - this.errors[a][t] + offset) };
    });
  }

  /** One series' quantile residuals, which are standard normal under the right model, whatever its noise. */
  scores(series: number): Float64Array {
    const { parameters } = this;
    const law = laws[this.run.problem.spec.noise];
    const scorers = parameters.roots.map((_, j) =>
      seriesScorer(law, parameters.shape, parameters.scale(j, series), parameters.skew[series]),
    );
    return this.errors[series].map((error, t) => scorers[this.regimes[t]](error));
  }

  /** Those of all the series together. Only a symmetric law has them. */
  jointScores(): Float64Array | undefined {
    const { roots, shape, skew } = this.parameters;
    const law = laws[this.run.problem.spec.noise];
    if (law.skewed) return undefined;
    const geometries = roots.map(() => new NoiseGeometry(skew.length));
    geometries.forEach((geometry, j) => geometry.load(roots[j], skew));
    return Float64Array.from(this.regimes, (j, t) => {
      const distance = geometries[j].distance(Float64Array.from(this.errors, (errors) => errors[t]));
      return jointScore(law, shape, skew.length, distance);
    });
  }
}
