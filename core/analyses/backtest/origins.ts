import { z } from 'zod';
import { refuse } from '#core/errors.ts';
import { countFrom } from '#core/results/quantities.ts';
import { period } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { horizonField } from '../fields.ts';

/** The fields that lay out a backtest's origins. By default there are at most `usual` of them. */
export function originFields(usual: number): {
  from: z.ZodOptional<typeof period>;
  horizon: z.ZodDefault<z.ZodInt>;
  window: z.ZodOptional<z.ZodInt>;
} {
  return {
    from: field(period.optional(), {
      label: 'First origin',
      help: 'The first forecast is made with the data up to this period.',
      basic: true,
      input: 'period',
      automatic: `the last third of the sample, at most ${usual} origins`,
    }),
    horizon: horizonField(4),
    window: field(z.int().min(3).max(limits.length).optional(), {
      label: 'Rolling window',
      help: 'Refit on only so many of the latest rows, those that serve as lags included.',
      automatic: 'all rows up to the origin',
    }),
  };
}

export type OriginOptions = z.output<z.ZodObject<ReturnType<typeof originFields>>>;

/** A moment from which to forecast. Rows are positions among the table's periods. */
export interface Origin {
  period: string;
  /** The first and the last row that may be read. */
  first: number;
  row: number;
  /** The steps to forecast. */
  steps: number;
}

/** The rows of a whole sample, both ends included. */
export interface Span {
  periods: readonly string[];
  first: number;
  last: number;
}

export function originAt({ periods, first }: Span, row: number, steps: number, window = Infinity): Origin {
  return { period: periods[row], first: Math.max(first, row + 1 - window), row, steps };
}

/** Each period from `from` to the sample's last but one, with the steps that lie within the sample. */
export function listOrigins(span: Span, { from, horizon, window }: OriginOptions, usual: number): Origin[] {
  const { periods, first, last } = span;
  const third = Math.floor((last + 1 - first) / 3);
  if (third < 1) refuse('from', 'a backtest needs a sample of at least 3 rows.');
  const start = from === undefined ? last - Math.min(usual, third) : periods.indexOf(from);
  if (start <= first || start >= last) {
    refuse(
      'from',
      `"${from}" is not one of the possible origins, ${periods[first + 1]} to ${periods[last - 1]}.`,
    );
  }
  if (last - start > limits.origins)
    refuse(
      'from',
      `there would be ${last - start} origins, and the limit is ${limits.origins}. Start later.`,
    );
  return countFrom(start, last - 1).map((row) => originAt(span, row, Math.min(horizon, last - row), window));
}
