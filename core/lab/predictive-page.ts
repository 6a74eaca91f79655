import { extent, quantiles } from '#core/diagnostics/statistics.ts';
import { summariseIndependent } from '#core/diagnostics/summary.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import type { RunContents } from '#core/engine/contents.ts';
import type { Fit, Model } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import { formatNumber, formatPercent } from '#core/views/format.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { bandsPanel, histogramPanel, positions, toValues } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel, TableView, TextView, Tone } from '#core/views/view.ts';
import { checkReplicates, type CheckedSeries, type CheckedStatistic } from './predictive-check.ts';

/** A large sample gets fewer replicates, so that they hold about `values` numbers in all. */
const REPLICATES = { most: 500, least: 100, values: 2e6 };
const SHOWN_BESIDE_DATA = 3;

/** The smaller tail below which a statistic is unusual, and below which it is a clear miss. */
const UNUSUAL = 0.025;
const MISSED = 0.005;

/** A replicate whose range is so many times the data's has run away. */
const RUNAWAY = 10;

interface Check {
  periods: string[];
  series: CheckedSeries[];
}

/** The check last made, so that choosing another series does not simulate again. */
let last: { problem: WeakRef<Fit['problem']>; draws: number; check: Check } | undefined;

function checkOf(replicate: NonNullable<Model['replicate']>, fit: Fit, seed: number): Check {
  const { problem, draws } = fit;
  if (last?.problem.deref() === problem && last.draws === draws.perChain) return last.check;
  const affordable = Math.floor(
    REPLICATES.values / (problem.observations.length * problem.spec.series.length),
  );
  const count = Math.max(REPLICATES.least, Math.min(REPLICATES.most, affordable));
  const replicates = replicate(fit, count, Rng.from(seed, 'replicates'));
  const check = { periods: replicates.periods, series: checkReplicates(replicates) };
  last = { problem: new WeakRef(problem), draws: draws.perChain, check };
  return check;
}

function toneOf({ tail }: CheckedStatistic): Tone | undefined {
  const smaller = Math.min(tail, 1 - tail);
  if (smaller < MISSED) return 'bad';
  return smaller < UNUSUAL ? 'warning' : undefined;
}

function rangeOf(values: Float64Array): number {
  const [low, high] = extent(values.filter(Number.isFinite));
  return high - low;
}

/** Enough of these widen the replicates' spread until no statistic of the data can fall outside it. */
function runawayShare({ observed, replicates }: CheckedSeries): number {
  const range = rangeOf(observed);
  return range > 0
    ? replicates.filter((own) => rangeOf(own) > RUNAWAY * range).length / replicates.length
    : 0;
}

function verdictView(all: CheckedSeries[]): TextView {
  const checked = all.flatMap(({ statistics }) => statistics);
  const unusual = checked.filter(toneOf).length;
  const missed = all.flatMap(({ name, statistics }) => {
    const titles = statistics
      .filter((each) => toneOf(each) === 'bad')
      .map(({ title }) => title.toLowerCase());
    return titles.length > 0 ? `${name} (${titles.join(', ')})` : [];
  });
  const overflowed = all.filter((series) => series.overflowed > 0);
  const runaway = all.filter((series) => runawayShare(series) > 2 * UNUSUAL);
  const byChance = Math.round(2 * MISSED * checked.length);
  const isClean = missed.length + overflowed.length + runaway.length === 0 && checked.length > 0;
  const paragraphs = [
    `${formatNumber(unusual)} of ${counted(checked.length, 'statistic')} of the data lie outside the middle 95% of ` +
      'the replicates. Under a right model, one in twenty or fewer would.',
    missed.length > 0 ? `Outside the middle 99%: ${listNames(missed)}.` : '',
    missed.length > 0 && byChance > 0 ? `Among so many, chance alone could put about ${byChance} there.` : '',
    runaway.length > 0
      ? `Some replicates range over ${RUNAWAY} times as widely as the data, which blunts these checks: ${listNames(runaway.map((each) => `${formatPercent(runawayShare(each), 0)} of those of ${each.name}`))}.`
      : '',
    overflowed.length > 0
      ? `Replicates that overflowed are left out: ${listNames(overflowed.map((each) => `${each.overflowed} of ${each.name}`))}.`
      : '',
  ];
  return {
    kind: 'text',
    id: 'check',
    title: isClean
      ? 'No clear miss: the model makes data like these'
      : 'The model misses some features of the data',
    tone: isClean ? 'good' : 'warning',
    paragraphs: paragraphs.filter(Boolean),
  };
}

