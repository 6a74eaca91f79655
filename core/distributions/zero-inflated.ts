import { logAddExp } from '#core/special/log-sum-exp.ts';
import { share, type Distribution } from './distribution.ts';

/** Zero with probability `inflation`, and otherwise a draw of `base`, whose parameters come first. */
export function zeroInflated(base: Distribution): Distribution {
  const size = base.parameters.length;
  const scoreAtZero = new Float64Array(size);
  const baseInformation = new Float64Array(size * size);
  return {
    parameters: [...base.parameters, share('inflation')],
    support: base.support,
    kinked: base.kinked,
    admits: base.admits,
    logDensity(y, theta, score) {
      const inflation = theta[size];
      const logBase = base.logDensity(y, theta, score);
      const logDrawn = Math.log1p(-inflation) + logBase;
      if (y !== 0) {
        score[size] = -1 / (1 - inflation);
        return logDrawn;
      }
      const logZero = logAddExp(Math.log(inflation), logDrawn);
      const drawnShare = Math.exp(logDrawn - logZero);
      for (let i = 0; i < size; i++) score[i] *= drawnShare;
      score[size] = -Math.expm1(logBase) * Math.exp(-logZero);
      return logZero;
    },
    information(theta, out, wanted) {
      const inflation = theta[size];
      const baseZero = Math.exp(base.logDensity(0, theta, scoreAtZero));
      const zero = inflation + (1 - inflation) * baseZero;
      const width = size + 1;
      base.information(theta, baseInformation, wanted);
      for (let i = 0; i < size; i++) {
        const cross = (baseZero * scoreAtZero[i]) / zero;
        out[i * width + size] = out[size * width + i] = cross;
        for (let j = 0; j < size; j++) {
          out[i * width + j] =
            (1 - inflation) * (baseInformation[i * size + j] - inflation * cross * scoreAtZero[j]);
        }
      }
      out[width * width - 1] = (1 - baseZero) / ((1 - inflation) * zero);
    },
    draw: (rng, theta) => (rng.uniform() < theta[size] ? 0 : base.draw(rng, theta)),
    cdf(y, theta, tail) {
      const holdsZero = y < 0 === (tail === 'upper');
      return (holdsZero ? theta[size] : 0) + (1 - theta[size]) * base.cdf(y, theta, tail);
    },
    moments(theta) {
      const inflation = theta[size];
      const [m, v] = base.moments(theta);
      return [(1 - inflation) * m, (1 - inflation) * (v + inflation * m * m)];
    },
    start(y) {
      // Half the zeros are put down to inflation.
      const others = y.filter((value) => value !== 0);
      const zeros = y.length - others.length;
      const drawn = new Float64Array(others.length + Math.ceil(zeros / 2));
      drawn.set(others);
      return [...base.start(drawn), Math.max(0.01, zeros / 2 / y.length)];
    },
  };
}
