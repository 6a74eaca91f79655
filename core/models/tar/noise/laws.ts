import { logGamma } from '#core/special/gamma.ts';
import { contaminated } from './contaminated.ts';
import { gaussian } from './gaussian.ts';
import { hyperbolic } from './hyperbolic.ts';
import { laplace } from './laplace.ts';
import type { Mixing } from './mixing.ts';
import { slash } from './slash.ts';
import { student } from './student.ts';

export type ShapeName = 'nu' | 'outlierShare' | 'outlierPrecision';

interface NuPrior {
  shape: number;
  rate: number;
  min: number;
  max: number;
}

/** The noise is Λv + L ε / √w. In a skewed law v holds half-normals of variance 1/w; otherwise Λ = 0. */
export interface NoiseLaw {
  title: string;
  mixing: Mixing;
  shapes: ShapeName[];
  skewed?: boolean;
  /** The default prior of ν, and where a chain starts it. */
  nu?: NuPrior & { start: number };
}

const degrees = { shape: 2, rate: 0.1, min: 1, max: 200, start: 5 };

const table = {
  gaussian: { title: 'Gaussian', mixing: gaussian, shapes: [] },
  'student-t': { title: 'Student-t', mixing: student, shapes: ['nu'], nu: degrees },
  slash: {
    title: 'Slash',
    mixing: slash,
    shapes: ['nu'],
    nu: { shape: 2, rate: 0.2, min: 0.2, max: 100, start: 5 },
  },
  'contaminated-normal': {
    title: 'Contaminated normal',
    mixing: contaminated,
    shapes: ['outlierShare', 'outlierPrecision'],
  },
  laplace: { title: 'Laplace', mixing: laplace, shapes: [] },
  hyperbolic: {
    title: 'Hyperbolic',
    mixing: hyperbolic,
    shapes: ['nu'],
    nu: { shape: 1, rate: 0, min: 0.1, max: 4, start: 1 },
  },
  'skew-normal': { title: 'Skew-normal', mixing: gaussian, shapes: [], skewed: true },
  'skew-t': { title: 'Skew-t', mixing: student, shapes: ['nu'], nu: degrees, skewed: true },
} satisfies Record<string, NoiseLaw>;

export type NoiseName = keyof typeof table;
export const laws: Record<NoiseName, NoiseLaw> = table;
export const noiseNames = Object.keys(laws) as [NoiseName, ...NoiseName[]];

/** Whether w varies. */
export function isHeavyTailed(law: NoiseLaw): boolean {
  return law.mixing !== gaussian;
}

/** The mean of a series' noise: λ √(2/π) E[1/√w]. NaN where there is none. */
export function noiseMean(law: NoiseLaw, [nu]: Float64Array, skew: number): number {
  if (!law.skewed) return 0;
  if (!isHeavyTailed(law)) return skew * Math.sqrt(2 / Math.PI);
  return nu > 1 ? skew * Math.sqrt(nu / Math.PI) * Math.exp(logGamma((nu - 1) / 2) - logGamma(nu / 2)) : NaN;
}

/** The standard deviation of a series' noise, given its entry of Σ. It may be infinite. */
export function noiseDeviation(law: NoiseLaw, shape: Float64Array, sigma: number, skew: number): number {
  const ratio = law.mixing.varianceRatio(shape);
  return ratio === Infinity
    ? Infinity
    : Math.sqrt(ratio * (sigma + skew * skew) - noiseMean(law, shape, skew) ** 2);
}
