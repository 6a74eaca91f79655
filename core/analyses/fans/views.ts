import { formatNumber, formatPercent } from '#core/views/format.ts';
import type { Controls } from '#core/views/page.ts';
import { outlookPanel, positions, toValues } from '#core/views/panels.ts';
import type {
  Cell,
  ChartView,
  Colour,
  Mark,
  Panel,
  TableColumn,
  TableView,
  Values,
} from '#core/views/view.ts';
import type { Fan, FanDates } from './fan.ts';
import { rangeOf, type Spread } from './spread.ts';
import { bandOf, centreOf, titleOf, type FanStyle } from './style.ts';

/** One of several fans in a panel. */
export interface Layer {
  steps: readonly Spread[];
  name?: string;
  colour: Colour;
  /** For something to compare with: a dashed line, with its inner band or with none. */
  bands?: 'inner' | 'none';
}

export function layerMarks(
  { steps, name, colour, bands: few }: Layer,
  ahead: number[],
  style: FanStyle,
): Mark[] {
  const x = ahead.slice(0, steps.length);
  const certain = steps.every((spread) => spread.bins.length === 0);
  const shown = certain || few === 'none' ? [] : few === 'inner' ? style.bands.slice(-1) : style.bands;
  const bands = shown.map((percent, i): Mark => {
    const ends = steps.map((spread) => bandOf(spread, percent));
    return {
      kind: 'band',
      name: name === undefined ? `${percent}% band` : `${name}, ${percent}% band`,
      colour,
      x,
      low: ends.map(([low]) => low),
      high: ends.map(([, high]) => high),
      strength: i === 0 ? 'light' : 'strong',
    };
  });
  const y = steps.map((spread) => centreOf(spread, style));
  return [
    ...bands,
    { kind: 'line', name: name ?? style.centre, colour, x, y, style: few ? 'dashed' : 'solid' },
  ];
}

function thresholdMarks({ threshold }: Fan): Mark[] {
  return threshold ? [{ kind: 'rule', name: 'Threshold', colour: 'warning', y: threshold.value }] : [];
}

/** The widest band over the gaps in the last `shown` periods of history, closing in on the values around them. */
function filledMarks({ history, filled = [] }: Fan, shown: number, style: FanStyle): Mark[] {
  const first = history.length - shown;
  const spreads = new Map(
    filled.filter(({ at }) => at >= first).map(({ at, spread }) => [at - first, spread]),
  );
  if (spreads.size === 0) return [];
  const x = positions(shown);
  const trace = (figure: (spread: Spread) => number): Values =>
    toValues(
      x.map((t) => {
        const spread = spreads.get(t);
        if (spread) return figure(spread);
        return spreads.has(t - 1) || spreads.has(t + 1) ? history[first + t] : null;
      }),
    );
  const bands = style.bands.slice(0, 1).map((percent): Mark => {
    const [low, high] = [0, 1].map((end) => trace((spread) => bandOf(spread, percent)[end]));
    return {
      kind: 'band',
      name: `Filled in, ${percent}% band`,
      colour: 'muted',
      strength: 'strong',
      x,
      low,
      high,
    };
  });
  const y = trace((spread) => centreOf(spread, style));
  return [...bands, { kind: 'line', name: 'Filled in', colour: 'muted', style: 'dashed', x, y }];
}

/** The fan, or the given layers, joined on to history. */
export function fanChartPanel(
  fan: Fan,
  dates: FanDates,
  style: FanStyle,
  layers: Layer[] = [{ steps: fan.steps, colour: 'accent' }],
): Panel {
  const shown = Math.min(style.history, fan.history.length);
  const past = dates.past.slice(dates.past.length - shown);
  const panel = outlookPanel(
    {
      title: titleOf(fan, style),
      xTitle: style.steps ? 'Steps ahead' : undefined,
      periods: style.steps ? dates.periods.map((_, h) => String(h + 1)) : dates.periods,
      history: {
        periods: style.steps ? past.map((_, t) => String(t + 1 - shown)) : past,
        values: fan.history.subarray(fan.history.length - shown),
      },
      outcomes: fan.outcomes,
      marks: thresholdMarks(fan),
    },
    (x) => layers.flatMap((layer) => layerMarks(layer, x, style)),
  );
  return { ...panel, marks: [...filledMarks(fan, shown, style), ...panel.marks] };
}

