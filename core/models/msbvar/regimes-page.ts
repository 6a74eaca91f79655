import { countFrom, crossLabels, pointOf, quantityName } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import { positions, summariesOf, toValues } from '#core/views/panels.ts';
import type { ChartView, HeatmapView, Mark, TableView, View } from '#core/views/view.ts';
import type { MsbvarRun } from './summary.ts';

/** A run of periods in one regime, ends included. All count from 0. */
interface Spell {
  regime: number;
  first: number;
  last: number;
}

/** A regime has the same name and colour in every view. */
export function regimeStyle(regime: number): { name: string; colour: number } {
  return { name: `Regime ${regime + 1}`, colour: regime };
}

function spellsOf(path: readonly number[]): Spell[] {
  const starts = [...path.keys()].filter((t) => path[t] !== path[t - 1]);
  return starts.map((first, i) => ({ regime: path[first], first, last: (starts[i + 1] ?? path.length) - 1 }));
}

/** Each series over time, shaded by a path of regimes. */
export function shadedSeries(
  { problem }: MsbvarRun,
  path: readonly number[],
  noun = 'Regime',
): ChartView['panels'] {
  const spells = spellsOf(path);
  const shades = positions(problem.spec.regimes).map((r): Mark => ({
    kind: 'shade',
    name: `${noun} ${r + 1}`,
    colour: r,
    spans: spells.filter(({ regime }) => regime === r).map(({ first, last }) => [first, last]),
  }));
  return problem.responses.map(({ name, values }) => ({
    title: name,
    x: { periods: problem.observations },
    y: {},
    marks: [
      ...shades,
      { kind: 'line', name: 'Observed', colour: 'data', x: positions(values.length), y: toValues(values) },
    ],
  }));
}

/** For each regime, its chance in each period. */
function chancesOf({ problem, results }: MsbvarRun, block: string): number[][] {
  return countFrom(1, problem.spec.regimes).map((r) =>
    summariesOf(results.quantities, block, crossLabels([r], problem.observations)).map(pointOf),
  );
}

function spellTable(periods: string[], path: number[], chances: number[][]): TableView {
  return {
    kind: 'table',
    id: 'spells',
    title: 'Spells',
    note: 'Runs of periods with the same most probable regime.',
    columns: [
      { title: 'Regime' },
      { title: 'From' },
      { title: 'To' },
      { title: 'Periods', format: 'integer' },
      { title: 'Highest chance', format: 'percent' },
    ],
    rows: spellsOf(path).map(({ regime, first, last }) => ({
      cells: [
        regimeStyle(regime).name,
        periods[first],
        periods[last],
        last - first + 1,
        chances[regime].slice(first, last + 1).reduce((a, b) => Math.max(a, b)),
      ],
    })),
  };
}

function transitionGrid({ problem, results }: MsbvarRun): HeatmapView {
  const regimes = countFrom(1, problem.spec.regimes);
  const names = regimes.map((from) => regimes.map((to) => quantityName('transition', [from, to])));
  const titles = regimes.map((r) => regimeStyle(r - 1).name);
  return {
    kind: 'heatmap',
    id: 'transitions',
    title: 'Chances of moving between regimes',
    note: 'From one period to the next, as posterior means. Each row sums to 1.',
    rows: titles,
    columns: titles,
    rowTitle: 'From',
    columnTitle: 'To',
    scale: 'sequential',
    max: 1,
    cells: names.map((row) => toValues(row.map((name) => results.quantities.get(name)?.mean))),
    links: names.map((row) => row.map((parameter) => ({ parameter }))),
  };
}

function durationTable({ problem, results }: MsbvarRun): TableView {
  const figures = (block: string, r: number): (number | null)[] => {
    const summary = results.quantities.get(quantityName(block, [r + 1]));
    return toValues([summary?.q50, summary?.q05, summary?.q95]);
  };
  return {
    kind: 'table',
    id: 'durations',
    title: 'Durations and long-run shares',
    note: 'Posterior medians and 90% intervals. A duration is the expected length of a spell, in periods.',
    columns: [
      { title: 'Regime' },
      ...['Duration', 'Duration, 5%', 'Duration, 95%'].map((title) => ({ title, format: { decimals: 1 } })),
      ...['Share', 'Share, 5%', 'Share, 95%'].map((title) => ({ title, format: 'percent' as const })),
    ],
    rows: positions(problem.spec.regimes).map((r) => ({
      cells: [regimeStyle(r).name, ...figures('duration', r), ...figures('ergodic', r)],
    })),
  };
}

export function regimeViews(run: MsbvarRun, controls: Controls): View[] {
  const periods = run.problem.observations;
  const block = controls.select('chances', 'Chances', [
    { value: 'probability', label: 'Smoothed: given all the data' },
    { value: 'filtered', label: 'Filtered: given the data so far' },
  ]);
  const given = block === 'filtered' ? 'given the data so far' : 'given all the data';
  const chances = chancesOf(run, block);
  const path = periods.map((_, t) =>
    chances.reduce((best, row, r) => (row[t] > chances[best][t] ? r : best), 0),
  );
  const stacked = chances.map((y, r): Mark => ({
    kind: 'area',
    ...regimeStyle(r),
    x: positions(y.length),
    y,
  }));
  return [
    {
      kind: 'chart',
      id: 'regimes',
      title: `Regimes over time, ${given}`,
      note: 'Each period is shaded by its most probable regime.',
      columns: 1,
      panels: [
        ...shadedSeries(run, path),
        { title: 'Chance of each regime', x: { periods }, y: { min: 0, max: 1 }, marks: stacked },
      ],
    },
    durationTable(run),
    transitionGrid(run),
    spellTable(periods, path, chances),
  ];
}
