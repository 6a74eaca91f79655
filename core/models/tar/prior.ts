import { mean } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import type { Column } from '#core/models/shared/columns.ts';
import { requireProperWishart } from '#core/models/shared/covariance.ts';
import { logistic, logit } from '#core/special/logistic.ts';
import { laws, type ShapeName } from './noise/laws.ts';
import type { TarSpec } from './spec.ts';
import type { Structure } from './structure.ts';

/** Σ_j ~ inverse Wishart(diag(scales), df), and a regressor's coefficients are N(mean, its variance × Σ_j). */
export interface Prior {
  mean: number;
  variances: number[];
  scales: number[];
  df: number;
  skewVariances: number[];
  shapes: ShapePrior[];
}

/** Beta(a, b) for the outliers' share, and otherwise Gamma(a, rate b); cut to (min, max). */
export interface ShapePrior {
  name: ShapeName;
  a: number;
  b: number;
  min: number;
  max: number;
  start: number;
}

/** Σ's prior scale, as a share of the squared typical step. A skewed likelihood stays finite as Σ collapses. */
const scaleShare = { symmetric: 0.01, skewed: 0.25 };

/** The mean and the mean absolute change, over the rows that have values. */
function unitsOf({ values }: Column): { level: number; step: number } {
  const changes = values.subarray(1).map((value, t) => Math.abs(value - values[t]));
  return { level: mean(values.filter(Number.isFinite)), step: mean(changes.filter(Number.isFinite)) };
}

/** The defaults follow the units of `columns`, which hold the structure's columns over the sample. */
export function priorOf({ prior }: TarSpec, structure: Structure, columns: readonly Column[]): Prior {
  const { series, deterministic, lagged, noise } = structure;
  const { sigmaDf: df = series.length, coefScale } = prior;
  requireProperWishart(df, series.length, 'prior.sigmaDf');

  const units = columns.map(unitsOf);
  const entering = units.filter((_, i) => i < series.length || lagged.some(({ column }) => column === i));
  const ofLevel = coefScale ** 2 * entering.reduce((sum, { level, step }) => sum + (level / step) ** 2, 1);
  const rows = columns[0].values.length;
  const variances = [
    ...deterministic.map((term) => ofLevel / ('power' in term ? rows ** (2 * term.power) : 1)),
    ...lagged.map(({ column }) => (coefScale / units[column].step) ** 2),
  ];
  const steps = units.slice(0, series.length).map(({ step }) => step);
  const share = laws[noise].skewed ? scaleShare.skewed : scaleShare.symmetric;
  return {
    mean: prior.coefMean,
    variances: variances.map((variance) => prior.coefVariance ?? variance),
    scales: steps.map((step) => prior.sigmaScale ?? share * step ** 2),
    df,
    skewVariances: steps.map((step) => prior.skewVariance ?? (coefScale * step) ** 2),
    shapes: shapePriors(prior, structure),
  };
}

function shapePriors(
  { nu, outlierShare, outlierPrecision }: TarSpec['prior'],
  { noise }: Structure,
): ShapePrior[] {
  const usual = laws[noise].nu;
  if (usual) {
    const { shape: a = usual.shape, rate: b = usual.rate, min = usual.min, max = usual.max } = nu;
    if (min >= max) refuse('prior.nu.min', `must be below max, but min is ${min} and max is ${max}.`);
    const start = usual.start > min && usual.start < max ? usual.start : Math.sqrt(min * max);
    return [{ name: 'nu', a, b, min, max, start }];
  }
  const outliers: ShapePrior[] = [
    { name: 'outlierShare', a: outlierShare[0], b: outlierShare[1], min: 0, max: 0.5, start: 0.1 },
    { name: 'outlierPrecision', a: outlierPrecision[0], b: outlierPrecision[1], min: 0, max: 1, start: 0.2 },
  ];
  return outliers.filter(({ name }) => laws[noise].shapes.includes(name));
}

/** u, the scale on which a shape parameter moves: the log of ν, and the logit of the others. */
export function toFreeScale({ name }: ShapePrior, value: number): number {
  return name === 'nu' ? Math.log(value) : logit(value);
}

export function fromFreeScale({ name }: ShapePrior, u: number): number {
  return name === 'nu' ? Math.exp(u) : logistic(u);
}

/** The log density of u at these values, up to a constant: −Infinity outside the bounds. */
export function logShapePrior(priors: readonly ShapePrior[], shape: Float64Array): number {
  return priors.reduce((sum, { name, a, b, min, max }, i) => {
    const value = shape[i];
    if (!(value > min && value < max)) return -Infinity;
    if (name === 'outlierShare') return sum + a * Math.log(value) + b * Math.log1p(-value);
    return sum + a * Math.log(value) - b * value + (name === 'nu' ? 0 : Math.log1p(-value));
  }, 0);
}
