import { describe, expect, it } from 'vitest';
import { fitInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { invertGeneral } from '#core/linalg/decompositions.ts';
import { fromRows, matrix } from '#core/linalg/matrix.ts';
import type { PanelProblem } from '#core/models/panel/problem.ts';
import { GroupMeans } from '#core/models/panel/sampler/group-means.ts';
import { Sweep } from '#core/models/panel/sampler/sweep.ts';
import { drawHead, Split } from '#core/models/panel/sampler/split.ts';
import { tiltSpread } from '#core/models/panel/sampler/tilt.ts';
import { drawChiSquare, drawGamma } from '#core/random/gamma.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawInverseWishartFactor, drawWishartFactor } from '#core/random/wishart.ts';
import { jointDistributionTest, type JointModel, type Statistics } from '#test/support/calibration.ts';
import { expectExactResumption, refusalOf } from '#test/support/families.ts';
import { madeUnits, panelOf, quick } from './support.ts';

type Rows = number[][];

const transposed = (a: Rows) => a[0].map((_, j) => a.map((row) => row[j]));
const times = (a: Rows, b: Rows) =>
  a.map((row) => b[0].map((_, j) => row.reduce((sum, x, l) => sum + x * b[l][j], 0)));
const plus = (a: Rows, b: Rows, scale = 1) => a.map((row, i) => row.map((x, j) => x + scale * b[i][j]));
const scaled = (a: Rows, scale: number) => a.map((row) => row.map((x) => scale * x));
const diagonal = (values: number[]) => values.map((x, i) => values.map((_, j) => (i === j ? x : 0)));
const normals = (rows: number, cols: number, rng: Rng) =>
  Array.from({ length: rows }, () => Array.from({ length: cols }, () => rng.normal()));
const shaped = (values: Float64Array, cols: number) =>
  Array.from({ length: values.length / cols }, (_, i) => [...values.subarray(i * cols, (i + 1) * cols)]);

function factorOf(draw: typeof drawWishartFactor, root: Rows, df: number, rng: Rng): Rows {
  const out = matrix(root.length, root.length);
  draw(rng, out, fromRows(root), df);
  return out.toRows();
}

interface Parameters {
  scalars: { m: number; w: number; s: number; r: number; kappa: number };
  spreadRoot: Rows;
  groups: { mean: Rows; root: Rows }[];
  units: { group: number; coef: Rows; root: Rows }[];
  /** Every unit's rows, empty cells included. A sweep changes those, so they count as parameters too. */
  filled?: Rows[];
}

/** The model, written out again with plain arrays: four units of two series with two lags and an outside series. */
function jointModel(
  shared: boolean,
  run = (sweep: Sweep, rng: Rng) => sweep.run(rng),
): JointModel<Parameters, Rows[]> {
  const prior = {
    standardize: false,
    stationary: ['b'],
    constVariance: 2,
    spreadDf: 12,
    sigmaDf: 6,
    nuMean: 8,
    m: { mean: 0.5, variance: 0.04 },
    w: { shape: 8, scale: 0.06 },
    s: { scale: 3, df: 12, shared },
  };
  const made = madeUnits([1, 1, 1, 1], 6);
  made.U1.a[1] = made.U1.b[3] = made.U2.a[3] = made.U2.b[3] = made.U2.a[5] = null;
  const spec = { ...quick, lags: 2, exogenous: ['z'], groups: { count: 2 }, prior };
  const problem = planRun(spec, panelOf(made)).problem as PanelProblem;
  const isEmpty = (c: number, t: number, i: number) => Number.isNaN(problem.units[c].series[i].values[t]);
  const weights = [1, 1, 1 / 4, 1 / 4, 2, 2];
  const centre = weights.map((_, j) => [Number(j === 0), 0]);
  const walks = weights.map((_, j) => [Number(j === 0), Number(j === 1)]);

  return {
    prior(rng) {
      const drawScale = () => prior.s.scale / drawChiSquare(rng, prior.s.df);
      const s = drawScale();
      const scalars = {
        m: prior.m.mean + Math.sqrt(prior.m.variance) * rng.normal(),
        w: prior.w.scale * drawGamma(rng, prior.w.shape),
        s,
        r: shared ? s : drawScale(),
        kappa: prior.nuMean * rng.exponential(),
      };
      const { m, w, r, kappa } = scalars;
      const spreadRoot = factorOf(
        drawInverseWishartFactor,
        diagonal(weights.map((x) => Math.sqrt(w * x))),
        prior.spreadDf,
        rng,
      );
      const groups = [0, 1].map(() => ({
        mean: plus(scaled(centre, m), times(spreadRoot, normals(6, 2, rng)), Math.sqrt(s)),
        root: factorOf(drawWishartFactor, diagonal([Math.sqrt(r), Math.sqrt(r)]), prior.sigmaDf, rng),
      }));
      const units = problem.units.map(() => {
        const group = rng.integer(2);
        const root = factorOf(
          drawInverseWishartFactor,
          scaled(groups[group].root, Math.sqrt(kappa)),
          kappa + 3,
          rng,
        );
        return {
          group,
          root,
          coef: plus(groups[group].mean, times(times(spreadRoot, normals(6, 2, rng)), transposed(root))),
        };
      });
      return { scalars, spreadRoot, groups, units };
    },

    data: ({ units }, rng) =>
      units.map(({ coef, root }, c) => {
        const first = [0.5, -0.5];
        const rows = [
          first,
          first.map((y, i) => (isEmpty(c, 1, i) ? y + problem.scaling.series[i].step * rng.normal() : 1)),
        ];
        for (let t = 2; t < 6; t++) {
          const x = [...rows[t - 1], ...rows[t - 2], 1, problem.units[c].exogenous[0].values[t]];
          rows.push(plus(times([x], coef), times(normals(1, 2, rng), transposed(root)))[0]);
        }
        return rows;
      }),

    sweep({ scalars, spreadRoot, groups, units }, data, rng) {
      const spans = problem.units.map((span, c) => ({
        ...span,
        series: span.series.map(({ name, values }, i) => ({
          name,
          values: values.map((_, t) => (isEmpty(c, t, i) ? NaN : data[c][t][i])),
        })),
      }));
      const flat = (rows: Rows) => Float64Array.from(rows.flat());
      const sweep = new Sweep(
        { ...problem, units: spans },
        {
          hierarchy: {
            ...scalars,
            means: groups.map(({ mean }) => flat(plus(mean, walks, -1))),
            sigmaRoots: groups.map(({ root }) => flat(root)),
            spreadRoot: flat(spreadRoot),
            membership: units.map(({ group }) => group),
          },
          step: { size: 0.7, tries: 0, accepted: 0 },
          filled: data.map((rows, c) => flat(rows.map((row, t) => row.filter((_, i) => isEmpty(c, t, i))))),
        },
      );
      run(sweep, rng);
      const { hierarchy, filled } = sweep.save();
      const normals = () => matrix(6, 2).load(Array.from({ length: 12 }, () => rng.normal()));
      return {
        scalars: { ...sweep.hierarchy.scalars },
        spreadRoot: shaped(hierarchy.spreadRoot, 6),
        groups: hierarchy.means.map((mean, g) => ({
          mean: plus(shaped(mean, 2), walks),
          root: shaped(hierarchy.sigmaRoots[g], 2),
        })),
        units: hierarchy.membership.map((group, c) => ({
          group,
          // Both the chain's own coefficients and those that it reports must have the right law.
          coef: (c % 2 === 0
            ? sweep.members.coefficientsOf(c)
            : sweep.members.coefficientsFrom(c, normals())
          ).toRows(),
          root: sweep.members.all[c].sigmaRoot.toRows(),
        })),
        filled: data.map((rows, c) => {
          const drawn = [...filled[c]];
          return rows.map((row, t) => row.map((y, i) => (isEmpty(c, t, i) ? drawn.shift()! : y)));
        }),
      };
    },

    statistics({ scalars, spreadRoot, groups, units, filled }, data) {
      const rows = filled ?? data;
      const spread = times(spreadRoot, transposed(spreadRoot));
      const statistics: Statistics = { m: scalars.m, 'm²': (scalars.m - 0.5) ** 2 };
      // Heavy tails are tamed, so that every statistic has a variance.
      const signed = (name: string, value: number) => {
        statistics[name] = Math.asinh(value);
        statistics[`${name}²`] = Math.log1p(value ** 2);
      };
      for (const name of ['w', 's', 'r', 'kappa'] as const) statistics[name] = Math.log(scalars[name]);
      const inverse = invertGeneral(spread)!;
      spread.forEach((row, j) => {
        statistics[`V⁻¹${j}`] = Math.log(scalars.w * inverse[j][j]);
        statistics[`V${j}`] = Math.log(row[j]);
        statistics[`L${j}`] = Math.log(spreadRoot[j][j]);
        if (j > 0) signed(`V${j},0`, row[0] / Math.sqrt(row[j] * spread[0][0]));
        const own = groups[units[0].group].mean[j][0];
        signed(`group mean ${j}`, (own - scalars.m * centre[j][0]) / Math.sqrt(scalars.s * row[j]));
        signed(`departure ${j}`, (units[0].coef[j][0] - own) / Math.sqrt(row[j]) / units[0].root[0][0]);
        signed(`coef ${j}`, units[2].coef[j][1]);
      });
      statistics.together = Number(units[0].group === units[1].group);
      statistics.groupSigma = Math.log(groups[0].root[1][1]);
      statistics.sigma = Math.log(units[1].root[1][1]);
      statistics.likeness = Math.log1p(
        Math.log(units[1].root[0][0] / groups[units[1].group].root[0][0]) ** 2,
      );
      signed('covariance', units[3].root[1][0]);
      signed('starting cell', rows[0][1][0]);
      signed('last cell', rows[1][5][0]);
      for (const [c, t] of [
        [0, 2],
        [1, 3],
        [1, 4],
        [3, 5],
      ]) {
        const x = [...rows[c][t - 1], ...rows[c][t - 2], 1, problem.units[c].exogenous[0].values[t]];
        signed(`residual ${c},${t}`, (rows[c][t][0] - times([x], units[c].coef)[0][0]) / units[c].root[0][0]);
      }
      return statistics;
    },
  };
}

describe('the panel sampler', () => {
  it.each([false, true])(
    'keeps the joint law, with estimated groups and empty cells (one scale: %s)',
    (shared) => {
      expect(jointDistributionTest(jointModel(shared), { replications: 1500, sweeps: 2 })).toEqual([]);
    },
    120_000,
  );

  // In a whole sweep the later steps would wash a fault in these out. They leave the rest as it is.
  it('keeps it in the joint moves of m, the Ā_g and V alone', () => {
    const model = jointModel(false, ({ hierarchy, members }, rng) => {
      const means = new GroupMeans(hierarchy);
      for (let round = 0; round < 4; round++) {
        members.drawCovariances(true, means.sums, rng);
        means.draw(rng);
        members.drawCoefficients(rng);
        tiltSpread(hierarchy, members, new Split(hierarchy, drawHead(hierarchy.sizes, rng)), rng);
        members.factor();
      }
    });
    const faults = jointDistributionTest(model, { replications: 2000, sweeps: 1 });
    expect(faults.filter((fault) => !fault.includes('never moves'))).toEqual([]);
  }, 120_000);

  it('resumes exactly, with groups, gaps and running criteria', () => {
    const units = madeUnits([1, 1, 3, 3]);
    units.U2.a[1] = units.U2.b[7] = null;
    const sampler = { chains: 1, warmup: 30, draws: 20 };
    expectExactResumption({ ...quick, lags: 2, groups: { count: 2 }, keep: ['U2'], sampler }, panelOf(units));
  });

  it('tunes the step for ν to its target', () => {
    const spec = {
      ...quick,
      metropolis: { target: 0.7, scale: 20 },
      sampler: { chains: 1, warmup: 300, draws: 300 },
    };
    const [{ step }] = fitInMemory(planRun(spec, panelOf(madeUnits([1, 2, 3, 1])))).states as ReturnType<
      Sweep['save']
    >[];
    expect(step.accepted / step.tries).toBeCloseTo(0.7, 1);
  });

  it('explains a factorisation that fails', () => {
    const units = madeUnits([1, 1, 1], 30);
    for (const unit of Object.values(units)) unit.b = unit.a.map((a) => 2 * Number(a));
    expect(refusalOf(() => fitInMemory(planRun(quick, panelOf(units))))).toMatch(
      /singular.*exact function of the others/,
    );
  });
});
