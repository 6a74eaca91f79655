import type { Series, Table } from '#core/data/table.ts';
import type { DrawSource, Dynamics, ForwardRequest, LinearVar, Mover } from './dynamics.ts';
import { outsideValues, seriesNamed } from './outside.ts';

export interface VarDraw {
  /** A row for each equation: the deterministic terms, lag 1 … lag p, then the exogenous at lag 0 … lag q. */
  coef: Float64Array;
  /** The lower triangle of Σ, row by row. */
  sigma: Float64Array;
  /** The model's own L, n × n. */
  impact?: Float64Array;
  /** s_t at a row; 1 by default. */
  scale?(row: number): number;
}

export interface PlainVar<F> {
  table: Table;
  series: string[];
  lags: number;
  /** The first row that has all its lags, and the sample's last row. */
  firstRow: number;
  lastRow: number;
  /** Each term's value at a row. By default a constant alone. */
  deterministic?: ((row: number) => number)[];
  exogenous?: string[];
  exogenousLags?: number;
  /** For a fitted model: `fromBlocks(['coef', 'sigma'], () => ({ coef, sigma }) => ({ coef, sigma }))`. */
  draws: DrawSource<F, VarDraw>;
}

/** The whole dynamics of a VAR with constant coefficients and normal errors. */
export function linearDynamics<F>(model: PlainVar<F>): Dynamics<F> {
  return {
    series: model.series,
    outside: model.exogenous ?? [],
    timeline: model.table,
    firstRow: model.firstRow,
    lastRow: model.lastRow,
    rewinds: true,
    forward: (request) => [moverOf(model, request)],
    linear: () => [
      {
        labels: [],
        count: (fit, limit) => model.draws.count(fit, limit),
        forEach(fit, visit, limit) {
          const read = systemReader(model);
          model.draws.forEach(fit, (draw, index) => visit(read(draw), index), limit);
        },
      },
    ],
  };
}

/** Fills both triangles of an n × n matrix from its lower triangle, stored row by row from `offset`. */
export function unpackSymmetric(triangle: Float64Array, n: number, out: Float64Array, offset = 0): void {
  for (let i = 0, at = offset; i < n; i++) {
    for (let j = 0; j <= i; j++, at++) out[i * n + j] = out[j * n + i] = triangle[at];
  }
}

/** `count` rows of the series from row `first`, as a path. NaN past the data's end. */
export function rowsOf(series: readonly Series[], first: number, count: number): Float64Array {
  const n = series.length;
  return Float64Array.from(
    { length: count * n },
    (_, at) => series[at % n].values[first + Math.floor(at / n)] ?? NaN,
  );
}

function deterministicTerms<F>(model: PlainVar<F>): ((row: number) => number)[] {
  return model.deterministic ?? [() => 1];
}

function systemReader<F>(model: PlainVar<F>): (draw: VarDraw) => LinearVar {
  const n = model.series.length;
  const width = n * model.lags;
  const first = deterministicTerms(model).length;
  const system: LinearVar = {
    n,
    p: model.lags,
    coefficients: new Float64Array(n * width),
    covariance: new Float64Array(n * n),
  };
  return ({ coef, sigma, impact }) => {
    const k = coef.length / n;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < width; j++) system.coefficients[i * width + j] = coef[i * k + first + j];
    }
    unpackSymmetric(sigma, n, system.covariance);
    system.impact = impact;
    return system;
  };
}

/** A regressor other than a lag of the series: its column of `coef`, and its value at each step. */
interface KnownRegressor {
  column: number;
  values: Float64Array;
}

function knownRegressors<F>(model: PlainVar<F>, request: ForwardRequest): KnownRegressor[] {
  const terms = [...deterministicTerms(model)];
  const deterministic = terms.length;
  const outside = (model.exogenous ?? []).map((name) =>
    outsideValues(seriesNamed(model.table, name), request),
  );
  for (let lag = 0; lag <= (model.exogenousLags ?? 0); lag++) {
    terms.push(...outside.map((values) => (row: number) => values[row - lag]));
  }
  return terms.map((term, i) => ({
    column: i < deterministic ? i : i + model.series.length * model.lags,
    values: Float64Array.from({ length: request.horizon }, (_, h) => term(request.origin + 1 + h)),
  }));
}

/** Writes c_t for each step. */
function writeIntercepts(
  out: Float64Array,
  regressors: KnownRegressor[],
  coef: Float64Array,
  n: number,
): void {
  const k = coef.length / n;
  out.fill(0);
  for (const { column, values } of regressors) {
    for (let h = 0; h < values.length; h++) {
      for (let i = 0; i < n; i++) out[h * n + i] += coef[i * k + column] * values[h];
    }
  }
}

function moverOf<F>(model: PlainVar<F>, request: ForwardRequest): Mover<F> {
  const { origin, horizon } = request;
  const n = model.series.length;
  const observed = model.series.map((name) => seriesNamed(model.table, name));
  const regressors = knownRegressors(model, request);
  const rewritten = request.future.size > 0 && origin + horizon <= model.lastRow;
  const actual = rewritten ? knownRegressors(model, { ...request, future: new Map() }) : [];
  const start = rowsOf(observed, origin + 1 - model.lags, model.lags);
  return {
    labels: [],
    observed,
    count: (fit, limit) => model.draws.count(fit, limit),
    forEach(fit, visit, limit) {
      const read = systemReader(model);
      const intercepts = new Float64Array(horizon * n);
      const actualIntercepts = rewritten ? new Float64Array(horizon * n) : undefined;
      const scales = new Float64Array(horizon);
      const each = (draw: VarDraw, index: number): void => {
        writeIntercepts(intercepts, regressors, draw.coef, n);
        if (actualIntercepts) writeIntercepts(actualIntercepts, actual, draw.coef, n);
        for (let h = 0; h < horizon; h++) scales[h] = draw.scale?.(origin + 1 + h) ?? 1;
        visit({ stretch: { system: read(draw), start, intercepts, actualIntercepts, scales } }, index);
      };
      model.draws.forEach(fit, each, limit);
    },
  };
}
