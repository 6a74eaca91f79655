import { chooseStretch } from '#core/data/pages/shown.ts';
import type { Controls } from '#core/views/page.ts';
import type { Panel, TableView, View } from '#core/views/view.ts';
import { titleOf, type FanStyle } from '../fans/style.ts';
import { fanTable } from '../fans/views.ts';
import type { ForecastDetail } from './run.ts';

// The views of a forecast that has a part for each unit.

const UNITS_AT_ONCE = 12;

function unitNames({ parts }: ForecastDetail): string[] {
  return parts.map(({ labels }) => labels.join(', '));
}

/** The part that the user picks. Its `unit` is empty for a model without units. */
export function chooseForecastUnit(
  detail: ForecastDetail,
  controls: Controls,
): { place: number; unit: string } {
  const units = unitNames(detail);
  const unit = controls.select('unit', 'Unit', units);
  return { place: units.indexOf(unit), unit };
}

interface Drawing {
  title: string;
  style: FanStyle;
  /** By positions among the parts and the series. */
  panelOf(part: number, series: number): Panel;
}

function tableOfAll(detail: ForecastDetail, { title, style }: Drawing): TableView {
  const fans = detail.parts.flatMap((part) => part.fans);
  const table = fanTable('all-numbers', `${title}: every unit, in numbers`, fans, detail, style);
  const units = unitNames(detail);
  const rowsEach = table.rows.length / units.length;
  return {
    ...table,
    columns: [{ title: 'Unit' }, ...table.columns],
    rows: table.rows.map(({ cells }, row) => ({ cells: [units[Math.floor(row / rowsEach)], ...cells] })),
  };
}

/** One series in many units side by side and, if asked for, one long table of everything. */
export function acrossUnits(detail: ForecastDetail, drawing: Drawing, controls: Controls): View[] {
  if (detail.parts.length < 2) return [];
  const units = unitNames(detail);
  const [{ fans }] = detail.parts;
  const names = fans.map(({ series }) => series);
  const series = names.indexOf(controls.select('across', 'Side by side', names));
  const shown = [...units.keys()].slice(...chooseStretch(units, UNITS_AT_ONCE, 'Units', controls));
  return [
    {
      kind: 'chart',
      id: 'units',
      title: `${drawing.title} for ${titleOf(fans[series], drawing.style)}, unit by unit`,
      note:
        shown.length < units.length ? `${shown.length} of the ${units.length} units are shown.` : undefined,
      panels: shown.map((part) => ({ ...drawing.panelOf(part, series), title: units[part] })),
    },
    ...(controls.toggle('all', 'Table of all units') ? [tableOfAll(detail, drawing)] : []),
  ];
}
