import { expect, it } from 'vitest';
import { drawBeta } from '#core/random/beta.ts';
import { drawChiSquare, drawGamma } from '#core/random/gamma.ts';
import type { Rng } from '#core/random/rng.ts';
import {
  calibrate,
  posteriorDraws,
  simulatedTable,
  within,
  type Statistics,
} from '#test/support/calibration.ts';

const series = ['A', 'B'];
const regressors = ['const', 'A.l1', 'B.l1', 'A.l2', 'B.l2'];
const rows = 16;
const sampler = { chains: 1, warmup: 60, draws: 40, thin: 5 };
// A gamma law with mode M and standard deviation √2 M has shape 2 and scale M.
const gammaPrior = (mode: number, min: number, max: number) => ({ mode, sd: Math.SQRT2 * mode, min, max });
const drawFrom = (rng: Rng, { mode, min, max }: ReturnType<typeof gammaPrior>) =>
  within(min, max, () => mode * drawGamma(rng, 2));

/** Σ and B from the prior, written out for two series, and then data from them. */
function simulate(
  rng: Rng,
  gamma: { lambda: number; alpha: number; psi: number[] },
  scale = (_t: number) => 1,
) {
  const { lambda, alpha, psi } = gamma;
  // Inverse Wishart(Ψ, 4), through the regression of the second error on the first.
  const first = psi[0] / drawChiSquare(rng, 3);
  const rest = psi[1] / drawChiSquare(rng, 4);
  const slope = rng.normal() * Math.sqrt(rest / psi[0]);
  const noise = (size: number) => {
    const e = Math.sqrt(first) * rng.normal();
    return [size * e, size * (slope * e + Math.sqrt(rest) * rng.normal())];
  };
  const omega = [1, ...[1, 2].flatMap((lag) => psi.map((own) => lambda ** 2 / (lag ** alpha * own)))];
  const coef = omega.map((variance, i) =>
    noise(Math.sqrt(variance)).map((e, j) => e + (i === j + 1 ? 0.3 : 0)),
  );
  const y = [
    [1, -1],
    [0.5, 2],
  ];
  for (let t = 2; t < rows; t++) {
    const x = [1, ...y[t - 1], ...y[t - 2]];
    y.push(noise(scale(t)).map((e, j) => x.reduce((sum, value, i) => sum + value * coef[i][j], e)));
  }
  const truth: Statistics = {
    'sigma[A,A]': first,
    'sigma[B,A]': slope * first,
    'sigma[B,B]': rest + slope ** 2 * first,
  };
  series.forEach((name, j) =>
    regressors.forEach((regressor, i) => (truth[`coef[${name},${regressor}]`] = coef[i][j])),
  );
  return { truth, table: simulatedTable({ A: y.map(([a]) => a), B: y.map(([, b]) => b) }) };
}

const specOf = (prior: object, rest = {}) => ({
  model: 'bvar',
  series,
  lags: 2,
  prior: { mean: 0.3, constVariance: 1, ...prior },
  sampler,
  ...rest,
});
const lambdaPrior = gammaPrior(0.1, 0.02, 0.4);

it('is calibrated when λ alone is sampled', () => {
  const failures = calibrate(400, (rng, seed) => {
    const gamma = { lambda: drawFrom(rng, lambdaPrior), alpha: 1, psi: [1, 3] };
    const { truth, table } = simulate(rng, gamma);
    const spec = specOf({ ...gamma, lambda: lambdaPrior }, { sampler: { ...sampler, seed } });
    return { truth: { ...truth, lambda: gamma.lambda }, posterior: posteriorDraws(spec, table) };
  });
  expect(failures).toEqual([]);
});

it('is calibrated when λ, α, ψ and the pandemic volatility are sampled', () => {
  const alphaPrior = gammaPrior(1, 0.5, 4);
  const psiPrior = { shape: 2, scale: 2, min: 0.3, max: 8 };
  const spec = specOf(
    { lambda: lambdaPrior, alpha: alphaPrior, psi: psiPrior },
    { pandemic: { from: '11', scales: 2, decay: { a: 3, b: 2 } } },
  );
  const failures = calibrate(300, (rng, seed) => {
    const psi = series.map(() => within(psiPrior.min, psiPrior.max, () => 2 / drawGamma(rng, 2)));
    const [lambda, alpha] = [drawFrom(rng, lambdaPrior), drawFrom(rng, alphaPrior)];
    const scales = [0, 1].map(() => within(1, 500, () => 1 / rng.uniform()));
    const pandemicDecay = within(0.005, 0.995, () => drawBeta(rng, 3, 2));
    const scale = (t: number) =>
      t < 10 ? 1 : (scales[t - 10] ?? 1 + (scales[1] - 1) * pandemicDecay ** (t - 11));
    const { truth, table } = simulate(rng, { lambda, alpha, psi }, scale);
    const hyper = {
      lambda,
      alpha,
      pandemicDecay,
      'psi[A]': psi[0],
      'psi[B]': psi[1],
      'pandemicScale[1]': scales[0],
      'pandemicScale[2]': scales[1],
    };
    return {
      truth: { ...truth, ...hyper },
      posterior: posteriorDraws({ ...spec, sampler: { ...sampler, seed } }, table),
    };
  });
  expect(failures).toEqual([]);
});
