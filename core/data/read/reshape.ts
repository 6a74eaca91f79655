import { Ambiguity, type Context } from './context.ts';
import { headingRows, isFilled, textAt, type Cell, type Grid } from './grid.ts';
import { isMissing, isNumber } from './numbers.ts';
import { isSpeltPeriod, readSpelling } from './stamps.ts';
import { isTimeHeading } from './time-column.ts';

/** Spellings of a header that hide its columns. Each function gives the grid as it would plainly be written. */

function rewriteFrom(grid: Grid, first: number, rewrite: (cells: Cell[], row: number) => Cell[]): Grid {
  return {
    ...grid,
    rows: grid.rows.map((cells, row) => (row < first || cells.length === 0 ? cells : rewrite(cells, row))),
  };
}

function findHeading(grid: Grid, test: (cells: Cell[]) => boolean): number {
  return grid.rows.slice(0, headingRows).findIndex(test);
}

/** Eurostat packs its descriptors into one column, headed `freq,unit,geo\TIME_PERIOD`. */
function unpackDescriptors(grid: Grid): Grid {
  const header = findHeading(
    grid,
    (cells) => /^[^\\]+\\\w+$/.test(textAt(cells, 0)) && readSpelling(cells[1]) !== undefined,
  );
  if (header < 0) return grid;
  const names = textAt(grid.rows[header], 0).split('\\')[0].split(',').slice(0, 50);
  return rewriteFrom(grid, header, (cells, row) => {
    const parts = row === header ? names : textAt(cells, 0).split(',');
    return [...names.map((_, j) => parts[j]?.trim() ?? ''), ...cells.slice(1)];
  });
}

/** Under `REF_AREA:Reference area` stand cells such as `CH: Switzerland`. Only the codes are kept. */
function cutLabels(grid: Grid): Grid {
  const header = findHeading(grid, (cells) =>
    cells.some((cell) => /^(obs_value|time_period|ref_area|freq):/i.test(String(cell))),
  );
  if (header < 0) return grid;
  const labelled = grid.rows[header].map((cell) => /^[a-z]\w*:/i.test(String(cell)));
  return rewriteFrom(grid, header, (cells) =>
    cells.map((cell, j) => (labelled[j] && typeof cell === 'string' ? cell.split(':', 1)[0].trim() : cell)),
  );
}

/** R writes no heading for its row names, which leaves the header one field short. */
function headRowNames(grid: Grid, context: Context): Grid {
  const at = grid.rows.findIndex((cells) => cells.length > 0);
  const [header, second] = [grid.rows[at], grid.rows.find((cells, row) => row > at && cells.length > 0)];
  if (grid.source !== 'text' || !second || second.length !== header.length + 1) return grid;
  const body = grid.rows.filter((cells, row) => row > at && cells.length > 0);
  const oneShort =
    body.every((cells) => cells.length === second.length) && body.some((cells) => isFilled(cells.at(-1)));
  if (!oneShort || !second.slice(1).some((cell) => isNumber(cell) || isMissing(cell))) return grid;
  const counted = body.every((cells, i) => cells[0] === String(i + 1));
  const digitsOnly = (cells: Cell[]): boolean => /^-?[\d.]+,\d+$/.test(cells.join(','));
  if (context.found.delimiter === ',' && !context.options.delimiter && !counted && body.every(digitsOnly)) {
    throw new Ambiguity(
      context,
      'delimiter',
      `The comma in "${second.join(',')}" may be decimal, or may part two columns.`,
      [
        { value: ';', label: 'One column' },
        { value: ',', label: 'Two columns' },
      ],
    );
  }
  // If the header fits the first columns as it stands, it is the rows that are too long.
  const fits = isTimeHeading(textAt(header, 0)) && !counted && !isSpeltPeriod(second[1]);
  if (fits || new Set(body.map((cells) => cells[0])).size < body.length) return grid;
  return { ...grid, rows: grid.rows.with(at, ['', ...header]), rowNames: true };
}

export function reshape(grid: Grid, context: Context): Grid {
  return headRowNames(cutLabels(unpackDescriptors(grid)), context);
}
