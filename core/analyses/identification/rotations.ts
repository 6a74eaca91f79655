import { sum } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import type { Fit } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { limits } from '#core/spec/limits.ts';
import { formatFixed, formatPercent } from '#core/views/format.ts';
import type { DrawSource } from '../dynamics.ts';
import type { Restrictions } from './restrictions.ts';
import { Rotator, type Candidate } from './rotator.ts';

const PILOT = { draws: 200, firstTries: 4000, mostTries: 1_000_000, successes: 100 };
const SUCCESSES_PER_DRAW = 2;

/** How the search for rotations went. */
export interface RotationReport {
  draws: number;
  triesPerDraw: number;
  acceptance: number;
  effectiveDraws: number;
  /** The share of tries that each restriction stopped. One try may break several. */
  stopped: { restriction: string; share: number }[];
}

export interface Rotations {
  /** Each draw's L, n × n. */
  impacts: Float64Array;
  /** How often each draw is taken. They add up to the number of draws. */
  copies: Int32Array;
  report: RotationReport;
}

/** Runs through about so many draws, with the rotator loaded for each. */
type Tour = (visit: (rotator: Rotator, index: number) => void, limit?: number) => Float64Array;

/**
 * Samples the posterior of the draws and their rotations jointly, cut down to where the restrictions hold. Every
 * draw gets the same number of tries, so that one which admits few rotations counts for little.
 */
export function sampleRotations(
  restrictions: Restrictions,
  source: DrawSource<Fit, Candidate>,
  fit: Fit,
  size: { n: number; limit?: number },
  rng: Rng,
): Rotations {
  const draws = source.count(fit, size.limit);
  const entries = size.n ** 2;
  if (draws * entries > limits.pathValues)
    refuse('draws', `${formatFixed(draws, 0)} rotations do not fit in memory. Use fewer draws.`);
  const tour = tourOf(restrictions, source, fit);
  const rate = pilotAcceptance(restrictions, tour, source.count(fit, PILOT.draws), rng);
  const triesPerDraw = Math.min(restrictions.maxRotations, Math.ceil(SUCCESSES_PER_DRAW / rate));
  const impacts = new Float64Array(draws * entries);
  const weights = new Float64Array(draws);
  let successes = 0;
  const stopped = tour((rotator, index) => {
    for (let k = 0; k < triesPerDraw; k++) {
      if (!rotator.attempt(rng)) continue;
      const weight = rotator.weight(rng);
      successes++;
      weights[index] += weight;
      if (rng.uniform() * weights[index] < weight) impacts.set(rotator.impact().data, index * entries);
    }
  }, size.limit);
  if (!(sum(weights) > 0)) {
    refuse(
      'identification.maxRotations',
      `the restrictions hold so seldom that ${triesPerDraw} tries for each draw found no rotation. Allow more, or loosen them.`,
    );
  }
  const copies = resampleSystematically(weights, rng);
  const tries = draws * triesPerDraw;
  const report = {
    draws,
    triesPerDraw,
    acceptance: successes / tries,
    effectiveDraws: draws ** 2 / copies.reduce((total, count) => total + count ** 2, 0),
    stopped: restrictions.rules.map(({ words }, rule) => ({
      restriction: words,
      share: stopped[rule] / tries,
    })),
  };
  return { impacts, copies, report };
}

/** A tour returns how many of its tries each rule stopped. */
function tourOf(restrictions: Restrictions, source: DrawSource<Fit, Candidate>, fit: Fit): Tour {
  return (visit, limit) => {
    let rotator: Rotator | undefined;
    source.forEach(
      fit,
      (draw, index) => visit((rotator ??= new Rotator(restrictions, draw)).load(draw), index),
      limit,
    );
    return rotator?.stopped ?? new Float64Array(restrictions.rules.length);
  };
}

/** Ever longer rounds, until the rate is known well enough or a million tries have found nothing. */
function pilotAcceptance({ rules }: Restrictions, tour: Tour, draws: number, rng: Rng): number {
  for (let wanted = PILOT.firstTries; ; wanted *= 16) {
    const each = Math.ceil(wanted / draws);
    let successes = 0;
    const stopped = tour((rotator) => {
      for (let k = 0; k < each; k++) successes += Number(rotator.attempt(rng));
    }, PILOT.draws);
    const tries = each * draws;
    const last = tries >= PILOT.mostTries;
    if (successes >= (last ? 1 : PILOT.successes)) return successes / tries;
    if (!last) continue;
    const worst = stopped.indexOf(Math.max(...stopped));
    refuse(
      'identification.restrictions',
      `no rotation met them all in a million tries. The one that failed most, in ${formatPercent(stopped[worst] / tries, 0)} ` +
        `of the tries, is "${rules[worst].words}" (${rules[worst].field}). Loosen it, or drop it.`,
    );
  }
}

/** As many evenly spaced points as weights, laid over their running sum. */
export function resampleSystematically(weights: Float64Array, rng: Rng): Int32Array {
  const total = weights.reduce((a, b) => a + b);
  const offset = rng.uniform();
  const copies = new Int32Array(weights.length);
  let running = 0;
  let taken = 0;
  weights.forEach((weight, i) => {
    running += weight;
    const reached =
      running === total ? weights.length : Math.floor((running / total) * weights.length + offset);
    copies[i] = reached - taken;
    taken = reached;
  });
  return copies;
}
