import { countFrom } from '#core/results/quantities.ts';
import { normalQuantile } from '#core/special/normal.ts';
import { positions, toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { Mark, Panel } from '#core/views/view.ts';
import { kernelDensity } from './density.ts';
import { shrinkPath } from './gelman-rubin.ts';
import { gewekeBrooks, type GewekeWindows } from './geweke.ts';
import { argsort } from './order.ts';
import { forEachTie } from './rhat.ts';
import { allFinite, autocorrelations, chainsOf, quantiles } from './statistics.ts';

// Plots of one column of draws, which holds chain after chain.

/** About the width of a panel in pixels: more points than this cannot be seen. */
const resolution = 400;
const rankBins = 20;
const lastLag = 40;
/** Whole numbers with more distinct values than this are drawn as a curve. */
const mostBars = 30;

interface Heading {
  title?: string;
}

/** A chain has the same name and colour in every panel. */
function chainStyle(chain: number): { name: string; colour: number } {
  return { name: `Chain ${chain + 1}`, colour: chain };
}

/** The places of the least and the greatest draw in each stretch, so that thinning hides no excursion. */
function extremePlaces(chain: Float64Array): number[] {
  if (chain.length <= 2 * resolution) return positions(chain.length);
  return positions(resolution).flatMap((stretch) => {
    const from = Math.floor((stretch * chain.length) / resolution);
    const to = Math.floor(((stretch + 1) * chain.length) / resolution);
    let least = from;
    let greatest = from;
    for (let i = from + 1; i < to; i++) {
      if (chain[i] < chain[least]) least = i;
      if (chain[i] > chain[greatest]) greatest = i;
    }
    return least === greatest ? [least] : [Math.min(least, greatest), Math.max(least, greatest)];
  });
}

export function tracePanel(column: Float64Array, chains: number, { title }: Heading = {}): Panel {
  const marks = chainsOf(column, chains).map((chain, c): Mark => {
    const places = extremePlaces(chain);
    return {
      kind: 'line',
      style: 'thin',
      ...chainStyle(c),
      x: places.map((i) => i + 1),
      y: toValues(places.map((i) => chain[i])),
    };
  });
  return { title, x: { title: 'Draw', integer: true }, y: { title: 'Value' }, marks };
}

/** A curve for each chain, or bars where the draws take few values. */
export function densityPanel(
  column: Float64Array,
  chains: number,
  { title, discrete }: Heading & { discrete?: boolean } = {},
): Panel {
  if (!allFinite(column)) return { title, x: { title: 'Value' }, y: { title: 'Density' }, marks: [] };
  const whole = column.every(Number.isInteger);
  const levels = discrete || whole ? [...new Set(column)].sort((a, b) => a - b) : [];
  if (levels.length > 0 && levels.length <= mostBars) {
    const marks = chainsOf(column, chains).map((chain, c): Mark => {
      const y = levels.map((level) => chain.filter((value) => value === level).length / chain.length);
      return { kind: 'bars', ...chainStyle(c), x: positions(levels.length), y };
    });
    const categories = levels.map((level) => (whole ? String(level) : level.toPrecision(4)));
    return { title, x: { title: 'Value', categories }, y: { title: 'Share of draws', min: 0 }, marks };
  }
  const [low, high] = quantiles(column, [0.002, 0.998]);
  const marks = chainsOf(column, chains).map((chain, c): Mark => {
    const { x, y } = kernelDensity(chain, { range: [low, high] });
    return { kind: 'line', ...chainStyle(c), x, y: toValues(y) };
  });
  return { title, x: { title: 'Value' }, y: { title: 'Density', min: 0 }, marks };
}

export function runningMeanPanel(column: Float64Array, chains: number, { title }: Heading = {}): Panel {
  const marks = chainsOf(column, chains).map((chain, c): Mark => {
    const points = Math.min(resolution, chain.length);
    const x = countFrom(1, points).map((point) => Math.round((point * chain.length) / points));
    let total = 0;
    let added = 0;
    const means = x.map((end) => {
      while (added < end) total += chain[added++];
      return total / end;
    });
    return { kind: 'line', ...chainStyle(c), x, y: toValues(means) };
  });
  return { title, x: { title: 'Draw', integer: true }, y: { title: 'Mean so far' }, marks };
}

export function autocorrelationPanel(column: Float64Array, chains: number, { title }: Heading = {}): Panel {
  const marks = chainsOf(column, chains).map((chain, c): Mark => {
    const y = toValues(autocorrelations(chain, Math.min(lastLag, chain.length - 1)));
    return { kind: 'line', ...chainStyle(c), x: positions(y.length), y };
  });
  return {
    title,
    x: { title: 'Lag', integer: true },
    y: { title: 'Autocorrelation', max: 1 },
    marks: [ZERO_LINE, ...marks],
  };
}

/** How each chain's draws fall among the ranks of all draws. */
export function rankPanel(column: Float64Array, chains: number, { title }: Heading = {}): Panel {
  const perChain = column.length / chains;
  const counts = positions(chains).map(() => new Array<number>(rankBins).fill(0));
  const { sorted, order } = argsort(column);
  forEachTie(sorted, (from, to) => {
    const bin = Math.floor((rankBins * (from + to - 1)) / (2 * column.length));
    for (let i = from; i < to; i++) counts[Math.floor(order[i] / perChain)][bin]++;
  });
  const marks = counts.map((y, c): Mark => ({
    kind: 'line',
    ...chainStyle(c),
    x: countFrom(1, rankBins),
    y,
  }));
  return {
    title,
    x: { title: 'Rank among all draws, in twentieths', integer: true, min: 1, max: rankBins },
    y: { title: 'Draws', min: 0 },
    marks: [{ kind: 'rule', y: perChain / rankBins }, ...marks],
  };
}

export function gewekeBrooksPanel(
  column: Float64Array,
  chains: number,
  settings: Heading & GewekeWindows & { segments: number; level: number },
): Panel {
  const guide = normalQuantile(1 - settings.level / 2);
  const marks = chainsOf(column, chains).map((chain, c): Mark => {
    const path = gewekeBrooks(chain, settings, settings.segments);
    return {
      kind: 'points',
      ...chainStyle(c),
      x: path.map(({ start }) => start),
      y: toValues(path.map(({ z }) => z)),
    };
  });
  return {
    title: settings.title,
    x: { title: 'First draw used', integer: true },
    y: { title: 'Geweke z' },
    marks: [{ kind: 'rule', y: guide }, { kind: 'rule', y: -guide }, ...marks],
  };
}

/** Null for one chain, or for chains of 50 draws or fewer. */
export function shrinkPanel(column: Float64Array, chains: number, { title }: Heading = {}): Panel | null {
  const path = chains > 1 ? shrinkPath(chainsOf(column, chains)) : [];
  if (path.length === 0) return null;
  const x = path.map(({ end }) => end);
  return {
    title,
    x: { title: 'Last draw used', integer: true },
    y: { title: 'Shrink factor' },
    marks: [
      { kind: 'rule', y: 1 },
      { kind: 'line', name: 'Shrink factor', colour: 'data', x, y: toValues(path.map(({ psrf }) => psrf)) },
      {
        kind: 'line',
        name: 'Its 97.5% limit',
        colour: 'muted',
        style: 'dashed',
        x,
        y: toValues(path.map(({ psrfUpper }) => psrfUpper)),
      },
    ],
  };
}
