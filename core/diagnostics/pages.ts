import type { Draws } from '#core/mcmc/draws.ts';
import type { Summary } from '#core/results/quantities.ts';
import type { FitResults, Verdict } from '#core/results/results.ts';
import { formatFixed, formatPercent } from '#core/views/format.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { TableView, TextView, Tone, View } from '#core/views/view.ts';
import { isJudged } from './blocks.ts';
import { mapColumns } from './columns.ts';
import { criteriaViews } from './criteria-views.ts';
import { leastDraws } from './ess.ts';
import { gewekeZ, type GewekeWindows } from './geweke.ts';
import { defaultOptions, type DiagnosticOptions } from './options.ts';
import { argsort } from './order.ts';
import {
  askOptions,
  parametersOf,
  softRhat,
  toneOf,
  worstFirst,
  type Diagnosed,
  type Parameter,
} from './parameters.ts';
import { chainsOf, finiteOrNull } from './statistics.ts';
import { hpdOfSorted } from './summary.ts';
import { leastEss } from './verdict.ts';
import { counted } from './wording.ts';

export { parameterPage } from './parameter-page.ts';
export type { Diagnosed } from './parameters.ts';

const headings: Record<Verdict, { title: string; tone: Tone }> = {
  converged: { title: 'Converged', tone: 'good' },
  'run-longer': { title: 'Run longer', tone: 'warning' },
  'do-not-trust': { title: 'Do not trust these results', tone: 'bad' },
};

/** So many parameters are listed unless all are asked for. */
const usualRows = 200;
/** The most draws that the count of Geweke's z reads, so that a large model's page opens at once. */
const gewekeBudget = 2_000_000;

/** The verdict in plain words, with what to do about it. Null for a model without chains. */
export function verdictView({ convergence }: FitResults, { canExtend = true } = {}): TextView | null {
  if (!convergence) return null;
  const { verdict, reasons, worst, extendBy } = convergence;
  const extend = canExtend && extendBy ? [{ label: `Run longer (×${extendBy})`, link: { extendBy } }] : [];
  const suspects =
    verdict === 'converged' ? [] : worst.map((parameter) => ({ label: parameter, link: { parameter } }));
  return {
    kind: 'text',
    id: 'verdict',
    ...headings[verdict],
    paragraphs: reasons,
    actions: [...extend, ...suspects],
  };
}

/** The stored summaries. If the page's controls were moved, the figures that depend on them are worked out again. */
function summariesUnder(options: Required<DiagnosticOptions>, draws: Draws, listed: Parameter[]): Summary[] {
  const unmoved = (['hpd', 'gewekeFirst', 'gewekeLast'] as const).every(
    (key) => options[key] === defaultOptions[key],
  );
  if (unmoved) return listed.map(({ summary }) => summary);
  return mapColumns(draws, listed, (column, { summary }) => {
    if (!summary.sd) return summary;
    const [hpdLow, hpdHigh] = hpdOfSorted(argsort(column).sorted, options.hpd);
    return {
      ...summary,
      hpdLow,
      hpdHigh,
      geweke: finiteOrNull(gewekeZ(column.subarray(0, draws.perChain), options)),
    };
  });
}

function parameterTable(
  draws: Draws,
  listed: Parameter[],
  total: number,
  options: Required<DiagnosticOptions>,
): TableView {
  const table = quantityTable({
    id: 'parameters',
    title:
      listed.length < total
        ? `The ${listed.length} worst of ${counted(total, 'parameter')}`
        : 'Parameters, worst first',
    note:
      `Marked rows have an R-hat above ${softRhat} or fewer than ${leastEss} effective draws; among many parameters a few pass ${softRhat} by chance. ` +
      `HPD intervals hold ${formatPercent(options.hpd)} of the draws. Geweke’s z is that of the first chain.` +
      (listed.every(({ block }) => isJudged(block))
        ? ''
        : ' Parameters that the verdict leaves out come last, unmarked.'),
    heading: 'Parameter',
    rows: summariesUnder(options, draws, listed).map((summary, i) => [listed[i].name, summary]),
    figures: [
      'rhat',
      'essBulk',
      'essTail',
      'mean',
      'sd',
      'mcse',
      'hpdLow',
      'hpdHigh',
      'psrf',
      'psrfUpper',
      'geweke',
    ],
  });
  const rows = table.rows.map((row, i) => ({
    ...row,
    tone: toneOf(listed[i]),
    link: { parameter: listed[i].name },
  }));
  return { ...table, rows };
}

/** Ten runs of neighbouring parameters, evenly spaced, since neighbours are stored together and quick to read. */
function sampleOf(parameters: Parameter[], size: number): Parameter[] {
  const stretch = parameters.length / 10;
  return parameters.length <= size ? parameters : parameters.filter((_, i) => i % stretch < size / 10);
}

function gewekeSentence(draws: Draws, parameters: Parameter[], windows: GewekeWindows): string[] {
  const varying = parameters.filter(({ block, summary }) => isJudged(block) && summary.sd);
  const sample = sampleOf(varying, gewekeBudget / (draws.chains * draws.perChain));
  const scores = mapColumns(draws, sample, (column) =>
    chainsOf(column, draws.chains).map((chain) => gewekeZ(chain, windows)),
  )
    .flat()
    .filter(Number.isFinite);
  if (scores.length === 0 || draws.perChain < leastDraws) return [];
  const beyond = scores.filter((z) => Math.abs(z) > 1.96).length;
  const scope =
    sample.length < varying.length ? `a sample of ${counted(sample.length, 'parameter')}` : 'every parameter';
  return [
    `Geweke’s z, for each chain of ${scope}: ${beyond} of ${formatFixed(scores.length, 0)} beyond ±1.96; about ${Math.round(0.05 * scores.length)} expected by chance.`,
  ];
}

function multivariateSentence({ quantities, convergence }: FitResults): string[] {
  const value = quantities.get('mpsrf')?.value;
  if (value != null) {
    return [
      `The multivariate Gelman-Rubin factor is ${formatFixed(value, 3)}. It grows with the number of parameters even on perfect chains.`,
    ];
  }
  return convergence?.mpsrfOmitted
    ? [`There is no multivariate Gelman-Rubin factor: ${convergence.mpsrfOmitted}.`]
    : [];
}

function build(source: Diagnosed, controls: Controls): View[] {
  const { draws, results } = source;
  const parameters = parametersOf(source);
  const all = parameters.length <= usualRows || controls.toggle('all', 'List every parameter');
  const options = askOptions(controls);
  const listed = worstFirst(parameters, draws.chains).slice(0, all ? undefined : usualRows);
  const checks: TextView = {
    kind: 'text',
    id: 'checks',
    title: 'Further checks',
    paragraphs: [...gewekeSentence(draws, parameters, options), ...multivariateSentence(results)],
    note: 'These do not enter the verdict.',
  };
  // Only a run has a model that could go on sampling.
  const verdict = verdictView(results, { canExtend: 'problem' in source });
  return [
    ...(verdict ? [verdict] : []),
    parameterTable(draws, listed, parameters.length, options),
    ...(checks.paragraphs.length > 0 ? [checks] : []),
    ...criteriaViews(results),
  ];
}

export const diagnosticsPage: PageDefinition<Diagnosed> = {
  id: 'diagnostics',
  title: 'Diagnostics',
  applies: ({ draws }) => draws.chains > 0,
  build,
};
