import { extent, finiteOrNull, sum } from '#core/diagnostics/statistics.ts';
import type { Fit, Summarised } from '#core/models/family.ts';
import { countFrom, quantityName, type Quantities } from '#core/results/quantities.ts';
import type { FitResults } from '#core/results/results.ts';
import { formatPercent } from '#core/views/format.ts';
import { criteriaOf } from './criteria.ts';
import { overChains, togetherByChain } from './labels.ts';
import type { PanelProblem } from './problem.ts';
import type { PanelState } from './sampler/chain.ts';

/** Chains that differ by more on how often two units go together have found different groupings. */
const RIVALRY = 0.3;

export interface PanelDetail {
  /** Each unit's given or likeliest group, from 0. */
  groups: number[];
  /** For estimated groups: their mean sizes, in each chain. */
  sizes?: number[][];
}

export type PanelFit = Fit<PanelProblem, null, PanelState>;
export type PanelRun = Summarised<PanelProblem, null, PanelState, PanelDetail>;

type Found = FitResults<PanelDetail>;

function membershipResults({ problem: { units, grouping }, draws }: PanelFit): Found {
  const groups = [...grouping.titles.keys()];
  const total = draws.chains * draws.perChain;
  const visits = units.map(() => groups.map(() => 0));
  const members = countFrom(1, draws.chains).map(() => groups.map(() => 0));
  const occupied = groups.map(() => 0);
  draws.forEach(['membership'], ({ membership }, index) => {
    membership.forEach((g, c) => {
      visits[c][g]++;
      members[Math.floor(index / draws.perChain)][g]++;
    });
    for (const g of new Set(membership)) occupied[g]++;
  });
  return {
    quantities: new Map(
      units.flatMap(({ name }, c) =>
        groups.map((g) => [quantityName('groupProb', [name, g + 1]), { value: visits[c][g] / total }]),
      ),
    ),
    warnings: groups
      .filter((g) => occupied[g] < total / 2)
      .map(
        (g) =>
          `Group ${g + 1} is empty in ${formatPercent(1 - occupied[g] / total, 0)} of the draws, so its figures mostly repeat the prior. The data support fewer groups.`,
      ),
    detail: {
      groups: visits.map((counts) => counts.indexOf(Math.max(...counts))),
      sizes: members.map((counts) => counts.map((count) => count / draws.perChain)),
    },
  };
}

function pairResults({ problem, draws }: PanelFit): Omit<Found, 'detail'> {
  const { units } = problem;
  const byChain = togetherByChain(problem, draws);
  const together = overChains(byChain);
  const quantities: Quantities = new Map();
  let worst = { low: 0, high: 0, pair: '' };
  units.forEach((later, c) =>
    units.slice(0, c).forEach((earlier, d) => {
      const at = c * units.length + d;
      quantities.set(quantityName('together', [later.name, earlier.name]), { value: together[at] });
      const [low, high] = extent(byChain.map((shares) => shares[at]));
      if (high - low > worst.high - worst.low)
        worst = { low, high, pair: `${earlier.name} and ${later.name}` };
    }),
  );
  const rivalry =
    `The chains have found rival groupings: ${worst.pair} are together in ${formatPercent(worst.low, 0)} of one chain’s draws ` +
    `and ${formatPercent(worst.high, 0)} of another’s. The groups’ figures mix them. Try fewer groups, or give the groups yourself.`;
  return { quantities, warnings: worst.high - worst.low > RIVALRY ? [rivalry] : [] };
}

function groupResults(fit: PanelFit): Found {
  const { given } = fit.problem.grouping;
  if (given) return { quantities: new Map(), warnings: [], detail: { groups: given } };
  const [members, pairs] = [membershipResults(fit), pairResults(fit)];
  return {
    quantities: new Map([...members.quantities, ...pairs.quantities]),
    warnings: [...pairs.warnings, ...members.warnings],
    detail: members.detail,
  };
}

function fitResults({ problem, draws, states }: PanelFit): Omit<Found, 'detail'> {
  if (problem.observations.length === 0) {
    const none = 'There are no information criteria, since no row has all its values and lags observed.';
    return { quantities: new Map(), warnings: [none] };
  }
  const { logLik, quantities, warnings, pointwise } = criteriaOf(
    problem,
    draws,
    states.flatMap(({ sums }) => sums ?? []),
  );
  return {
    quantities: new Map([['logLik', { value: finiteOrNull(logLik) }], ...quantities]),
    warnings,
    pointwise,
  };
}

export function summarise(fit: PanelFit): Found {
  const [groups, criteria] = [groupResults(fit), fitResults(fit)];
  const steps = fit.states.map(({ step }) => step);
  const acceptance = sum(steps.map(({ accepted }) => accepted)) / sum(steps.map(({ tries }) => tries));
  return {
    quantities: new Map([
      ['acceptance', { value: acceptance }],
      ...groups.quantities,
      ...criteria.quantities,
    ]),
    warnings: [...groups.warnings, ...criteria.warnings],
    pointwise: criteria.pointwise,
    detail: groups.detail,
  };
}
