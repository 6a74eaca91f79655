import type { Table } from '#core/data/table.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import { without } from '#core/likelihood/fields.ts';
import type { Problem } from '#core/models/family.ts';
import { countFrom } from '#core/results/quantities.ts';
import { lastObserved, predictorsOf, readData, windowsOf, type MixedData } from './data.ts';
import { designOf, type Design, type Equation } from './design.ts';
import { simulationShape, type MidasSpec } from './spec.ts';

export interface MidasProblem extends Problem {
  spec: MidasSpec;
  data: MixedData;
  equation: Equation;
  design: Design;
}

function droppedWarnings(data: MixedData, { used }: Design): string[] {
  const kept = new Set(used);
  const dropped = countFrom(used[0], lastObserved(data, data.sample)).filter((t) => !kept.has(t));
  if (dropped.length === 0) return [];
  const names = listNames(dropped.map((t) => data.calendar.periods[t]));
  return [
    `The fit drops ${counted(dropped.length, 'period')} inside the sample for a missing value: ${names}.`,
  ];
}

export function prepare(asked: MidasSpec, table: Table): MidasProblem {
  const data = readData(table, asked);
  const { calendar, sample } = data;
  const windows = windowsOf(predictorsOf(asked, table), calendar.ratio);
  const equation = { intercept: asked.intercept, ownLags: countFrom(1, asked.lags), windows };
  const design = designOf(data, equation, sample);
  const usualHacLags = Math.floor(4 * (design.y.length / 100) ** (2 / 9));
  const spec = {
    ...without(asked, simulationShape),
    predictors: windows,
    sample: sample.bounds,
    ratio: calendar.regular ? calendar.ratio : undefined,
    hacLags: asked.hacLags ?? (asked.standardErrors === 'newey-west' ? usualHacLags : undefined),
  };
  return {
    spec,
    observations: design.used.map((t) => calendar.periods[t]),
    warnings: [...calendar.warnings, ...droppedWarnings(data, design)],
    data,
    equation,
    design,
  };
}
