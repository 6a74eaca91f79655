import type { XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { Panel } from '../view.ts';
import { fitText, FONT_FAMILY, FONT_SIZE, LINE_HEIGHT, widest, wrapText } from './text.ts';
import type { Theme } from './theme.ts';
import {
  everyNth,
  fitAcross,
  logTicks,
  numberTicks,
  periodTicks,
  shareOf,
  type Range,
  type Tick,
} from './ticks.ts';

/** An axis with its range settled. */
export type RangedAxis = Panel['x'] & { range: Range };

export interface Ticks {
  ticks: Tick[];
  /** The pixels that the labels take, away from the plot. */
  depth: number;
  upright?: boolean;
}

const LABEL_MARGIN = 7;
const LONGEST_UPRIGHT_LABEL = 110;

function namedTicks(names: string[], width: number): Tick[] {
  return names.map((name, at) => ({ at, label: fitText(name, width) }));
}

function measuredTicks(axis: RangedAxis, intervals: number): Tick[] {
  return axis.log ? logTicks(axis.range, intervals) : numberTicks(axis.range, intervals, axis.integer);
}

/** The ticks of an axis that runs up the side, with labels no wider than `room`. */
export function sideTicks(axis: RangedAxis, length: number, room: number): Ticks {
  const names = axis.categories ?? axis.periods;
  const ticks = names
    ? everyNth(namedTicks(names, room), ((FONT_SIZE + 1) * names.length) / length)
    : measuredTicks(axis, Math.min(8, length / 24));
  return { ticks, depth: widest(ticks.map(({ label }) => label)) + LABEL_MARGIN };
}

/** The ticks of an axis that runs along the foot. Names that do not fit in three lines stand upright. */
export function footTicks(axis: RangedAxis, length: number): Ticks {
  const depth = LINE_HEIGHT + LABEL_MARGIN;
  const scale = length / (axis.range[1] - axis.range[0]);
  if (axis.periods)
    return {
      ticks: periodTicks(
        axis.periods.map((name) => fitText(name, length)),
        axis.range,
        length,
      ),
      depth,
    };
  if (axis.categories) {
    const wrapped = axis.categories.map((name) => wrapText(name, scale - 4, 3));
    if (wrapped.every((lines) => lines.every((line) => !line.includes('…')))) {
      const ticks = wrapped.map((lines, at) => ({ at, label: lines.join('\n') }));
      const most = wrapped.reduce((count, lines) => Math.max(count, lines.length), 1);
      return { ticks, depth: depth + (most - 1) * (FONT_SIZE + 2) };
    }
    return { ...sideTicks(axis, length, LONGEST_UPRIGHT_LABEL), upright: true };
  }
  let ticks = measuredTicks(axis, Math.min(10, length / 36));
  for (let intervals = ticks.length - 1; intervals >= 1 && !fitAcross(ticks, scale); intervals--) {
    ticks = measuredTicks(axis, intervals);
  }
  while (!fitAcross(ticks, scale, 4)) ticks = everyNth(ticks, 2);
  return { ticks, depth };
}

/**
 * Ticks are chosen here and not by ECharts, so that margins are known before anything is drawn. Its axis runs
 * from 0 to 1, where its rounding can do no harm, whatever the data's units.
 */
export function axisOption(
  range: Range,
  { ticks, upright }: Ticks,
  theme: Theme,
  look: { line: boolean; grid: boolean; inverse?: boolean },
): XAXisComponentOption & YAXisComponentOption {
  const customValues = ticks.map(({ at }) => shareOf(at, range));
  const labels = new Map(ticks.map(({ label }, i) => [customValues[i], label]));
  return {
    type: 'value',
    min: 0,
    max: 1,
    inverse: look.inverse,
    silent: true,
    axisLine: { show: look.line, onZero: false, lineStyle: { color: theme.axis } },
    axisTick: { show: look.line, length: 4, customValues, lineStyle: { color: theme.axis } },
    splitLine: { show: look.grid && ticks.length > 0, lineStyle: { color: theme.grid } },
    axisLabel: {
      customValues,
      formatter: (value: number) => labels.get(value) ?? '',
      showMinLabel: true,
      showMaxLabel: true,
      rotate: upright ? 90 : 0,
      margin: LABEL_MARGIN,
      color: theme.faintText,
      fontFamily: FONT_FAMILY,
      fontSize: FONT_SIZE,
      lineHeight: FONT_SIZE + 2,
    },
  };
}
