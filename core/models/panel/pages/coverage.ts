import { isPresent } from '#core/data/coverage.ts';
import { chooseStretch } from '#core/data/pages/shown.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { namesOf } from '#core/models/shared/columns.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import type { HeatmapView } from '#core/views/view.ts';
import type { PanelProblem } from '../problem.ts';
import { emptyCells, type Span } from '../units.ts';

const UNITS_AT_ONCE = 50;
const PERIODS_AT_ONCE = 400;

const CLASSES = ['Observed', 'Has empty cells', 'Starting row', 'Unit left out'];
const [OBSERVED, EMPTY, STARTING, LEFT_OUT] = CLASSES.keys();

function classOf({ start, rows, series }: Span, row: number, lags: number): number | null {
  if (row < start || row >= start + rows) return null;
  if (!series.every(({ values }) => isPresent(values[row - start]))) return EMPTY;
  return row < start + lags ? STARTING : OBSERVED;
}

/** What the model makes of each unit's periods. It needs no fit. */
export function coverageView(problem: PanelProblem, controls: Controls): HeatmapView {
  const { units, leftOut, periods, spec } = problem;
  const names = [...namesOf(units), ...leftOut];
  const shown = [...names.keys()].slice(...chooseStretch(names, UNITS_AT_ONCE, 'Units', controls));
  const sample = countFrom(problem.first, problem.last);
  const dates = sample.map((row) => periods[row]);
  const rows = sample.slice(...chooseStretch(dates, PERIODS_AT_ONCE, 'Periods', controls));
  const empty = units.reduce((count, unit) => count + emptyCells(unit).length, 0);
  return {
    kind: 'heatmap',
    id: 'coverage',
    title: `Coverage${shown.length < names.length ? `: ${names[shown[0]]} to ${names[shown[shown.length - 1]]}` : ''}`,
    note:
      `${counted(units.length, 'unit')} are fitted${leftOut.length > 0 ? `, and ${leftOut.length} (listed last) left out` : ''}. ` +
      `Starting rows serve only as lags. ${empty > 0 ? `The model fills in ${counted(empty, 'empty cell')}.` : 'No cell is empty.'}`,
    rows: shown.map((c) => names[c]),
    columns: rows.map((row) => periods[row]),
    scale: { classes: CLASSES },
    cells: shown.map((c) =>
      rows.map((row) => (c < units.length ? classOf(units[c], row, spec.lags) : LEFT_OUT)),
    ),
  };
}
