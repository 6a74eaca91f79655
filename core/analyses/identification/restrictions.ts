import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { countFrom } from '#core/results/quantities.ts';
import { indexAmong, usableRow, type Setting } from '../setting.ts';
import {
  DEFAULT_ROTATIONS,
  namedShocks,
  OTHER_SHOCKS,
  type FullIdentification,
  type Narrative,
  type Restriction,
} from './schema.ts';
import { describeNarrative, describeRestriction } from './wording.ts';

interface Demand {
  /** A position in `rules`. */
  rule: number;
  shock: number;
}

/** One response with one sign: 1, −1, or 0 for a zero. */
export interface ResponseSign extends Demand {
  series: number;
  horizon: number | 'long-run';
  cumulative: boolean;
  sign: number;
}

export interface ShockSign extends Demand {
  row: number;
  sign: number;
}

/** A shock's part in the surprise in a series over rows `from` to `to`. */
export interface Contribution extends Demand {
  series: number;
  from: number;
  to: number;
  kind: NonNullable<Narrative['contribution']>;
}

/** A sign scheme, checked and broken into single demands. */
export interface Restrictions {
  shocks: string[];
  /** The user's restrictions, and then the narrative ones. */
  rules: { field: string; words: string }[];
  responses: ResponseSign[];
  shockSigns: ShockSign[];
  contributions: Contribution[];
  /** The named shocks as they are drawn: those with most zeros first. */
  order: number[];
  zeroWeights: NonNullable<FullIdentification['zeroWeights']>;
  maxRotations: number;
}

const SIGN = { positive: 1, negative: -1, zero: 0 };
const RESTRICTIONS = 'identification.restrictions';

export function resolveRestrictions(given: FullIdentification, setting: Setting): Restrictions {
  const {
    restrictions = [],
    narrative = [],
    zeroWeights = 'unit-free',
    maxRotations = DEFAULT_ROTATIONS,
  } = given;
  const shocks = namedShocks(given);
  checkNames(shocks, setting.series.length);
  const rules = [
    ...restrictions.map((entry, k) => ({
      field: `${RESTRICTIONS}[${k}]`,
      words: describeRestriction(entry),
    })),
    ...narrative.map((entry, k) => ({
      field: `identification.narrative[${k}]`,
      words: describeNarrative(entry),
    })),
  ];
  const demandOf = (entry: { shock: string }, rule: number): Demand => ({
    rule,
    shock: shocks.indexOf(entry.shock),
  });
  const responses = consistent(
    restrictions.flatMap((entry, k) => responseSigns(entry, demandOf(entry, k), rules[k].field, setting)),
    ({ shock, series, horizon, cumulative }) => [shock, series, horizon, cumulative].join(),
    rules,
  );
  const stories = narrative.map((entry, k) => {
    const rule = restrictions.length + k;
    return narrativeDemands(entry, demandOf(entry, rule), rules[rule].field, setting);
  });
  const shockSigns = consistent(
    stories.flatMap((story) => story.signs),
    ({ shock, row }) => [shock, row].join(),
    rules,
  );
  const unsigned = shocks.find(
    (_, j) => ![...responses, ...shockSigns].some(({ shock, sign }) => shock === j && sign !== 0),
  );
  if (unsigned !== undefined) {
    refuse(
      RESTRICTIONS,
      `the shock "${unsigned}" has no sign, so it cannot be told from its opposite. Give it a positive or a negative one.`,
    );
  }
  const contributions = stories.flatMap((story) => story.contributions);
  const order = drawingOrder(shocks, responses, setting.series.length);
  return { shocks, rules, responses, shockSigns, contributions, order, zeroWeights, maxRotations };
}

function checkNames(shocks: string[], n: number): void {
  if (shocks.length === 0) refuse(RESTRICTIONS, 'the sign scheme needs at least one restriction.');
  if (shocks.length > n)
    refuse(RESTRICTIONS, `they name ${shocks.length} shocks, but ${n} series have only ${n}.`);
  if (shocks.includes(OTHER_SHOCKS)) {
    refuse(
      RESTRICTIONS,
      `the name "${OTHER_SHOCKS}" stands for the shocks that are not named. Choose another.`,
    );
  }
}

function responseSigns(entry: Restriction, demand: Demand, field: string, setting: Setting): ResponseSign[] {
  const series = indexAmong(setting.series, entry.series, `${field}.series`);
  return (entry.horizons ?? [0]).map((horizon) => ({
    ...demand,
    series,
    horizon,
    // On impact and in the long run, the running sum is the response itself.
    cumulative: entry.cumulative === true && horizon !== 0 && horizon !== 'long-run',
    sign: SIGN[entry.sign],
  }));
}

function narrativeDemands(
  entry: Narrative,
  demand: Demand,
  field: string,
  setting: Setting,
): { signs: ShockSign[]; contributions: Contribution[] } {
  const { sign, contribution: kind } = entry;
  if (!setting.rewinds)
    refuse(field, 'narrative restrictions need a model whose one VAR holds over the whole sample.');
  if (!sign && !kind) refuse(field, 'needs a sign or a contribution.');
  const from = usableRow(setting, entry.from, `${field}.from`);
  const to = entry.to === undefined ? from : usableRow(setting, entry.to, `${field}.to`);
  if (to < from) refuse(`${field}.to`, `${entry.to} comes before ${entry.from}.`);
  const signs = sign ? countFrom(from, to).map((row) => ({ ...demand, row, sign: SIGN[sign] })) : [];
  if (!kind && entry.series !== undefined) refuse(`${field}.series`, 'applies only to a contribution.');
  if (!kind) return { signs, contributions: [] };
  if (entry.series === undefined)
    refuse(`${field}.series`, 'is needed: name the series that the shock contributed to.');
  const series = indexAmong(setting.series, entry.series, `${field}.series`);
  return { signs, contributions: [{ ...demand, series, from, to, kind }] };
}

/** Drops demands that are repeated, and refuses those that contradict one another. */
function consistent<Signed extends Demand & { sign: number }>(
  demands: Signed[],
  subject: (demand: Signed) => string,
  rules: Restrictions['rules'],
): Signed[] {
  return [...Map.groupBy(demands, subject).values()].map(([first, ...rest]) => {
    const clash = rest.find(({ sign }) => sign !== first.sign);
    if (clash)
      refuse(
        rules[clash.rule].field,
        `"${rules[clash.rule].words}" contradicts "${rules[first.rule].words}".`,
      );
    return first;
  });
}

/** The shock in place j (from 1) is orthogonal to those before it, so it has room for n − j zeros. */
function drawingOrder(shocks: string[], responses: ResponseSign[], n: number): number[] {
  const zeros = shocks.map((_, j) => responses.filter(({ shock, sign }) => shock === j && sign === 0).length);
  const order = shocks.map((_, j) => j).sort((a, b) => zeros[b] - zeros[a]);
  order.forEach((j, place) => {
    if (zeros[j] < n - place) return;
    refuse(
      RESTRICTIONS,
      `too many zeros. The shock "${shocks[j]}" has ${counted(zeros[j], 'zero')}, and there is room for ${n - 1 - place}: ` +
        `with ${n} series, one shock can have ${n - 1}, the next one fewer, and so on.`,
    );
  });
  return order;
}
