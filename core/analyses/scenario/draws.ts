import type { Fit } from '#core/models/family.ts';
import type { LinearStretch } from '../dynamics.ts';
import { identify, type Identified } from '../identification/identify.ts';
import { linearSources, stretchesOf } from '../setting.ts';
import { withoutConditions } from './options.ts';
import type { ScenarioPlan, ScenarioRequest } from './plan.ts';

/** The identified draws over a scenario's steps. They do not depend on its conditions. */
export interface ScenarioDraws extends Omit<Identified, 'forEach'> {
  forEach(visit: (stretch: LinearStretch, impact: Float64Array) => void): void;
}

export function scenarioDraws(
  { scheme, setting, movers }: ScenarioPlan,
  request: ScenarioRequest,
  fit: Fit,
): ScenarioDraws {
  const identified = identify(scheme, setting, linearSources(setting, request.options)[0], fit, request);
  return {
    ...identified,
    forEach: (visit) => identified.forEach(stretchesOf(movers[0]), ({ system }) => system, visit),
  };
}

/** Equal keys give equal draws. It leaves out only the conditions, so that a family's own fields count too. */
export function drawsKey(options: ScenarioRequest['options']): string {
  return JSON.stringify(withoutConditions(options));
}

/** A copy in memory, so that one edit after another need neither read nor identify the draws again. */
export function holdDraws(draws: ScenarioDraws): ScenarioDraws {
  const held: [LinearStretch, Float64Array][] = [];
  draws.forEach(({ system, start, intercepts, actualIntercepts, scales }, impact) => {
    const copy = {
      n: system.n,
      p: system.p,
      coefficients: system.coefficients.slice(),
      covariance: system.covariance.slice(),
    };
    held.push([
      {
        system: copy,
        start: start.slice(),
        intercepts: intercepts.slice(),
        actualIntercepts: actualIntercepts?.slice(),
        scales: scales.slice(),
      },
      impact.slice(),
    ]);
  });
  const { count, provenance, rotations } = draws;
  return { count, provenance, rotations, forEach: (visit) => held.forEach((draw) => visit(...draw)) };
}
