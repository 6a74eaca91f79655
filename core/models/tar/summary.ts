import { informationCriteria } from '#core/diagnostics/criteria.ts';
import { finiteOrNull, mean, median, sum } from '#core/diagnostics/statistics.ts';
import { companionRoots, type Root } from '#core/linalg/decompositions.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Fit, Summarised } from '#core/models/family.ts';
import {
  countFrom,
  quantityName,
  type Label,
  type Quantities,
  type Summary,
} from '#core/results/quantities.ts';
import type { FitResults } from '#core/results/results.ts';
import { laws, noiseDeviation } from './noise/laws.ts';
import { cutsAt } from './ordering.ts';
import { parameterBlockNames, Parameters } from './parameters.ts';
import { delayChances, plugInPoint } from './plug-in.ts';
import { orderingAt, type TarProblem } from './problem.ts';
import { RowLikelihood } from './residuals.ts';
import type { TarEstimate, TarState } from './sampler/index.ts';
import { lagGroups, type Structure } from './structure.ts';
import { posteriorWarnings } from './warnings.ts';

export type TarFit = Fit<TarProblem, TarEstimate, TarState>;
export type TarRun = Summarised<TarProblem, TarEstimate, TarState, { plugIn: Draw }>;

type Entry = [string, Summary];

/** The draws that the criteria use. A skewed density takes an integral for each observation. */
const criteriaDraws = { symmetric: 4000, skewed: 600 };
const deviationDraws = 1000;
const columnsAtOnce = 128;
const mostRoots = 500;

export function summarise(fit: TarFit, blocks: FitResults<undefined>): FitResults<{ plugIn: Draw }> {
  const plugIn = plugInPoint(fit);
  const sizes = regimeSizes(fit);
  const criteria = criteriaOf(fit, plugIn);
  return {
    quantities: new Map([
      entry('observations', [], fit.problem.observations.length),
      ...regimeQuantities(fit, sizes),
      ...inclusion(fit),
      ...noiseDeviations(fit),
      ...rootsOf(fit.problem.structure, plugIn).map((roots, j) =>
        entry('largestRoot', [j + 1], roots[0]?.modulus ?? 0),
      ),
      ...criteria.quantities,
      ...signChances(fit),
    ]),
    warnings: [...posteriorWarnings(fit, sizes, blocks), ...criteria.warnings],
    pointwise: criteria.pointwise,
    detail: { plugIn },
  };
}

function entry(block: string, labels: Label[], value: number): Entry {
  return [quantityName(block, labels), { value: finiteOrNull(value) }];
}

/** For each regime, its number of observations in each draw. None with one regime. */
function regimeSizes({ problem, draws }: TarFit): number[][] {
  if (problem.structure.regimes.length === 1) return [];
  const sizes = problem.structure.regimes.map((): number[] => []);
  draws.forEach(['delay', 'threshold'], ({ delay, threshold }) => {
    const cuts = cutsAt(orderingAt(problem, delay[0]), threshold);
    sizes.forEach((own, j) => own.push(cuts[j + 1] - cuts[j]));
  });
  return sizes;
}

function regimeQuantities(fit: TarFit, sizes: number[][]): Entry[] {
  if (sizes.length === 0) return [];
  const { structure, observations } = fit.problem;
  return [
    ...delayChances(fit).map((chance, i) => entry('delayProbability', [structure.delays[i]], chance)),
    ...sizes.map((own, j) => entry('regimeShare', [j + 1], mean(own) / observations.length)),
    ...fit.estimate.modes.flatMap(({ score, state: { parameters } }, i) => [
      entry('mode.score', [i + 1], score),
      entry('mode.delay', [i + 1], parameters.delay),
      ...Array.from(parameters.thresholds, (value, j) => entry('mode.threshold', [i + 1, j + 1], value)),
    ]),
  ];
}

function inclusion({ problem: { spec, structure }, draws }: TarFit): Entry[] {
  const groups = spec.ssvs ? lagGroups(structure) : [];
  const columns = groups.length > 0 ? draws.columns('included', 0, groups.length) : [];
  return groups.map(({ kind, regime, lag }, g) =>
    entry(`inclusion.${kind}`, [regime + 1, lag], mean(columns[g])),
  );
}

/** The posterior median of the noise's standard deviation, which in most laws is not √Σ_aa. */
function noiseDeviations({ problem: { structure }, draws }: TarFit): Entry[] {
  const { series, regimes, noise } = structure;
  const parameters = new Parameters(structure);
  const cells = regimes.flatMap((_, j) => series.map((_, a) => ({ j, a, values: [] as number[] })));
  const visit = (draw: Draw): void => {
    const { shape, skew } = parameters.read(draw);
    for (const { j, a, values } of cells)
      values.push(noiseDeviation(laws[noise], shape, parameters.scale(j, a) ** 2, skew[a]));
  };
  draws.forEach(parameterBlockNames(structure), visit, deviationDraws);
  return cells.map(({ j, a, values }) => entry('noiseSd', [j + 1, series[a]], median(values)));
}

/** Each regime's companion roots at a point, unless they are too many to find. */
export function rootsOf(structure: Structure, point: Draw): Root[][] {
  const { series, regimes, deterministic, lagged } = structure;
  const k = series.length;
  const width = lagged.filter(({ kind }) => kind === 'lags').length;
  if (width > mostRoots) return [];
  const { coef } = new Parameters(structure).read(point);
  return regimes.map((own, j) => {
    const columns = own.filter((i) => lagged[i - deterministic.length]?.kind === 'lags');
    return companionRoots(
      countFrom(j * k, (j + 1) * k - 1).map((row) => columns.map((i) => coef.get(row, i))),
    );
  });
}

/** Each coefficient's probability of having its median's sign. A median of 0 is a lag that is mostly switched off. */
function signChances({ draws }: TarFit): Entry[] {
  const labels = draws.blocks.find(({ name }) => name === 'coef')?.labels ?? [];
  return countFrom(0, Math.ceil(labels.length / columnsAtOnce) - 1).flatMap((batch) => {
    const from = batch * columnsAtOnce;
    return draws.columns('coef', from, Math.min(labels.length, from + columnsAtOnce)).map((column, i) => {
      const counts = [0, 0, 0];
      for (let s = 0; s < column.length; s++) counts[1 + Math.sign(column[s])]++;
      const [negative, zero, positive] = counts.map((count) => count / column.length);
      const larger = Math.max(negative, positive);
      return entry('signProbability', labels[from + i], larger >= 0.5 ? larger : zero);
    });
  });
}

function criteriaOf(
  { problem, draws }: TarFit,
  plugIn: Draw,
): Pick<FitResults, 'warnings' | 'pointwise'> & { quantities: Quantities } {
  const { structure, observations } = problem;
  const parameters = new Parameters(structure);
  const likelihood = new RowLikelihood(problem);
  const logLik = sum(likelihood.logDensities(new Float64Array(observations.length), parameters.read(plugIn)));
  const { quantities, warnings, pointwise, terms } = informationCriteria({
    draws,
    blocks: parameterBlockNames(structure),
    observations,
    logLikelihood: (draw, out) => likelihood.logDensities(out, parameters.read(draw)),
    logLikelihoodAtMean: logLik,
    limit: laws[structure.noise].skewed ? criteriaDraws.skewed : criteriaDraws.symmetric,
  });
  const own = [
    entry('logLik', [], logLik),
    entry('meanDeviance', [], -2 * sum(terms.mean)),
    entry('waic1', [], -2 * (2 * sum(terms.mean) - sum(terms.lppd))),
  ];
  return { quantities: new Map([...own, ...quantities]), warnings, pointwise };
}
