import type { Fit } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import { formatFixed } from '#core/views/format.ts';
import type { AnalysisRequest } from '../analysis.ts';
import type { DrawSource, LinearSource, LinearVar } from '../dynamics.ts';
import { RealisedShocks } from '../linear/history.ts';
import type { Report } from '../report.ts';
import { mapSource, overSample, stretchesOf, type Setting } from '../setting.ts';
import type { Provenance } from '../summaries.ts';
import { impactUnder } from './impact.ts';
import type { Restrictions } from './restrictions.ts';
import { sampleRotations, type RotationReport } from './rotations.ts';
import type { Candidate } from './rotator.ts';
import type { Scheme } from './scheme.ts';

const FEW_DRAWS = 200;

/** A fit's draws, each with its impact matrix. Named shocks are its first columns. */
export interface Identified {
  count: number;
  provenance: Provenance;
  rotations?: RotationReport;
  /** Goes through any source of the same draws. After resampling, some come twice or more, and others never. */
  forEach<Item>(
    source: DrawSource<Fit, Item>,
    systemOf: (item: Item) => LinearVar,
    visit: (item: Item, impact: Float64Array) => void,
  ): void;
}

type Request = Pick<AnalysisRequest<{ draws?: number }>, 'options' | 'seed'>;

export function identify(
  scheme: Scheme,
  setting: Setting,
  linear: LinearSource,
  fit: Fit,
  { options, seed }: Request,
): Identified {
  const { draws: limit } = options;
  const { chains } = fit.draws;
  if (scheme.kind !== 'sign') {
    const impactOf = impactUnder(scheme);
    return {
      count: linear.count(fit, limit),
      provenance: { exact: setting.exact ?? false, chains },
      forEach: (source, systemOf, visit) =>
        source.forEach(fit, (item) => visit(item, impactOf(systemOf(item))), limit),
    };
  }
  const n = setting.series.length;
  const spread = <Item>(source: DrawSource<Fit, Item>): DrawSource<Fit, Item> =>
    setting.exact ? copiesOf(source) : source;
  // The stream is not the analysis's own, so that all analyses with this identification see the same rotations.
  const rng = Rng.from(seed, 'rotations', linear.block ?? '', ...linear.labels);
  const candidates = spread(candidatesOf(scheme.restrictions, setting, linear, options));
  const { impacts, copies, report } = sampleRotations(
    scheme.restrictions,
    candidates,
    fit,
    { n, limit },
    rng,
  );
  return {
    count: report.draws,
    provenance: { exact: false, chains, effectiveDraws: report.effectiveDraws },
    rotations: report,
    forEach(source, _systemOf, visit) {
      const each: Parameters<typeof source.forEach>[1] = (item, index) => {
        const impact = impacts.subarray(index * n * n, (index + 1) * n * n);
        for (let copy = 0; copy < copies[index]; copy++) visit(item, impact);
      };
      spread(source).forEach(fit, each, limit);
    },
  };
}

/** An exact model's one draw, as often as its `sampler` asks, for each copy to take a rotation of its own. */
function copiesOf<Item>(source: DrawSource<Fit, Item>): DrawSource<Fit, Item> {
  const count = ({ problem }: Fit, limit = Infinity): number => {
    const { chains = 1, draws = 1 } = problem.spec.sampler ?? {};
    return Math.min(limit, chains * draws);
  };
  return {
    count,
    forEach: (fit, visit, limit) =>
      source.forEach(fit, (item) => {
        for (let index = 0, total = count(fit, limit); index < total; index++) visit(item, index);
      }),
  };
}

function candidatesOf(
  { shockSigns, contributions }: Restrictions,
  setting: Setting,
  linear: LinearSource,
  options: unknown,
): DrawSource<Fit, Candidate> {
  const rows = [
    ...shockSigns.map(({ row }) => row),
    ...contributions.flatMap(({ from, to }) => [from, to]),
  ].sort((a, b) => a - b);
  if (rows.length === 0) return mapSource(linear, (system) => ({ system }));
  const [first] = rows;
  const mover = overSample(setting, first, rows[rows.length - 1], options);
  let realised: RealisedShocks | undefined;
  return mapSource(stretchesOf(mover), (stretch) => {
    realised ??= new RealisedShocks(stretch, mover.observed, first);
    return {
      system: stretch.system,
      past: { first, errors: realised.standardised(stretch).data, scales: stretch.scales },
    };
  });
}

export function reportRotations(report: Report, rotations: RotationReport | undefined): void {
  if (!rotations) return;
  report.value('acceptance', [], rotations.acceptance);
  report.value('effectiveDraws', [], rotations.effectiveDraws);
}

export function rotationWarnings(rotations: RotationReport | undefined): string[] {
  if (!rotations || rotations.effectiveDraws >= FEW_DRAWS) return [];
  return [
    `The restrictions leave only ${formatFixed(rotations.effectiveDraws, 0)} effective draws, so the bands are rough. ` +
      'Take more draws, raise maxRotations, or loosen the restrictions.',
  ];
}
