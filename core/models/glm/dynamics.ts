import type { Dynamics, Simulate } from '#core/analyses/dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { estimateMover, valuesAhead } from '#core/likelihood/forecast.ts';
import type { Replicates } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { designOf, findResponse } from './data.ts';
import { fittedLaws, type GlmFit } from './estimate.ts';
import type { GlmProblem } from './problem.ts';
import { RowLaws } from './row-laws.ts';
import type { GlmModelSpec } from './spec.ts';
import { Structure } from './structure.ts';

/** The model as it is simulated. Weights that repeat rows describe no distribution, and are left out. */
export function simulatedStructure(spec: GlmModelSpec): Structure {
  const structure = new Structure(spec);
  return structure.family.weights === 'repeats' ? new Structure({ ...spec, weights: undefined }) : structure;
}

function scoredPaths(laws: RowLaws): Simulate {
  return ({ values, scoring }, rng) => {
    for (let t = 0; t < values.length; t++) {
      values[t] = laws.draw(t, rng);
      if (scoring && !Number.isNaN(scoring.outcomes[t])) {
        scoring.joint[t] = scoring.bySeries[t] = laws.logDensity(t, scoring.outcomes[t]);
      }
    }
  };
}

export function dynamics(
  { spec, start, y, words }: GlmProblem,
  table: Table,
): Dynamics<GlmFit, { paths?: number }> {
  const structure = simulatedStructure(spec);
  const coded = words ? { ...table, series: [findResponse(table, spec)] } : table;
  return {
    series: spec.series,
    outside: [...new Set(structure.outside().map(([, name]) => name))],
    firstRow: start,
    lastRow: start + y.length - 1,
    rewinds: true,
    // Shares too: their scores are the probabilities of counts.
    counts: structure.family.law.support === 'count',
    forward(request) {
      const steps = countFrom(1, request.horizon).map((step) => `step ${step}`);
      const design = designOf(structure, steps, (name) => valuesAhead(table, [name], request)[0]);
      const simulator = ({ estimate }: GlmFit): Simulate =>
        scoredPaths(new RowLaws(structure, design, estimate.parameters, (t) => steps[t]));
      return [estimateMover(coded, spec.series, request, simulator)];
    },
  };
}

export function replicate(fit: GlmFit, count: number, rng: Rng): Replicates {
  const { spec, observations, observed } = fit.problem;
  const laws = fittedLaws(fit);
  const simulated = Array.from({ length: count }, () => [observed.map((_, t) => laws.draw(t, rng))]);
  return { series: spec.series, periods: observations, observed: [observed], simulated };
}
