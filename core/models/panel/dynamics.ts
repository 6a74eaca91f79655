import type {
  DrawSource,
  Dynamics,
  FilledCell,
  ForwardDraw,
  ForwardRequest,
  LinearSource,
  LinearStretch,
  Mover,
} from '#core/analyses/dynamics.ts';
import { knownValues, seriesNamed } from '#core/analyses/outside.ts';
import { mapSource, periodsFrom } from '#core/analyses/setting.ts';
import type { Table } from '#core/data/table.ts';
import { periodOfUnit } from '#core/data/warnings.ts';
import { refuse } from '#core/errors.ts';
import { readColumns } from '#core/mcmc/column-draws.ts';
import type { Fit } from '#core/models/family.ts';
import { BoundedPaths, type UnitPaths } from './paths.ts';
import type { PanelProblem } from './problem.ts';
import type { PanelSpec } from './spec.ts';
import { groupSystems, keptUnitsOf, unitStretches, unitSystems, type KeptUnit } from './stored.ts';
import { alignment } from './units.ts';

export function ratesAmong({ series, rates }: PanelSpec): boolean[] {
  return series.map((name) => rates.includes(name));
}

/** Draws whose paths are made by whatever `open` sets up for the first stretch. */
export function drawsBy(
  stretches: DrawSource<Fit, LinearStretch>,
  open: (stretch: LinearStretch) => UnitPaths,
): DrawSource<Fit, ForwardDraw> {
  return {
    count: (fit, limit) => stretches.count(fit, limit),
    forEach(fit, visit, limit) {
      let opened: UnitPaths | undefined;
      const each = (stretch: LinearStretch, index: number): void => {
        const paths = (opened ??= open(stretch));
        paths.load(stretch);
        visit({ stretch, simulate: ({ values }, rng) => paths.simulate(values, rng) }, index);
      };
      stretches.forEach(fit, each, limit);
    },
  };
}

/** Each exogenous regressor from the row after the unit's last to the last step. */
function outsideValues(
  { spec }: PanelProblem,
  unit: KeptUnit,
  own: Table,
  request: ForwardRequest,
): Float64Array[] {
  const first = unit.start + unit.rows;
  return spec.exogenous.map((name) => {
    const values = knownValues(seriesNamed(own, name), request).subarray(first);
    const hole = values.findIndex(Number.isNaN);
    if (hole < 0) return values;
    const advice =
      first + hole > request.origin
        ? 'Give its future values here, for all units, or in rows after the sample.'
        : 'This unit ends early, and is simulated through the gap. Add those values to the data, or do not report the unit.';
    const [period] = periodsFrom(own, first + hole, 1);
    return refuse('future', `"${name}" has no value in ${periodOfUnit(period, unit.name)}. ${advice}`);
  });
}

function filledCells({ cells, missing, start, series }: KeptUnit, { draws }: Fit): FilledCell[] {
  if (cells.length === 0) return [];
  return readColumns(draws, 'missing', missing).map((values, u) => ({
    series: cells[u] % series.length,
    row: start + Math.floor(cells[u] / series.length),
    values,
  }));
}

function moverOf(problem: PanelProblem, unit: KeptUnit, own: Table, request: ForwardRequest): Mover {
  const { spec } = problem;
  const gap = request.origin + 1 - unit.start - unit.rows;
  const outside = outsideValues(problem, unit, own, request);
  const stretches = unitStretches(problem, unit, { known: unit.rows, steps: gap + request.horizon, outside });
  const confined = spec.rates.length > 0;
  return {
    labels: [unit.name],
    observed: spec.series.map((name) => seriesNamed(own, name)),
    confined,
    filled: (fit) => filledCells(unit, fit),
    notes: [
      ...(confined ? ['Rates are kept within 0 and 100.'] : []),
      ...(gap > 0 ? ['A unit whose data end early is simulated through the gap.'] : []),
    ],
    ...(confined
      ? drawsBy(stretches, (stretch) => new BoundedPaths(stretch, ratesAmong(spec)))
      : mapSource(stretches, (stretch) => ({ stretch }))),
  };
}

export function dynamics(problem: PanelProblem, table: Table): Dynamics {
  const { spec, grouping } = problem;
  const sources = new Map(table.panel?.units.map((unit) => [unit.name, unit]));
  return {
    series: spec.series,
    outside: spec.exogenous,
    firstRow: problem.first + spec.lags,
    lastRow: problem.last,
    forward(request) {
      const align = alignment(table);
      return keptUnitsOf(problem).flatMap((unit) => {
        const source = sources.get(unit.name);
        return source
          ? moverOf(problem, unit, align(source, [...spec.series, ...spec.exogenous]), request)
          : [];
      });
    },
    linear: (): LinearSource[] => [
      ...grouping.titles.map((title, g) => ({
        labels: [g + 1],
        block: 'group',
        title,
        ...groupSystems(problem, g),
      })),
      ...problem.kept.map((c, place) => ({
        labels: [problem.units[c].name],
        ...unitSystems(problem, place),
      })),
    ],
  };
}
