import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { footTicks } from '#core/views/echarts/axis.ts';
import { layOutFigure } from '#core/views/echarts/figure.ts';
import { stacked } from '#core/views/echarts/marks/arrange.ts';
import { tooltipHtml } from '#core/views/echarts/mount.ts';
import { viewToPictures, viewToSvg } from '#core/views/echarts/svg.ts';
import { fitText, textWidth } from '#core/views/echarts/text.ts';
import { markColours, THEMES } from '#core/views/echarts/theme.ts';
import { fitAcross, logTicks, periodTicks } from '#core/views/echarts/ticks.ts';
import { positions } from '#core/views/panels.ts';
import type { Mark, Panel } from '#core/views/view.ts';
import { all, readMarkup } from '../report/readers.ts';
import { chart, days, fans, quarters, responses, samples } from './samples.ts';

describe('ticks', () => {
  const datesOn = (periods: string[], length: number) =>
    periodTicks(periods, [0, periods.length - 1], length).map(
      ({ at, label }) => `${periods[at]} as ${label}`,
    );

  test('fall on round dates, at the first period of each', () => {
    expect(datesOn(quarters(60, 1993).slice(2), 250)).toEqual([
      '1995-Q1 as 1995',
      '2000-Q1 as 2000',
      '2005-Q1 as 2005',
    ]);
    expect(datesOn(days(100), 400)).toEqual([
      '1990-02-01 as 1990-02',
      '1990-03-01 as 1990-03',
      '1990-04-01 as 1990-04',
    ]);
    expect(datesOn(positions(50, 1973).map(String), 150)).toEqual([
      '1980 as 1980',
      '2000 as 2000',
      '2020 as 2020',
    ]);
  });

  test('say what they stand at, and never overlap', () => {
    const size = fc.integer({ min: -12, max: 14 }).map((power) => 10 ** power);
    const share = fc.double({ min: 0.001, max: 10, noNaN: true });
    fc.assert(
      fc.property(
        size,
        share,
        fc.integer({ min: -20, max: 20 }),
        fc.integer({ min: 80, max: 1200 }),
        (unit, span, start, length) => {
          const range: [number, number] = [start * unit * 0.37, (start * 0.37 + span) * unit];
          const { ticks } = footTicks({ range }, length);
          expect(ticks.length).toBeGreaterThan(0);
          expect(fitAcross(ticks, length / (span * unit), 0)).toBe(true);
          for (const { at, label } of ticks)
            expect((Number(label.replaceAll(',', '')) - at) / (span * unit)).toBeCloseTo(0, 6);
        },
      ),
      { seed: 1, numRuns: 500 },
    );
  });

  test('on a log axis are round too', () => {
    expect(logTicks([-0.1, 1.5], 6).map(({ label }) => label)).toEqual(['1', '2', '5', '10', '20']);
    expect(logTicks([-3.2, 3], 3).map(({ label }) => label)).toEqual(['0.001', '1', '1000']);
  });
});

test('a point is drawn level with the ticks that name its value', () => {
  const panel: Panel = {
    x: { min: 0, max: 10 },
    y: { min: 1, max: 1000, log: true },
    marks: [{ kind: 'line', colour: 'warning', x: [4, 8], y: [100, 10] }],
  };
  const svg = readMarkup(viewToSvg(chart('line', [panel]), { width: 600 }).svg);
  const numbers = (text: string | null) => text!.match(/[\d.]+/g)!.map(Number);
  const ticks = (label: string) =>
    all(svg, 'text')
      .filter((node) => node.textContent === label)
      .map((node) => numbers(node.getAttribute('transform')));
  const line = all(svg, 'path').find((node) => node.getAttribute('stroke') === THEMES.light.roles.warning)!;
  const tenOnTheSide = ticks('10').find(([x]) => x < 100)!;
  expect(numbers(line.getAttribute('d'))).toEqual(
    [ticks('4')[0][0], ticks('100')[0][1], ticks('8')[0][0], tenOnTheSide[1]].map((pixel) =>
      expect.closeTo(pixel, 0),
    ),
  );
});

