import { counted, listNames } from '#core/diagnostics/wording.ts';
import { finiteOrNull } from '#core/diagnostics/statistics.ts';
import type { TableView, View } from '#core/views/view.ts';
import { compareTables, type Changes } from '../changes.ts';
import type { Table } from '../table.ts';
import { formatOf } from './shown.ts';

function sentences({ periods, series, units, transformed, counts }: Changes): string[] {
  const listed = (names: string[], what: string): string[] =>
    names.length > 0 ? [`${what}: ${listNames(names)}.`] : [];
  const ofValues = (count: number, what: string): string[] =>
    count > 0 ? [`${counted(count, 'value')} ${what}.`] : [];
  return [
    ...listed(periods.added, counted(periods.added.length, 'new period')),
    ...ofValues(counts.revised, 'revised'),
    ...ofValues(counts.filled, 'filled in'),
    ...ofValues(counts.withdrawn, 'now missing'),
    ...listed(periods.removed, `${counted(periods.removed.length, 'period')} no longer there`),
    ...listed(series.added, 'New series'),
    ...listed(series.removed, 'Series no longer there'),
    ...listed(units.added, 'New units'),
    ...listed(units.removed, 'Units no longer there'),
    ...listed(transformed, 'Transformed differently'),
  ];
}

function revisionsView({ revisions, counts }: Changes): TableView {
  const byUnit = revisions.some(({ unit }) => unit !== '');
  const format = formatOf(revisions.flatMap(({ before, after }) => [before, after]));
  const cut = counts.revised + counts.filled + counts.withdrawn > revisions.length;
  return {
    kind: 'table',
    id: 'revisions',
    title: 'Revised values',
    note: `Before any transform, newest first.${cut ? ` Only the latest ${counted(revisions.length, 'change')} are listed.` : ''}`,
    columns: [
      { title: 'Period' },
      ...(byUnit ? [{ title: 'Unit' }] : []),
      { title: 'Series' },
      ...['Was', 'Now', 'Change'].map((title) => ({ title, format })),
    ],
    rows: revisions.map(({ period, unit, series, before, after }) => ({
      cells: [
        period,
        ...(byUnit ? [unit] : []),
        series,
        ...[before, after, after - before].map(finiteOrNull),
      ],
    })),
  };
}

/** What a newer version of a data set has changed. Anything that it has lost is a warning. */
export function changeViews(before: Table, after: Table): View[] {
  const changes = compareTables(before, after);
  const { periods, series, units, counts, revisions } = changes;
  const refrequenced = before.frequency !== after.frequency;
  const told = refrequenced
    ? [`The data were ${before.frequency} and are now ${after.frequency}.`]
    : sentences(changes);
  const lost =
    refrequenced ||
    counts.withdrawn > 0 ||
    [periods, series, units].some(({ removed }) => removed.length > 0);
  return [
    {
      kind: 'text',
      id: 'changes',
      title: told.length > 0 ? 'What has changed' : 'Nothing has changed',
      paragraphs: [told.join(' ') || 'The periods, the series and every value are as they were.'],
      tone: lost ? 'warning' : 'good',
    },
    ...(revisions.length > 0 ? [revisionsView(changes)] : []),
  ];
}
