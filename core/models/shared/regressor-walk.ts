import type { ForwardRequest } from '#core/analyses/dynamics.ts';
import { outsideValues, seriesNamed } from '#core/analyses/outside.ts';
import type { Series, Table } from '#core/data/table.ts';
import { vector } from '#core/linalg/workspace.ts';

/** What is known of a path before it is drawn. */
export interface WalkStart {
  observed: Series[];
  /** Every series at lag 1, then at lag 2, and so on. */
  lagged: number[];
  /** Each outside series, from step 1. */
  outside: Float64Array[];
}

/** Refuses if an outside value is missing. */
export function walkStart(
  table: Table,
  spec: { series: string[]; exogenous: string[]; lags: number },
  request: ForwardRequest,
): WalkStart {
  const { origin } = request;
  const observed = spec.series.map((name) => seriesNamed(table, name));
  return {
    observed,
    lagged: Array.from({ length: spec.lags }, (_, lag) =>
      observed.map(({ values }) => values[origin - lag]),
    ).flat(),
    outside: spec.exogenous.map((name) =>
      outsideValues(seriesNamed(table, name), request).subarray(origin + 1),
    ),
  };
}

/** The regressors of a simulated path, step by step: the lags, then 1, then the outside series. */
export class RegressorWalk {
  readonly regressors: Float64Array;
  private readonly start: WalkStart;
  private readonly enter: (value: number) => number;
  private step = 0;

  /** `enter` is the form in which a value of a series enters as a lag. */
  constructor(start: WalkStart, enter = (value: number): number => value) {
    this.start = start;
    this.enter = enter;
    this.regressors = vector(start.lagged.length + 1 + start.outside.length);
  }

  restart(): void {
    const { lagged } = this.start;
    lagged.forEach((value, j) => (this.regressors[j] = this.enter(value)));
    this.regressors[lagged.length] = 1;
    this.moveTo(0);
  }

  /** Takes the step's values of the series, and moves on to the next. */
  advance(values: Float64Array): void {
    const { regressors } = this;
    regressors.copyWithin(values.length, 0, this.start.lagged.length - values.length);
    for (let i = 0; i < values.length; i++) regressors[i] = this.enter(values[i]);
    this.moveTo(this.step + 1);
  }

  private moveTo(step: number): void {
    const { lagged, outside } = this.start;
    this.step = step;
    for (let j = 0; j < outside.length; j++) this.regressors[lagged.length + 1 + j] = outside[j][step];
  }
}
