import type { Dynamics, ForwardRequest } from '#core/analyses/dynamics.ts';
import { knownValues, seriesNamed } from '#core/analyses/outside.ts';
import { periodsFrom } from '#core/analyses/setting.ts';
import { refuse } from '#core/errors.ts';
import type { Fit } from '#core/models/family.ts';
import type { Simulation } from '#core/models/generator.ts';
import type { PathPlan } from '#core/simulation/fields.ts';
import { emptyPaths, pathStream, seriesTrack, type Paths } from '#core/simulation/paths.ts';
import { describePeriod } from '#core/simulation/rows.ts';
import { simulationOf, type PathsDetail } from '#core/simulation/simulation.ts';
import { forEachPath } from './paths.ts';

/** Asks for the steps that follow the sample. */
export function onwardRequest(
  { outside, lastRow }: Pick<Dynamics, 'outside' | 'lastRow'>,
  { burn, length }: PathPlan,
  future: Record<string, number[]>,
): ForwardRequest {
  const stray = Object.keys(future).find((name) => !outside.includes(name));
  if (stray !== undefined) refuse(`future.${stray}`, 'is not one of the model’s outside series.');
  return { origin: lastRow, horizon: burn + length, future: new Map(Object.entries(future)), options: {} };
}

/** Paths that go on from the end of a fit's sample, each under one posterior draw. `future` gives outside values. */
export function continueFit<F extends Pick<Fit, 'table'>>(
  dynamics: Dynamics<F>,
  fit: F,
  plan: PathPlan,
  future: Record<string, number[]> = {},
): Simulation<PathsDetail> {
  const { series, outside, lastRow } = dynamics;
  const { length, burn, seed } = plan;
  const request = onwardRequest(dynamics, plan, future);
  const paths = emptyPaths(plan, series.map(seriesTrack));
  const order = {
    count: plan.paths,
    horizon: request.horizon,
    stream: (path: number) => pathStream(seed, path),
  };

  forEachPath(dynamics.forward(request)[0], fit, order, ({ values }, path) =>
    keepPath(paths, series, values, path),
  );

  const first = lastRow + 1 + burn;
  return simulationOf(paths, {
    timeline: { frequency: fit.table.frequency, periods: periodsFrom(fit.table, first, length) },
    beside: () =>
      outside.map((name) => ({
        name,
        values: knownValues(seriesNamed(fit.table, name), request).slice(first),
      })),
  });
}

/** Stores what follows a path's burn-in in the first tracks, which are those of `series`. Refuses an overflow. */
export function keepPath(paths: Paths, series: readonly string[], values: Float64Array, path: number): void {
  const { burn, length } = paths.plan;
  const n = series.length;
  const overflow = values.findIndex((value) => !Number.isFinite(value));
  if (overflow >= 0) {
    const place = describePeriod(Math.floor(overflow / n), path, paths.plan);
    refuse(
      'length',
      `"${series[overflow % n]}" overflows in ${place}: the model is explosive. Make the paths shorter.`,
    );
  }
  for (let i = 0; i < n; i++) {
    for (let t = 0; t < length; t++) paths.values[i][path * length + t] = values[(burn + t) * n + i];
  }
}
