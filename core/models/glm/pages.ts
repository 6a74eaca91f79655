import { variance } from '#core/diagnostics/statistics.ts';
import { estimatesPage } from '#core/likelihood/estimates-page.ts';
import { BAND_SCORE, correlogramPanel, lineOver, quantilePanel } from '#core/likelihood/panels.ts';
import type { Summarised } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import { normalCdf } from '#core/special/normal.ts';
import { formatPercent } from '#core/views/format.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { histogramPanel, positions, toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel, View } from '#core/views/view.ts';
import { fittedLaws, type GlmEstimate } from './estimate.ts';
import { families } from './families.ts';
import { weightsSentence } from './methods.ts';
import type { GlmProblem } from './problem.ts';
import type { GlmDetail } from './summary.ts';

type Source = Summarised<GlmProblem, GlmEstimate, unknown, GlmDetail>;

const ROWS_SHOWN = 3000;
/** The checks simulate up to so many samples, and fewer if that would take more than so many values. */
const CHECKED = { samples: 1000, least: 20, values: 2_000_000 };

/** Evenly spaced rows, few enough to draw. */
function shownRows({ problem }: Source): { rows: number[]; remark: string } {
  const every = Math.ceil(problem.y.length / ROWS_SHOWN);
  const rows = positions(problem.y.length).filter((t) => t % every === 0);
  return { rows, remark: every > 1 ? ` One row in ${every} is shown.` : '' };
}

function fitViews(source: Source): View[] {
  const { spec, observed, observations } = source.problem;
  const [name] = spec.series;
  const laws = fittedLaws(source);
  const { rows, remark } = shownRows(source);
  const x = positions(rows.length);
  const [low, high] = [-BAND_SCORE, BAND_SCORE].map((z) => toValues(rows.map((t) => laws.atScore(t, z))));
  const expected = rows.map((t) => laws.expected(t));
  const points = {
    kind: 'points',
    name: 'Observed',
    colour: 'data',
    y: rows.map((t) => observed[t]),
  } satisfies Partial<Mark>;
  const ends = [Math.min(...expected), Math.max(...expected)];
  const overRows: Panel = {
    x: {
      title: source.table.frequency === 'none' ? 'Row' : undefined,
      periods: rows.map((t) => observations[t]),
    },
    y: { title: name },
    marks: [
      { kind: 'band', name: '90% band', colour: 'accent', strength: 'light', x, low, high },
      lineOver('Fitted mean', expected),
      { ...points, x },
    ],
  };
  const againstFit: Panel = {
    x: { title: 'Fitted mean' },
    y: { title: name },
    marks: [
      { ...points, x: expected },
      { kind: 'line', name: 'Perfect fit', colour: 'accent', x: ends, y: ends },
    ],
  };
  const note = `The band holds the middle 90% of the values that the fitted model simulates for each row.${remark}`;
  return [
    { kind: 'chart', id: 'fitted', title: `${name} and its fitted mean`, note, panels: [overRows] },
    { kind: 'chart', id: 'observed-fitted', title: `${name} against its fitted mean`, panels: [againstFit] },
  ];
}

function ranksView({ results }: Source): ChartView {
  const panel = quantilePanel('', results.detail.residuals.map(normalCdf), (p) => p);
  return {
    kind: 'chart',
    id: 'ranks',
    title: 'Ranks among simulated values',
    note:
      'The share of simulated values below each observation, with ties broken at random. If the model is right the ' +
      'points follow the line; an S shape means that the spread is wrong.',
    panels: [
      {
        ...panel,
        title: undefined,
        square: true,
        x: { title: 'Uniform quantile', min: 0, max: 1 },
        y: { title: 'Rank', min: 0, max: 1 },
      },
    ],
  };
}

function statisticsView(source: Source): ChartView {
  const { spec, observed } = source.problem;
  const laws = fittedLaws(source);
  const rng = Rng.from(spec.seed, 'checks');
  const count = Math.max(
    CHECKED.least,
    Math.min(CHECKED.samples, Math.floor(CHECKED.values / observed.length)),
  );
  const samples = Array.from({ length: count }, () => observed.map((_, t) => laws.draw(t, rng)));
  const statistics: [string, (values: Float64Array) => number][] = [['Variance', variance]];
  if (families[spec.family].law.support === 'count') {
    statistics.push(['Zeros', (values) => values.filter((value) => value === 0).length]);
  }
  const panels = statistics.map(([title, statistic]) => {
    const [seen, values] = [statistic(observed), samples.map((sample) => statistic(sample))];
    const share = values.filter((value) => value >= seen).length / count;
    const [least, most] = [Math.min(seen, ...values), Math.max(seen, ...values)];
    const whole = title === 'Zeros' && most - least < 60;
    return histogramPanel({
      title: `${title}: ${formatPercent(share, 0)} of samples have as much or more`,
      xTitle: title,
      name: 'Simulated samples',
      values,
      ...(whole ? { range: [least - 0.5, most + 0.5], bins: most - least + 1 } : { range: [least, most] }),
      marks: [{ kind: 'rule', name: 'Observed', colour: 'data', x: seen }],
    });
  });
  const note = 'An observed figure far out in a tail is something that the model does not reproduce.';
  return { kind: 'chart', id: 'statistics', title: 'The data against simulated samples', note, panels };
}

function dependenceView(source: Source): ChartView {
  const { residuals } = source.results.detail;
  const { rows } = shownRows(source);
  const overTime: Panel = {
    title: 'Quantile residuals',
    x: { periods: rows.map((t) => source.problem.observations[t]) },
    y: {},
    marks: [
      ZERO_LINE,
      lineOver(
        'Residual',
        rows.map((t) => residuals[t]),
        { style: 'thin' },
      ),
    ],
  };
  return {
    kind: 'chart',
    id: 'dependence',
    title: 'Are the rows independent?',
    note: 'The model assumes so. Bars outside the range mean that its standard errors cannot be trusted.',
    panels: [overTime, correlogramPanel('Autocorrelations', residuals)],
  };
}

export const pages: PageDefinition<Source>[] = [
  {
    id: 'fit',
    title: 'Fit',
    build: fitViews,
  },
  {
    ...estimatesPage,
    build(source, controls) {
      const weights = weightsSentence(source.problem.spec);
      const meaning: View[] = weights
        ? [{ kind: 'text', id: 'weights', title: 'What the weights mean', paragraphs: [weights] }]
        : [];
      return [...estimatesPage.build(source, controls), ...meaning];
    },
  },
  {
    id: 'checks',
    title: 'Residuals',
    build: (source) => [
      ranksView(source),
      statisticsView(source),
      ...(source.table.frequency === 'none' ? [] : [dependenceView(source)]),
    ],
  },
];
