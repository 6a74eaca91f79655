import type { z } from 'zod';
import { refuse } from '#core/errors.ts';
import { companionRoots } from '#core/linalg/decompositions.ts';
import { oneForEach, requireShape } from '#core/models/shared/columns.ts';
import type { Rng } from '#core/random/rng.ts';
import { layoutOf, type Layout } from '../layout.ts';
import { designSchema, parametersSchema, type SimulatorSpec } from './spec.ts';

/** Every period needs the eigenvalues of a matrix of this order, perhaps many times. */
const MOST_LAGGED = 64;
const TRIES_TO_START = 10_000;

/** A simulator's checked settings. Loadings are listed row by row, and coefficients are m × d. */
export interface Design extends Omit<z.output<typeof designSchema>, 'zeroMean' | 'zeroDrift'> {
  layout: Layout;
  lags: number;
  intercept: boolean;
  zeroMean: number[];
  zeroDrift: number[];
  coefMean?: number[];
  coefDrift?: number[];
  svLevel?: number[];
  svPersistence: number[];
  svShock: number[];
  loadingMean: number[];
  loadingSd?: number[];
  loadingPersistence: number;
}

export function checkDesign(spec: SimulatorSpec, lags: number): Design {
  const m = spec.series.length;
  if (m * lags > MOST_LAGGED)
    refuse('lags', `series × lags is ${m * lags}, and the simulator takes at most ${MOST_LAGGED}.`);
  const layout = layoutOf(m, Number(spec.intercept) + m * lags);
  const design = spec.design ?? designSchema.parse({});
  const given = spec.parameters ?? parametersSchema.parse({});
  const coefficients = (name: 'coefMean' | 'coefDrift'): number[] | undefined => {
    const rows = given[name];
    if (rows) requireShape(rows, m, layout.d, `parameters.${name}`);
    return rows?.flat();
  };
  const loadings = (value: number | number[][], name: string): number[] => {
    if (typeof value === 'number') return new Array<number>((m * (m - 1)) / 2).fill(value);
    requireShape(value, m, m, `parameters.${name}`);
    return value.flatMap((row, i) => row.slice(0, i));
  };
  return {
    ...design,
    layout,
    lags,
    intercept: spec.intercept,
    zeroMean: oneForEach(design.zeroMean, lags, 'design.zeroMean', 'lag'),
    zeroDrift: oneForEach(design.zeroDrift, lags, 'design.zeroDrift', 'lag'),
    coefMean: coefficients('coefMean'),
    coefDrift: coefficients('coefDrift'),
    svLevel: given.svLevel === undefined ? undefined : oneForEach(given.svLevel, m, 'parameters.svLevel'),
    svPersistence: oneForEach(given.svPersistence, m, 'parameters.svPersistence'),
    svShock: oneForEach(given.svShock, m, 'parameters.svShock'),
    loadingMean: loadings(given.loadingMean, 'loadingMean'),
    loadingSd: given.loadingSd === undefined ? undefined : loadings(given.loadingSd, 'loadingSd'),
    loadingPersistence: given.loadingPersistence,
  };
}

/** Coefficients that are stable, with the largest modulus of their roots. */
export interface Stable {
  coef: number[];
  radius: number;
}

/** One step of the walks from `from`, or nothing if that is not stable. A unit root seen through rounding is not. */
export function stableStep(
  { layout, intercept }: Design,
  from: number[],
  drift: number[],
  rng: Rng,
): Stable | undefined {
  const { m, d } = layout;
  const coef = from.map((value, at) => value + drift[at] * rng.normal());
  if (!coef.every(Number.isFinite)) return undefined;
  const rows = Array.from({ length: m }, (_, i) => coef.slice(i * d + Number(intercept), (i + 1) * d));
  const radius = companionRoots(rows)[0].modulus;
  return radius < 1 - 1e-12 ? { coef, radius } : undefined;
}

/** What one path draws before its first period. */
export interface Truth {
  svLevel: number[];
  loadingSd: number[];
  coefMean: number[];
  coefDrift: number[];
  start: Stable;
}

/** The first series' shocks are made the largest, so that the others can borrow from them. */
function drawLevels(m: number, rng: Rng): number[] {
  const variances = Array.from({ length: m }, () => Math.exp(-5 + Math.sqrt(3) * rng.normal()));
  variances[0] += 1.1 * (Math.max(...variances) - variances[0]);
  return variances.map(Math.log);
}

/** Shares each series' shortfall from the first one's variance among the earlier shocks. */
function drawLoadingSds(variances: number[], rng: Rng): number[] {
  return variances.flatMap((own, i) => {
    let left = Math.max(0, variances[0] - own);
    return variances.slice(0, i).map((variance, j) => {
      const part = j === i - 1 ? left : left * rng.uniform();
      left -= part;
      return Math.sqrt(part / variance);
    });
  });
}

export function drawTruth(design: Design, rng: Rng): Truth {
  const { m } = design.layout;
  const svLevel = design.svLevel ?? drawLevels(m, rng);
  const loadingSd = design.loadingSd ?? drawLoadingSds(svLevel.map(Math.exp), rng);
  const sparse = (interceptSd: number, zeroChances: number[], variance: number): number[] =>
    svLevel.flatMap(() => [
      ...(design.intercept ? [interceptSd * rng.normal()] : []),
      ...zeroChances.flatMap((chance) =>
        svLevel.map(() => (rng.uniform() < chance ? 0 : Math.sqrt(variance) * rng.normal())),
      ),
    ]);
  for (let tries = 0; tries < TRIES_TO_START; tries++) {
    const coefMean =
      design.coefMean ?? sparse(Math.exp(svLevel[0] / 2), design.zeroMean, design.meanVariance);
    const coefDrift = (design.coefDrift ?? sparse(0, design.zeroDrift, design.driftVariance)).map(Math.abs);
    const start = stableStep(design, coefMean, coefDrift, rng);
    if (start) return { svLevel, loadingSd, coefMean, coefDrift, start };
  }
  const problem = 'gave no stable start in 10,000 tries: some root always lay on or outside the unit circle.';
  return design.coefMean
    ? refuse('parameters.coefMean', `${problem} Make the lag coefficients smaller.`)
    : refuse('design', `the coefMean and coefDrift drawn ${problem} Lower meanVariance, or raise zeroMean.`);
}
