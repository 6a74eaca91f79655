import { indexAmong } from '#core/analyses/setting.ts';
import type { Table } from '#core/data/table.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { Problem } from '#core/models/family.ts';
import { namesOf, requireDistinct } from '#core/models/shared/columns.ts';
import { lagsFirstRegressors } from '#core/models/shared/regressors.ts';
import { checkRates, identityWarnings } from './checks.ts';
import { groupingOf, type Grouping } from './grouping.ts';
import { priorOf, resolvePrior, type Prior } from './prior.ts';
import { scalingOf, type Scaling } from './scaling.ts';
import type { PanelSpec, ResolvedSpec } from './spec.ts';
import { completeRows, keptUnits, readPanel, whyLeftOut, type PanelSample } from './units.ts';

/** A sweep factors a matrix with a row for each of one VAR's coefficients. */
const MOST_COEFFICIENTS = 2000;
const MOST_REPORTED = 1_000_000;

export interface PanelProblem extends Problem, PanelSample {
  spec: ResolvedSpec;
  /** The whole panel's, to which rows refer. */
  periods: string[];
  /** The series at each lag, `const`, then the exogenous. */
  regressors: string[];
  /** Positions among `units`. */
  kept: number[];
  grouping: Grouping;
  scaling: Scaling;
  prior: Prior;
}

function requireWorkable(coefficients: number, systems: number): void {
  if (coefficients > MOST_COEFFICIENTS) {
    refuse(
      'lags',
      `each unit would have ${counted(coefficients, 'coefficient')}, and the limit is ${MOST_COEFFICIENTS}. Use fewer lags or series.`,
    );
  }
  if (coefficients * systems > MOST_REPORTED)
    refuse(
      'keep',
      `the run would report ${counted(coefficients * systems, 'coefficient')}. List fewer units here.`,
    );
}

export function prepare(spec: PanelSpec, table: Table): PanelProblem {
  const { periods } = table;
  const sample = readPanel(table, spec);
  const { units, leftOut } = sample;
  for (const [field, names] of Object.entries({
    rates: spec.rates,
    'prior.stationary': spec.prior.stationary,
  })) {
    requireDistinct({ [field]: names });
    for (const name of names) indexAmong(spec.series, name, field);
  }
  const regressors = namesOf(lagsFirstRegressors(units[0], spec.lags));
  const kept = keptUnits(sample, spec);
  const grouping = groupingOf(spec, units, table);
  requireWorkable(regressors.length * spec.series.length, kept.length + grouping.titles.length);
  const scaling = scalingOf(units, spec);
  return {
    ...sample,
    spec: {
      ...spec,
      sample: { from: periods[sample.first], to: periods[sample.last] },
      prior: resolvePrior(spec, regressors.length),
    },
    observations: units.flatMap((unit) =>
      completeRows(unit, spec.lags).map((row) => `${unit.name} ${periods[unit.start + row]}`),
    ),
    warnings: [
      ...(leftOut.length > 0 ? [whyLeftOut(leftOut, spec.lags)] : []),
      ...checkRates(spec, units, periods),
      ...identityWarnings(spec, units),
    ],
    periods,
    regressors,
    kept,
    grouping,
    scaling,
    prior: priorOf(spec, units, scaling),
  };
}
