import { summariseIndependent } from '#core/diagnostics/summary.ts';
import { refuse } from '#core/errors.ts';
import type { RecoveredPath, Recovery } from '#core/models/generator.ts';
import { quantityName, type Label } from '#core/results/quantities.ts';
import type { PathsDetail } from '#core/simulation/simulation.ts';
import type { RawSpec } from '#core/models/family.ts';
import { positions } from '#core/views/panels.ts';
import { drawsOverTime, placesReader } from '../pages/bands.ts';
import { statesOf } from '../pages/grid.ts';
import type { TvpFit, TvpRun } from '../stored.ts';

/** `truth` holds the first path's constant parameters, by name. A fit carried on has none. */
export type Detail = PathsDetail & { truth?: [string, number][] };

/** The bands are worked out at about so many periods, from about so many draws. */
const PERIODS = 200;
const DRAWS = 500;

/** A state, by its place in a snapshot. */
interface Followed {
  group: string;
  block: string;
  labels: Label[];
  place: number;
}

function followedIn({ problem }: TvpFit): Followed[] {
  const { series } = problem.spec;
  return [
    ...series.flatMap((name, i) =>
      statesOf(problem, i).map((state) => ({ ...state, group: `Equation of ${name}` })),
    ),
    ...series.map((name, i) => ({
      group: 'Volatilities',
      block: 'volatility',
      labels: [name],
      place: problem.layout.volatility + i,
    })),
  ];
}

function recoveredPaths(fit: TvpFit, { tracks }: Detail): RecoveredPath[] {
  const byName = new Map(tracks.map((track) => [quantityName(track.block, track.labels), track]));
  // The simulated periods are numbered from 1, and the fit's observations keep those numbers.
  const known = fit.problem.observations.map(Number).filter((period) => period <= tracks[0].first.length);
  const rows = positions(known.length).filter((row) => row % Math.ceil(known.length / PERIODS) === 0);
  const periods = rows.map((row) => known[row]);
  const followed = followedIn(fit);
  const reader = placesReader(followed.map(({ place }) => place));
  const draws = drawsOverTime(fit, followed.length, reader, { rows, limit: DRAWS });
  return followed.flatMap(({ group, block, labels }, k) => {
    const track = byName.get(quantityName(block, labels));
    if (!track) return [];
    const estimated = draws[k].map((column) => summariseIndependent(Float64Array.from(column)));
    return { group, title: track.title, periods, truth: periods.map((t) => track.first[t - 1]), estimated };
  });
}

/**
 * A fit's `coefMean` is where its coefficients stood two steps before its first observation. By then the burn-in has
 * moved them on from the means that the simulation started at. With one lag, period 1 is the nearest that is kept.
 */
function startingPoints({ tracks }: Detail, lags: number): [string, number][] {
  return tracks
    .filter(({ block }) => block === 'coef')
    .map(({ labels, first }) => [quantityName('coefMean', labels), first[Math.max(0, lags - 2)]]);
}

/** `spec` is the model to fit. */
export function recoveryOf(spec: RawSpec & { lags: number }, detail: Detail): Recovery {
  if (!detail.truth)
    refuse('design', 'paths that go on from a fit have no single truth to recover. Simulate from a design.');
  const states = detail.tracks
    .filter(({ block }) => block !== 'y' && block !== 'spectralRadius')
    .flatMap(({ block, labels, first }) =>
      Array.from(first, (value, t): [string, number] => [quantityName(block, [...labels, t + 1]), value]),
    );
  const stillSizes = detail.truth.filter(
    ([name, value]) => value === 0 && /^(coefDrift|svShock)\[/.test(name),
  );
  return {
    spec,
    truth: new Map([...detail.truth, ...startingPoints(detail, spec.lags), ...states]),
    onEdge: new Set(stillSizes.map(([name]) => name)),
    paths: (fit) => recoveredPaths(fit as TvpRun, detail),
  };
}
