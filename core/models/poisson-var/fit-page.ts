import { histogram } from '#core/diagnostics/density.ts';
import { extent, quantiles } from '#core/diagnostics/statistics.ts';
import { vector } from '#core/linalg/workspace.ts';
import { drawNormalFromCovariance } from '#core/random/multivariate-normal.ts';
import { drawPoisson } from '#core/random/poisson.ts';
import { Rng } from '#core/random/rng.ts';
import { crossLabels, pointOf } from '#core/results/quantities.ts';
import { positions, summariesOf, toValues } from '#core/views/panels.ts';
import type { Panel, View } from '#core/views/view.ts';
import { poissonMean } from './forward.ts';
import { State } from './state.ts';
import type { PoissonVarRun } from './summary.ts';

const drawsUsed = 500;
const mostBins = 25;

/** For each series, period after period, counts drawn given the observed past and fresh latent effects. */
function oneStepDraws({ problem, draws }: PoissonVarRun): Float64Array[] {
  const blocks = ['coef', 'sigma'];
  const count = draws.count(blocks, drawsUsed);
  const state = new State(problem);
  const { rows: m, cols: periods } = state.counts;
  const rng = Rng.from(problem.spec.sampler.seed, 'one-step');
  const effects = vector(m);
  const drawn = problem.counts.map(() => new Float64Array(periods * count));
  draws.forEach(
    blocks,
    (draw, index) => {
      state.load(draw);
      for (let t = 0; t < periods; t++) {
        drawNormalFromCovariance(rng, effects, state.root);
        for (let i = 0; i < m; i++) {
          drawn[i][t * count + index] = drawPoisson(
            rng,
            poissonMean(state.offset.get(i, t), state.linear.get(i, t) + effects[i]),
          );
        }
      }
    },
    drawsUsed,
  );
  return drawn;
}

function countsPanel({ problem, results }: PoissonVarRun, series: number, drawn: Float64Array): Panel {
  const { name, values } = problem.counts[series];
  const x = positions(values.length);
  const count = drawn.length / values.length;
  const bands = x.map((t) => quantiles(drawn.subarray(t * count, (t + 1) * count), [0.05, 0.95]));
  const fitted = summariesOf(results.quantities, 'fitted', crossLabels([name], problem.observations)).map(
    pointOf,
  );
  return {
    title: name,
    x: { periods: problem.observations },
    y: { title: 'Events', min: 0, integer: true },
    marks: [
      { kind: 'bars', name: 'Observed', colour: 'muted', x, y: toValues(values) },
      {
        kind: 'band',
        name: '90% band, one step ahead',
        colour: 'accent',
        strength: 'light',
        x,
        low: bands.map(([low]) => low),
        high: bands.map(([, high]) => high),
      },
      { kind: 'line', name: 'Fitted', colour: 'accent', x, y: toValues(fitted) },
    ],
  };
}

/** Small counts get a bar each, and larger ones share bars. */
function sharesPanel(title: string, observed: Float64Array, drawn: Float64Array): Panel {
  const [least, greatest] = extent(observed);
  const width = Math.ceil((greatest - least + 1) / mostBins);
  const first = width * Math.max(0, Math.floor(least / width) - 1);
  const bins = Math.floor((greatest - first) / width) + 2;
  const [seen, expected] = [observed, drawn].map((values) => {
    const { x, counts } = histogram(values, bins, [first - 0.5, first - 0.5 + bins * width]);
    return { x, y: counts.map((count) => count / values.length) };
  });
  return {
    title,
    x: { title: 'Events in a period', integer: true },
    y: { title: 'Share of periods', min: 0 },
    marks: [
      { kind: 'bars', name: 'Observed', colour: 'muted', width, ...seen },
      { kind: 'points', name: 'Predicted', colour: 'accent', ...expected },
    ],
  };
}

export function fitViews(run: PoissonVarRun): View[] {
  const drawn = oneStepDraws(run);
  return [
    {
      kind: 'chart',
      id: 'fitted',
      title: 'Observed and fitted counts',
      note: 'The band is what the model expects from the past alone. The fitted mean includes the period’s own latent effect, so it follows the data closely.',
      columns: 1,
      panels: drawn.map((values, i) => countsPanel(run, i, values)),
    },
    {
      kind: 'chart',
      id: 'shares',
      title: 'How often each count occurs',
      note: 'Predicted shares are one step ahead. More zeros than predicted point to something that the model lacks.',
      panels: run.problem.counts.map(({ name, values }, i) => sharesPanel(name, values, drawn[i])),
    },
  ];
}
