import type { Rng } from '#core/random/rng.ts';
import { countFrom, crossLabels, triangleLabels, type Label } from '#core/results/quantities.ts';
import { seriesTrack, type Track } from '#core/simulation/paths.ts';
import { covarianceOf } from '../layout.ts';
import { Stepper } from '../step.ts';
import { stableStep, type Design, type Truth } from './design.ts';

const TRIES_TO_STEP = 1000;

/** In the order in which `fillPath` writes them. */
export function tracksOf(series: string[], regressors: string[]): Track[] {
  const tracks = (block: string, labels: Label[][], title: (labels: Label[]) => string): Track[] =>
    labels.map((each) => ({ block, labels: each, title: title(each) }));
  return [
    ...series.map(seriesTrack),
    ...tracks('coef', crossLabels(series, regressors), (pair) => pair.join(' on ')),
    ...tracks('loading', triangleLabels(series, false), (pair) => `${pair.join(' on ')} shock`),
    ...tracks('logVariance', crossLabels(series), ([name]) => `Log variance of ${name}`),
    ...tracks('sigma', triangleLabels(series), (pair) => pair.join(' with ')),
    ...tracks('volatility', crossLabels(series), ([name]) => String(name)),
    ...tracks('spectralRadius', [[]], () => 'Largest root'),
  ];
}

/** The loadings and then the log variances, each a stationary AR(1) with this mean, persistence and long-run sd. */
function autoregressions(design: Design, truth: Truth): { mean: number; phi: number; sd: number }[] {
  return [
    ...design.loadingMean.map((mean, k) => ({
      mean,
      phi: design.loadingPersistence,
      sd: truth.loadingSd[k],
    })),
    ...design.svPersistence.map((phi, i) => ({
      mean: truth.svLevel[i],
      phi,
      sd: design.svShock[i] / Math.sqrt(1 - phi * phi),
    })),
  ];
}

/** Writes every track of one path. Returns the number of periods in which no stable step was found. */
export function fillPath(out: Float64Array[], design: Design, truth: Truth, rng: Rng): number {
  const { layout } = design;
  const { m } = layout;
  const processes = autoregressions(design, truth);
  const snapshot = new Float64Array(layout.volatility);
  const stepper = new Stepper(layout, design);
  if (design.intercept) stepper.x[0] = 1;
  const y = new Float64Array(m);
  const series = countFrom(0, m - 1);
  const drifts = truth.coefDrift.some(Boolean);
  let now = truth.start;
  let held = 0;
  for (let t = 0; t < out[0].length; t++) {
    let next = drifts ? undefined : now;
    for (let tries = 0; !next && tries < TRIES_TO_STEP; tries++)
      next = stableStep(design, now.coef, truth.coefDrift, rng);
    if (next) now = next;
    else held++;
    snapshot.set(now.coef);
    processes.forEach(({ mean, phi, sd }, k) => {
      const memory = t === 0 ? 0 : phi;
      const at = layout.loading + k;
      snapshot[at] =
        mean + memory * (snapshot[at] - mean) + sd * Math.sqrt(1 - memory * memory) * rng.normal();
    });
    stepper.step(y, rng, snapshot);

    let track = 0;
    for (const value of y) out[track++][t] = value;
    for (const value of snapshot) out[track++][t] = value;
    for (const i of series)
      for (let j = 0; j <= i; j++) out[track++][t] = covarianceOf(stepper.impact, m, i, j);
    for (const i of series) out[track++][t] = Math.sqrt(covarianceOf(stepper.impact, m, i, i));
    out[track][t] = now.radius;
  }
  return held;
}
