import type { DrawSource, LinearStretch, LinearVar } from '#core/analyses/dynamics.ts';
import { rowsOf, unpackSymmetric } from '#core/analyses/linear-dynamics.ts';
import { forEachInColumns, type Columns } from '#core/mcmc/column-draws.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Fit } from '#core/models/family.ts';
import { keptSpans, sizesOf } from './layout.ts';
import type { PanelProblem } from './problem.ts';
import { emptyCells, type Span } from './units.ts';

type Stored = Pick<Fit, 'draws'>;

/** A unit whose draws are stored. */
export interface KeptUnit extends Span {
  /** Its position among the kept units. */
  place: number;
  /** Its empty cells, and their columns of the block `missing`. */
  cells: number[];
  missing: Columns;
}

export function keptUnitsOf(problem: PanelProblem): KeptUnit[] {
  let to = 0;
  return keptSpans(problem).map((span, place) => {
    const cells = emptyCells(span);
    return { ...span, place, cells, missing: { from: to, to: (to += cells.length) } };
  });
}

function nth(position: number, width: number): Columns {
  return { from: position * width, to: (position + 1) * width };
}

/** One unit's own part of each draw, which can be read without the other units'. */
export function unitColumns(problem: PanelProblem, place: number): Record<'coef' | 'sigma', Columns> {
  const { n, k, triangle } = sizesOf(problem);
  return { coef: nth(place, n * k), sigma: nth(place, triangle) };
}

function sourceOf<Item>(
  wanted: Record<string, Columns>,
  open: () => (draw: Draw) => Item,
): DrawSource<Stored, Item> {
  return {
    count: ({ draws }, limit) => draws.count(Object.keys(wanted), limit),
    forEach({ draws }, visit, limit) {
      const convert = open();
      forEachInColumns(draws, wanted, (draw, index) => visit(convert(draw), index), limit);
    },
  };
}

function systemReader(problem: PanelProblem): (coef: Float64Array, sigma: Float64Array) => LinearVar {
  const { n, p, k } = sizesOf(problem);
  const system = { n, p, coefficients: new Float64Array(n * n * p), covariance: new Float64Array(n * n) };
  return (coef, sigma) => {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n * p; j++) system.coefficients[i * n * p + j] = coef[i * k + j];
    }
    unpackSymmetric(sigma, n, system.covariance);
    return system;
  };
}

/**
 * Ā_g with the typical covariance κΣ̄_g / ν, the inverse of a member's expected precision. Where the units differ
 * widely, Σ̄_g itself lies far above any ordinary unit's.
 */
export function groupSystems(problem: PanelProblem, g: number): DrawSource<Stored, LinearVar> {
  const { n, k, triangle } = sizesOf(problem);
  return sourceOf({ groupCoef: nth(g, n * k), groupSigma: nth(g, triangle), nu: nth(0, 1) }, () => {
    const read = systemReader(problem);
    return ({ groupCoef, groupSigma, nu }) => {
      for (let at = 0; at < triangle; at++) groupSigma[at] *= (nu[0] - n - 1) / nu[0];
      return read(groupCoef, groupSigma);
    };
  });
}

export function unitSystems(problem: PanelProblem, place: number): DrawSource<Stored, LinearVar> {
  return sourceOf(unitColumns(problem, place), () => {
    const read = systemReader(problem);
    return ({ coef, sigma }) => read(coef, sigma);
  });
}

/**
 * A unit's VAR over `steps` steps after its own row `known` − 1. Lags that were not observed come from the same
 * draw. `outside` holds each exogenous regressor from the first step on.
 */
export function unitStretches(
  problem: PanelProblem,
  unit: KeptUnit,
  { known, steps, outside }: { known: number; steps: number; outside: Float64Array[] },
): DrawSource<Stored, LinearStretch> {
  const { n, p, k } = sizesOf(problem);
  const firstCell = (known - p) * n;
  const lacking = unit.cells.filter((cell) => cell >= firstCell && cell < known * n);
  const from = unit.missing.from + unit.cells.indexOf(lacking[0]);
  const missing = lacking.length > 0 && { missing: { from, to: from + lacking.length } };
  return sourceOf({ ...unitColumns(problem, unit.place), ...missing }, () => {
    const read = systemReader(problem);
    const start = rowsOf(unit.series, known - p, p);
    const [intercepts, scales] = [new Float64Array(steps * n), new Float64Array(steps).fill(1)];
    return (draw) => {
      const { coef } = draw;
      lacking.forEach((cell, u) => (start[cell - firstCell] = draw.missing[u]));
      for (let h = 0; h < steps; h++) {
        for (let i = 0, constant = n * p; i < n; i++, constant += k) {
          let intercept = coef[constant];
          for (let j = 0; j < outside.length; j++) intercept += coef[constant + 1 + j] * outside[j][h];
          intercepts[h * n + i] = intercept;
        }
      }
      return { system: read(coef, draw.sigma), start, intercepts, scales };
    };
  });
}
