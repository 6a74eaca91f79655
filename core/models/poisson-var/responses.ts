import { z } from 'zod';
import type { Analysis, AnalysisRequest } from '#core/analyses/analysis.ts';
import { fevdAnalysis } from '#core/analyses/fevd/analysis.ts';
import { irfAnalysis } from '#core/analyses/irf/analysis.ts';
import type { SystemOptions } from '#core/analyses/systems.ts';
import { refuse } from '#core/errors.ts';
import { field } from '#core/spec/field.ts';
import type { PoissonVarProblem } from './problem.ts';
import { approximationNote } from './system.ts';

const horizon = 12;

const shock = field(z.enum(['cholesky', 'unit']).default('cholesky'), {
  label: 'Shock',
  help: 'A surprise of typical size, in the order of the series, or one more event.',
  basic: true,
  choices: { cholesky: 'One standard deviation', unit: 'One more event' },
});

/** One more event in one series alone is the reduced form's unit shock. */
function identified<Options extends SystemOptions & { shock?: string }>(
  request: AnalysisRequest<Options>,
): AnalysisRequest<Options> {
  const { options } = request;
  if (options.shock !== 'unit') return request;
  if (options.identification)
    refuse('shock', 'one more event needs no identification. Leave one of the two out.');
  return { ...request, options: { ...options, identification: 'reduced-form' } };
}

/** A shared analysis of the linear system, whose first view says what that system is. */
function inCounts<Options extends SystemOptions, Detail>(
  shared: Analysis<Options, Detail>,
): Analysis<Options, Detail> {
  return {
    ...shared,
    check: (request) => shared.check?.(identified(request)),
    run: (request, fit, rng) => shared.run(identified(request), fit, rng),
    page(findings, request, controls, fit) {
      const [first, ...others] = shared.page(findings, request, controls, fit);
      const note = `${first.note ?? ''} ${approximationNote(request.problem as PoissonVarProblem)}`.trim();
      return [{ ...first, note }, ...others];
    },
  };
}

export const responses = inCounts(irfAnalysis({ horizon, fields: { shock }, bands: 'percentile' }));
export const varianceShares = inCounts(fevdAnalysis({ horizon }));
