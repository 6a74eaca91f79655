// The slopes of all units, drawn until every unit is stable.
import { stabilityTest } from '#core/analyses/linear/unit-circle.ts';
import { refuse } from '#core/errors.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawSparseCorrelation, roundToEven, uniformOn } from './draws.ts';
import type { Moderation } from './moderation.ts';
import type { Shared } from './population.ts';
import { Scatter } from './scatter.ts';
import type { Setting } from './setting.ts';

const MOST_ROUNDS = 200;
const MOST_REDRAWS = 1000;
const USUAL_SLOPE_SD = [0.1, 1] as const;

export interface Slopes extends Shared {
  sd: Float64Array;
  /** The rounds after which all was shrunk. */
  shrinkRounds: number;
  /** With given slopes, the units that were unstable and drawn again. */
  redrawn: number;
}

function drawCommon(rng: Rng, { spec, n }: Setting, moderation: Moderation | undefined): Float64Array {
  const width = n * spec.lags;
  const slopes = Float64Array.from({ length: n * width }, () => rng.normal());
  const constrained = moderation && moderation.slopes !== 'free' ? moderation.cells : [];
  const moderated = new Set(constrained.map((cell) => Math.floor(cell / n) * width + (cell % n)));
  const forced = moderation?.slopes === 'zero' ? [...moderated] : [];
  const smallest = [...slopes.keys()]
    .filter((cell) => !moderated.has(cell))
    .sort((a, b) => Math.abs(slopes[a]) - Math.abs(slopes[b]));
  const further = Math.max(0, roundToEven(spec.sparsity * slopes.length) - forced.length);
  for (const cell of [...forced, ...smallest.slice(0, further)]) slopes[cell] = 0;
  for (let i = 0; i < n; i++) slopes[i * width + i] = rng.uniform();
  return slopes;
}

/** Draws one unit's slopes, or nothing if they come out unstable. */
type DrawUnit = (common: Float64Array, sd: Float64Array) => Float64Array | undefined;

function unitDrawer(rng: Rng, { spec, n, slopeSkew }: Setting, scatters: boolean): DrawUnit {
  const count = n * n * spec.lags;
  const isStable = stabilityTest(n, spec.lags);
  const scatter = scatters
    ? new Scatter(drawSparseCorrelation(rng, count, spec.sparsity), new Array<number>(count).fill(slopeSkew))
    : undefined;
  return (common, sd) => {
    const coefficients = scatter
      ? scatter.draw(rng).map((gap, cell) => common[cell] + sd[cell] * gap)
      : common;
    return isStable({ coefficients }) ? coefficients : undefined;
  };
}

function scatterAroundGiven(
  common: Float64Array,
  sd: Float64Array,
  units: number,
  drawUnit: DrawUnit,
): Slopes {
  let redrawn = 0;
  const stableUnit = (): Float64Array => {
    for (let tries = 0; tries <= MOST_REDRAWS; tries++, redrawn++) {
      const slopes = drawUnit(common, sd);
      if (slopes) return slopes;
    }
    return refuse(
      'unitSlopeSd',
      `no stable unit was found around the given coef in ${MOST_REDRAWS} draws. Lower it.`,
    );
  };
  const drawn = Array.from({ length: units }, stableUnit);
  return { common, sd, units: drawn, shrinkRounds: 0, redrawn };
}

/** `accepts` may still fail a round whose units are all stable. It is not asked when the slopes are given. */
export function drawSlopes(
  rng: Rng,
  setting: Setting,
  moderation: Moderation | undefined,
  accepts: (units: Float64Array[], round: number) => boolean,
): Slopes {
  const { spec, given } = setting;
  const none = new Float64Array(0);
  if (spec.lags === 0) return scatterAroundGiven(none, none, spec.units, () => none);
  let common = given.coef ?? drawCommon(rng, setting, moderation);
  const range =
    spec.units === 1 ? undefined : (spec.unitSlopeSd ?? (given.coef ? undefined : USUAL_SLOPE_SD));
  let sd = common.map(() => (range ? uniformOn(rng, range) : 0));
  const drawUnit = unitDrawer(rng, setting, range !== undefined);
  if (given.coef) return scatterAroundGiven(common, sd, spec.units, drawUnit);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const units: Float64Array[] = [];
    while (units.length < spec.units) {
      const slopes = drawUnit(common, sd);
      if (!slopes) break;
      units.push(slopes);
    }
    if (units.length === spec.units && accepts(units, round))
      return { common, sd, units, shrinkRounds: round, redrawn: 0 };
    common = common.map((slope) => slope * spec.shrinkFixed);
    sd = sd.map((spread) => spread * spec.shrinkDeviation);
  }
  return refuse(
    'unitSlopeSd',
    `no stable panel was found in ${MOST_ROUNDS} rounds. Lower unitSlopeSd, or the moderator’s interactionRange.`,
  );
}