function lineOf(values: Float64Array, name: string, colour: Mark['colour']): Mark {
  return { kind: 'line', name, colour, x: positions(values.length), y: toValues(values) };
}

function bandsView({ name, observed, replicates }: CheckedSeries, periods: string[]): ChartView {
  const summaries = periods.map((_, t) =>
    summariseIndependent(Float64Array.from(replicates, (own) => own[t])),
  );
  const panel = bandsPanel({ x: periods, summaries, marks: [lineOf(observed, 'Observed', 'data')] });
  const [[low, high], range] = [extent(observed.filter(Number.isFinite)), rangeOf(observed)];
  const isCut = range > 0 && summaries.some(({ q05, q95 }) => (q95 ?? 0) - (q05 ?? 0) > RUNAWAY * range);
  return {
    kind: 'chart',
    id: 'bands',
    title: `${name} against ${counted(replicates.length, 'replicate')}`,
    note: `Each replicate is the whole sample made again by the fitted model, with fresh shocks.${isCut ? ' The bands run far beyond the chart.' : ''}`,
    panels: [isCut ? { ...panel, y: { ...panel.y, min: low - range, max: high + range } } : panel],
  };
}

function lookalikesView({ name, observed, replicates }: CheckedSeries, periods: string[]): ChartView {
  const panel = (title: string, mark: Mark): Panel => ({ title, x: { periods }, y: {}, marks: [mark] });
  // Replicates come in the order of their draws, so neighbours would share a chain.
  const picked = positions(Math.min(SHOWN_BESIDE_DATA, replicates.length)).map(
    (k) => replicates[Math.floor((k * replicates.length) / SHOWN_BESIDE_DATA)],
  );
  return {
    kind: 'chart',
    id: 'replicates',
    title: `${name} beside single replicates`,
    note: 'Under a good model the data would not stand out.',
    columns: 2,
    sharedY: true,
    panels: [
      panel(name, lineOf(observed, 'Observed', 'data')),
      ...picked.map((values, k) => panel(`Replicate ${k + 1}`, lineOf(values, 'Replicate', 'accent'))),
    ],
  };
}

function statisticsTable({ name, statistics }: CheckedSeries): TableView {
  return {
    kind: 'table',
    id: 'statistics',
    title: `Test statistics of ${name}`,
    note:
      'The tail probability is the share of replicates with a larger value than the data’s. Near 0 or 1, the model ' +
      'does not reproduce that feature. A model is nearly sure to reproduce what it was fitted to, such as the mean.',
    columns: [
      ...['Statistic', 'Observed', 'Replicates, 5%', 'Median', '95%'].map((title) => ({ title })),
      { title: 'Tail probability', format: { decimals: 3 } },
    ],
    rows: statistics.map((each) => ({
      cells: [
        each.title,
        ...toValues([each.observed, ...quantiles(each.replicated, [0.05, 0.5, 0.95]), each.tail]),
      ],
      tone: toneOf(each),
    })),
  };
}

function histogramsView({ name, statistics }: CheckedSeries): ChartView {
  const panels = statistics.map(({ title, observed, replicated }) => {
    const [low, high] = quantiles(replicated, [0.01, 0.99]);
    const margin = (Math.max(high, observed) - Math.min(low, observed)) / 20;
    return histogramPanel({
      title,
      name: 'Replicates',
      values: replicated,
      range: [Math.min(low, observed) - margin, Math.max(high, observed) + margin],
      marks: [{ kind: 'rule', name: 'Observed', colour: 'warning', x: observed + 0 }],
    });
  });
  return { kind: 'chart', id: 'histograms', title: `Where the statistics of ${name} fall`, panels };
}

/** Data made by the fitted model, against the real series. */
export const predictivePage: PageDefinition<RunContents> = {
  id: 'predictive-check',
  title: 'Predictive check',
  inReport: false,
  applies: ({ plan }) => plan.model.replicate !== undefined && plan.problem.observations.length > 0,
  build({ plan: { model, seed }, fit }, controls) {
    if (!model.replicate) return [];
    const { periods, series } = checkOf(model.replicate, fit, seed);
    const options = series.map(({ name }, i) => ({ value: String(i), label: name }));
    const shown = series[Number(controls.select('series', 'Series', options))];
    const measured = shown.statistics.length > 0 ? [statisticsTable(shown), histogramsView(shown)] : [];
    return [verdictView(series), bandsView(shown, periods), lookalikesView(shown, periods), ...measured];
  },
};
