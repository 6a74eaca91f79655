import { z } from 'zod';
import type { Analysis, AnalysisRequest } from '#core/analyses/analysis.ts';
import { horizonField } from '#core/analyses/fields.ts';
import { Report } from '#core/analyses/report.ts';
import { requireReportable } from '#core/analyses/setting.ts';
import { summariseColumn } from '#core/analyses/summaries.ts';
import { refuse } from '#core/errors.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Summarised } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { countFrom, type Findings, type Quantities } from '#core/results/quantities.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { parameterBlockNames } from '../parameters.ts';
import type { TarProblem } from '../problem.ts';
import { Responder } from './responder.ts';
import { responsesPage } from './responses-page.ts';

const schema = z.strictObject({
  horizon: horizonField(20),
  size: field(
    z
      .number()
      .refine((value) => value !== 0, 'must not be 0.')
      .default(1),
    {
      label: 'Shock size',
      help: 'In standard deviations. Its size and its sign both matter here.',
      basic: true,
    },
  ),
  draws: field(z.int().min(1).max(limits.draws).default(500), {
    label: 'Draws used',
    help: 'So many evenly spaced draws.',
  }),
  paths: field(z.int().min(1).max(10_000).default(20), {
    label: 'Histories',
    help: 'Starting periods to average over, for each draw and regime.',
  }),
});

type Options = z.output<typeof schema>;

/** The shock asked for, and the same with the other sign. */
const parts = ['', 'opposite'];

export const responsesAnalysis: Analysis<Options, undefined> = {
  kind: 'irf',
  title: 'Responses',
  help: 'How each series moves after a shock, by the regime in which it strikes.',
  schema,
  check({ options: { horizon, draws }, problem }) {
    const { observations, structure, spec } = problem as TarProblem;
    if (horizon >= observations.length)
      refuse('horizon', `must be below the number of periods fitted, ${observations.length}.`);
    const quantities = parts.length * structure.regimes.length * structure.series.length ** 2 * (horizon + 1);
    requireReportable(quantities, 'horizon');
    if (quantities * Math.min(draws, spec.sampler.chains * spec.sampler.draws) > limits.pathValues) {
      refuse(
        'draws',
        'the responses of so many draws would not fit in memory. Use fewer, or a shorter horizon.',
      );
    }
  },
  run,
  page: ({ quantities }, { name, options, problem }, controls) =>
    responsesPage(new Report(quantities, name), (problem as TarProblem).structure, options, controls),
};

function run(
  { name, options, problem }: AnalysisRequest<Options>,
  { draws }: Summarised,
  rng: Rng,
): Findings<undefined> {
  const { structure } = problem as TarProblem;
  const { horizon, size, paths } = options;
  const blocks = parameterBlockNames(structure);
  const responder = new Responder(problem as TarProblem, { horizon, sizes: [size, -size], paths });
  const found = structure.regimes.map((): Float64Array[] => []);
  const visit = (draw: Draw): void => {
    responder.load(draw);
    for (const [j, own] of found.entries()) {
      const responses = responder.respond(j, rng);
      if (responses) own.push(responses);
    }
  };
  draws.forEach(blocks, visit, options.draws);

  const quantities: Quantities = new Map();
  const warnings: string[] = [];
  const used = draws.count(blocks, options.draws);
  for (const [j, own] of found.entries()) {
    if (own.length > 0)
      reportRegime(
        new Report(quantities, name, [j + 1]),
        structure.series,
        own,
        own.length === used ? draws.chains : 0,
      );
    if (own.length === used) continue;
    warnings.push(
      `In ${used - own.length} of ${used} draws, regime ${j + 1} has too few periods, or none early enough to follow for ${horizon} steps. Its responses leave those draws out.`,
    );
  }
  return { quantities, warnings, detail: undefined };
}

/** Each of `found` is one draw's responses, as `Responder` lays them out. */
function reportRegime(report: Report, series: string[], found: Float64Array[], chains: number): void {
  const k = series.length;
  const steps = found[0].length / (parts.length * k * k);
  for (const [sign, part] of parts.entries()) {
    for (const [a, response] of series.entries()) {
      for (const [b, shock] of series.entries()) {
        for (const h of countFrom(0, steps - 1)) {
          const column = Float64Array.from(
            found,
            (responses) => responses[((sign * k + b) * steps + h) * k + a],
          );
          report.add(part, [response, shock, h], summariseColumn(column, { exact: false, chains }));
        }
      }
    }
  }
}
