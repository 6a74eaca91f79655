import { counted, listNames } from '#core/diagnostics/wording.ts';
import type { Controls } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { TableRow, TableView, View } from '#core/views/view.ts';
import type { SharedBacktests } from './backtests.ts';
import type { Comparison } from './comparison.ts';
import {
  criterionNames,
  criterionTitles,
  rankBy,
  valueOf,
  type Criterion,
  type Placing,
} from './criteria.ts';
import type { Entrant } from './entrant.ts';
import { closerLook, standingsOf, standingsTable } from './standings.ts';

export function comparisonPage({ groups, obstacles, backtests }: Comparison, controls: Controls): View[] {
  const ranked = groups.filter((group) => group.length > 1);
  const offered = sharedCriteria(ranked.flat());
  const options = offered.map((value) => ({ value, label: criterionTitles[value] }));
  const chosen = offered.length > 0 ? controls.select('by', 'Rank by', options) : undefined;
  return [
    ...notice('obstacles', 'Not all of these can be ranked by their criteria', obstacles),
    ...ranked.flatMap((group, k) => {
      const shared = sharedCriteria(group);
      const criterion = shared.find((name) => name === chosen) ?? shared.at(0);
      const names = listNames(group.map(({ title }) => title));
      return criterion
        ? [criteriaTable(`criteria-${k + 1}`, group, criterion)]
        : notice(`criteria-${k + 1}`, 'No criterion in common', [
            `${names} share no criterion. Compare their backtests.`,
          ]);
    }),
    ...backtestViews(backtests, controls),
  ];
}

function notice(id: string, title: string, paragraphs: string[]): View[] {
  return paragraphs.length > 0 ? [{ kind: 'text', id, title, tone: 'warning', paragraphs }] : [];
}

function countHaving(runs: Entrant[], criterion: Criterion): number {
  return runs.filter((run) => Number.isFinite(valueOf(run, criterion))).length;
}

/** Those that two runs or more have, the most widely held first. */
function sharedCriteria(runs: Entrant[]): Criterion[] {
  return criterionNames
    .filter((criterion) => countHaving(runs, criterion) > 1)
    .sort((a, b) => countHaving(runs, b) - countHaving(runs, a));
}

/** The run's own warning of this criterion, or of its chains. */
function doubtOf({ results }: Entrant, criterion: Criterion): string | undefined {
  if (results.convergence?.verdict === 'do-not-trust' || results.quantities.get('converged')?.value === 0)
    return 'did not converge';
  const title = criterionTitles[criterion];
  if (results.warnings.some((warning) => warning.startsWith(`${title} `)))
    return `its ${title} has a warning`;
  return results.convergence?.verdict === 'run-longer' ? 'should run longer' : undefined;
}

function readingOf(placing: Placing | undefined, place: number): string {
  if (!placing) return 'Not ranked';
  if (place === 0) return 'Best';
  if (placing.se === null) return 'Behind';
  return Math.abs(placing.difference) <= 2 * placing.se ? 'Too close to call' : 'Clearly behind';
}

function criteriaTable(id: string, group: Entrant[], criterion: Criterion): TableView {
  const placings = rankBy(group, criterion);
  const others = criterionNames.filter((name) => name !== criterion && countHaving(group, name) > 0);
  const placeOf = (run: Entrant): number => {
    const place = placings.findIndex((placing) => placing.run === run.id);
    return place < 0 ? group.length : place;
  };
  const row = (run: Entrant, place: number): TableRow => {
    const placing = placings.at(place);
    const doubt = doubtOf(run, criterion);
    const figures = [
      placing?.value,
      placing?.difference,
      placing?.se,
      ...others.map((name) => valueOf(run, name)),
    ];
    return {
      cells: [run.title, [readingOf(placing, place), doubt].filter(Boolean).join('; '), ...toValues(figures)],
      tone: doubt ? 'warning' : place === 0 ? 'good' : undefined,
    };
  };
  const [{ series, observations }] = group;
  const headings = [
    criterionTitles[criterion],
    'Difference',
    'Std. error',
    ...others.map((name) => criterionTitles[name]),
  ];
  const error =
    criterion === 'logMarginalLikelihood'
      ? 'The error is that of simulation alone.'
      : 'A difference within two standard errors may be chance.';
  return {
    kind: 'table',
    id,
    title: `Ranking by ${criterionTitles[criterion]}: ${listNames(series)}`,
    note: `All are fitted to ${observations[0]} to ${observations.at(-1)}. Lower is better, except for the marginal likelihood. ${error}`,
    columns: [
      { title: 'Run' },
      { title: 'Reading' },
      ...headings.map((title) => ({ title, format: { decimals: 1 } })),
    ],
    rows: group.toSorted((a, b) => placeOf(a) - placeOf(b)).map(row),
  };
}

function backtestViews({ field, notes }: SharedBacktests, controls: Controls): View[] {
  const remarks: View[] =
    notes.length > 0
      ? [{ kind: 'text', id: 'backtests', title: 'About the backtests', paragraphs: notes }]
      : [];
  if (!field) return remarks;
  const standings = standingsOf(field);
  const table = standingsTable(field, standings);
  const { series, origins } = field;
  const shared = `Only the forecasts that all made count: those of ${listNames(series)} from ${counted(origins.length, 'origin')}, ${origins[0]} to ${origins.at(-1)}.`;
  return [
    { ...table, note: `${shared} ${table.note}` },
    ...remarks,
    ...closerLook(field, standings, controls),
  ];
}
