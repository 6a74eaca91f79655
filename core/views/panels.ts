import { histogram } from '#core/diagnostics/density.ts';
import { extent } from '#core/diagnostics/statistics.ts';
import { countFrom, quantityName } from '#core/results/quantities.ts';
import type { Label, Quantities, Summary } from '#core/results/quantities.ts';
import type { Colour, Mark, Panel, Values } from './view.ts';

/** One summary for each place on the x axis. A missing one is a gap. */
export type Summaries = readonly (Summary | undefined)[];

type Numbers = ArrayLike<number | null | undefined>;

interface PanelBase {
  title?: string;
  xTitle?: string;
  yTitle?: string;
  /** Draws a line at y = 0. */
  zero?: boolean;
  /** Drawn over the rest. */
  marks?: Mark[];
}

export const ZERO_LINE: Mark = { kind: 'rule', y: 0 };

/** Normal quantiles, for estimates that have a standard error in place of draws. */
const NORMAL_QUANTILE = {
  q05: -1.6448536269514722,
  q16: -0.994457883209753,
  q84: 0.994457883209753,
  q95: 1.6448536269514722,
};

/** Numbers as a view holds them: whatever is not finite becomes a gap, and −0 becomes 0. */
export function toValues(numbers: Numbers): Values {
  return Array.from(numbers, (value) =>
    typeof value === 'number' && Number.isFinite(value) ? value + 0 : null,
  );
}

/** The positions of `count` periods or categories. */
export function positions(count: number, first = 0): number[] {
  return countFrom(first, first + count - 1);
}

/** `summariesOf(quantities, 'forecast', crossLabels(['GDP'], horizons))`. */
export function summariesOf(
  quantities: Quantities,
  block: string,
  labels: readonly (readonly Label[])[],
): Summaries {
  return labels.map((label) => quantities.get(quantityName(block, label)));
}

function centres(summaries: Summaries): Values {
  return toValues(summaries.map((summary) => summary?.q50 ?? summary?.value ?? summary?.mean));
}

function centreName(summaries: Summaries): string {
  const has = (figure: keyof Summary): boolean =>
    summaries.some((summary) => typeof summary?.[figure] === 'number');
  if (has('q50')) return 'Median';
  return has('value') ? 'Estimate' : 'Mean';
}

/** From the draws or, for an estimate with a standard error, from the normal law. NaN if there are neither. */
export function quantileOf(summary: Summary | undefined, quantile: keyof typeof NORMAL_QUANTILE): number {
  return summary?.[quantile] ?? (summary?.value ?? NaN) + NORMAL_QUANTILE[quantile] * (summary?.se ?? NaN);
}

function quantiles(summaries: Summaries, quantile: keyof typeof NORMAL_QUANTILE): Values {
  return toValues(summaries.map((summary) => quantileOf(summary, quantile)));
}

/**
 * The 90% band, the 68% band and the median; or, from `value` and `se`, normal bands about the estimate.
 * Give a `name` and a `colour` where several fans share a panel.
 */
export function fanMarks(
  x: number[],
  summaries: Summaries,
  style: { name?: string; colour?: Colour } = {},
): Mark[] {
  const { name, colour = 'accent' } = style;
  const band = (label: string, low: Values, high: Values, strength: 'light' | 'strong'): Mark[] =>
    low.some((value) => value !== null)
      ? [
          {
            kind: 'band',
            name: name === undefined ? label : `${name}, ${label}`,
            colour,
            x,
            low,
            high,
            strength,
          },
        ]
      : [];
  return [
    ...band('90% band', quantiles(summaries, 'q05'), quantiles(summaries, 'q95'), 'light'),
    ...band('68% band', quantiles(summaries, 'q16'), quantiles(summaries, 'q84'), 'strong'),
    { kind: 'line', name: name ?? centreName(summaries), colour, x, y: centres(summaries) },
  ];
}

function panelOf(base: PanelBase, x: Panel['x'], marks: Mark[]): Panel {
  return {
    title: base.title,
    x: { title: base.xTitle, ...x },
    y: { title: base.yTitle },
    marks: [...(base.zero ? [ZERO_LINE] : []), ...marks, ...(base.marks ?? [])],
  };
}