test('stacks grow up and down from zero', () => {
  const marks = [
    [1, -1],
    [-2, -2],
    [4, null],
  ].map((y) => ({ kind: 'bars' as const, stacked: true, x: [0, 1], y }));
  expect(stacked(marks[1], marks)).toEqual({ low: [0, -1], high: [-2, -3] });
  expect(stacked(marks[2], marks).high).toEqual([5, null]);
});

test('a name keeps its colour, and takes none that is spoken for', () => {
  const line = (name: string, colour?: 'accent'): Mark => ({ kind: 'line', name, colour, x: [], y: [] });
  const marks = [line('a'), line('b', 'accent'), line('c'), line('a')];
  const colours = marks.map(markColours(marks, THEMES.light));
  expect([new Set(colours).size, colours[3]]).toEqual([3, colours[0]]);
});

test('a long name is shortened in the middle', () => {
  const short = fitText('Consumer prices, all items.l12', 90);
  expect(short).toMatch(/^Consu.*….*l12$/);
  expect(textWidth(short)).toBeLessThanOrEqual(90);
});

describe('small multiples', () => {
  const shape = (view, room) => layOutFigure(view, room).rows.map((row) => row.length);

  test('fill their rows evenly', () => {
    expect(shape(fans(['a', 'b', 'c', 'd']), { width: 1000 })).toEqual([2, 2]);
    expect(shape(fans(['a', 'b']), { width: 400 })).toEqual([1, 1]);
  });

  test('keep their grid where they can scroll, and wrap on paper', () => {
    expect(shape(responses(8), { width: 700 })).toEqual(Array(8).fill(8));
    expect(shape(responses(8), { width: 700, widest: 900 })).toEqual(Array(16).fill(4));
  });

  test('are cut into pages that each have the legend', () => {
    const pages = viewToPictures(responses(4), { width: 700, tallest: 400 });
    expect(pages.map(({ svg, height }) => [svg.includes('90% band'), height <= 400])).toEqual([
      [true, true],
      [true, true],
    ]);
  });
});

test('the pointer reads the nearest period, or the cell under it', () => {
  const [[fan]] = layOutFigure(fans(['GDP']), { width: 600 }).rows;
  expect(fan.read!([573, 100])).toMatchObject({
    heading: '2007-Q4',
    lines: [{ name: '90% band' }, { name: '68% band' }, { name: 'Median', value: '0.03667' }],
  });
  expect(fan.read!([2, 2])).toBeUndefined();
  const [[map]] = layOutFigure(
    samples.find(({ id }) => id === 'Coverage')!,
    { width: 600 },
  ).rows;
  expect(map.read!([573, 12])).toMatchObject({
    heading: 'Observed',
    lines: [{ value: 'Unit 0' }, { value: '2024-Q4' }],
  });
});

test('a tooltip keeps text as text', () => {
  const name = '<img src="x">';
  const tooltip = readMarkup(
    `<div>${tooltipHtml({ heading: name, lines: [{ name, value: name }] })}</div>`,
    'text/html',
  );
  expect(all(tooltip, 'img')).toEqual([]);
  expect(tooltip.documentElement!.textContent!.split(name)).toHaveLength(4);
});

test.each<[string, Panel]>([
  ['no marks', { x: { periods: [] }, y: {}, marks: [] }],
  [
    'only gaps',
    { x: { categories: [] }, y: {}, marks: [{ kind: 'band', x: [0], low: [null], high: [null] }] },
  ],
  ['one period', { x: { periods: ['2020-Q1'] }, y: {}, marks: [{ kind: 'line', x: [0], y: [0] }] }],
  ['zero on a log axis', { x: {}, y: { log: true }, marks: [{ kind: 'bars', x: [0, 1, 2], y: [0, -1, 5] }] }],
  ['an explosion', { x: {}, y: {}, marks: [{ kind: 'line', x: [0, 1, 2], y: [1, 1.7e308, -1.7e308] }] }],
  ['rounding error', { x: {}, y: {}, marks: [{ kind: 'points', x: [1, 1 + 2e-16], y: [1e-320, 2e-320] }] }],
])('a panel with %s is still drawn', (_, panel) => {
  expect(viewToSvg(chart('odd', [panel]), { width: 400 }).svg).not.toMatch(/NaN|Infinity/);
});
