import { expect, it } from 'vitest';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { laws, type NoiseName } from '#core/models/tar/noise/laws.ts';
import { prepare } from '#core/models/tar/problem.ts';
import { Halves } from '#core/models/tar/sampler/halves.ts';
import { jump, measureAnchor } from '#core/models/tar/sampler/jump.ts';
import { Sweep } from '#core/models/tar/sampler/sweep.ts';
import { tarSchema } from '#core/models/tar/spec.ts';
import { drawBeta } from '#core/random/beta.ts';
import { drawChiSquare, drawGamma } from '#core/random/gamma.ts';
import { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { jointDistributionTest, simulatedTable, within, type JointModel } from '#test/support/calibration.ts';

// Two series on a constant, their own lag and that of z, which also sets the regime. z has ties.
const z = countFrom(1, 15).map((t) => Math.round(8 * Math.sin(t * t)) / 4);
const observed = countFrom(1, z.length - 1);
const [mean, variance, scale, df, least, inclusion] = [0.1, 0.05, 4, 7, 3, 0.4];
const prior = {
  coefMean: mean,
  coefVariance: variance,
  sigmaScale: scale,
  sigmaDf: df,
  skewVariance: 2,
  thresholdQuantiles: [0, 1],
  minRegimeSize: least,
  inclusion,
  nu: { shape: 3, rate: 0.8, min: 2, max: 9 },
  outlierShare: [2, 4],
  outlierPrecision: [3, 8],
};
/** The regressors that each indicator of a regime switches. */
const groups = [[1, 2], [3]];

interface Design {
  noise: NoiseName;
  regimes: number;
  ssvs?: boolean;
  thresholds?: number[];
}

type Truth = ReturnType<typeof drawPrior>;
type Data = { y: number[][]; halves: number[][] };

const regimeAt = (t: number, { delay, thresholds }: { delay: number; thresholds: ArrayLike<number> }) =>
  Array.from(thresholds).filter((threshold) => z[t - delay] > threshold).length;

function drawPartition({ regimes, thresholds: fixed }: Design, rng: Rng) {
  const [low, high] = [Math.min(...z.slice(1)), Math.max(...z.slice(1))];
  for (;;) {
    const thresholds = Float64Array.from(
      fixed ?? countFrom(2, regimes).map(() => low + (high - low) * rng.uniform()),
    ).sort();
    const partition = { delay: rng.integer(2), thresholds };
    const sizes = countFrom(0, regimes - 1).map(
      (j) => observed.filter((t) => regimeAt(t, partition) === j).length,
    );
    if (fixed || Math.min(...sizes) >= least) return partition;
  }
}

function drawPrior(design: Design, rng: Rng) {
  const law = laws[design.noise];
  const included = countFrom(1, design.regimes).map(() =>
    groups.map(() => !design.ssvs || rng.uniform() < inclusion),
  );
  // The inverse Wishart's factor, through the regression of the second error on the first.
  const roots = included.map(() => {
    const [first, rest] = [df - 1, df].map((freedom) => Math.sqrt(scale / drawChiSquare(rng, freedom)));
    return Float64Array.of(first, 0, (first * rest * rng.normal()) / Math.sqrt(scale), rest);
  });
  const coef = roots.flatMap((root, j) => {
    const columns = countFrom(0, 3).map((i) => {
      const [a, b] = [rng.normal(), rng.normal()].map((normal) => normal * Math.sqrt(variance));
      return groups.some((group, g) => group.includes(i) && !included[j][g])
        ? [0, 0]
        : [mean + root[0] * a, mean + root[2] * a + root[3] * b];
    });
    return [0, 1].flatMap((equation) => columns.map((column) => column[equation]));
  });
  const shapes = {
    nu: () => within(2, 9, () => drawGamma(rng, 3, 0.8)),
    outlierShare: () => within(0, 0.5, () => drawBeta(rng, 2, 4)),
    outlierPrecision: () => within(0, 1, () => drawGamma(rng, 3, 8)),
  };
  return {
    included: Uint8Array.from(design.ssvs ? included.flat() : [], Number),
    parameters: {
      ...drawPartition(design, rng),
      coef: Float64Array.from(coef),
      roots,
      shape: Float64Array.from(law.shapes, (name) => shapes[name]()),
      skew: Float64Array.from([0, 1], () => (law.skewed ? Math.SQRT2 * rng.normal() : 0)),
    },
  };
}

function drawData({ noise }: Design, { parameters }: Truth, rng: Rng): Data {
  const { coef, roots, shape, skew } = parameters;
  const y = [[0.5], [-1]];
  const halves: number[][] = [[], []];
  for (const t of observed) {
    const j = regimeAt(t, parameters);
    const size = 1 / Math.sqrt(laws[noise].mixing.drawWeight(shape, rng));
    const [first, second] = [size * rng.normal(), size * rng.normal()];
    const regressors = [1, y[0][t - 1], y[1][t - 1], z[t - 1]];
    for (const a of [0, 1]) {
      halves[a].push(size * Math.abs(rng.normal()));
      const error = skew[a] * halves[a][t - 1] + roots[j][2 * a] * first + roots[j][2 * a + 1] * second;
      y[a].push(regressors.reduce((sum, value, i) => sum + value * coef[(2 * j + a) * 4 + i], error));
    }
  }
  return { y, halves };
}

function modelOf(
  design: Design,
  move: (sweep: Sweep, rng: Rng) => void,
): JointModel<Truth, Data> & { open(truth: Truth, data: Data): Sweep } {
  const spec = tarSchema.parse({
    ...design,
    series: ['A', 'B'],
    threshold: 'z',
    thresholdLags: 1,
    delay: [0, 1],
    prior,
  });
  function open(truth: Truth, { y, halves }: Data): Sweep {
    const sweep = new Sweep(prepare(spec, simulatedTable({ A: y[0], B: y[1], z })));
    sweep.state.restore({ ...truth, halves: Float64Array.from(halves.flat()) });
    return sweep;
  }
  return {
    open,
    prior: (rng) => drawPrior(design, rng),
    data: (truth, rng) => drawData(design, truth, rng),
    sweep(truth, data, rng) {
      const sweep = open(truth, data);
      move(sweep, rng);
      return sweep.state.save();
    },
    statistics({ parameters, included }, { y }) {
      const { coef, roots, shape, skew, delay, thresholds } = parameters;
      const named = (name: string, values: ArrayLike<number>) =>
        Array.from(values, (value, i) => [`${name} ${i}`, value] as const);
      const levels = [
        ...named('coef', coef),
        ...roots.flatMap((root, j) => named(`root ${j}`, [Math.log(root[0]), root[2], Math.log(root[3])])),
        ...named('shape', shape.map(Math.log)),
        ...(laws[design.noise].skewed ? named('skew', skew) : []),
        ...(design.thresholds ? [] : named('threshold', thresholds)),
      ];
      // How well the parameters fit the data, which no marginal shows.
      const misfit = observed.map((t) => {
        const j = regimeAt(t, parameters);
        const fitted = [1, y[0][t - 1], y[1][t - 1], z[t - 1]].reduce(
          (sum, value, i) => sum + value * coef[8 * j + i],
          skew[0],
        );
        return Math.log1p(((y[0][t] - fitted) / roots[j][0]) ** 2);
      });
      return {
        ...Object.fromEntries([
          ...levels,
          ...levels.map(([name, value]) => [`|${name}|`, Math.abs(value)]),
          ...named('included', included),
        ]),
        delay,
        misfit: misfit.reduce((a, b) => a + b),
      };
    },
  };
}

/** Leaves out the statistics that a step cannot move. */
function only(model: JointModel<Truth, Data>, moved: RegExp): JointModel<Truth, Data> {
  return {
    ...model,
    statistics: (truth, data) =>
      Object.fromEntries(Object.entries(model.statistics(truth, data)).filter(([name]) => moved.test(name))),
  };
}

it.each<[Design, number]>([
  [{ noise: 'student-t', regimes: 3, ssvs: true }, 700],
  [{ noise: 'skew-t', regimes: 2 }, 700],
  [{ noise: 'skew-normal', regimes: 3, ssvs: true }, 300],
  [{ noise: 'gaussian', regimes: 3, thresholds: [-1, 0.5] }, 300],
  [{ noise: 'slash', regimes: 2 }, 300],
  [{ noise: 'contaminated-normal', regimes: 2 }, 300],
  [{ noise: 'laplace', regimes: 2 }, 300],
  [{ noise: 'hyperbolic', regimes: 2 }, 300],
])('sweeps keep the joint law under %j', (design, replications) => {
  const model = modelOf(design, (sweep, rng) => {
    for (const index of [0, 1])
      sweep.run(index, { orderings: sweep.state.problem.orderings, collapseEvery: 2 }, rng);
  });
  expect(jointDistributionTest(model, { replications, sweeps: 3 })).toEqual([]);
});

// In a whole sweep the other steps would mend much of a fault in one of these, so each is also repeated alone.
it('the move of shape and scale keeps the joint law', () => {
  const model = modelOf({ noise: 'skew-t', regimes: 2 }, ({ densities, shape }, rng) => {
    for (let i = 0; i < 15; i++) {
      densities.measure();
      shape.draw(rng);
    }
  });
  expect(jointDistributionTest(only(model, /root|shape|skew/), { replications: 800, sweeps: 2 })).toEqual([]);
});

it('the partition drawn with v left free keeps the joint law', () => {
  const model = modelOf({ noise: 'skew-normal', regimes: 2 }, ({ state, densities, partitions }, rng) => {
    const halves = new Halves(state);
    densities.measure();
    for (let i = 0; i < 3; i++) {
      partitions.weigh(halves.offer(densities.logs, rng), state.problem.orderings);
      state.setPartition(partitions.draw(rng));
      halves.takeOffers();
    }
  });
  expect(
    jointDistributionTest(only(model, /threshold|delay|misfit/), { replications: 1500, sweeps: 1 }),
  ).toEqual([]);
});

it('jumps between modes keep the joint law', () => {
  const model = modelOf({ noise: 'student-t', regimes: 2 }, (sweep, rng) => {
    for (let i = 0; i < 6; i++) jump(sweep, anchors, rng);
  });
  // Any anchors are valid, so long as they are fixed beforehand.
  const rng = Rng.from(1, 'anchors');
  const truth = model.prior(rng);
  const data = model.data(truth, rng);
  const anchors = [-0.9, 0.6, 0.1].map((threshold, i) =>
    withWorkspace(() => {
      const sweep = model.open(truth, data);
      sweep.state.setPartition({ delay: i % 2, thresholds: Float64Array.of(threshold) });
      return measureAnchor(sweep, rng);
    }),
  );
  expect(jointDistributionTest(model, { replications: 1500, sweeps: 2 })).toEqual([]);
});
