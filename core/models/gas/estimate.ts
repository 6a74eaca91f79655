import { sum } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { ALMOST_ONE, atMost, bounded, measured, rangeAxis, type Axis } from '#core/likelihood/axes.ts';
import { freeCoefficients, type Coefficient } from '#core/likelihood/coefficients.ts';
import { fitLikelihood, type LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { Filter } from './filter.ts';
import { fromLink, linkSlope, toLink } from './links.ts';
import type { GasProblem } from './problem.ts';
import { scalings } from './scaling.ts';
import { STAGE, valuesOfPart, type Part, type Structure } from './structure.ts';

/** The grid of starts: Σφ, and the share of a surprise by which one score moves the parameter. */
const PERSISTENCES = [0.5, 0.9, 0.98];
const GAINS = [0.01, 0.05, 0.15];
/** A larger model climbs from one start fewer. */
const FEW_COEFFICIENTS = 10;

/** The model with no dynamics, roughly fitted: each parameter on its link scale, and its own information there. */
interface Baseline {
  levels: number[];
  information: number[];
}

function baselineOf({ y, roles }: GasProblem, { law, parts, coefficients }: Structure): Baseline {
  const rough = law.start(y.map((column) => column.filter((_, t) => roles[t] !== 'gap')));
  const theta = Float64Array.from(parts, ({ moves, first, link, index }) => {
    const { held } = coefficients[first];
    return moves || held === undefined ? rough[index] : fromLink(link, held);
  });
  const information = new Float64Array(parts.length ** 2);
  law.information(
    theta,
    information,
    parts.map(({ moves }) => moves),
  );
  return {
    levels: parts.map(({ link, index }) => toLink(link, theta[index])),
    information: parts.map(
      ({ link, index }) => linkSlope(link, theta[index]) ** 2 * information[index * (parts.length + 1)],
    ),
  };
}

/** ω = room × (the unconditional value) − effect. */
function constantTerms(
  part: Part,
  structure: Structure,
  means: Float64Array,
): Record<'room' | 'effect', (values: Float64Array) => number> {
  const ownMeans = part.regressors.map((name) => means[structure.regressors.indexOf(name)]);
  return {
    room: (values) => (structure.spec.regression === 'joint' ? 1 - sum(valuesOfPart(part, values).phi) : 1),
    effect: (values) => sum(valuesOfPart(part, values).beta.map((weight, j) => weight * ownMeans[j])),
  };
}

/** A static parameter is searched on its log or logit scale, whatever its link. */
function staticAxis({ link, range, ceiling }: Part): Axis {
  const axis = rangeAxis(range, ceiling);
  return link === 'identity' ? axis : { ...bounded(axis.lower, axis.upper), open: true };
}

/** ω and φ are nearly collinear, so the search moves the unconditional value or, without one, the drift from `level`. */
function omegaAxis(part: Part, structure: Structure, means: Float64Array, level: number): Axis {
  const { room, effect } = constantTerms(part, structure, means);
  if (structure.needsRest(part)) return measured((values) => -effect(values), room);
  return measured((values) => level * room(values) - effect(values));
}

function searchedCoefficients(
  structure: Structure,
  means: Float64Array,
  { levels }: Baseline,
): Coefficient[] {
  const coefficients = structure.coefficients.map((coefficient) => ({ ...coefficient }));
  for (const part of structure.parts) {
    const [first, ...others] = coefficients.slice(part.first, part.end);
    first.axis = part.moves ? omegaAxis(part, structure, means, levels[part.index]) : staticAxis(part);
    first.stage ??= STAGE.omega;
    const lastPhi = freeCoefficients(others.slice(others.length - part.lags)).at(-1);
    if (!lastPhi || !structure.needsRest(part)) continue;

    lastPhi.axis = atMost((values) => ALMOST_ONE - sum(valuesOfPart(part, values).phi));
    lastPhi.stage = STAGE.lastPhi;
  }
  return coefficients;
}

function startingValues(
  structure: Structure,
  means: Float64Array,
  baseline: Baseline,
  persistence: number,
  gain: number,
): Float64Array {
  const { coefficients, parts, moving, spec } = structure;
  const values = new Float64Array(coefficients.length);
  for (const part of moving) {
    const { alpha, phi } = valuesOfPart(part, values);
    alpha.fill(gain / alpha.length / baseline.information[part.index] ** (1 - scalings[spec.scaling].power));
    phi.fill(persistence / phi.length);
  }
  coefficients.forEach(({ held }, i) => (values[i] = held ?? values[i]));
  for (const part of parts) {
    const { room, effect } = constantTerms(part, structure, means);
    const level = baseline.levels[part.index];
    values[part.first] =
      coefficients[part.first].held ?? (part.moves ? level * room(values) - effect(values) : level);
  }
  return values;
}

/** A kink in the law's first parameter reaches the likelihood if that parameter is estimated, or moves. */
export function isKinked({ law, parts: [part], coefficients }: Structure): boolean {
  return Boolean(law.kinked) && freeCoefficients(part.moves ? coefficients : [coefficients[0]]).length > 0;
}

export function estimate(problem: GasProblem): LikelihoodEstimate {
  const filter = new Filter(problem);
  const { structure } = filter;
  const { means } = problem.design;
  const baseline = baselineOf(problem, structure);
  const coefficients = searchedCoefficients(structure, means, baseline);
  const start = (persistence: number, gain: number): Float64Array =>
    startingValues(structure, means, baseline, persistence, gain);
  const kinked = isKinked(structure);
  // With no gain the parameters stand still, which is possible even where every other start leaves the range.
  const still = start(0.9, 0);
  // Log probabilities only lower the sum, so a wild trial, whose sums over the support are long, can end early.
  if (structure.law.discrete) filter.floor = 2 * filter.run(still) - 1000;
  return fitLikelihood(
    { coefficients, terms: filter.terms, evaluate: (values) => filter.run(values), kinked },
    {
      starts: [
        still,
        ...PERSISTENCES.flatMap((persistence) => GAINS.map((gain) => start(persistence, gain))),
      ],
      climbs: freeCoefficients(coefficients).length <= FEW_COEFFICIENTS ? 3 : 2,
      errorMethod: kinked ? 'outer-product' : 'hessian',
      observations: problem.observations.length,
      impossible(values) {
        filter.run(values);
        refuse(
          'parameters',
          `${filter.recursion.describeFailure()} in ${problem.periods[Math.max(0, filter.failedAt)]}.`,
        );
      },
    },
  );
}
