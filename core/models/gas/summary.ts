import { estimateQuantities, setByRow, valuesOf } from '#core/likelihood/estimate.ts';
import { isStationary } from '#core/likelihood/roots.ts';
import type { Findings } from '#core/results/quantities.ts';
import type { GasFit } from './dynamics.ts';
import { isKinked } from './estimate.ts';
import { columnOf, filterAt } from './filter.ts';
import { valuesOfPart } from './structure.ts';

export function summarise({ problem, estimate }: GasFit): Findings<undefined> {
  const values = valuesOf(estimate);
  const { filter, thetas, scores } = filterAt(problem, values);
  const { law, moving } = filter.structure;
  const quantities = estimateQuantities(estimate);
  setByRow(
    quantities,
    'logDensity',
    [],
    filter.terms.map((term, t) => (problem.roles[t] === 'summed' ? term : NaN)),
  );
  moving.forEach(({ name, index }, m) => {
    setByRow(quantities, 'param', [name], columnOf(thetas, index));
    setByRow(quantities, 'score', [name], columnOf(scores, m));
  });
  problem.spec.series.forEach((name, i) => {
    const moments = thetas.map((theta) => law.moments(theta, i));
    const fitted = moments.map(([mean]) => mean);
    const fittedSd = moments.map(([, variance]) => Math.sqrt(variance));
    const residual = problem.y[i].map((y, t) => (y === law.censored ? NaN : (y - fitted[t]) / fittedSd[t]));
    for (const [block, column] of Object.entries({ fitted, fittedSd, residual }))
      setByRow(quantities, block, [name], column);
  });
  const wandering = moving.filter((part) => !isStationary(valuesOfPart(part, values).phi));
  const warnings = wandering.map(
    ({ name }) =>
      `The phi of "${name}" have a root on or inside the unit circle: it does not return to a level.`,
  );
  if (isKinked(filter.structure) && filter.structure.parts[0].moves) {
    warnings.push(
      `The score of "${law.parameters[0].name}" jumps, and so does the likelihood. Its maximum is one of many close ` +
        'together, and the standard errors may be much too small.',
    );
  }
  return { quantities, warnings: [...estimate.warnings, ...warnings], detail: undefined };
}
