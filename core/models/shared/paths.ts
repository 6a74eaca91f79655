import type { Dynamics, Mover, Path } from '#core/analyses/dynamics.ts';
import { LinearPaths } from '#core/analyses/linear/paths.ts';
import { stepsOf } from '#core/analyses/report.ts';
import type { Fit, Replicates } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';

export interface PathOrder {
  count: number;
  /** The steps that the mover was made for. */
  horizon: number;
  /** The stream of a path, from 0. It picks the path's draw too. */
  stream(path: number): Rng;
  /** Pick among about so many evenly spaced draws. By default among all. */
  draws?: number;
}

/** Makes each path from one posterior draw, picked at random. They are visited in the order of their draws. */
export function forEachPath<F>(
  mover: Mover<F>,
  fit: F,
  order: PathOrder,
  visit: (path: Path, index: number) => void,
): void {
  const { count, horizon } = order;
  const available = mover.count(fit, order.draws);
  const streams = countFrom(0, count - 1).map((index) => ({ index, rng: order.stream(index) }));
  const byDraw = Map.groupBy(streams, ({ rng }) => rng.integer(available));
  const path: Path = {
    values: new Float64Array(horizon * mover.observed.length),
    tallies: (mover.tallies ?? []).map(({ labels }) => new Float64Array(horizon * labels.length)),
  };
  let linear: LinearPaths | undefined;
  mover.forEach(
    fit,
    ({ stretch, simulate }, draw) => {
      for (const { index, rng } of byDraw.get(draw) ?? []) {
        for (const tally of path.tallies) tally.fill(0);
        if (simulate) simulate(path, rng);
        else if (stretch) {
          linear ??= new LinearPaths(stretch);
          linear.load(stretch);
          linear.simulate(stretch, path.values, rng);
        }
        visit(path, index);
      }
    },
    order.draws,
  );
}

/** A model's `replicate`: paths over the usable rows, from the observed lags and with the observed outside series. */
export function replicateSample<F extends Pick<Fit, 'table'>>(
  dynamics: Dynamics<F>,
  fit: F,
  count: number,
  rng: Rng,
): Replicates {
  const { series, firstRow, lastRow } = dynamics;
  const horizon = lastRow + 1 - firstRow;
  const [mover] = dynamics.forward({ origin: firstRow - 1, horizon, future: new Map(), options: {} });
  const simulated: Float64Array[][] = [];
  forEachPath(mover, fit, { count, horizon, stream: () => rng, draws: 10 * count }, ({ values }) => {
    simulated.push(series.map((_, i) => Float64Array.from(stepsOf(values, i, series.length))));
  });
  return {
    series,
    periods: fit.table.periods.slice(firstRow, lastRow + 1),
    observed: mover.observed.map(({ values }) => values.slice(firstRow, lastRow + 1)),
    simulated,
  };
}
