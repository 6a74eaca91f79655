import { chiSquareCdf } from '#core/special/distributions.ts';
import { formatFixed, formatPercent } from '#core/views/format.ts';
import type { Tone } from '#core/views/view.ts';
import { quantileOf, type Spread } from '../fans/spread.ts';

export interface Plausibility {
  /** How many values the paths and the shock paths set. */
  conditions: number;
  klMean: Spread;
  qMean: Spread;
  /** Absent under a hard condition. */
  q?: Spread;
}

export interface Judgement {
  headline: string;
  tone?: Tone;
  sentences: string[];
}

/** The bias of a coin that, tossed so many times, is as far from a fair one as the divergence says (McCulloch 1989). */
export function coinBias(divergence: number, tosses: number): number {
  return 0.5 * (1 + Math.sqrt(-Math.expm1((-2 * divergence) / tosses)));
}

/** From the least chance that earns each. */
const GRADES: { from: number; headline: string; tone: Tone }[] = [
  { from: 0.1, headline: 'Plausible', tone: 'good' },
  { from: 0.01, headline: 'Unusual', tone: 'warning' },
  { from: 0.001, headline: 'Very unusual', tone: 'warning' },
  { from: 0, headline: 'Implausible', tone: 'bad' },
];

/**
 * q shrinks as steps or series are added that have nothing to do with the conditions, so the words do not rest on
 * it. For k values that the model itself produced, μ'μ would be χ² with k degrees of freedom: they rest on that.
 */
export function judge(
  { conditions, klMean, qMean, q }: Plausibility,
  baseline: 'forecast' | 'history',
): Judgement {
  if (conditions === 0)
    return {
      headline: 'No conditions',
      sentences: [
        `With nothing held, the shocks are ${baseline === 'history' ? 'those that really occurred' : 'those of the forecast'}.`,
      ],
    };
  const chance = chiSquareCdf(2 * quantileOf(klMean, 0.5), conditions, 'upper');
  const { headline, tone } = GRADES.find((grade) => chance >= grade.from) ?? GRADES[GRADES.length - 1];
  const often =
    chance < 0.001
      ? 'Less than 0.1%'
      : chance > 0.99
        ? 'Over 99%'
        : `About ${formatPercent(chance, chance < 0.01 ? 1 : 0)}`;
  const median = (spread: Spread): string => formatFixed(quantileOf(spread, 0.5), 2);
  const spread = q
    ? `With the change in their spread it is ${median(q)}.`
    : 'A value that holds exactly makes the full divergence infinite, so only the shift is measured.';
  return {
    headline,
    tone,
    sentences: [
      `${often} of the time, ordinary shocks are as large as ${baseline === 'history' ? 'the change' : 'those'} that this scenario needs.`,
      `The shift in the shocks has q = ${median(qMean)}, where 0.5 is no distortion and near 1 is implausible. ${spread}`,
    ],
  };
}