/** The numbers of the fan charts. */
export function fanTable(
  id: string,
  title: string,
  fans: readonly Fan[],
  dates: FanDates,
  style: FanStyle,
): TableView {
  const tail = (percent: number, side: number): TableColumn => ({ title: `${50 + (side * percent) / 2}%` });
  const inwards = style.bands;
  const outwards = style.bands.toReversed();
  const scored = fans.some((fan) => fan.outcomes.some(Number.isFinite));
  const judged = fans.some((fan) => fan.threshold);
  const cells = (fan: Fan, h: number): Cell[] => {
    const above = fan.threshold?.above[h] ?? NaN;
    return toValues([
      ...inwards.map((percent) => bandOf(fan.steps[h], percent)[0]),
      centreOf(fan.steps[h], style),
      ...outwards.map((percent) => bandOf(fan.steps[h], percent)[1]),
      ...(scored ? [fan.outcomes[h]] : []),
      ...(judged ? [fan.threshold?.value, above, 1 - above] : []),
    ]);
  };
  const chances = ['Above', 'At or below'].map((side): TableColumn => ({ title: side, format: 'percent' }));
  return {
    kind: 'table',
    id,
    title,
    columns: [
      { title: 'Series' },
      { title: 'Period' },
      { title: 'Step', format: 'integer' },
      ...inwards.map((percent) => tail(percent, -1)),
      { title: style.centre },
      ...outwards.map((percent) => tail(percent, 1)),
      ...(scored ? [{ title: 'Outcome' }] : []),
      ...(judged ? [{ title: 'Threshold' }, ...chances] : []),
    ],
    rows: fans.flatMap((fan) =>
      dates.periods.map((period, h) => ({ cells: [titleOf(fan, style), period, h + 1, ...cells(fan, h)] })),
    ),
  };
}

export function spreadPanel(spread: Spread, xTitle: string, marks: Mark[] = []): Panel {
  const [low, high] = rangeOf(spread);
  const width = (high - low) / spread.bins.length;
  const bars: Mark =
    spread.bins.length > 0
      ? {
          kind: 'bars',
          colour: 'accent',
          x: spread.bins.map((_, bin) => low + (bin + 0.5) * width),
          y: spread.bins,
          width,
        }
      : { kind: 'points', colour: 'accent', x: [low], y: [1] };
  return { x: { title: xTitle }, y: { title: 'Probability', min: 0 }, marks: [bars, ...marks] };
}

/** The distribution of one series at one step, both of the user's choice. */
export function distributionView(
  id: string,
  fans: readonly Fan[],
  dates: FanDates,
  controls: Controls,
): ChartView {
  const names = fans.map((fan) => fan.series);
  const initial = fans.find((fan) => fan.threshold)?.series;
  const fan = fans[names.indexOf(controls.select('series', 'Histogram of', names, { initial }))];
  const period = controls.select('period', 'In', dates.periods, { initial: dates.periods.at(-1) });
  const step = dates.periods.indexOf(period);
  const { threshold } = fan;
  const rule: Mark[] = threshold
    ? [{ kind: 'rule', name: 'Threshold', colour: 'warning', x: threshold.value }]
    : [];
  const chances = threshold
    ? `The chance of lying above ${formatNumber(threshold.value)} is ${formatPercent(threshold.above[step])}, ` +
      `and at or below it ${formatPercent(1 - threshold.above[step])}. `
    : '';
  const name = titleOf(fan, { descriptions: false });
  return {
    kind: 'chart',
    id,
    title: `${name} in ${period}`,
    note: `${chances}The outer 0.5% on each side is not drawn.`,
    panels: [spreadPanel(fan.steps[step], name, rule)],
  };
}
