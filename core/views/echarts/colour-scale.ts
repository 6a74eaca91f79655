import type { HeatmapView } from '../view.ts';
import { footTicks } from './axis.ts';
import { legendTile } from './legend.ts';
import { isKnown } from './marks/frame.ts';
import { label, path, rectangle } from './shapes.ts';
import { blend, colourOf, type Theme } from './theme.ts';
import { shareOf, type Range } from './ticks.ts';
import { shapesOption, type Tile } from './tile.ts';

export interface ColourScale {
  colour(value: number): string;
  legend(width: number): Tile | undefined;
}

/** Enough steps to look continuous. Odd, so that zero has the middle colour of a diverging scale. */
const SMOOTH_LEVELS = 51;

function classScale(classes: string[], theme: Theme): ColourScale {
  const entries = classes.map((name, i) => ({
    name,
    keys: [{ mark: { kind: 'bars' as const, x: [], y: [] }, colour: colourOf(i, theme) }],
  }));
  return { colour: (value) => colourOf(value, theme), legend: (width) => legendTile(entries, width, theme) };
}

function rangeOf(view: HeatmapView): Range {
  const values = view.cells.flat().filter(isKnown);
  const least = values.reduce((a, b) => Math.min(a, b), 0);
  const most = values.reduce((a, b) => Math.max(a, b), 0);
  if (view.scale === 'sequential') {
    const high = view.max ?? most;
    return [least, high > least ? high : least + 1];
  }
  const reach = Math.abs(view.max ?? Math.max(most, -least)) || 1;
  return [-reach, reach];
}

function colourBar(colours: string[], range: Range, width: number, theme: Theme): Tile {
  const [left, length] = [24, Math.min(280, width - 48)];
  const step = length / colours.length;
  const { ticks } = footTicks({ range }, length);
  const shapes = [
    // Each step runs to the bar's end, under the later ones, so that no seams show.
    ...colours.map((fill, i) => path([rectangle([left + i * step, 4], [left + length, 14])], { fill })),
    ...ticks.map(({ at, label: text }) =>
      label(text, [left + length * shareOf(at, range), 24], {
        fill: theme.faintText,
        align: 'center',
      }),
    ),
  ];
  return { width, height: 34, label: 'Colour scale', option: () => shapesOption(shapes) };
}

export function colourScale(view: HeatmapView, theme: Theme): ColourScale {
  if (typeof view.scale === 'object') return classScale(view.scale.classes, theme);
  const [low, high] = rangeOf(view);
  const levels = Math.max(2, Math.min(SMOOTH_LEVELS, Math.round(view.levels ?? SMOOTH_LEVELS)));
  const ramp = theme.scales[view.palette ?? 'blue-orange'][view.scale];
  const stops = view.reversed ? ramp.toReversed() : ramp;
  const colours = Array.from({ length: levels }, (_, i) => blend(stops, i / (levels - 1)));
  return {
    colour: (value) =>
      colours[Math.max(0, Math.min(levels - 1, Math.floor((levels * (value - low)) / (high - low))))],
    legend: (width) => colourBar(colours, [low, high], width, theme),
  };
}
