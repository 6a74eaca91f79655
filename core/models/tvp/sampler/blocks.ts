import type { Block, Draw } from '#core/mcmc/draws.ts';
import { namesOf } from '#core/models/shared/columns.ts';
import { crossLabels, triangleLabels, type Label } from '#core/results/quantities.ts';
import { covarianceOf, impactOf } from '../layout.ts';
import { groupKinds, isHierarchical, type Group } from '../prior.ts';
import type { TvpProblem } from '../problem.ts';
import type { Equation } from './equation.ts';
import { stateFactors } from './snapshots.ts';

/** The block of every period's snapshot, for some of the draws. */
export const PATHS = 'paths:all';

/** The block of one period's snapshot, for every draw. */
export function snapshotBlock(row: number): string {
  return `paths:${row}`;
}

/** A stored block, with how it is filled from the equations and all periods' snapshots. */
interface Recorded {
  block: Block;
  write(out: Float64Array, equations: Equation[], snapshots: Float64Array): void;
}

function atDates({ spec, observations, regressors, layout }: TvpProblem): Recorded[] {
  const { series, dates } = spec;
  const starts = dates.map((date) => observations.indexOf(date) * layout.size);
  const blockOf = (name: string, labels: Label[][]): Block => ({
    name,
    labels: labels.flatMap((label) => dates.map((date) => [...label, date])),
    role: name === 'fitted' ? 'derived' : 'parameter',
  });
  const copied = (
    name: 'coef' | 'loading' | 'logVariance' | 'volatility' | 'fitted',
    labels: Label[][],
  ): Recorded => {
    const places = Int32Array.from(labels.flatMap((_, j) => starts.map((start) => start + layout[name] + j)));
    return {
      block: blockOf(name, labels),
      write(out, _, snapshots) {
        for (let at = 0; at < places.length; at++) out[at] = snapshots[places[at]];
      },
    };
  };
  const impact = new Float64Array(layout.m ** 2);
  const sigma: Recorded = {
    block: blockOf('sigma', triangleLabels(series)),
    write(out, _, snapshots) {
      starts.forEach((start, date) => {
        impactOf(impact, layout, snapshots, start);
        for (let i = 0, at = date; i < layout.m; i++) {
          for (let j = 0; j <= i; j++, at += starts.length) out[at] = covarianceOf(impact, layout.m, i, j);
        }
      });
    },
  };
  return [
    copied('coef', crossLabels(series, namesOf(regressors))),
    sigma,
    copied('volatility', crossLabels(series)),
    copied('loading', triangleLabels(series, false)),
    copied('logVariance', crossLabels(series)),
    copied('fitted', crossLabels(series)),
  ];
}

/** One number of a static parameter: its labels, and how it is read from its equation. */
interface Entry {
  labels: Label[];
  equation: number;
  read(equation: Equation): number;
}

function gathered(name: string, entries: Entry[]): Recorded {
  return {
    block: { name, labels: entries.map(({ labels }) => labels), role: 'parameter' },
    write(out, equations) {
      for (let at = 0; at < entries.length; at++) out[at] = entries[at].read(equations[entries[at].equation]);
    },
  };
}

/** The mean or drift of equation i's state j, in the data's units. */
function memberReader(problem: TvpProblem, i: number, member: number): Entry['read'] {
  const { regressors, responses, spec } = problem;
  const factors = stateFactors(problem, i);
  const k = factors.length;
  if (member >= k) return ({ members }) => Math.abs(members.value(member)) * factors[member - k];
  if (member > 0 || !spec.intercept) return ({ members }) => members.value(member) * factors[member] + 0;
  return ({ members }) =>
    regressors.reduce(
      (sum, { centre }, j) => sum - members.value(j) * factors[j] * centre,
      responses[i].centre + members.value(0) * factors[0],
    );
}

