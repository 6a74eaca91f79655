import { CholeskyDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import type { Table } from '#core/data/table.ts';
import { logGamma } from '#core/special/gamma.ts';
import { valuesOf } from '#test/support/families.ts';

// The textbook computation, sharing nothing with the family: every row is stacked, and solved by QR.

export interface Settings {
  series: string[];
  lags: number;
  exogenous?: string[];
  exogenousLags?: number;
  prior: {
    lambda: number;
    alpha: number;
    psi: number[];
    mean: number[];
    soc?: number;
    sur?: number;
    constVariance?: number;
  };
  pandemic?: { from: string; scales: number[]; decay: number };
}

type Row = { x: number[]; y: number[] };

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);
const average = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
const divided = ({ x, y }: Row, by: number) => ({ x: x.map((v) => v / by), y: y.map((v) => v / by) });
const logDet = (triangle: Matrix) => triangle.diag().reduce((sum, v) => sum + 2 * Math.log(Math.abs(v)), 0);

export function plainPosterior(table: Table, settings: Settings) {
  const { series, lags: p, exogenous = [], exogenousLags: q = 0, prior, pandemic } = settings;
  const n = series.length;
  const at = (names: string[], t: number) => names.map((name) => valuesOf(table, name)[t]);
  const usable = range(p, table.periods.length);
  const scales = usable.map((t) => {
    const since = pandemic ? t - table.periods.indexOf(pandemic.from) : -1;
    if (!pandemic || since < 0) return 1;
    return (
      pandemic.scales[since] ??
      1 + (pandemic.scales.at(-1)! - 1) * pandemic.decay ** (since + 1 - pandemic.scales.length)
    );
  });
  const rows = usable.map((t) => ({
    x: [
      1,
      ...range(1, p + 1).flatMap((l) => at(series, t - l)),
      ...range(0, q + 1).flatMap((l) => at(exogenous, t - l)),
    ],
    y: at(series, t),
  }));

  const variances = exogenous.map((name) => {
    const z = usable.map((t) => valuesOf(table, name)[t]);
    return (average(z.map((v) => (v - average(z)) ** 2)) * z.length) / (z.length - 1);
  });
  const omega = [
    prior.constVariance ?? 1e7,
    ...range(1, p + 1).flatMap((l) => prior.psi.map((psi) => prior.lambda ** 2 / (l ** prior.alpha * psi))),
    ...range(0, q + 1).flatMap(() => variances.map((v) => 100 / v)),
  ];
  const k = omega.length;
  const b0 = range(0, k).map((i) => prior.mean.map((delta, j) => (i === j + 1 ? delta : 0)));

  const [yBar, zBar] = [series, exogenous].map((names) =>
    names.map((name) => average(range(0, p).map((t) => valuesOf(table, name)[t]))),
  );
  const dummies: Row[] = [];
  for (const j of range(0, n).filter((j) => prior.soc && prior.mean[j] !== 0)) {
    const x = range(0, k).map((i) => (i > 0 && i <= n * p && (i - 1) % n === j ? yBar[j] : 0));
    dummies.push(divided({ x, y: yBar.map((level, i) => (i === j ? level : 0)) }, prior.soc!));
  }
  if (prior.sur) {
    dummies.push(
      divided(
        { x: [1, ...range(0, p).flatMap(() => yBar), ...range(0, q + 1).flatMap(() => zBar)], y: yBar },
        prior.sur,
      ),
    );
  }

  function given(stacked: Row[]) {
    const x = new Matrix([
      ...stacked.map((row) => row.x),
      ...Matrix.diag(omega.map((v) => v ** -0.5)).to2DArray(),
    ]);
    const y = new Matrix([
      ...stacked.map((row) => row.y),
      ...b0.map((row, i) => row.map((v) => v / Math.sqrt(omega[i]))),
    ]);
    const qr = new QrDecomposition(x);
    const b = qr.solve(y);
    const errors = y.clone().sub(x.mmul(b));
    const s = errors.transpose().mmul(errors).add(Matrix.diag(prior.psi));
    const [d, count] = [n + 2, stacked.length];
    const logLikelihood =
      (-n * count * Math.log(Math.PI)) / 2 +
      range(0, n).reduce(
        (sum, i) =>
          sum + logGamma((d + count - i) / 2) - logGamma((d - i) / 2) + (d / 2) * Math.log(prior.psi[i]),
        0,
      ) -
      (n / 2) * omega.reduce((sum, v) => sum + Math.log(v), logDet(qr.upperTriangularMatrix)) -
      ((d + count) / 2) * logDet(new CholeskyDecomposition(s).lowerTriangularMatrix);
    const pseudoInverse = () => qr.solve(Matrix.eye(x.rows));
    return {
      logLikelihood,
      b,
      sigma: s.div(d + count - n - 1),
      rowCovariance: () => pseudoInverse().mmul(pseudoInverse().transpose()),
    };
  }

  const all = given([...rows.map((row, t) => divided(row, scales[t])), ...dummies]);
  const logScales = scales.reduce((sum, s) => sum + Math.log(s), 0);
  return {
    ...all,
    rows,
    scales,
    logLikelihood: all.logLikelihood - given(dummies).logLikelihood - n * logScales,
  };
}
