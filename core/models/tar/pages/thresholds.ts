import { quantiles } from '#core/diagnostics/statistics.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { countFrom } from '#core/results/quantities.ts';
import { formatNumber } from '#core/views/format.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { histogramPanel, positions, toValues } from '#core/views/panels.ts';
import { quantitiesIn, quantityTable } from '#core/views/quantity-table.ts';
import type { ChartView, Link, Mark, Panel, TableView, TextView } from '#core/views/view.ts';
import { cutsAt } from '../ordering.ts';
import { delayChances } from '../plug-in.ts';
import { orderingAt } from '../problem.ts';
import type { Mode } from '../sampler/search.ts';
import { hasPartitions } from '../sampler/sweep.ts';
import type { TarRun } from '../summary.ts';
import { chainsDisagree } from '../warnings.ts';
import { delayedName } from './regimes.ts';

const steps = 80;

export const thresholdsPage: PageDefinition<TarRun> = {
  id: 'thresholds',
  title: 'Thresholds',
  applies: ({ problem }) => hasPartitions(problem),
  build: (run) => [
    ...(chainsDisagree(run.results) ? [disagreement(run)] : []),
    ...(run.problem.search ? [thresholdChart(run)] : []),
    quantityTable({
      id: 'threshold-figures',
      title: 'Thresholds in numbers',
      note: priorRange(run),
      rows: quantitiesIn(run.results.quantities, 'threshold'),
      figures: ['q05', 'q16', 'q50', 'q84', 'q95'],
    }),
    ...(run.problem.orderings.length > 1 ? [delayChart(run)] : []),
    ...(run.estimate.modes.length > 1 ? [modesTable(run)] : []),
  ],
};

function priorRange({ problem: { search } }: TarRun): string {
  if (!search) return 'They were fixed.';
  const [low, high] = search.bounds.map((bound) => formatNumber(bound));
  return `The prior is flat from ${low} to ${high}, where the regimes hold at least ${listNames(search.leastSizes.map(String), Infinity)} periods.`;
}

function barsOf({ marks: [bars] }: Panel): { x: number[]; y: number[]; width: number } {
  return bars.kind === 'bars'
    ? { x: bars.x, y: bars.y.map(Number), width: bars.width ?? 0 }
    : { x: [], y: [], width: 0 };
}

/** The histogram of the threshold series is scaled to the posterior's height, which would otherwise dwarf it. */
function thresholdChart(run: TarRun): ChartView {
  const { problem, draws, estimate, results } = run;
  const delay = results.detail.plugIn.delay[0];
  const { sorted } = orderingAt(problem, delay);
  const columns = draws.columns('threshold', 0, problem.structure.regimes.length - 1);
  const ends = [
    ...quantiles(sorted, [0.01, 0.99]),
    ...columns.flatMap((column) => quantiles(column, [0, 1])),
  ];
  const range: [number, number] = [Math.min(...ends), Math.max(...ends)];
  const panels = columns.map((values, i): Panel => {
    const posterior = barsOf(histogramPanel({ values, range, bins: steps, density: true }));
    const observed = barsOf(histogramPanel({ values: sorted, range }));
    const stretch = (0.6 * Math.max(...posterior.y)) / Math.max(...observed.y);
    const outline = posterior.x.flatMap((centre) => [
      centre - posterior.width / 2,
      centre + posterior.width / 2,
    ]);
    const rivals = estimate.modes
      .slice(1)
      .filter(({ state }) => state.parameters.delay === delay)
      .map(({ state }): Mark => ({
        kind: 'rule',
        name: 'Rival mode',
        colour: 'warning',
        x: state.parameters.thresholds[i],
      }));
    return {
      title: `Threshold ${i + 1}`,
      x: { title: delayedName(run, delay) },
      y: { title: 'Posterior density', min: 0 },
      marks: [
        {
          kind: 'bars',
          name: 'Observed values (rescaled)',
          colour: 'muted',
          ...observed,
          y: observed.y.map((count) => count * stretch),
        },
        {
          kind: 'line',
          name: 'Posterior',
          colour: 'accent',
          x: outline,
          y: posterior.y.flatMap((height) => [height, height]),
        },
        ...rivals,
      ],
      link: { parameter: `threshold[${i + 1}]` },
    };
  });
  return {
    kind: 'chart',
    id: 'posteriors',
    title: 'Where the thresholds lie',
    note: 'One narrow peak is a clear threshold. Several, or a spread over the whole range, mean that the data do not settle it.',
    panels,
  };
}

function delayChart(run: TarRun): ChartView {
  const { delays } = run.problem.structure;
  const bars: Mark = { kind: 'bars', colour: 'accent', x: positions(delays.length), y: delayChances(run) };
  return {
    kind: 'chart',
    id: 'delay',
    title: 'The delay',
    panels: [
      {
        x: { title: 'Periods', categories: delays.map(String) },
        y: { title: 'Probability', min: 0, max: 1 },
        marks: [bars],
      },
    ],
  };
}

/** This model, even if a grid chose it, on the same periods so that the criteria compare. */
function fixedAt(
  { problem: { spec, structure } }: TarRun,
  { state: { parameters } }: Mode,
  thresholds: boolean,
): Link {
  const { noise, regimes, lags, exogenousLags, thresholdLags } = spec;
  const model = {
    grid: null,
    noise,
    regimes,
    lags,
    exogenousLags,
    thresholdLags,
    presample: structure.presample,
  };
  return {
    variant: {
      ...model,
      delay: parameters.delay,
      ...(thresholds && { thresholds: [...parameters.thresholds] }),
    },
  };
}

function disagreement(run: TarRun): TextView {
  const { modes } = run.estimate;
  const byDelay = [...Map.groupBy(modes, ({ state }) => state.parameters.delay)];
  const delays =
    byDelay.length > 1
      ? byDelay.map(([delay, [mode]]) => ({
          label: `Fix the delay at ${delay}`,
          link: fixedAt(run, mode, false),
        }))
      : [];
  return {
    kind: 'text',
    id: 'disagreement',
    title: 'The chains disagree',
    tone: 'warning',
    paragraphs: [
      'They have settled on different delays or thresholds, and a longer run may not help. Fit each rival on its own, and compare them.',
    ],
    actions: [
      ...delays,
      ...modes.map((mode, i) => ({ label: `Fix all at mode ${i + 1}`, link: fixedAt(run, mode, true) })),
    ],
  };
}

function modesTable(run: TarRun): TableView {
  const { modes } = run.estimate;
  const thresholds = countFrom(1, run.problem.structure.regimes.length - 1).map((i) => `Threshold ${i}`);
  return {
    kind: 'table',
    id: 'modes',
    title: 'Rival modes',
    note: 'Where short trial runs settled, scored by their mean log-likelihood. Those within about 10 of the best are real rivals. A row opens the model fixed there.',
    columns: [
      ...['Mode', 'Delay', ...thresholds, 'Regime sizes'].map((title) => ({ title })),
      ...['Score', 'Behind the best'].map((title) => ({ title, format: { decimals: 1 } })),
    ],
    rows: modes.map((mode, i) => {
      const { delay, thresholds } = mode.state.parameters;
      const cuts = cutsAt(orderingAt(run.problem, delay), thresholds);
      const sizes = cuts.slice(1).map((cut, j) => cut - cuts[j]);
      return {
        cells: [
          i + 1,
          delay,
          ...thresholds,
          sizes.join(', '),
          ...toValues([mode.score, modes[0].score - mode.score]),
        ],
        link: fixedAt(run, mode, true),
      };
    }),
  };
}
