import { InputError } from '#core/errors.ts';
import { unionOf } from '../frames.ts';
import { stepsOf } from '../periods.ts';
import { Ambiguity, refuseFile, type Context } from './context.ts';
import { spacingOf } from './frequency.ts';
import { dayOf, partOfYear, serialEpoch, type Spelling, type Stamp } from './stamps.ts';

/** The periods of a time column, or of a header with periods across. */
export interface TimeCells {
  /** "column date", for messages. */
  title: string;
  /** FRED-MD's `sasdate` is always month-first. */
  monthFirst?: boolean;
  spellings: Spelling[];
  /** The cell at a position, quoted, with its place in the file. */
  cite(position: number): string;
}

type Order = 'dmy' | 'mdy';
type EitherOrder = Extract<Spelling, { kind: 'either-order' }>;

function inOrder({ year, first, second }: EitherOrder, order: Order): Stamp | undefined {
  return order === 'dmy' ? dayOf(year, second, first) : dayOf(year, first, second);
}

/** The periods that the column's dates would stand for, and whether they leave a gap. */
function tryOrder(spellings: Spelling[], order: Order): { periods: string; gapless: boolean } {
  const days = spellings.flatMap((spelling) => {
    const stamp =
      spelling.kind === 'either-order'
        ? inOrder(spelling, order)
        : spelling.kind === 'fixed'
          ? spelling
          : undefined;
    return stamp?.frequency === 'daily' ? [stamp.index] : [];
  });
  const { frequency, place } = spacingOf('daily', [days]);
  const indices = days.map(place);
  const widest = frequency === 'daily' ? 7 : frequency === 'weekly' ? 10 : 1;
  return {
    periods: `${frequency} ${indices}`,
    gapless: stepsOf(unionOf([indices])).every((step) => step <= widest),
  };
}

function chooseOrder(time: TimeCells, context: Context): Order | undefined {
  const position = (test: (date: EitherOrder) => boolean): number =>
    time.spellings.findIndex((spelling) => spelling.kind === 'either-order' && test(spelling));
  if (position(() => true) < 0) return undefined;
  if (context.options.dateOrder) return context.options.dateOrder;
  if (position(({ dotted }) => !dotted) < 0) return 'dmy';
  if (time.monthFirst) return 'mdy';
  const [dayFirst, monthFirst] = [
    position(({ first, dotted }) => dotted || first > 12),
    position(({ second }) => second > 12),
  ];
  if (dayFirst >= 0 && monthFirst >= 0) {
    throw new InputError(
      `The dates in ${time.title} mix two orders: ${time.cite(dayFirst)} has the day first and ${time.cite(monthFirst)} the month.`,
    );
  }
  if (dayFirst >= 0 || monthFirst >= 0) return dayFirst >= 0 ? 'dmy' : 'mdy';
  const [dmy, mdy] = [tryOrder(time.spellings, 'dmy'), tryOrder(time.spellings, 'mdy')];
  if (dmy.periods === mdy.periods) return 'dmy';
  const example = time.cite(position(({ first, second }) => first !== second));
  if (dmy.gapless === mdy.gapless) {
    throw new Ambiguity(
      context,
      'dateOrder',
      `The dates in ${time.title}, such as ${example}, may have the day or the month first.`,
      [
        { value: 'dmy', label: 'Day first' },
        { value: 'mdy', label: 'Month first' },
      ],
    );
  }
  context.warnings.add(
    `Dates were read with the ${dmy.gapless ? 'day' : 'month'} first, since only that leaves no gap`,
    example,
  );
  return dmy.gapless ? 'dmy' : 'mdy';
}

/** How to read `1990.25`, judged by all the column's fractions. Whole years among them have the fraction 0. */
function fractionReader(
  spellings: Spelling[],
): ((year: number, fraction: number) => Stamp | undefined) | undefined {
  const fractions = spellings.flatMap((one) =>
    one.kind === 'fraction' ? [one.fraction] : one.bare === 'year' ? [0] : [],
  );
  if (fractions.every((fraction) => fraction === 0)) return undefined;
  const count = (parts: number, scale: number): boolean =>
    fractions.every(
      (f) => f > 0 && Math.abs(f * scale - Math.round(f * scale)) < 1e-6 && Math.round(f * scale) <= parts,
    );
  if (count(4, 10)) return (year, fraction) => partOfYear(year, Math.round(10 * fraction), 4);
  if (count(12, 100)) return (year, fraction) => partOfYear(year, Math.round(100 * fraction), 12);
  return (year, fraction) => {
    const months = Math.round(12 * fraction);
    return Math.abs(12 * fraction - months) <= 0.07
      ? partOfYear(year + Math.floor(months / 12), (months % 12) + 1, 12)
      : undefined;
  };
}

/** Decides what only the whole column can: the order of day and month, and what `1990:1` and `1990.1` mean. */
export function resolveStamps(time: TimeCells, context: Context): Stamp[] {
  const { spellings } = time;
  const order = chooseOrder(time, context);
  context.found.dateOrder = order;
  const colonParts = spellings.some((one) => one.kind === 'colon' && (one.twoDigits || one.part > 4))
    ? 12
    : 4;
  const readFraction = fractionReader(spellings);
  const serialShift = (context.found.grid?.epoch ?? serialEpoch) - serialEpoch;
  const short = spellings.findIndex(({ shortYear }) => shortYear);
  if (short >= 0) context.warnings.add('Two-digit years were read as 1950 to 2049', time.cite(short));

  const resolve = (spelling: Spelling, position: number): Stamp | undefined => {
    switch (spelling.kind) {
      case 'fixed':
        if (spelling.bare === 'serial') return { ...spelling, index: spelling.index + serialShift };
        return readFraction && spelling.bare === 'year' ? readFraction(spelling.index, 0) : spelling;
      case 'colon':
        return partOfYear(spelling.year, spelling.part, colonParts);
      case 'fraction':
        return readFraction?.(spelling.year, spelling.fraction);
      case 'either-order':
        return (
          inOrder(spelling, order ?? 'dmy') ??
          refuseFile(
            context,
            'dateOrder',
            (field) =>
              `${time.cite(position)} is no date with the ${order === 'dmy' ? 'day' : 'month'} first. Check ${field}.`,
          )
        );
    }
  };
  return spellings.map((spelling, position) => {
    const stamp = resolve(spelling, position);
    if (!stamp) throw new InputError(`${time.cite(position)} in ${time.title} is not the start of a month.`);
    return stamp;
  });
}

/** Whether numbers that could be periods behave as periods do: they mostly move on by one. */
export function stepLikePeriods(spellings: Spelling[], share: number): boolean {
  const readFraction = fractionReader(spellings);
  const stamps = spellings.map((one): Stamp | undefined => {
    if (one.kind === 'fraction') return readFraction?.(one.year, one.fraction);
    if (one.kind !== 'fixed' || one.bare === 'serial') return undefined;
    return readFraction && one.bare === 'year' ? readFraction(one.index, 0) : one;
  });
  const { frequency, place } = spacingOf(stamps[0]?.frequency ?? 'none', [
    stamps.flatMap((stamp) => stamp?.index ?? []),
  ]);
  // A weekend or a week is one step between dates.
  const widest = frequency === 'daily' || frequency === 'weekly' ? 7 : 1;
  const steps = stepsOf(stamps.map((stamp) => (stamp ? place(stamp.index) : NaN))).filter(
    (step) => step !== 0,
  );
  const even = steps.filter((step) => Math.abs(step) <= widest).length;
  return even > 0 && even >= share * steps.length;
}
