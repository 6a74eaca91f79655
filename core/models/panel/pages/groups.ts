import { namesOf } from '#core/models/shared/columns.ts';
import { pointOf, quantityName } from '#core/results/quantities.ts';
import { positions } from '#core/views/panels.ts';
import type { ChartView, HeatmapView, TableColumn, TableView, View } from '#core/views/view.ts';
import type { PanelRun } from '../summary.ts';
import { unitsPanel } from './units-panel.ts';

/** More cells than this squared cannot be told apart. */
const MOST_IN_MAP = 250;

interface Placed {
  /** Its position in the file. */
  c: number;
  name: string;
  group: number;
  chances: number[];
}

/** Group after group, the surest members first. */
function placedUnits({ problem: { units, grouping }, results }: PanelRun): Placed[] {
  return units
    .map(({ name }, c) => ({
      c,
      name,
      group: results.detail.groups[c],
      chances: grouping.titles.map((_, g) =>
        pointOf(results.quantities.get(quantityName('groupProb', [name, g + 1]))),
      ),
    }))
    .sort((a, b) => a.group - b.group || b.chances[b.group] - a.chances[a.group]);
}

function chancesChart(placed: Placed[], titles: string[]): ChartView {
  const x = positions(placed.length);
  return {
    kind: 'chart',
    id: 'membership',
    title: 'Which group each unit is in',
    note: 'Groups are numbered by their first members in the file.',
    panels: [
      unitsPanel(
        placed,
        { title: 'Probability', min: 0, max: 1 },
        titles.map((name, g) => ({
          kind: 'bars',
          stacked: true,
          name,
          colour: g,
          x,
          y: placed.map(({ chances }) => chances[g]),
        })),
      ),
    ],
  };
}

function togetherMap(placed: Placed[], { results }: PanelRun): HeatmapView {
  const spacing = Math.ceil(placed.length / MOST_IN_MAP);
  const shown = placed.filter((_, rank) => rank % spacing === 0);
  const share = (a: Placed, b: Placed): number =>
    a === b
      ? 1
      : pointOf(results.quantities.get(quantityName('together', namesOf(a.c > b.c ? [a, b] : [b, a]))));
  return {
    kind: 'heatmap',
    id: 'together',
    title: 'How often two units share a group',
    note: `Clear groups show as solid squares. This does not depend on how the groups are numbered.${spacing > 1 ? ` One unit in ${spacing} is shown.` : ''}`,
    rows: namesOf(shown),
    columns: namesOf(shown),
    scale: 'sequential',
    max: 1,
    cells: shown.map((a) => shown.map((b) => share(a, b))),
  };
}

function sizesTable(sizes: number[][], titles: string[]): TableView {
  return {
    kind: 'table',
    id: 'sizes',
    title: 'Mean size of each group, by chain',
    note: 'Chains that differ much here have settled on different groupings.',
    columns: [
      { title: 'Chain', format: 'integer' },
      ...titles.map((title) => ({ title, format: { decimals: 1 } })),
    ],
    rows: sizes.map((own, chain) => ({ cells: [chain + 1, ...own] })),
  };
}

function givenTable({ problem: { units, grouping }, results }: PanelRun): TableView {
  const members = Map.groupBy(units, (_, c) => results.detail.groups[c]);
  return {
    kind: 'table',
    id: 'members',
    title: 'The groups, as given',
    columns: [{ title: 'Group' }, { title: 'Unit' }],
    rows: grouping.titles.flatMap((title, g) =>
      (members.get(g) ?? []).map(({ name }) => ({ cells: [title, name] })),
    ),
  };
}

export function groupViews(run: PanelRun): View[] {
  const { sizes } = run.results.detail;
  if (!sizes) return [givenTable(run)];
  const { titles } = run.problem.grouping;
  const placed = placedUnits(run);
  return [
    chancesChart(placed, titles),
    togetherMap(placed, run),
    sizesTable(sizes, titles),
    {
      kind: 'table',
      id: 'members',
      title: 'Membership in numbers',
      columns: [{ title: 'Unit' }, ...titles.map((title): TableColumn => ({ title, format: 'percent' }))],
      rows: placed.map(({ name, chances }) => ({ cells: [name, ...chances] })),
    },
  ];
}
