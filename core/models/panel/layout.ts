import type { Block } from '#core/mcmc/draws.ts';
import { countFrom, crossLabels, triangleLabels, type Label } from '#core/results/quantities.ts';
import type { PanelProblem } from './problem.ts';
import { emptyCells, type Span } from './units.ts';

/** With levels of up to so many typical steps, the seven digits of a 32-bit coefficient cost no precision that matters. */
const HIGHEST_LEVEL = 1e4;

export interface Sizes {
  /** Series, lags and regressors. */
  n: number;
  p: number;
  k: number;
  /** The numbers in one covariance's lower triangle. */
  triangle: number;
  groups: number;
}

export function sizesOf({ spec, regressors, grouping }: PanelProblem): Sizes {
  const n = spec.series.length;
  return {
    n,
    p: spec.lags,
    k: regressors.length,
    triangle: (n * (n + 1)) / 2,
    groups: grouping.titles.length,
  };
}

export function keptSpans({ units, kept }: PanelProblem): Span[] {
  return kept.map((c) => units[c]);
}

export function scalarNames({ spec }: PanelProblem): ('nu' | 'm' | 'w' | 's' | 'r')[] {
  return spec.prior.s.shared ? ['nu', 'm', 'w', 's'] : ['nu', 'm', 'w', 's', 'r'];
}

/** The series and period of each of a unit's empty cells. */
export function emptyCellLabels(unit: Span, { spec: { series }, periods }: PanelProblem): Label[][] {
  return emptyCells(unit).map((cell) => [
    unit.name,
    series[cell % series.length],
    periods[unit.start + Math.floor(cell / series.length)],
  ]);
}

function suitsFloat32({ units, scaling }: PanelProblem): boolean {
  const within = (values: Float64Array, step: number): boolean =>
    !values.some((value) => Math.abs(value) > HIGHEST_LEVEL * step);
  return units.every(({ series }) => series.every(({ values }, i) => within(values, scaling.series[i].step)));
}

/** Covariances stay in 64 bits: series tied by an identity make them nearly singular. */
export function blocksOf(problem: PanelProblem): Block[] {
  const { spec, regressors, grouping, units } = problem;
  const kept = keptSpans(problem);
  const names = kept.map(({ name }) => name);
  const groups = countFrom(1, grouping.titles.length);
  const triangles = (owners: Label[]): Label[][] =>
    owners.flatMap((owner) => triangleLabels(spec.series).map((pair) => [owner, ...pair]));
  const parameter = (name: string, labels: Label[][]): Block => ({ name, labels, role: 'parameter' });
  const blocks: Block[] = [
    ...scalarNames(problem).map((name) => parameter(name, [[]])),
    parameter('spread', crossLabels(regressors)),
    parameter('groupCoef', crossLabels(groups, spec.series, regressors)),
    parameter('groupSigma', triangles(groups)),
    { ...parameter('coef', crossLabels(names, spec.series, regressors)), float32: suitsFloat32(problem) },
    parameter('sigma', triangles(names)),
    { name: 'missing', labels: kept.flatMap((unit) => emptyCellLabels(unit, problem)), role: 'derived' },
    {
      name: 'membership',
      labels: grouping.given ? [] : units.map(({ name }) => [name]),
      role: 'internal',
      float32: true,
    },
  ];
  return blocks.filter(({ labels }) => labels.length > 0);
}
