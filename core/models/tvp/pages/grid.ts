import { countFrom } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import { loadingAt } from '../layout.ts';
import type { TvpProblem } from '../problem.ts';

/** A coefficient or a loading. */
export interface State {
  block: 'coef' | 'loading';
  labels: [equation: string, regressor: string];
  /** What it multiplies, in words, and the whole in words. */
  regressor: string;
  title: string;
  /** Its place in a snapshot, and in its blocks of means and drifts. */
  place: number;
  column: number;
}

/** Equation i's states: its coefficients, then its loadings. */
export function statesOf({ spec, regressors, layout }: TvpProblem, i: number): State[] {
  const equation = spec.series[i];
  const state = (block: State['block'], label: string, regressor: string, place: number): State => ({
    block,
    labels: [equation, label],
    regressor,
    title: `${equation} on ${regressor}`,
    place,
    column: place - layout[block],
  });
  return [
    ...regressors.map(({ name }, j) => state('coef', name, name, i * layout.d + j)),
    ...spec.series
      .slice(0, i)
      .map((name, j) => state('loading', name, `${name} shock`, loadingAt(layout, i, j))),
  ];
}

/** Some states of every equation that belong in one grid: positions `from` to `to` (exclusive) of `statesOf`. */
export interface Part {
  value: string;
  label: string;
  from: number;
  to: number;
}

export function partsOf({ spec, layout }: TvpProblem): Part[] {
  const { m, d } = layout;
  const first = Number(spec.intercept);
  return [
    ...countFrom(1, spec.lags).map((lag) => ({
      value: `lag${lag}`,
      label: `Lag ${lag}`,
      from: first + (lag - 1) * m,
      to: first + lag * m,
    })),
    { value: 'intercepts', label: 'Intercepts', from: 0, to: first },
    { value: 'outside', label: 'Outside series', from: first + spec.lags * m, to: d },
    { value: 'loadings', label: 'Loadings', from: d, to: d + m - 1 },
  ].filter(({ from, to }) => to > from);
}

/** More series than this side by side leave the panels too narrow. */
export const MOST_COLUMNS = 4;

/** The states of a part for the equations that the user picks, row by row, and the grid's width if it is regular. */
export function chooseGrid(
  problem: TvpProblem,
  { value, from, to }: Part,
  controls: Controls,
): { states: State[]; columns?: number } {
  const { series } = problem.spec;
  const skipped = value === 'loadings' ? 1 : 0;
  const width = to - from;
  const equations = controls.some(
    'equation',
    'Equation',
    series.slice(skipped),
    series.length <= (width > 1 ? MOST_COLUMNS : 12),
  );
  const states = equations.flatMap((i) => statesOf(problem, i + skipped).slice(from, to));
  return { states, columns: equations.length > 1 && width > 1 && !skipped ? width : undefined };
}
