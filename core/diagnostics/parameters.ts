import { columnNames, type Draws } from '#core/mcmc/draws.ts';
import type { Summary } from '#core/results/quantities.ts';
import type { FitResults } from '#core/results/results.ts';
import type { Controls } from '#core/views/page.ts';
import type { Tone } from '#core/views/view.ts';
import { isJudged } from './blocks.ts';
import type { ColumnPlace } from './columns.ts';
import { defaultOptions, type DiagnosticOptions } from './options.ts';
import { badness, essOf, grossRhat, leastEss, rhatLimit } from './verdict.ts';

/** What the diagnostic pages work from: a run, or draws from another sampler. */
export interface Diagnosed {
  draws: Draws;
  results: FitResults;
}

export interface Parameter extends ColumnPlace {
  name: string;
  summary: Summary;
}

/** The textbook bound. Sound chains pass it now and then, so it earns a mark but not a verdict. */
export const softRhat = 1.01;

/** In the order of the blocks. */
export function parametersOf({ draws, results }: Diagnosed): Parameter[] {
  return draws.blocks
    .filter(({ role }) => role === 'parameter')
    .flatMap((block) =>
      columnNames(block).map((name, index) => ({
        name,
        block,
        index,
        summary: results.quantities.get(name) ?? {},
      })),
    );
}

/** Those that the verdict leaves out come last. */
export function worstFirst(parameters: Parameter[], chains: number): Parameter[] {
  const limit = rhatLimit(
    chains,
    parameters.filter(({ block, summary }) => isJudged(block) && summary.sd !== 0).length,
  );
  return parameters.toSorted(
    (a, b) =>
      Number(isJudged(b.block)) - Number(isJudged(a.block)) ||
      badness(b.summary, limit) - badness(a.summary, limit),
  );
}

export function toneOf({ block, summary }: Parameter): Tone | undefined {
  if (!isJudged(block) || summary.sd === 0) return undefined;
  if (summary.rhat == null || summary.rhat > grossRhat) return 'bad';
  return summary.rhat > softRhat || essOf(summary) < leastEss ? 'warning' : undefined;
}

/** The late window gives way to the early one, so that the two never overlap. */
export function askOptions(controls: Controls): Required<DiagnosticOptions> {
  const share = (id: keyof DiagnosticOptions, label: string, max: number): number =>
    controls.number(id, label, { initial: defaultOptions[id], min: 0.01, max, step: 0.01 });
  const hpd = share('hpd', 'HPD mass', 0.999);
  const gewekeFirst = share('gewekeFirst', 'Geweke: early share', 0.99);
  return {
    hpd,
    gewekeFirst,
    gewekeLast: share('gewekeLast', 'Geweke: late share', Number((1 - gewekeFirst).toFixed(12))),
  };
}
