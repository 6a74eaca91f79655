import { extent } from '#core/diagnostics/statistics.ts';
import type { EstimatedCoefficient, LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import type { Fit } from '#core/models/family.ts';
import type { GlmProblem } from './problem.ts';
import { RowLaws, type Parameters } from './row-laws.ts';
import { Scoring, type Scored } from './scoring.ts';
import { gammaShape, LARGEST_SHAPE, negativeBinomialShape, type Shape } from './shape.ts';
import { Structure } from './structure.ts';

export interface GlmEstimate extends LikelihoodEstimate {
  parameters: Parameters;
  deviance: number;
}

export type GlmFit = Fit<GlmProblem, GlmEstimate>;

const MOST_ALTERNATIONS = 100;

interface Solution extends Scored {
  shape?: Shape;
}

/** Takes the coefficients and the shape in turn, from a fit that is as good as Poisson. */
function alternate(scoring: Scoring, { y, design }: GlmProblem): Solution {
  let shape: Shape = { value: LARGEST_SHAPE };
  let scored = scoring.fit(shape.value);
  for (let round = 0; round < MOST_ALTERNATIONS; round++) {
    const before = shape.value;
    shape = negativeBinomialShape(y, scored.mu, design.weights);
    scored = scoring.fit(shape.value, scored.coefficients);
    if (Math.abs(shape.value - before) <= 1e-7 * (shape.se ?? before)) return { ...scored, shape };
  }
  return { ...scored, shape, errors: undefined };
}

function solve(problem: GlmProblem): Solution {
  const scoring = new Scoring(problem);
  const { family } = problem.spec;
  if (family === 'negative-binomial') return alternate(scoring, problem);
  const scored = scoring.fit();
  return family === 'gamma'
    ? { ...scored, shape: gammaShape(problem.design.weights, scored.deviance) }
    : scored;
}

/** With the maximum-likelihood dispersion D / n in place of Pearson's. */
function logLikelihood(
  structure: Structure,
  { observed, design }: GlmProblem,
  parameters: Parameters,
  deviance: number,
): number {
  const laws = new RowLaws(structure, design, { ...parameters, dispersion: deviance / observed.length });
  const repeated = structure.family.weights === 'repeats';
  return observed.reduce(
    (total, value, t) => total + (repeated ? design.weights[t] : 1) * laws.logDensity(t, value),
    0,
  );
}

function describe(
  structure: Structure,
  { design, words }: GlmProblem,
  solution: Solution,
): EstimatedCoefficient[] {
  const { coefficients, errors, shape } = solution;
  const scale = structure.linkName === 'identity' ? 'the mean' : `the ${structure.linkName} of the mean`;
  const subject = words ? `the ${structure.linkName} of the chance of "${words[1]}"` : scale;
  const listed = structure.coefficientNames().map((name, j): EstimatedCoefficient => ({
    name,
    meaning:
      structure.spec.intercept && j === 0
        ? `Constant in ${subject}`
        : `Effect of ${design.regressors[j].name}`,
    value: coefficients[j],
    se: errors?.[j],
    status: 'estimated',
  }));
  if (!shape) return listed;
  const status = shape.se === undefined ? 'bound' : 'estimated';
  const se = errors && shape.se;
  return [
    ...listed,
    { name: 'shape', meaning: 'Larger is less spread', value: shape.value, se, status, untested: true },
  ];
}

/** Whether some mean of a count has reached zero, as the identity and square-root links allow. */
function isAtEdge({ family, linkName }: Structure, { mu }: Solution): boolean {
  const [least, most] = extent(mu);
  return family.weights === 'repeats' && linkName !== 'log' && least < 1e-8 * most;
}

function warningsOf({ family }: Structure, { errors, shape }: Solution, atEdge: boolean): string[] {
  const warnings: string[] = [];
  if (!errors) {
    const cause = atEdge ? ': some fitted means reached zero, the edge of their range' : '';
    warnings.push(
      `The fit did not converge${cause}. The figures shown are the best that the search reached, and have no ` +
        `standard errors. Try ${atEdge ? 'the log link' : 'another link or fewer regressors'}.`,
    );
  }
  if (family.weights === 'repeats' && shape?.value === LARGEST_SHAPE) {
    warnings.push(
      'The data are no more spread than Poisson, so the shape stopped at 1,000,000. Use the Poisson family.',
    );
  }
  return warnings;
}

export function estimate(problem: GlmProblem): GlmEstimate {
  const structure = new Structure(problem.spec);
  const { needs, weights } = structure.family;
  const reached = solve(problem);
  const atEdge = isAtEdge(structure, reached);
  // At the edge the steps shrink whether or not a maximum is near, and the information gives no standard errors.
  const solution = atEdge ? { ...reached, errors: undefined } : reached;
  const { coefficients, dispersion, deviance } = solution;
  const parameters = { coefficients, dispersion, shape: solution.shape?.value ?? 1 };
  const observations = problem.y.length;
  return {
    coefficients: describe(structure, problem, solution),
    logLik: logLikelihood(structure, problem, parameters, deviance),
    estimated: coefficients.length + (needs ? 1 : 0),
    observations,
    converged: solution.errors !== undefined,
    errorMethod: 'expected',
    degreesOfFreedom: weights === 'precision' ? observations - coefficients.length : undefined,
    warnings: warningsOf(structure, solution, atEdge),
    parameters,
    deviance,
  };
}

export function fittedLaws({ problem, estimate }: Pick<GlmFit, 'problem' | 'estimate'>): RowLaws {
  return new RowLaws(new Structure(problem.spec), problem.design, estimate.parameters);
}