/** Bands and their median over periods (`x` as text) or over numbers, such as horizons. */
export function bandsPanel(
  panel: PanelBase & { x: readonly string[] | readonly number[]; summaries: Summaries },
): Panel {
  const numbers = panel.x.filter((place) => typeof place === 'number');
  return numbers.length > 0
    ? panelOf(panel, { integer: numbers.every(Number.isInteger) }, fanMarks(numbers, panel.summaries))
    : panelOf(panel, { periods: panel.x.map(String) }, fanMarks(positions(panel.x.length), panel.summaries));
}

interface Fan extends PanelBase {
  /** The periods of the summaries. */
  periods: readonly string[];
  summaries: Summaries;
  /** What came before. The fan opens from its last value. */
  history?: { periods: readonly string[]; values: Numbers };
  /** What happened in `periods`, as far as is known. */
  outcomes?: Numbers;
}

/** A forecast fan. On its axis the first forecast stands at position `history.periods.length`. */
export function fanPanel(fan: Fan): Panel {
  return outlookPanel(fan, (ahead) => fanMarks(ahead, fan.summaries));
}

/** As `fanPanel`, with whatever lines and bands `draw` makes at the positions of the periods. */
export function outlookPanel(fan: Omit<Fan, 'summaries'>, draw: (ahead: number[]) => Mark[]): Panel {
  const past = toValues(fan.history?.values ?? []);
  const ahead = positions(fan.periods.length, past.length);
  const last = past.at(-1) ?? null;
  const marks = draw(ahead).map((mark) => (last === null ? mark : joinedTo(mark, past.length - 1, last)));
  if (past.length > 0)
    marks.push({ kind: 'line', name: 'Observed', colour: 'data', x: positions(past.length), y: past });
  const outcomes = toValues(fan.outcomes ?? []).slice(0, ahead.length);
  if (outcomes.some((value) => value !== null)) {
    marks.push({
      kind: 'points',
      name: 'Outcome',
      colour: 'data',
      x: ahead.slice(0, outcomes.length),
      y: outcomes,
    });
  }
  return panelOf(fan, { periods: [...(fan.history?.periods ?? []), ...fan.periods] }, marks);
}

function joinedTo(mark: Mark, x: number, y: number): Mark {
  if (mark.kind === 'band')
    return { ...mark, x: [x, ...mark.x], low: [y, ...mark.low], high: [y, ...mark.high] };
  return mark.kind === 'line' ? { ...mark, x: [x, ...mark.x], y: [y, ...mark.y] } : mark;
}

interface Intervals extends PanelBase {
  categories: readonly string[];
  /** Each has one summary for each category. Several groups stand side by side, and need names. */
  groups: readonly { name?: string; summaries: Summaries }[];
  /** By default, when the categories are many or long. */
  horizontal?: boolean;
}

/** A point and its 90% interval for each category. */
export function intervalsPanel(panel: Intervals): Panel {
  const { categories, groups } = panel;
  const marks = groups.map(({ name, summaries }): Mark => ({
    kind: 'intervals',
    name: name ?? `${centreName(summaries)} and 90% interval`,
    x: positions(categories.length),
    y: centres(summaries),
    low: quantiles(summaries, 'q05'),
    high: quantiles(summaries, 'q95'),
  }));
  const horizontal = panel.horizontal ?? categories.join('').length > 30;
  return { ...panelOf(panel, { categories: [...categories] }, marks), horizontal };
}

interface Histogram extends PanelBase {
  values: Numbers;
  name?: string;
  /** By default about twice the cube root of the number of values. */
  bins?: number;
  /** By default that of the values. Values outside it are not drawn, but count towards the density's total. */
  range?: [number, number];
  /** Bars of total area 1, on which a density can be laid; otherwise counts. */
  density?: boolean;
}

export function histogramPanel(panel: Histogram): Panel {
  const values = toValues(panel.values).filter((value) => value !== null);
  const [low, high] = panel.range ?? (values.length > 0 ? extent(values) : [0, 0]);
  const usual = low < high ? Math.min(60, Math.max(1, Math.ceil(2 * Math.cbrt(values.length)))) : 1;
  const { x, counts, density, width } = histogram(values, panel.bins ?? usual, [low, high]);
  const y = panel.density ? toValues(density) : counts;
  const bars: Mark = { kind: 'bars', name: panel.name, colour: 'accent', x, y, width };
  return panelOf({ yTitle: panel.density ? 'Density' : 'Count', ...panel }, {}, [bars]);
}
