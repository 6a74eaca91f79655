import type { Summary } from '#core/results/quantities.ts';
import type { Convergence, Verdict } from '#core/results/results.ts';
import { chiSquareQuantile } from '#core/special/distributions.ts';
import type { ColumnPlace } from './columns.ts';
import { leastDraws } from './ess.ts';
import { finiteOrNull, median } from './statistics.ts';
import type { Diagnosis } from './summary.ts';
import { counted, listNames } from './wording.ts';

export interface Judged extends Diagnosis, ColumnPlace {
  name: string;
}

/** Chains with a larger R-hat disagree outright. */
export const grossRhat = 1.2;
/** Every parameter needs so many effective draws, in the bulk and in the tails. */
export const leastEss = 100;
/** The typical parameter needs so many. */
const typicalEss = 400;

/** The R-hat that sound chains with 400 effective draws pass, anywhere among so many parameters, once in 100 runs. */
export function rhatLimit(chains: number, parameters: number): number {
  const freedom = 2 * chains - 1;
  const quantile = chiSquareQuantile(1 - 0.01 / Math.max(1, parameters), freedom);
  return Math.sqrt(1 + (((2 * chains) / typicalEss) * quantile) / freedom);
}

/** The smaller of the bulk and tail sizes; infinite if there is neither. */
export function essOf(summary: Summary): number {
  return Math.min(summary.essBulk ?? Infinity, summary.essTail ?? Infinity);
}

/** For ordering parameters: above 1 where one fails the verdict's tests, and the further the worse. */
export function badness(summary: Summary, limit: number): number {
  if (summary.mean === null) return Number.MAX_VALUE;
  if (summary.rhat == null) return summary.sd ? Number.MAX_VALUE / 2 : 0;
  if (summary.rhat > grossRhat) return 1000 * summary.rhat;
  return Math.max((summary.rhat - 1) / (limit - 1), leastEss / essOf(summary));
}

interface Evidence {
  chains: number;
  draws: number;
  /** Those that are not constant, worst first. */
  parameters: Judged[];
  limit: number;
  largestRhat: number;
  smallestEss: number;
  medianEss: number;
}

const namesWhere = (parameters: Judged[], test: (parameter: Judged) => boolean): string =>
  listNames(
    parameters.filter(test).map(({ name }) => name),
    3,
  );

/** Effective sizes are rough, so two digits are enough. Rounding down never makes too few look enough. */
function roughly(size: number): string {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(size)) - 1);
  return (Math.floor(size / unit) * unit).toLocaleString('en-US');
}

function grounds(...findings: (string | false)[]): string[] {
  return findings.filter((finding): finding is string => Boolean(finding));
}

function distrust({ chains, draws, parameters, largestRhat }: Evidence, frozen: boolean): string[] {
  const broken = namesWhere(parameters, ({ movement }) => movement === 'not-finite');
  const stuck = namesWhere(parameters, ({ movement }) => movement === 'stuck');
  const apart = namesWhere(parameters, ({ summary }) => (summary.rhat ?? 0) > grossRhat);
  const who = chains > 1 ? 'The chains' : 'The two halves of the chain';
  const findings = grounds(
    broken && `Some draws of ${broken} are not finite numbers.`,
    draws < leastDraws && `With ${counted(draws, 'draw')} in a chain, convergence cannot be judged.`,
    draws >= leastDraws && stuck && `${who} are stuck at different values of ${stuck}.`,
    draws >= leastDraws && frozen && 'No parameter ever moves.',
    draws >= leastDraws && apart && `${who} disagree about ${apart} (R-hat up to ${largestRhat.toFixed(2)}).`,
  );
  return findings.map((finding, i) => (i === 0 ? `${finding} Do not use these results.` : finding));
}

function imprecision({ parameters, limit, largestRhat, smallestEss, medianEss }: Evidence): string[] {
  const scarcest = parameters.find(({ summary }) => essOf(summary) === smallestEss);
  const unsettled = namesWhere(parameters, ({ summary }) => (summary.rhat ?? 0) > limit);
  const findings = grounds(
    smallestEss < leastEss &&
      `${scarcest?.name} has about ${roughly(smallestEss)} effective draws, where ${leastEss} are needed.`,
    unsettled && `R-hat is above ${limit.toFixed(3)} for ${unsettled}, reaching ${largestRhat.toFixed(3)}.`,
    medianEss < typicalEss &&
      `The typical parameter has about ${roughly(medianEss)} effective draws, where ${typicalEss} are needed.`,
  );
  return findings.length > 0 ? ['Not precise enough yet: run the chains longer.', ...findings] : [];
}

function reassurance({ chains, largestRhat, smallestEss }: Evidence): string[] {
  return grounds(
    `${chains > 1 ? `The ${chains} chains agree` : 'The chain has settled'}, and there are enough draws.`,
    Number.isFinite(smallestEss) &&
      `The largest R-hat is ${largestRhat.toFixed(3)}, and each parameter has at least ${roughly(smallestEss)} effective draws.`,
  );
}

function gather(judged: readonly Judged[], chains: number, draws: number): Evidence {
  const varying = judged.filter(({ movement }) => movement !== 'constant');
  const limit = rhatLimit(chains, varying.length);
  const summaries = varying.map(({ summary }) => summary);
  return {
    chains,
    draws,
    parameters: varying.sort((a, b) => badness(b.summary, limit) - badness(a.summary, limit)),
    limit,
    largestRhat: summaries.reduce((largest, { rhat }) => Math.max(largest, rhat ?? -Infinity), -Infinity),
    smallestEss: summaries.reduce((smallest, summary) => Math.min(smallest, essOf(summary)), Infinity),
    medianEss: median(summaries.flatMap(({ essBulk }) => essBulk ?? [])),
  };
}

/** Whether the chains were made longer, to no effect on an R-hat that is still too high. */
function lengthFailed({ draws, largestRhat, limit }: Evidence, previous?: Convergence): boolean {
  if (previous?.largestRhat == null || previous.draws >= draws) return false;
  return largestRhat > limit && largestRhat >= previous.largestRhat;
}

/** The verdict on a run. `previous` is the one before its chains were extended. */
export function judge(
  judged: readonly Judged[],
  chains: number,
  draws: number,
  previous?: Convergence,
): Convergence {
  const evidence = gather(judged, chains, draws);
  const frozen = evidence.parameters.length === 0 && judged.some(({ block }) => !block.discrete);
  const fatal = distrust(evidence, frozen);
  const doubts = imprecision(evidence);
  const [verdict, reasons]: [Verdict, string[]] =
    fatal.length > 0
      ? ['do-not-trust', fatal]
      : doubts.length > 0
        ? ['run-longer', doubts]
        : ['converged', reassurance(evidence)];
  if (lengthFailed(evidence, previous)) {
    reasons.push(
      'R-hat did not fall when the chains ran longer, so length is not the cure. Try fewer regimes or lags, or a tighter prior.',
    );
  }
  if (chains === 1)
    reasons.push('One chain cannot reveal a second mode of the posterior: several chains are safer.');
  const factor = Math.max(
    2,
    (2 * leastEss) / evidence.smallestEss,
    (1.5 * typicalEss) / evidence.medianEss || 0,
  );
  return {
    verdict,
    chains,
    draws,
    reasons,
    worst: evidence.parameters.slice(0, 5).map(({ name }) => name),
    largestRhat: finiteOrNull(evidence.largestRhat),
    ...(verdict === 'run-longer' && { extendBy: Math.ceil(factor) }),
  };
}
