import { listNames } from '#core/diagnostics/wording.ts';
import { quantityName } from '#core/results/quantities.ts';
import { formatNumber, formatPercent } from '#core/views/format.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { TableView, TextView } from '#core/views/view.ts';
import { TELLING_EFFECT } from '../movement.ts';
import { pooledMoments } from '../sampler/moments.ts';
import type { TvpRun } from '../stored.ts';
import { statesOf } from './grid.ts';
import { heatmap } from './heatmaps.ts';

/** Chances from which a state is said to move, and to be in doubt. */
const LIKELY = 0.9;
const POSSIBLE = 1 / 3;

function reading(chance: number): string {
  return chance >= LIKELY ? 'Moves' : chance >= POSSIBLE ? 'May move' : 'Little sign of moving';
}

function aboutStates({ problem, results }: TvpRun, i: number): string {
  const drifts = problem.priors[i].groups.filter(({ name, count }) => name.endsWith('Drift') && count > 0);
  if (drifts.every(({ family }) => family === 'zero')) return 'The coefficients are held constant.';
  const chances = results.detail.states[i];
  const named = (low: number, high: number): string[] =>
    statesOf(problem, i).flatMap(({ block, regressor, labels }, j) => {
      if (chances[j] < low || chances[j] >= high) return [];
      const isIntercept = problem.spec.intercept && j === 0;
      const name =
        block === 'loading'
          ? `the loading on the ${labels[1]} shock`
          : isIntercept
            ? 'the intercept'
            : `the coefficient on ${regressor}`;
      return [`${name} (${formatPercent(chances[j], 0)})`];
    });
  const [moving, doubtful] = [named(LIKELY, Infinity), named(POSSIBLE, LIKELY)];
  const unplaced =
    results.detail.equations[i] >= LIKELY &&
    chances.slice(0, problem.layout.d).every((chance) => chance < LIKELY);
  const sentences = [
    moving.length > 0 && `Moving: ${listNames(moving)}.`,
    unplaced && 'The coefficients move, but the data cannot say which of them.',
    doubtful.length > 0 && `Perhaps moving: ${listNames(doubtful)}.`,
  ].filter(Boolean);
  return sentences.join(' ') || 'No coefficient shows much sign of moving.';
}

function aboutVolatility({ problem, states }: TvpRun, i: number): string {
  const { observations, layout } = problem;
  const chains = states.map(({ moments }) => moments);
  const path = observations
    .map((period, t) => ({ period, sd: pooledMoments(chains, t * layout.size + layout.volatility + i).mean }))
    .sort((a, b) => a.sd - b.sd);
  const [calmest, wildest] = [path[0], path[path.length - 1]];
  return `Its errors were largest in ${wildest.period}, ${formatNumber(wildest.sd / calmest.sd, 2)} times their size in ${calmest.period}.`;
}

function statement(run: TvpRun): TextView {
  return {
    kind: 'text',
    id: 'statement',
    title: 'What moves',
    paragraphs: run.problem.spec.series.map(
      (name, i) => `${name}. ${aboutStates(run, i)} ${aboutVolatility(run, i)}`,
    ),
    note:
      `The percentages are posterior chances. A coefficient counts as moving if its drift, over the whole sample, ` +
      `is enough to shift the fitted value by ${TELLING_EFFECT} of the series’ typical error.`,
  };
}

function chancesTable({ problem, results }: TvpRun): TableView {
  const rows = problem.spec.series.flatMap((_, i) =>
    statesOf(problem, i).map((state, j) => ({ state, chance: results.detail.states[i][j] })),
  );
  return {
    kind: 'table',
    id: 'chances',
    title: 'Coefficients, the likeliest to move first',
    note: 'The mean and the drift are posterior medians, in the data’s units.',
    columns: [
      { title: 'Equation' },
      { title: 'Regressor' },
      { title: 'Mean', format: { decimals: 3 } },
      { title: 'Drift', format: { decimals: 4 } },
      { title: 'Chance of moving', format: 'percent' },
      { title: 'Reading' },
    ],
    rows: rows
      .sort((a, b) => b.chance - a.chance)
      .map(({ state: { block, labels, regressor }, chance }) => {
        const [mean, drift] = ['Mean', 'Drift'].map((role) => quantityName(block + role, labels));
        const medians = toValues([mean, drift].map((name) => results.quantities.get(name)?.q50));
        return {
          cells: [labels[0], regressor, ...medians, chance, reading(chance)],
          link: { parameter: drift },
        };
      }),
  };
}

export const movementPage: PageDefinition<TvpRun> = {
  id: 'movement',
  title: 'What moves',
  build: (run, controls) => [statement(run), heatmap(run, controls), chancesTable(run)],
};
