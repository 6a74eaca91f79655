import type { Table } from '#core/data/table.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { without } from '#core/likelihood/fields.ts';
import type { Problem } from '#core/models/family.ts';
import { requireSingleTable } from '#core/models/shared/columns.ts';
import { requireFullRank } from '#core/models/shared/least-squares.ts';
import { checkResponse, findResponse, readDesign, rowNames, sampleRows, type Response } from './data.ts';
import { simulationShape, type GlmSpec } from './spec.ts';
import { Structure, type Design } from './structure.ts';

export interface GlmProblem extends Problem {
  spec: GlmSpec;
  /** The table's row at which the sample starts. */
  start: number;
  /** The series as it was given, with words as 0 and 1. */
  observed: Float64Array;
  /** The series on the scale of μ: for the binomial, a share. */
  y: Float64Array;
  words: Response['words'];
  design: Design;
}

export function prepare(asked: GlmSpec, table: Table): GlmProblem {
  requireSingleTable(table);
  const structure = new Structure(asked);
  const { name, values, words } = findResponse(table, asked);
  const rows = sampleRows(table, structure, { name, values });
  const design = readDesign(table, structure, rows);
  const observed = values.slice(rows.start, rows.end);
  const warnings = checkResponse(
    structure,
    { name, values: observed },
    design.weights,
    rowNames(table, rows.periods),
  );
  const { length } = design.regressors;
  if (length === 0) refuse('intercept', 'with no constant and no regressors there is nothing to estimate.');
  if (observed.length <= length) {
    refuse(
      'sample',
      `has ${counted(observed.length, 'row')}, but needs more rows than the ${counted(length, 'coefficient')}. ` +
        'Use a longer sample or fewer exogenous columns.',
    );
  }
  requireFullRank(design.regressors, 'exogenous');
  return {
    spec: {
      ...without(asked, simulationShape),
      sample: rows.bounds,
      link: structure.linkName,
      success: words?.[1],
    },
    observations: rows.periods,
    warnings: [...rows.warnings, ...warnings],
    start: rows.start,
    observed,
    y: asked.trials === undefined ? observed : observed.map((count, t) => count / design.weights[t]),
    words,
    design,
  };
}
