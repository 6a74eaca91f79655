import { counted } from '#core/diagnostics/wording.ts';
import type { FitResults } from '#core/results/results.ts';
import { formatNumber } from '#core/views/format.ts';
import { quantitiesIn } from '#core/views/quantity-table.ts';
import { contenderWithin } from './sampler/index.ts';
import type { TarFit } from './summary.ts';

/** Draws pile up at a bound when this share of them lie within `edge` of the range from it. */
const crowded = 0.25;
const edge = 0.02;
/** Chains disagree about the partition above this R-hat. */
const disagreement = 1.1;

function shareWhere(values: ArrayLike<number>, test: (value: number) => boolean): number {
  return Array.from(values).filter(test).length / values.length;
}

/** `sizes` holds each regime's number of observations in each draw. */
export function posteriorWarnings(fit: TarFit, sizes: number[][], blocks: FitResults): string[] {
  return [
    ...rivalModes(fit, blocks),
    ...crowdedThresholds(fit),
    ...smallRegimes(fit, sizes),
    ...crowdedTails(fit),
  ];
}

/** Whether the chains have settled on different delays or thresholds. */
export function chainsDisagree({ quantities }: FitResults): boolean {
  return quantitiesIn(quantities, 'threshold', 'delay').some(
    ([, { rhat, sd }]) => (rhat ?? (sd ? Infinity : 1)) > disagreement,
  );
}

function rivalModes({ estimate: { modes } }: TarFit, blocks: FitResults): string[] {
  if (!chainsDisagree(blocks)) return [];
  const contenders = modes.filter(({ score }) => score >= modes[0].score - contenderWithin).length;
  const found =
    contenders > 1 ? ` The search found ${counted(contenders, 'mode')} that fit about equally well.` : '';
  return [
    `The chains disagree about the delay or the thresholds.${found} Fix delay or thresholds at each mode in turn, and compare the fits.`,
  ];
}

/** By rank, since a threshold series may have most of its values in a sliver of its range. */
function crowdedThresholds({ problem: { search, orderings, structure }, draws }: TarFit): string[] {
  if (!search) return [];
  const [low, high] = search.bounds;
  const inside = [...new Set(orderings[0].sorted.filter((value) => value > low && value < high))];
  const margin = Math.floor(edge * inside.length);
  if (margin === 0) return [];
  return draws.columns('threshold', 0, structure.regimes.length - 1).flatMap((values, i) => {
    const atLow = shareWhere(values, (value) => value < inside[margin]) > crowded;
    if (!atLow && shareWhere(values, (value) => value > inside[inside.length - 1 - margin]) <= crowded)
      return [];
    const bound = atLow ? `lower bound, ${formatNumber(low)}` : `upper bound, ${formatNumber(high)}`;
    return [
      `threshold[${i + 1}] piles up at its ${bound}. Widen prior.thresholdQuantiles, or try fewer regimes.`,
    ];
  });
}

function smallRegimes({ problem: { search } }: TarFit, sizes: number[][]): string[] {
  return (search?.leastSizes ?? []).flatMap((least, j) =>
    shareWhere(sizes[j], (size) => size <= least + 1) > crowded
      ? [
          `Regime ${j + 1} sits at its least size, ${counted(least, 'period')}. It may be fitting a few outliers: try heavier-tailed noise or fewer regimes.`,
        ]
      : [],
  );
}

function crowdedTails({ problem: { prior }, draws }: TarFit): string[] {
  const nu = prior.shapes.find(({ name }) => name === 'nu');
  if (!nu) return [];
  const shares = draws
    .columns('nu', 0, 1)[0]
    .map((value) => Math.log(value / nu.min) / Math.log(nu.max / nu.min));
  if (shareWhere(shares, (share) => share < edge) > crowded) {
    return [
      `ν piles up at its lower bound, ${nu.min}: the data want heavier tails. Lower prior.nu.min, or try another noise.`,
    ];
  }
  return shareWhere(shares, (share) => share > 1 - edge) > crowded
    ? [
        `ν piles up at its upper bound, ${nu.max}: the data want lighter tails. Raise prior.nu.max, or try Gaussian noise.`,
      ]
    : [];
}
