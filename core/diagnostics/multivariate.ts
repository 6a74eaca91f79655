import { tryCholesky } from '#core/linalg/cholesky.ts';
import { symmetricEigen } from '#core/linalg/decompositions.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt, multiplyAtA } from '#core/linalg/products.ts';
import { solveL } from '#core/linalg/triangular.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Draws } from '#core/mcmc/draws.ts';
import { mapColumns } from './columns.ts';
import { chainsOf, mean } from './statistics.ts';
import type { Judged } from './verdict.ts';

const mostParameters = 500;
/** All the draws are held at once: 128 MB. */
const mostDraws = 2 ** 24;
/** Draws multiplied at a time, so that they stay in the cache. */
const stretch = 256;
/** A pivot below this share of its diagonal entry marks a parameter that is a combination of others. */
const leastPivot = 1e-10;

function obstacle({ chains, perChain }: Draws, parameters: readonly Judged[]): string | undefined {
  if (chains < 2 || parameters.length < 2) return 'it needs two chains and two parameters that move';
  if (parameters.length > mostParameters) return `there are more than ${mostParameters} parameters`;
  if (parameters.length * chains * perChain > mostDraws) return 'the run is too large';
  const idle = parameters.find(({ summary }) => summary.psrf == null);
  return idle && `${idle.name} has no factor of its own`;
}

/** One row for each parameter: its draws less their chain's mean, and those means less theirs. */
function centredRows(draws: Draws, parameters: readonly Judged[]): { deviations: Matrix; offsets: Matrix } {
  const deviations = matrix(parameters.length, draws.chains * draws.perChain);
  const offsets = matrix(parameters.length, draws.chains);
  mapColumns(
    draws,
    parameters.map((parameter, row) => ({ ...parameter, row })),
    (column, { row }) => {
      const grandMean = mean(column);
      const targets = chainsOf(deviations.row(row), draws.chains);
      for (const [c, chain] of chainsOf(column, draws.chains).entries()) {
        const centre = mean(chain);
        for (let i = 0; i < chain.length; i++) targets[c][i] = chain[i] - centre;
        offsets.set(row, c, centre - grandMean);
      }
    },
  );
  return { deviations, offsets };
}

/**
 * The multivariate scale reduction factor of Brooks and Gelman (1998), or why there is none. With W = GG′ the
 * within-chain covariance and D the centred chain means, λ is the largest eigenvalue of Y′Y/(m − 1), Y = G⁻¹D.
 */
export function multivariatePsrf(draws: Draws, parameters: readonly Judged[]): number | { omitted: string } {
  const omitted = obstacle(draws, parameters);
  if (omitted) return { omitted };
  const { chains: m, perChain: n } = draws;
  const p = parameters.length;
  return withWorkspace(() => {
    const { deviations, offsets } = centredRows(draws, parameters);
    const within = matrix(p, p);
    for (let from = 0; from < m * n; from += stretch) {
      multiplyAAt(
        within,
        deviations.block(0, from, p, Math.min(stretch, m * n - from)),
        1 / (m * (n - 1)),
        1,
      );
    }
    const root = matrix(p, p);
    if (
      !tryCholesky(root, within) ||
      parameters.some((_, i) => root.get(i, i) ** 2 < leastPivot * within.get(i, i))
    ) {
      return { omitted: 'some parameters are exact combinations of others' };
    }
    solveL(offsets, root, offsets);
    const between = matrix(m, m);
    multiplyAtA(between, offsets, 1 / (m - 1));
    const largest = Math.max(...symmetricEigen(between.toRows()).values);
    return Math.sqrt((n - 1) / n + (largest * (m + 1)) / m);
  });
}
