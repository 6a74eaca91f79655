import { mean } from '#core/diagnostics/statistics.ts';
import { isValid, positive, type Distribution, type Parameter } from './distribution.ts';

export interface Parametrisation {
  parameters: readonly Parameter[];
  orthogonal?: boolean;
  /**
   * Writes the base's parameters, and their derivatives with a row for each of them. Entries that are always 0
   * need not be written.
   */
  map(theta: Float64Array, base: Float64Array, jacobian: Float64Array): void;
  start(y: Float64Array): number[];
}

/** The same law in other parameters, or with fewer: the score becomes J'g and the information J'IJ. */
export function reparametrise(base: Distribution, form: Parametrisation): Distribution {
  const size = form.parameters.length;
  const baseSize = base.parameters.length;
  const baseTheta = new Float64Array(baseSize);
  const baseScore = new Float64Array(baseSize);
  const baseInformation = new Float64Array(baseSize * baseSize);
  const baseWanted = base.parameters.map(() => true);
  const jacobian = new Float64Array(baseSize * size);
  const mapped = (theta: Float64Array): Float64Array => {
    form.map(theta, baseTheta, jacobian);
    return baseTheta;
  };
  return {
    parameters: form.parameters,
    orthogonal: form.orthogonal,
    support: base.support,
    admits: (theta) => isValid(base, mapped(theta)),
    logDensity(y, theta, score) {
      const logDensity = base.logDensity(y, mapped(theta), baseScore);
      for (let j = 0; j < size; j++) {
        score[j] = 0;
        for (let i = 0; i < baseSize; i++) score[j] += jacobian[i * size + j] * baseScore[i];
      }
      return logDensity;
    },
    information(theta, out, wanted) {
      mapped(theta);
      for (let i = 0; i < baseSize; i++) {
        baseWanted[i] = false;
        for (let j = 0; j < size; j++) baseWanted[i] ||= wanted[j] && jacobian[i * size + j] !== 0;
      }
      base.information(baseTheta, baseInformation, baseWanted);
      sandwich(out, jacobian, baseInformation, baseSize, size);
    },
    draw: (rng, theta) => base.draw(rng, mapped(theta)),
    cdf: (y, theta, tail) => base.cdf(y, mapped(theta), tail),
    moments: (theta) => base.moments(mapped(theta)),
    start: form.start,
  };
}

/** out = J'IJ, for J of `rows` × `columns`. */
function sandwich(out: Float64Array, J: Float64Array, I: Float64Array, rows: number, columns: number): void {
  for (let a = 0; a < columns; a++) {
    for (let b = 0; b < columns; b++) {
      let total = 0;
      for (let i = 0; i < rows; i++) {
        for (let j = 0; j < rows; j++) total += J[i * columns + a] * I[i * rows + j] * J[j * columns + b];
      }
      out[a * columns + b] = total;
    }
  }
}

/** A law whose first parameter is a scale, with the rate 1 / scale in its place. */
export function byRate(base: Distribution): Distribution {
  const size = base.parameters.length;
  return reparametrise(base, {
    parameters: [positive('rate'), ...base.parameters.slice(1)],
    map(theta, scaled, jacobian) {
      scaled[0] = 1 / theta[0];
      jacobian[0] = -scaled[0] * scaled[0];
      for (let i = 1; i < size; i++) {
        scaled[i] = theta[i];
        jacobian[i * size + i] = 1;
      }
    },
    start: (y) => base.start(y).map((value, i) => (i === 0 ? 1 / value : value)),
  });
}

/** A law with the mean as its only parameter: the base's at `place` is `factor` × mean, and the rest are `fixed`. */
export function byMeanAlone(
  base: Distribution,
  place: number,
  factor: number,
  fixed: readonly number[] = [],
): Distribution {
  return reparametrise(base, {
    parameters: [positive('mean')],
    map(theta, mapped, jacobian) {
      for (let i = 0; i < fixed.length; i++) mapped[i] = fixed[i];
      mapped[place] = factor * theta[0];
      jacobian[place] = factor;
    },
    start: (y) => [mean(y)],
  });
}
