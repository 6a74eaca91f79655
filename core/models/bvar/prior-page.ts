import { densityPanel, tracePanel } from '#core/diagnostics/panels.ts';
import { extent, quantiles } from '#core/diagnostics/statistics.ts';
import { countFrom, quantityName } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel, TableView, View } from '#core/views/view.ts';
import {
  describeLaw,
  hyperTitles,
  logDensityOf,
  massWithinBounds,
  shortFigure,
  type HyperName,
  type Hyperprior,
} from './hyperpriors.ts';
import { ownLagMeans, samplesHyperparameters } from './problem.ts';
import type { BvarRun } from './summary.ts';

const curvePoints = 120;

export function priorViews(run: BvarRun, controls: Controls): View[] {
  return [
    hyperparameterTable(run),
    ...(samplesHyperparameters(run.problem) ? [drawsView(run, controls)] : []),
    seriesTable(run),
  ];
}

function titleOf({ block, labels }: Pick<Hyperprior, 'block' | 'labels'>): string {
  return [hyperTitles[block], ...labels].join(', ');
}

function hyperparameterTable({ problem, estimate: { gamma }, results }: BvarRun): TableView {
  const { hyperpriors } = problem;
  const estimated = hyperpriors.map((prior) => {
    const parameter = quantityName(prior.block, prior.labels);
    const summary = results.quantities.get(parameter);
    const law = `${describeLaw(prior.law)}, from ${shortFigure(prior.min)} to ${shortFigure(prior.max)}`;
    const figures = toValues([gamma[prior.block][prior.index], summary?.q05, summary?.q50, summary?.q95]);
    return { cells: [titleOf(prior), law, ...figures], link: summary && { parameter } };
  });
  const fixed = (Object.keys(gamma) as HyperName[])
    .filter((block) => block !== 'psi' && !hyperpriors.some((prior) => prior.block === block))
    .flatMap((block) =>
      Array.from(gamma[block], (value, i) => ({
        cells: [
          titleOf({ block, labels: block === 'pandemicScale' ? [i + 1] : [] }),
          'Fixed',
          value,
          null,
          null,
          null,
        ],
      })),
    );
  const sampled = samplesHyperparameters(problem);
  const titles = ['Hyperparameter', 'Prior', ...(sampled ? ['Mode', '5%', 'Median', '95%'] : ['Value'])];
  return {
    kind: 'table',
    id: 'hyperparameters',
    title: 'Hyperparameters',
    note: 'Smaller λ, μ and τ mean a tighter prior.',
    columns: titles.map((title) => ({ title })),
    rows: [...estimated, ...fixed].map((row) => ({ ...row, cells: row.cells.slice(0, titles.length) })),
  };
}

function seriesTable({ problem, estimate }: BvarRun): TableView {
  const { spec, priorMean, dummyMean, dummies, hyperpriors } = problem;
  const ownLag = ownLagMeans(priorMean);
  const psi = hyperpriors.some(({ block }) => block === 'psi') ? 'ψ at its mode' : 'Error variance ψ';
  const titles = ['Series', 'Prior mean δ', psi, ...(dummies.length > 0 ? ['Initial level'] : [])];
  return {
    kind: 'table',
    id: 'series-priors',
    title: 'The prior of each series',
    note: 'δ = 1 centres a series on a random walk, and δ = 0 on noise about a constant. Automatic settings are shown as they came out.',
    columns: titles.map((title) => ({ title })),
    rows: spec.series.map((name, j) => ({
      cells: [name, ownLag[j], estimate.gamma.psi[j], dummyMean[j]].slice(0, titles.length),
    })),
  };
}

function drawsView({ problem, estimate, draws }: BvarRun, controls: Controls): ChartView {
  const wholeRange = controls.toggle('wholeRange', 'Show the whole range between the bounds');
  const pair = (block: string, index: number, title: string): [Panel, Panel, Float64Array] => {
    const [column] = draws.columns(block, index, index + 1);
    return [
      tracePanel(column, draws.chains, { title }),
      densityPanel(column, draws.chains, { title }),
      column,
    ];
  };
  const panels = problem.hyperpriors.flatMap((prior) => {
    const [trace, density, column] = pair(prior.block, prior.index, titleOf(prior));
    const mode = estimate.gamma[prior.block][prior.index];
    const span = wholeRange
      ? [prior.min, prior.max]
      : spanAround([mode, ...quantiles(column, [0.002, 0.998])], prior);
    const marks = [
      ...density.marks,
      ...priorMarks(prior, span, wholeRange ? Infinity : 2 * peakOf(density)),
      modeMark(mode),
    ];
    return [trace, { ...density, marks }];
  });
  const [trace, density] = pair('logPosterior', 0, 'Log posterior');
  const highest = estimate.mode ? [modeMark(estimate.mode.logPosterior)] : [];
  return {
    kind: 'chart',
    id: 'hyperparameter-draws',
    title: 'What the data say of the hyperparameters',
    note: 'The chains should overlap. A posterior much narrower than its prior is one that the data have decided.',
    columns: 2,
    panels: [...panels, trace, { ...density, marks: [...density.marks, ...highest] }],
  };
}

/** The values' range with a margin, as far as the bounds allow. */
function spanAround(values: number[], { min, max }: Hyperprior): number[] {
  const [low, high] = extent(values);
  const margin = (high - low) / 4;
  return [Math.max(min, low - margin), Math.min(max, high + margin)];
}

function modeMark(x: number): Mark {
  return { kind: 'rule', name: 'Mode', colour: 'data', x };
}

function peakOf({ marks }: Panel): number {
  return Math.max(0, ...marks.flatMap((mark) => (mark.kind === 'line' ? mark.y.map(Number) : [])));
}

/** The hyperprior's density over the span, cut off at `ceiling` so as not to dwarf the posterior, and the bounds that lie in it. */
function priorMarks(prior: Hyperprior, [low, high]: number[], ceiling: number): Mark[] {
  const logDensity = logDensityOf(prior.law);
  const mass = massWithinBounds(prior);
  const x = countFrom(0, curvePoints).map((i) => low + (high - low) * (i / curvePoints) ** 2);
  const bounds = [prior.min, prior.max].filter((bound) => bound >= low && bound <= high);
  return [
    {
      kind: 'line',
      name: 'Prior',
      colour: 'muted',
      style: 'dashed',
      x,
      y: toValues(x.map((value) => Math.exp(logDensity(value)) / mass).map((y) => (y > ceiling ? NaN : y))),
    },
    ...bounds.map((bound): Mark => ({ kind: 'rule', name: 'Bound', colour: 'warning', x: bound })),
  ];
}
