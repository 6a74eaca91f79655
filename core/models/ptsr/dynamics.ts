import type { Dynamics, ForwardRequest, Simulate } from '#core/analyses/dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { valuesOf, type LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { estimateMover, valuesAhead } from '#core/likelihood/forecast.ts';
import type { Fit } from '#core/models/family.ts';
import { filterAt } from './filter.ts';
import type { PtsrProblem } from './problem.ts';
import { Simulator, type Observe } from './simulator.ts';

export type PtsrFit = Fit<PtsrProblem, LikelihoodEstimate>;

interface Continuation {
  simulator: Simulator;
  run(observe: Observe): Float64Array;
}

/** Paths from the fitted model that go on from the request's origin. */
function continuation({ problem, estimate, table }: PtsrFit, request: ForwardRequest): Continuation {
  const values = valuesOf(estimate);
  const { structure, recursion } = filterAt(problem, values);
  const memory = recursion.memoryBefore(request.origin + 1 - problem.start);
  const regressors = valuesAhead(table, problem.spec.exogenous, request);
  const simulator = new Simulator(structure, values, regressors, request.horizon);
  return {
    simulator,
    run(observe) {
      simulator.run(memory, observe, (t) => `step ${t + 1}`);
      return simulator.y;
    },
  };
}

function scoredPaths({ run }: Continuation): Simulate {
  const score = new Float64Array(2);
  return ({ values, scoring }, rng) => {
    const path = run((law, theta, t) => {
      if (scoring && !Number.isNaN(scoring.outcomes[t])) {
        const outcome = scoring.outcomes[t];
        scoring.joint[t] = scoring.bySeries[t] =
          outcome > 0 ? law.logDensity(outcome, theta, score) : -Infinity;
      }
      return law.draw(rng, theta);
    });
    values.set(path);
  };
}

export function dynamics(
  { spec, start, y }: PtsrProblem,
  table: Table,
): Dynamics<PtsrFit, { paths?: number }> {
  return {
    series: spec.series,
    outside: spec.exogenous,
    firstRow: start,
    lastRow: start + y.length - 1,
    rewinds: true,
    forward(request) {
      valuesAhead(table, spec.exogenous, request);
      let paths: Continuation | undefined;
      const mover = estimateMover(table, spec.series, request, (fit: PtsrFit) =>
        scoredPaths((paths = continuation(fit, request))),
      );
      return [{ ...mover, warnings: () => paths?.simulator.warnings() ?? [] }];
    },
  };
}

/** The recursion with each future value replaced by its mean. */
export function plugInForecast(fit: PtsrFit, request: ForwardRequest): Float64Array {
  return continuation(fit, request).run((_, theta) => theta[0]);
}
