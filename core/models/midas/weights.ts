import { countFrom } from '#core/results/quantities.ts';
import { softmax } from '#core/special/log-sum-exp.ts';

export const weightTitles = {
  'exp-almon': 'Exponential Almon',
  beta: 'Beta',
  almon: 'Almon polynomial',
  'linear-exponential': 'Linear times exponential',
  unrestricted: 'Unrestricted',
};

export type WeightName = keyof typeof weightTitles;

/** A predictor's lags, and the function that weights them. */
export interface LagWindow {
  series: string;
  from: number;
  to: number;
  weights: WeightName;
  degree: number;
}

/**
 * Every weight function is θ = (Σ B_k terms_k) × envelope, where log envelope = Σ (A_k − neutral) features_k. Its
 * parameters are the B, in which it is linear, and then the A, its shape. Each array has one value for each lag.
 */
export interface WeightFunction {
  terms: Float64Array[];
  features: Float64Array[];
  neutral: number;
  /** The envelope is divided by its sum. */
  normalised: boolean;
  /** The shapes from which a search may start. */
  grid: number[][];
}

export function lagCount({ from, to }: LagWindow): number {
  return to - from + 1;
}

export function parameterCount(window: LagWindow): number {
  const { weights, degree } = window;
  if (weights === 'unrestricted') return lagCount(window);
  return weights === 'beta' ? 3 : weights === 'linear-exponential' ? 4 : degree + 1;
}

function pairs(firsts: number[], seconds: number[]): number[][] {
  return firsts.flatMap((first) => seconds.map((second) => [first, second]));
}

export function weightFunction(window: LagWindow): WeightFunction {
  const d = lagCount(window);
  const over = (f: (i: number) => number): Float64Array => Float64Array.from(countFrom(1, d), f);
  const powers = (first: number, last: number, of = (i: number): number => i): Float64Array[] =>
    countFrom(first, last).map((k) => over((i) => of(i) ** k));
  const linear = { features: [], neutral: 0, normalised: false, grid: [] };
  const { degree } = window;
  switch (window.weights) {
    case 'unrestricted':
      return { ...linear, terms: countFrom(1, d).map((lag) => over((i) => Number(i === lag))) };
    case 'almon':
      return { ...linear, terms: powers(0, degree) };
    case 'exp-almon': {
      const scaled = pairs([-20, -5, 0, 5, 20], degree > 1 ? [-20, -5, 0, 5] : [0]);
      const grid = scaled.map((pair) => countFrom(1, degree).map((k) => (pair[k - 1] ?? 0) / d ** k));
      return { terms: powers(0, 0), features: powers(1, degree), neutral: 0, normalised: true, grid };
    }
    case 'beta': {
      const u = over((i) => Math.min(1 - Number.EPSILON, Math.max(Number.EPSILON, (i - 1) / (d - 1))));
      const features = [u.map(Math.log), u.map((share) => Math.log1p(-share))];
      const grid = pairs([1, 1.05, 2, 4], [1, 1.05, 3, 8, 20]);
      return { terms: powers(0, 0), features, neutral: 1, normalised: true, grid };
    }
    case 'linear-exponential': {
      const v = (i: number): number => (i - 1) / 100;
      const grid = pairs([-10, -3, 0, 3], [-10, -3, 0]).map((pair) =>
        pair.map((a, k) => a * (100 / d) ** (k + 1)),
      );
      return { terms: powers(0, 1, v), features: powers(1, 2, v), neutral: 0, normalised: false, grid };
    }
  }
}

export function envelopeOf(
  { terms, features, neutral, normalised }: WeightFunction,
  shape: ArrayLike<number>,
): Float64Array {
  const out = new Float64Array(terms[0].length);
  features.forEach((feature, k) => {
    for (let i = 0; i < out.length; i++) out[i] += (shape[k] - neutral) * feature[i];
  });
  if (!normalised) return out.map(Math.exp);
  softmax(out, out);
  return out;
}

/** θ, from the B and the envelope. */
export function applyTerms(
  { terms }: WeightFunction,
  linear: ArrayLike<number>,
  envelope: Float64Array,
): Float64Array {
  return envelope.map(
    (height, i) => height * terms.reduce((total, term, k) => total + linear[k] * term[i], 0),
  );
}

export function thetaOf(window: LagWindow, parameters: readonly number[]): Float64Array {
  const weights = weightFunction(window);
  return applyTerms(weights, parameters, envelopeOf(weights, parameters.slice(weights.terms.length)));
}

/** The derivatives of θ in each of the A. */
export function shapeSlopes(
  { features, normalised }: WeightFunction,
  theta: Float64Array,
  envelope: Float64Array,
): Float64Array[] {
  return features.map((feature) => {
    const centre = normalised ? feature.reduce((total, value, i) => total + value * envelope[i], 0) : 0;
    return theta.map((weight, i) => weight * (feature[i] - centre));
  });
}
