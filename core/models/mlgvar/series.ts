import { fromArray } from '#core/linalg/matrix.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Effects } from './moderation.ts';
import { Scatter, standardise } from './scatter.ts';
import type { Setting } from './setting.ts';

/** What makes one unit's series. */
export interface Process {
  mean: Float64Array;
  coef: Float64Array;
  sigma: Float64Array;
  effects?: Effects;
  /** Burn-in included. */
  moderator?: Float64Array;
  length: number;
}

/** x_t = Σ B_l x_{t−l} + m_{t−1} (a + C x_{t−1}) + ε_t, after `lags` periods of zeros. */
function runRecursion(
  { spec, n }: Setting,
  { coef, effects, moderator, length }: Process,
  shock: (t: number) => Float64Array,
): Float64Array {
  const { lags, burn } = spec;
  const x = new Float64Array((lags + burn + length) * n);
  for (let t = 0, now = lags * n; now < x.length; t++, now += n) {
    const shocks = shock(t);
    const m = moderator && t > 0 ? moderator[t - 1] : 0;
    for (let i = 0, cell = 0; i < n; i++) {
      let value = shocks[i];
      for (let lag = 1; lag <= lags; lag++) {
        for (let j = 0; j < n; j++) value += coef[cell++] * x[now - lag * n + j];
      }
      if (effects) {
        let slope = effects.main[i];
        for (let j = 0; j < n; j++) slope += effects.interaction[i * n + j] * x[now - n + j];
        value += m * slope;
      }
      x[now + i] = value;
    }
  }
  return x;
}

/** One unit's kept values of each series. Nothing if any strays `bound` standard deviations of its shock, or overflows. */
export function makeSeries(
  rng: Rng,
  setting: Setting,
  process: Process,
  bound: number,
): Float64Array[] | undefined {
  const { spec, n, shockSkew } = setting;
  const { innovations } = spec;
  return withWorkspace(() => {
    const correlation = fromArray(n, n, process.sigma);
    const sd = standardise(correlation);
    const scatter = new Scatter(correlation, shockSkew, sd);
    const x = runRecursion(setting, process, (t) =>
      innovations ? scatter.at(innovations[t]) : scatter.draw(rng),
    );
    for (let at = 0; at < x.length; at++) if (!(Math.abs(x[at]) < bound * sd[at % n])) return undefined;
    const first = (spec.lags + spec.burn) * n;
    return Array.from(process.mean, (mean, i) =>
      new Float64Array(process.length).map((_, t) => mean + x[first + t * n + i]),
    );
  });
}
