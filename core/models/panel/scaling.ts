import { isPresent } from '#core/data/coverage.ts';
import { isConstant, mean, median } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import type { Column } from '#core/models/shared/columns.ts';
import { requireWorkableSize } from '#core/models/shared/sample.ts';
import type { PanelSpec } from './spec.ts';
import type { Span } from './units.ts';

/** The sampler sees (value − origin) / unit. */
interface Scale {
  origin: number;
  unit: number;
}

export interface Scaling {
  /** With each one's typical step, in the data's units. */
  series: (Scale & { step: number })[];
  exogenous: Scale[];
}

/** The mean square of a series' change over one period. NaN if it has fewer than two values. */
export function meanSquaredStep(values: Float64Array): number {
  let [sum, steps, last] = [0, 0, -1];
  for (let row = 0; row < values.length; row++) {
    if (!isPresent(values[row])) continue;
    if (last >= 0) {
      sum += (values[row] - values[last]) ** 2 / (row - last);
      steps++;
    }
    last = row;
  }
  return sum / steps;
}

function observedValues(columns: Column[], field: string): Float64Array {
  const values = Float64Array.from(columns.flatMap((column) => [...column.values.filter(isPresent)]));
  requireWorkableSize({ name: columns[0].name, values }, field);
  return values;
}

export function scalingOf(units: Span[], { series, exogenous, prior }: PanelSpec): Scaling {
  const chosen = (scale: Scale): Scale => (prior.standardize ? scale : { origin: 0, unit: 1 });
  return {
    series: series.map((name, i) => {
      const columns = units.map((unit) => unit.series[i]);
      const origin = mean(observedValues(columns, 'series'));
      const steps = columns
        .map(({ values }) => Math.sqrt(meanSquaredStep(values)))
        .filter((step) => step > 0);
      if (steps.length === 0)
        refuse('series', `"${name}" changes in no unit, so there is nothing to learn from it.`);
      const step = median(steps);
      return { ...chosen({ origin, unit: step }), step };
    }),
    exogenous: exogenous.map((name, j) => {
      const values = observedValues(
        units.map((unit) => unit.exogenous[j]),
        'exogenous',
      );
      if (isConstant(values))
        refuse('exogenous', `"${name}" is constant (${values[0]}) over the whole panel, like the intercept.`);
      const origin = mean(values);
      return chosen({ origin, unit: Math.sqrt(mean(values.map((value) => (value - origin) ** 2))) });
    }),
  };
}

/** A unit's rows on the sampler's scale. */
export function standardised(span: Span, scaling: Scaling): Span {
  const scaled = (columns: Column[], scales: Scale[]): Column[] =>
    columns.map(({ name, values }, j) => ({
      name,
      values: values.map((value) => (value - scales[j].origin) / scales[j].unit),
    }));
  return {
    ...span,
    series: scaled(span.series, scaling.series),
    exogenous: scaled(span.exogenous, scaling.exogenous),
  };
}

/** Maps draws from the sampler's scale back to the data's, in the layout of the stored blocks. */
export class DataUnits {
  private readonly series: Scale[];
  /** For each equation and regressor, in the stored order; and each regressor's origin. */
  private readonly factors: Float64Array;
  private readonly origins: Float64Array;
  private readonly constant: number;

  constructor(scaling: Scaling, lags: number) {
    this.series = scaling.series.map(({ origin, unit }) => ({ origin, unit }));
    this.constant = lags * this.series.length;
    const lagged = Array.from({ length: lags }, () => this.series).flat();
    const regressors = [...lagged, { origin: 0, unit: 1 }, ...scaling.exogenous];
    this.factors = Float64Array.from(
      this.series.flatMap((own) => regressors.map(({ unit }) => own.unit / unit)),
    );
    this.origins = Float64Array.from(regressors, ({ origin }) => origin);
  }

  /** From a row for each regressor to a row for each equation. */
  coefficients(out: Float64Array, offset: number, drawn: Float64Array): void {
    const { series, factors, origins } = this;
    const n = series.length;
    const k = origins.length;
    for (let i = 0; i < n; i++) {
      let shift = series[i].origin;
      for (let j = 0; j < k; j++) {
        const coefficient = drawn[j * n + i] * factors[i * k + j];
        out[offset + i * k + j] = coefficient;
        shift -= coefficient * origins[j];
      }
      out[offset + i * k + this.constant] += shift;
    }
  }

  /** From a whole matrix to its lower triangle. */
  covariance(out: Float64Array, offset: number, drawn: Float64Array): void {
    const { series } = this;
    for (let i = 0, at = offset; i < series.length; i++) {
      for (let j = 0; j <= i; j++) out[at++] = drawn[i * series.length + j] * series[i].unit * series[j].unit;
    }
  }

  value(series: number, drawn: number): number {
    return this.series[series].origin + this.series[series].unit * drawn;
  }
}
