import { finiteOrNull, mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import type { Findings, Quantities } from '#core/results/quantities.ts';
import type { Compared, Replication } from './replication.ts';

/** The share of the truths that the intervals should hold. */
export const NOMINAL_COVERAGE = 0.9;

/** A figure with its Monte Carlo error, which is NaN for a single replication. */
export interface Measured {
  value: number;
  se: number;
}

/** How well one parameter is estimated, over the replications (Morris, White and Crowther 2019). */
export interface Performance {
  name: string;
  /** Means over the replications: some generators draw a new truth for each. */
  truth: number;
  estimate: number;
  bias: Measured;
  rmse: Measured;
  /** Among the fits that gave an interval, of which there are `intervals`. */
  coverage: Measured;
  intervals: number;
}

export function covers({ truth, interval }: Compared): boolean | undefined {
  return interval && interval[0] <= truth && truth <= interval[1];
}

function averaged(values: number[]): Measured {
  return { value: mean(values), se: standardDeviation(values) / Math.sqrt(values.length) };
}

function performanceOf(name: string, fits: Compared[]): Performance {
  const errors = fits.map(({ estimate, truth }) => estimate - truth);
  const squared = averaged(errors.map((error) => error * error));
  const rmse = Math.sqrt(squared.value);
  const held = fits.map(covers).filter((holds) => holds !== undefined);
  const share = mean(held.map(Number));
  const truths = fits.map(({ truth }) => truth);
  return {
    name,
    truth: standardDeviation(truths) === 0 ? truths[0] : mean(truths),
    estimate: mean(fits.map(({ estimate }) => estimate)),
    bias: averaged(errors),
    rmse: { value: rmse, se: rmse === 0 ? squared.se : squared.se / (2 * rmse) },
    coverage: { value: share, se: held.length > 1 ? Math.sqrt((share * (1 - share)) / held.length) : NaN },
    intervals: held.length,
  };
}

export function successesOf(replications: Replication[]): Replication[] {
  return replications.filter(({ failure }) => failure === undefined);
}

/** Failed fits are left out. */
export function performances(replications: Replication[]): Performance[] {
  const compared = successesOf(replications).flatMap(({ parameters }) => parameters);
  return [...Map.groupBy(compared, ({ name }) => name)].map(([name, fits]) => performanceOf(name, fits));
}

/** Counts and names the fits that failed, cause by cause, and those whose chains were short. */
export function doubtsOf(replications: Replication[]): string[] {
  const failed = replications.filter(({ failure }) => failure !== undefined);
  const causes = [...Map.groupBy(failed, ({ failure }) => failure)].slice(0, 5).map(([cause, own]) => {
    const seeds = listNames(own.map(({ seed }) => String(seed)));
    return `${own.length === 1 ? 'Seed' : 'Seeds'} ${seeds}: ${cause}`;
  });
  const short = replications.filter(({ isShort }) => isShort).length;
  const ofAll = `of ${counted(replications.length, 'fit')}`;
  return [
    failed.length > 0 ? `${failed.length} ${ofAll} failed. Leaving them out may flatter the figures.` : '',
    ...causes,
    short > 0 ? `In ${short} ${ofAll} the chains should have run longer. They are counted.` : '',
  ].filter(Boolean);
}

/** What the command prints. */
export function recoveryFindings(replications: Replication[]): Omit<Findings, 'detail'> {
  const quantities: Quantities = new Map([
    ['seed', { value: replications[0].seed }],
    ['replications', { value: replications.length }],
    ['failures', { value: replications.length - successesOf(replications).length }],
  ]);
  const measured = performances(replications);
  for (const figure of ['truth', 'estimate'] as const) {
    for (const each of measured) quantities.set(`${figure}.${each.name}`, { value: each[figure] });
  }
  for (const figure of ['bias', 'rmse', 'coverage'] as const) {
    for (const { name, [figure]: own } of measured)
      quantities.set(`${figure}.${name}`, { value: finiteOrNull(own.value), se: finiteOrNull(own.se) });
  }
  const ofOnlyFit = replications.length === 1 ? replications[0].warnings : [];
  return { quantities, warnings: [...doubtsOf(replications), ...ofOnlyFit] };
}
