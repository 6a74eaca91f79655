import { median } from '#core/diagnostics/statistics.ts';
import { axpy } from '#core/linalg/vectors.ts';
import { emptyDraw, type Draw } from '#core/mcmc/draws.ts';
import { parameterBlocks } from './parameters.ts';
import type { TarFit } from './summary.ts';

/** The share of draws at each delay allowed. */
export function delayChances({ problem: { structure }, draws }: TarFit): number[] {
  if (structure.regimes.length === 1) return [1];
  const [delays] = draws.columns('delay', 0, 1);
  return structure.delays.map((delay) => delays.filter((drawn) => drawn === delay).length / delays.length);
}

/** One point that stands for the posterior: the commonest delay and, at it, each threshold's median and the mean of all else. */
export function plugInPoint(fit: TarFit): Draw {
  const { structure } = fit.problem;
  const blocks = parameterBlocks(structure);
  const names = blocks.map(({ name }) => name);
  const chances = delayChances(fit);
  const delay = structure.delays[chances.indexOf(Math.max(...chances))];
  const point = emptyDraw(blocks);
  const thresholds = structure.regimes.slice(1).map((): number[] => []);
  let count = 0;
  fit.draws.forEach(names, (draw) => {
    if (thresholds.length > 0 && draw.delay[0] !== delay) return;
    count++;
    for (const name of names) axpy(point[name], draw[name]);
    thresholds.forEach((values, i) => values.push(draw.threshold[i]));
  });
  for (const name of names) point[name] = point[name].map((total) => total / count);
  point.threshold?.set(thresholds.map(median));
  return point;
}
