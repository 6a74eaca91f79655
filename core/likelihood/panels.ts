import { autocorrelations, mean } from '#core/diagnostics/statistics.ts';
import { normalLogDensity, normalQuantile } from '#core/special/normal.ts';
import { histogramPanel, positions, toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel } from '#core/views/view.ts';

/** A quantile plot draws every point of its tails, and about so many in all. */
const QUANTILE_POINTS = 400;
const TAIL_POINTS = 50;

/** The normal score of the upper edge of a 90% band. */
export const BAND_SCORE = normalQuantile(0.95);

export const BAND_NOTE =
  'The band runs from the 5% to the 95% point of each period’s distribution, given the periods before.';

/** A line with one value for each period. */
export function lineOver(
  name: string,
  values: ArrayLike<number>,
  style: Partial<Mark & { kind: 'line' }> = {},
): Mark {
  return { kind: 'line', name, colour: 'accent', x: positions(values.length), y: toValues(values), ...style };
}

interface Banded {
  title?: string;
  periods: string[];
  observed: ArrayLike<number>;
  centre: { name: string; values: ArrayLike<number> };
  band?: { name: string; low: ArrayLike<number>; high: ArrayLike<number> };
  log?: boolean;
}

/** A series over what the model expected of it, one period ahead. */
export function bandedPanel({ title, periods, observed, centre, band, log }: Banded): Panel {
  const x = positions(periods.length);
  const marks: Mark[] = [lineOver('Observed', observed, { colour: 'data', style: 'thin' })];
  if (band) {
    const [low, high] = [toValues(band.low), toValues(band.high)];
    marks.unshift({ kind: 'band', name: band.name, colour: 'accent', strength: 'light', x, low, high });
  }
  if (toValues(centre.values).some((value) => value !== null))
    marks.push(lineOver(centre.name, centre.values));
  return { title, x: { periods }, y: { log }, marks };
}

/** Autocorrelations from lag 1, with the bounds that 95% of those of noise keep within. Gaps count as average. */
export function correlogramPanel(title: string, values: Float64Array): Panel {
  const known = values.filter(Number.isFinite);
  const centre = mean(known);
  const lags = Math.max(1, Math.min(30, Math.floor(known.length / 4)));
  const y = autocorrelations(
    values.map((value) => (Number.isFinite(value) ? value : centre)),
    lags,
  ).subarray(1);
  const bound = normalQuantile(0.975) / Math.sqrt(Math.max(1, known.length));
  const x = [0.5, lags + 0.5];
  return {
    title,
    x: { title: 'Lag', integer: true },
    y: { title: 'Autocorrelation' },
    marks: [
      ZERO_LINE,
      {
        kind: 'band',
        name: '95% range for noise',
        colour: 'muted',
        x,
        low: [-bound, -bound],
        high: [bound, bound],
      },
      {
        kind: 'bars',
        name: 'Autocorrelation',
        colour: 'accent',
        x: positions(lags, 1),
        y: toValues(y),
        width: 0.5,
      },
    ],
  };
}

/** Sorted values against the quantiles of a law. They lie on the line if they follow it. */
export function quantilePanel(title: string, values: Float64Array, quantile = normalQuantile): Panel {
  const sorted = values.filter(Number.isFinite).sort();
  const count = sorted.length;
  const every = Math.ceil(count / QUANTILE_POINTS);
  const ranks = positions(count).filter((k) => k % every === 0 || Math.min(k, count - 1 - k) < TAIL_POINTS);
  const x = ranks.map((k) => quantile((k + 0.5) / count));
  const ends = x.filter((_, k) => k === 0 || k === x.length - 1);
  return {
    title,
    x: { title: 'Quantile under the model' },
    y: { title: 'Observed quantile' },
    square: true,
    marks: [
      { kind: 'line', name: 'Perfect fit', colour: 'muted', x: ends, y: ends },
      { kind: 'points', name: 'Residuals', colour: 'accent', x, y: ranks.map((k) => sorted[k]) },
    ],
  };
}

function normalHistogram(residuals: Float64Array): Panel {
  const x = positions(81).map((k) => k / 10 - 4);
  const y = x.map((z) => Math.exp(normalLogDensity(z)));
  return histogramPanel({
    title: 'Histogram',
    xTitle: 'Quantile residual',
    values: residuals,
    density: true,
    marks: [{ kind: 'line', name: 'Standard normal', colour: 'data', x, y }],
  });
}

/** The usual checks of residuals that should be independent and standard normal. */
export function quantileResidualViews(name: string, periods: string[], residuals: Float64Array): ChartView[] {
  return [
    {
      kind: 'chart',
      id: 'residuals',
      title: `Quantile residuals of ${name}`,
      note: 'Each observation’s place in its fitted distribution, on the scale of a standard normal.',
      panels: [
        { x: { periods }, y: {}, marks: [ZERO_LINE, lineOver('Residual', residuals, { style: 'thin' })] },
      ],
    },
    {
      kind: 'chart',
      id: 'residual-checks',
      title: 'Do they look like normal noise?',
      note: 'Points off the line suggest another distribution; bars outside the range suggest more lags.',
      panels: [
        normalHistogram(residuals),
        quantilePanel('Quantile plot', residuals),
        correlogramPanel('Autocorrelations', residuals),
      ],
    },
  ];
}
