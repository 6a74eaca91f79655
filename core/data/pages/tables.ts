import { finiteOrNull, mean, quantiles, standardDeviation } from '#core/diagnostics/statistics.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import type { Controls } from '#core/views/page.ts';
import type { TableColumn, TableRow, View } from '#core/views/view.ts';
import { completeRows, coverageOf, isPresent } from '../coverage.ts';
import type { Series, Table } from '../table.ts';
import { seriesTitle } from '../transforms.ts';
import { chooseSeries, chooseStretch, chooseUnit, formatOf } from './shown.ts';

const columnsAtOnce = 40;
const rowsAtOnce = 10_000;

const titled = (...titles: string[]): TableColumn[] => titles.map((title) => ({ title }));

export function valueViews(table: Table, controls: Controls): View[] {
  const { own, suffix } = chooseUnit(table, controls);
  const series = chooseSeries(own, columnsAtOnce, controls);
  const text = own.text.slice(0, columnsAtOnce);
  const [start, end] = chooseStretch(own.periods, rowsAtOnce, 'Periods', controls);
  const columns = [
    { title: own.frequency === 'none' ? 'Row' : 'Period' },
    ...series.flatMap((one) => [
      { title: seriesTitle(one), format: formatOf(one.values.subarray(start, end)) },
      ...(one.flags ? titled('Flag') : []),
    ]),
    ...titled(...text.map(({ name }) => name)),
  ];
  const rows = own.periods.slice(start, end).map((period, i) => ({
    cells: [
      period,
      ...series.flatMap(({ values, flags }) => [
        finiteOrNull(values[start + i]),
        ...(flags ? [flags[start + i] ?? ''] : []),
      ]),
      ...text.map(({ values }) => values[start + i]),
    ],
  }));
  return [{ kind: 'table', id: 'values', title: `Values${suffix}`, columns, rows }];
}

function summaryRow(series: Series): TableRow {
  const present = series.values.filter(isPresent);
  const figures = [
    mean(present),
    present.length > 1 ? standardDeviation(present) : NaN,
    ...quantiles(present, [0, 0.5, 1]),
    present.at(-1) ?? NaN,
  ];
  return { cells: [seriesTitle(series), present.length, ...figures.map(finiteOrNull)] };
}

export function summaryViews(table: Table, controls: Controls): View[] {
  const { own, suffix } = chooseUnit(table, controls);
  const described = own.series.flatMap(({ name, description }) =>
    description ? [{ cells: [name, description] }] : [],
  );
  const columns = titled('Series', 'Values', 'Mean', 'Std. dev.', 'Lowest', 'Median', 'Highest', 'Latest');
  const views: View[] = [
    {
      kind: 'table',
      id: 'summary',
      title: `Summary figures${suffix}`,
      columns,
      rows: own.series.map(summaryRow),
    },
  ];
  if (described.length > 0) {
    views.push({
      kind: 'table',
      id: 'descriptions',
      title: 'What the file says of them',
      columns: titled('Series', 'Description'),
      rows: described,
    });
  }
  return views;
}

export function missingViews(table: Table, controls: Controls): View[] {
  const { own, suffix } = chooseUnit(table, controls);
  const { periods } = own;
  const complete = completeRows(own);
  const rows = own.series.map((series): TableRow => {
    const { first, last, count, holes } = coverageOf(series, periods);
    const where = listNames(
      holes.map((row) => periods[row]),
      4,
    );
    return {
      cells: [seriesTitle(series), first ?? null, last ?? null, periods.length - count, holes.length, where],
      tone: holes.length > 0 ? 'warning' : undefined,
    };
  });
  const [first, last] = [complete[0], complete[complete.length - 1]];
  const broken = last + 1 - first - complete.length;
  const verdict =
    complete.length === 0
      ? 'There is no period in which every series has a value.'
      : `Every series has values from ${periods[first]} to ${periods[last]}${broken > 0 ? `, except in ${counted(broken, 'period')}` : ''}.`;
  const whole = complete.length === periods.length;
  return [
    {
      kind: 'text',
      id: 'common',
      title: whole
        ? 'No value is missing'
        : broken === 0
          ? 'The common span has no gaps'
          : 'Some values are missing',
      paragraphs: [verdict],
      tone: broken === 0 ? 'good' : 'warning',
    },
    {
      kind: 'table',
      id: 'missing',
      title: `Spans and gaps${suffix}`,
      note: 'A gap is a missing value between the first and the last. Most models need a sample without gaps.',
      columns: titled('Series', 'First', 'Last', 'Missing', 'Gaps', 'Where'),
      rows,
    },
  ];
}
