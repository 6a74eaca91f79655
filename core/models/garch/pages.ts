import { mean, median } from '#core/diagnostics/statistics.ts';
import { normalScore, solveScore } from '#core/distributions/normal-scores.ts';
import { valuesOf } from '#core/likelihood/estimate.ts';
import { estimatesPage } from '#core/likelihood/estimates-page.ts';
import { bandedPanel, correlogramPanel, lineOver, quantilePanel } from '#core/likelihood/panels.ts';
import { normalQuantile } from '#core/special/normal.ts';
import { formatNumber } from '#core/views/format.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { positions, toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, Mark, TextView, View } from '#core/views/view.ts';
import type { GarchFit } from './dynamics.ts';
import { filterAt, standardisedResiduals, type Filtered } from './filter.ts';
import { looksLikePrice } from './problem.ts';
import { VarianceRecursion } from './recursion.ts';
import { shockTitles } from './spec.ts';
import { longRunVolatility } from './summary.ts';

/** A long-run level so many times the largest volatility would flatten the chart. */
const OFF_THE_CHART = 2;

export function longRunMarks(filtered: Filtered): Mark[] {
  const y = longRunVolatility(filtered);
  const near = filtered.filter.volatility.some((sigma) => y < OFF_THE_CHART * sigma);
  return near ? [{ kind: 'rule', name: 'Long-run level', colour: 'muted', y }] : [];
}

/** Offers log returns in place of a series that looks like a price. */
function priceViews({ problem: { y, spec }, table }: GarchFit): TextView[] {
  if (!looksLikePrice(y) || y.some((value) => value <= 0)) return [];
  const [series] = spec.series;
  const transforms = new Map(
    table.series.flatMap(({ name, transforms }) => (transforms ? [[name, transforms]] : [])),
  );
  transforms.set(series, [...(transforms.get(series) ?? []), 'log-100', 'diff']);
  const variant = { transforms: Object.fromEntries(transforms), sample: { to: spec.sample.to } };
  return [
    {
      kind: 'text',
      id: 'price',
      title: `${series} looks like a price`,
      tone: 'warning',
      paragraphs: ['This model is for returns or growth rates.'],
      actions: [{ label: 'Model its log returns', link: { variant } }],
    },
  ];
}

function seriesView({ filter: { problem, residuals, volatility } }: Filtered): ChartView {
  const centre = problem.y.map((value, t) => value - residuals[t]);
  const [low, high] = [-2, 2].map((width) => centre.map((value, t) => value + width * volatility[t]));
  const panel = bandedPanel({
    periods: problem.observations,
    observed: problem.y,
    centre: { name: 'Fitted mean', values: centre },
    band: { name: '±2σ band', low, high },
  });
  return {
    kind: 'chart',
    id: 'series',
    title: `${problem.spec.series[0]} and its ±2σ band`,
    panels: [panel],
  };
}

function volatilityView(filtered: Filtered): ChartView {
  const { problem, volatility, permanent } = filtered.filter;
  const { persistence } = filtered.process;
  const marks = [lineOver('Volatility', volatility), ...longRunMarks(filtered)];
  if (problem.spec.variance === 'component')
    marks.push(lineOver('Permanent part', permanent.map(Math.sqrt), { colour: 'data' }));
  const halfLife = filtered.process.halfLife();
  const fading = Number.isNaN(halfLife)
    ? ''
    : `: half of a shock to the variance is gone after ${formatNumber(halfLife, 3)} periods`;
  return {
    kind: 'chart',
    id: 'volatility',
    title: 'Volatility',
    note: `The standard deviation of each period’s shock, given the past. The persistence is ${formatNumber(persistence)}${fading}.`,
    panels: [{ x: { periods: problem.observations }, y: { title: 'Volatility', min: 0 }, marks }],
  };
}

/** The next period's volatility after one shock, with all earlier periods at a typical level. */
function newsImpactView({ filter, process }: Filtered): ChartView {
  const { form, structure } = process;
  const { intercept, scale } = filter.drivers;
  const sigma = median(filter.volatility.map((value, t) => value / scale[t]));
  const level = form.level(sigma);
  const variance = new VarianceRecursion(process);
  const x = positions(81).map((k) => k / 10 - 4);
  const y = x.map((z) => {
    for (let k = 1; k < structure.reach; k++) variance.takeNews(level, level);
    variance.take(level, level, sigma * z, z, process.expectedLogMeasure(level, z));
    return form.volatility(variance.level(variance.permanent(mean(intercept))));
  });
  return {
    kind: 'chart',
    id: 'news-impact',
    title: 'News impact curve',
    note: `How one shock moves the next period’s volatility, from its median${filter.problem.intraday ? ', apart from the daily and diurnal factors' : ''}.`,
    panels: [
      {
        x: { title: 'Shock, in standard deviations' },
        y: { title: 'Next volatility' },
        marks: [
          { kind: 'rule', name: 'Before the shock', colour: 'muted', y: sigma },
          { kind: 'line', name: 'After it', colour: 'accent', x, y: toValues(y) },
        ],
      },
    ],
  };
}

function diurnalViews({ filter: { diurnal } }: Filtered): ChartView[] {
  if (diurnal.length === 0) return [];
  const bars: Mark = {
    kind: 'bars',
    name: 'Diurnal factor',
    colour: 'accent',
    x: positions(diurnal.length, 1),
    y: toValues(diurnal),
  };
  return [
    {
      kind: 'chart',
      id: 'diurnal',
      title: 'Diurnal profile',
      note: 'Each slot’s average variance, as a multiple of the day’s.',
      panels: [{ x: { title: 'Slot', integer: true }, y: { title: 'Factor', min: 0 }, marks: [bars] }],
    },
  ];
}

function residualViews({ filter, process: { shock } }: Filtered): View[] {
  const { observations, spec } = filter.problem;
  const z = standardisedResiduals(filter);
  const score = (x: number): number =>
    normalScore((tail) => (tail === 'upper' ? shock.above(x) : shock.below(x)));
  return [
    {
      kind: 'chart',
      id: 'residuals',
      title: 'Standardised residuals',
      note: 'Each residual over its volatility.',
      panels: [
        {
          x: { periods: observations },
          y: {},
          marks: [ZERO_LINE, lineOver('Residual', z, { style: 'thin' })],
        },
      ],
    },
    {
      kind: 'chart',
      id: 'residual-checks',
      title: 'Do they look like the model’s shocks?',
      note: 'Points off the line suggest other shocks. Bars outside the range suggest more lags: in the mean for the residuals, in the variance for their squares.',
      panels: [
        quantilePanel(`${shockTitles[spec.distribution]} quantile plot`, z, (p) =>
          solveScore(score, normalQuantile(p), 0, 1),
        ),
        correlogramPanel('Residuals', z),
        correlogramPanel(
          'Squared residuals',
          z.map((value) => value * value),
        ),
      ],
    },
  ];
}

const filtered = ({ problem, estimate }: GarchFit): Filtered => filterAt(problem, valuesOf(estimate));

export const pages: PageDefinition<GarchFit>[] = [
  {
    id: 'volatility',
    title: 'Volatility',
    build(fit) {
      const run = filtered(fit);
      return [
        ...priceViews(fit),
        volatilityView(run),
        seriesView(run),
        newsImpactView(run),
        ...diurnalViews(run),
      ];
    },
  },
  estimatesPage,
  { id: 'residuals', title: 'Residuals', build: (fit) => residualViews(filtered(fit)) },
];
