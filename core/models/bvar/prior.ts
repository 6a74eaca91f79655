import { variance } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { oneForEach, requireShape, type Column } from '#core/models/shared/columns.ts';
import { autoregression } from '#core/models/shared/least-squares.ts';
import { gammaLaw, type HyperName, type Hyperparameters, type Hyperprior } from './hyperpriors.ts';
import type { BvarSpec, GammaPrior } from './spec.ts';

// Turns the spec's prior into numbers: the automatic settings, and which hyperparameters are estimated.

type PriorSpec = BvarSpec['prior'];

/** A series whose slope on its own first lag reaches this gets a random walk as its prior mean. */
const persistent = 0.8;
const psiScaleShare = 0.004;
const psiRange = 100;
const scaleBounds = { min: 1, max: 500 };
const decayBounds = { min: 0.005, max: 0.995 };
const scaleStart = 5;
const decayStart = 0.8;

/** One block of γ: its fixed values or where the search starts, and the priors if it is estimated. */
interface Setting {
  values: number[];
  priors?: Omit<Hyperprior, 'block' | 'index'>[];
}

/** B₀, with a row of `k` for each equation. `normal` holds the series in normal times, with their lags. */
export function priorMean(given: PriorSpec['mean'], normal: Column[], lags: number, k: number): number[][] {
  const n = normal.length;
  if (isMatrix(given)) {
    requireShape(given, n, k, 'prior.mean');
    return given;
  }
  const ownLag =
    given === 'auto'
      ? normal.map((series) => (autoregression(series, 1, lags).coefficients[1] >= persistent ? 1 : 0))
      : oneForEach(given, n, 'prior.mean');
  return ownLag.map((delta, j) => Array.from({ length: k }, (_, i) => (i === 1 + j ? delta : 0)));
}

function isMatrix(given: PriorSpec['mean']): given is number[][] {
  return Array.isArray(given) && Array.isArray(given[0]);
}

/** The entries of Ω for the exogenous regressors, every series at lag 0 first. */
export function exogenousVariances(spec: BvarSpec, usable: Column[]): number[] {
  const each = usable.map(({ values }) => spec.prior.exogenousVariance / variance(values));
  return Array.from({ length: spec.exogenousLags + 1 }, () => each).flat();
}

function gammaSetting(given: GammaPrior | number | false, field: string): Setting {
  if (given === false) return { values: [] };
  if (typeof given === 'number') return { values: [given] };
  const { mode, sd, min, max } = given;
  requireOrdered(min, max, field);
  return { values: [mode], priors: [{ labels: [], law: gammaLaw(mode, sd), min, max }] };
}

function requireOrdered(min: number, max: number, field: string): void {
  if (min >= max) refuse(`${field}.min`, `must be below max, but min is ${min} and max is ${max}.`);
}

/** v: the residual variance of the series on its own lags. */
function ownVariance(series: Column, lags: number): number {
  const fit = autoregression(series, lags);
  if (fit.exact) {
    refuse(
      'series',
      `"${series.name}" is fitted exactly by its own lags, so its error variance cannot be set automatically. ` +
        'Leave it out, list it as exogenous, or give prior.psi.',
    );
  }
  return fit.variance;
}

function psiSetting(given: PriorSpec['psi'], normal: Column[], lags: number): Setting {
  const n = normal.length;
  if (Array.isArray(given)) return { values: oneForEach(given, n, 'prior.psi') };
  const automatic = (): number[] => normal.map((series) => ownVariance(series, lags));
  if (given === 'auto') return { values: automatic() };

  const setting = (key: keyof typeof given, share: number): number[] =>
    oneForEach(given[key] ?? automatic().map((v) => share * v), n, `prior.psi.${key}`);
  const [shape, scale] = [setting('shape', NaN), setting('scale', psiScaleShare)];
  const [min, max] = [setting('min', 1 / psiRange), setting('max', psiRange)];
  min.forEach((low, j) => requireOrdered(low, max[j], 'prior.psi'));
  return {
    values: normal.map((series) => autoregression(series, lags).variance),
    priors: normal.map(({ name }, j) => ({
      labels: [name],
      law: { kind: 'inverse-gamma', shape: shape[j], scale: scale[j] },
      min: min[j],
      max: max[j],
    })),
  };
}

function scaleSetting(given: number | number[] = []): Setting {
  if (Array.isArray(given)) return { values: given };
  const values = new Array<number>(given).fill(scaleStart);
  return {
    values,
    priors: values.map((_, i) => ({ labels: [i + 1], law: { kind: 'pareto' }, ...scaleBounds })),
  };
}

function decaySetting(given: number | { a: number; b: number } | undefined): Setting {
  if (typeof given !== 'object') return { values: given === undefined ? [] : [given] };
  const { a, b } = given;
  const mode = a > 1 && b > 1 ? (a - 1) / (a + b - 2) : decayStart;
  return { values: [mode], priors: [{ labels: [], law: { kind: 'beta', a, b }, ...decayBounds }] };
}

/** γ with its fixed values and the starts of the others, and the priors of those others. */
export function hyperparametersOf(
  { prior, pandemic }: BvarSpec,
  normal: Column[],
  lags: number,
): { initial: Hyperparameters; hyperpriors: Hyperprior[] } {
  const settings: Record<HyperName, Setting> = {
    lambda: gammaSetting(prior.lambda, 'prior.lambda'),
    alpha: gammaSetting(prior.alpha, 'prior.alpha'),
    soc: gammaSetting(prior.soc, 'prior.soc'),
    sur: gammaSetting(prior.sur, 'prior.sur'),
    psi: psiSetting(prior.psi, normal, lags),
    pandemicScale: scaleSetting(pandemic?.scales),
    pandemicDecay: decaySetting(pandemic?.decay),
  };
  const entries = Object.entries(settings) as [HyperName, Setting][];
  return {
    initial: Object.fromEntries(
      entries.map(([block, { values }]) => [block, Float64Array.from(values)]),
    ) as Hyperparameters,
    hyperpriors: entries.flatMap(([block, { priors = [] }]) =>
      priors.map((own, index) => ({ block, index, ...own })),
    ),
  };
}
