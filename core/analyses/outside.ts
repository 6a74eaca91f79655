import type { Series, Table } from '#core/data/table.ts';
import { InputError, refuse } from '#core/errors.ts';
import type { ForwardRequest } from './dynamics.ts';

export function seriesNamed(table: Table, name: string): Series {
  const found = table.series.find((series) => series.name === name);
  if (!found) throw new InputError(`The data have no column "${name}".`);
  return found;
}

/** An outside series by row, up to the last step: from `future`, or else from the data. NaN where neither has it. */
export function knownValues(series: Series, request: ForwardRequest): Float64Array {
  const { origin, horizon, future } = request;
  const values = new Float64Array(origin + horizon + 1).fill(NaN);
  values.set(series.values.subarray(0, values.length));
  values.set((future.get(series.name) ?? []).slice(0, horizon), origin + 1);
  return values;
}

/** As `knownValues`, but refuses unless steps 1 to `steps` all have a value. */
export function outsideValues(
  series: Series,
  request: ForwardRequest,
  steps = request.horizon,
): Float64Array {
  const values = knownValues(series, request);
  for (let step = 1; step <= steps; step++) {
    if (Number.isNaN(values[request.origin + step])) {
      refuse(
        'future',
        `"${series.name}" is needed up to step ${steps}, but has no value at step ${step}. ` +
          'Give its future values here, or in rows after the sample.',
      );
    }
  }
  return values;
}
