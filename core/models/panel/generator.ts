import type { Dynamics } from '#core/analyses/dynamics.ts';
import { periodsFrom } from '#core/analyses/setting.ts';
import type { Table } from '#core/data/table.ts';
import type { Fit } from '#core/models/family.ts';
import type { Simulation } from '#core/models/generator.ts';
import { keepPath, onwardRequest } from '#core/models/shared/continuation.ts';
import { continuingGenerator, type ContinuingGenerator } from '#core/models/shared/continuing-generator.ts';
import { forEachPath } from '#core/models/shared/paths.ts';
import { Rng } from '#core/random/rng.ts';
import type { PathPlan } from '#core/simulation/fields.ts';
import { emptyPaths, pathStream, seriesTrack } from '#core/simulation/paths.ts';
import { pathsPage, pathsView } from '#core/simulation/preview.ts';
import { simulationOf, type PathsDetail } from '#core/simulation/simulation.ts';
import { dynamics } from './dynamics.ts';
import { panelSchema } from './spec.ts';

/** Carries each reported unit on. The units' shocks are independent, and each picks its own draws. */
function continueUnits<F extends Pick<Fit, 'table'>>(
  moves: Dynamics<F>,
  fit: F,
  plan: PathPlan,
  future: Record<string, number[]> = {},
): Simulation<PathsDetail> {
  const { series, lastRow } = moves;
  const request = onwardRequest(moves, plan, future);
  const movers = moves.forward(request);
  const names = movers.map(({ labels }) => String(labels[0]));
  const tracks = names.flatMap((unit) =>
    series.map((name) => ({ ...seriesTrack(name), labels: [unit, name] })),
  );
  const all = emptyPaths(plan, tracks);
  const timeline = {
    frequency: fit.table.frequency,
    periods: periodsFrom(fit.table, lastRow + 1 + plan.burn, plan.length),
  };
  const units = movers.map((mover, u) => {
    const own = <Item>(items: Item[]): Item[] => items.slice(u * series.length, (u + 1) * series.length);
    const paths = { plan: all.plan, tracks: own(tracks), values: own(all.values) };
    const stream = (path: number): Rng => Rng.from(pathStream(plan.seed, path).integer(2 ** 32), names[u]);
    forEachPath(mover, fit, { count: plan.paths, horizon: request.horizon, stream }, ({ values }, path) =>
      keepPath(paths, series, values, path),
    );
    return simulationOf(paths, { timeline });
  });
  const table = (): Table => ({
    ...timeline,
    series: [],
    text: [],
    panel: {
      column: fit.table.panel?.column ?? 'unit',
      units: units.map((unit, u) => ({ name: names[u], table: unit.table() })),
    },
  });
  return {
    quantities: new Map(units.flatMap(({ quantities }) => [...quantities])),
    warnings: [],
    detail: { ...units[0].detail, tracks: units.flatMap(({ detail }) => detail.tracks) },
    table,
  };
}

export const generator: ContinuingGenerator = {
  ...continuingGenerator({
    name: 'panel',
    makes: 'Paths for each country, firm or other unit of a panel',
    schema: panelSchema,
    dynamics,
    carryOn: continueUnits,
  }),
  pages: [
    {
      ...pathsPage,
      build({ detail, ...simulation }, controls) {
        const unit = controls.select('unit', 'Unit', [
          ...new Set(detail.tracks.map(({ labels }) => String(labels[0]))),
        ]);
        const tracks = detail.tracks.filter(({ labels }) => labels[0] === unit);
        return [pathsView({ ...simulation, detail: { ...detail, tracks } })];
      },
    },
  ],
};