function ofGroups(problem: TvpProblem): Recorded[] {
  const { spec, priors, regressors } = problem;
  return groupKinds.flatMap(({ name, part }, g) => {
    const names = part === 'coef' ? namesOf(regressors) : spec.series;
    const entries = (
      wanted: (group: Group) => boolean,
      list: (group: Group, i: number) => Entry[],
    ): Entry[] =>
      priors.flatMap(({ groups }, i) => (groups[g].count > 0 && wanted(groups[g]) ? list(groups[g], i) : []));
    const byMember = (
      wanted: (group: Group) => boolean,
      reader: (i: number, member: number) => Entry['read'],
    ): Entry[] =>
      entries(wanted, ({ first, count }, i) =>
        names
          .slice(0, count)
          .map((label, j) => ({ labels: [spec.series[i], label], equation: i, read: reader(i, first + j) })),
      );
    const byEquation = (key: 'pole' | 'tail' | 'logGlobal', setting: (group: Group) => unknown): Entry[] =>
      entries(
        (group) => typeof setting(group) === 'object',
        (_, i) => [
          {
            labels: [spec.series[i]],
            equation: i,
            read: ({ state }) => state.members.hyperparameters[g][key],
          },
        ],
      );
    return [
      gathered(
        name,
        byMember(
          () => true,
          (i, member) => memberReader(problem, i, member),
        ),
      ),
      gathered(
        `${name}Pole`,
        byEquation('pole', ({ pole }) => pole),
      ),
      gathered(
        `${name}Tail`,
        byEquation('tail', ({ pole, tail }) => (tail === 'pole' ? pole : tail)),
      ),
      gathered(
        `${name}LogGlobal`,
        byEquation('logGlobal', ({ global }) => global),
      ),
      gathered(
        `${name}LogVariance`,
        byMember(
          isHierarchical,
          (_, member) =>
            ({ members }) =>
              members.logVariance[member],
        ),
      ),
    ];
  });
}

function ofVolatility({ responses }: TvpProblem): Recorded[] {
  const bySeries = (name: string, read: (equation: Equation, scale: number) => number): Recorded =>
    gathered(
      name,
      responses.map(({ name, scale }, i) => ({
        labels: [name],
        equation: i,
        read: (equation) => read(equation, scale),
      })),
    );
  return [
    bySeries('svLevel', ({ state }, scale) => state.volatility.level + 2 * Math.log(scale)),
    bySeries('svPersistence', ({ state }) => state.volatility.persistence),
    bySeries('svShock', ({ state }) => state.volatility.shock),
  ];
}

function ofSnapshots({ layout, keptRows, observations, pathEvery }: TvpProblem): Recorded[] {
  const stretch = (name: string, row: number, rows: number, storage: Partial<Block> = {}): Recorded => ({
    block: { name, labels: new Array<Label[]>(rows * layout.size).fill([]), role: 'internal', ...storage },
    write: (out, _, snapshots) => out.set(snapshots.subarray(row * layout.size, (row + rows) * layout.size)),
  });
  return [
    ...keptRows.map((row) => stretch(snapshotBlock(row), row, 1)),
    stretch(PATHS, 0, observations.length, { float32: true, every: pathEvery }),
  ];
}

function recorded(problem: TvpProblem): Recorded[] {
  return [atDates, ofGroups, ofVolatility, ofSnapshots]
    .flatMap((list) => list(problem))
    .filter(({ block }) => block.labels.length > 0);
}

export function blocksOf(problem: TvpProblem): Block[] {
  return recorded(problem).map(({ block }) => block);
}

type DrawWriter = (draw: Draw, kept: number, equations: Equation[], snapshots: Float64Array) => void;

/** What writes the blocks that are stored of a chain's draw number `kept`, from 0. */
export function drawWriter(problem: TvpProblem): DrawWriter {
  const blocks = recorded(problem);
  return (draw, kept, equations, snapshots) => {
    for (const { block, write } of blocks) {
      if (kept % (block.every ?? 1) === 0) write(draw[block.name], equations, snapshots);
    }
  };
}
