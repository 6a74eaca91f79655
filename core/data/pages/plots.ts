import { isConstant } from '#core/diagnostics/statistics.ts';
import { correlogramPanel } from '#core/likelihood/panels.ts';
import type { Controls } from '#core/views/page.ts';
import { histogramPanel, positions, toValues } from '#core/views/panels.ts';
import type { Mark, Panel, View } from '#core/views/view.ts';
import { isPresent, rowsToDraw } from '../coverage.ts';
import type { Series, Table } from '../table.ts';
import { seriesTitle } from '../transforms.ts';
import { chooseSeries, chooseUnit } from './shown.ts';

const panelsAtOnce = 12;
const mostPoints = 2000;

function historyPanel(series: Series, periods: string[]): Panel {
  const rows = rowsToDraw(series.values, mostPoints);
  const y = toValues(rows.map((row) => series.values[row]));
  const x = positions(rows.length);
  const marks: Mark[] = [{ kind: 'line', colour: 'accent', x, y }];
  // A line cannot show a value between two gaps, such as a quarter's among months.
  const lone = x.filter((i) => y[i] !== null && (y[i - 1] ?? y[i + 1] ?? null) === null);
  if (lone.length > 0) marks.push({ kind: 'points', colour: 'accent', x: lone, y: lone.map((i) => y[i]) });
  return { title: seriesTitle(series), x: { periods: rows.map((row) => periods[row]) }, y: {}, marks };
}

export function plotViews(table: Table, controls: Controls): View[] {
  const { own, suffix } = chooseUnit(table, controls);
  const panels = chooseSeries(own, panelsAtOnce, controls).map((series) => historyPanel(series, own.periods));
  const note =
    own.periods.length > mostPoints ? 'Long series are drawn through their highs and lows.' : undefined;
  return [{ kind: 'chart', id: 'plots', title: `The series${suffix}`, note, panels }];
}

export function distributionViews(table: Table, controls: Controls): View[] {
  const { own, suffix } = chooseUnit(table, controls);
  const panels = chooseSeries(own, panelsAtOnce, controls).map((series) =>
    histogramPanel({ title: seriesTitle(series), values: series.values }),
  );
  return [{ kind: 'chart', id: 'distributions', title: `Distributions${suffix}`, panels }];
}

export function autocorrelationViews(table: Table, controls: Controls): View[] {
  const { own, suffix } = chooseUnit(table, controls);
  const varies = ({ values }: Series): boolean => !isConstant(values.filter(isPresent));
  const panels = chooseSeries(own, panelsAtOnce, controls)
    .filter(varies)
    .map((series) => correlogramPanel(seriesTitle(series), series.values));
  const note =
    'Bars that die away slowly suggest a trend, which a difference or a growth rate removes. ' +
    'Missing values count as average, and constant series are left out.';
  return panels.length > 0
    ? [{ kind: 'chart', id: 'autocorrelations', title: `Autocorrelations${suffix}`, note, panels }]
    : [];
}
