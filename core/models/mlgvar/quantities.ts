import { companionRoots } from '#core/linalg/decompositions.ts';
import { lagNames } from '#core/models/shared/regressors.ts';
import { countFrom, crossLabels, triangleLabels, type Label } from '#core/results/quantities.ts';
import type { Effects } from './moderation.ts';
import { directedCorrelations, isEdge, partialCorrelations, precisionOf, rowsOf } from './networks.ts';
import { averageOf } from './population.ts';
import type { Replicate, Truth } from './replicate.ts';
import type { Setting } from './setting.ts';

/** Some quantities of one replicate. Their labels are worked out only once, for all replicates. */
interface Figures {
  block: string;
  labels(): Label[][];
  values: ArrayLike<number>;
}

/** The names of the columns in a replicate's data. */
export function columnsOf({ spec, moderator }: Setting): string[] {
  return [
    ...(spec.output === 'data' ? spec.series : []),
    ...(moderator && spec.output !== 'networks' ? [moderator.name] : []),
  ];
}

function single(block: string, value: number): Figures {
  return { block, labels: () => [[]], values: [value] };
}

function edgeCount(name: string, weights: ArrayLike<number>): Figures {
  return single(`edges.${name}`, Array.from(weights).filter(isEdge).length);
}

/** The layouts of a model's vectors and matrices. */
class Layouts {
  private readonly series: string[];

  constructor(series: string[]) {
    this.series = series;
  }

  vector = (block: string, values: Float64Array): Figures => ({
    block,
    labels: () => crossLabels(this.series),
    values,
  });

  lagged = (block: string, values: Float64Array): Figures => {
    const { series } = this;
    return {
      block,
      labels: () => crossLabels(series, lagNames(series, 1, values.length / series.length ** 2)),
      values,
    };
  };

  triangle = (block: string, flat: Float64Array, diagonal = true): Figures => {
    const n = this.series.length;
    const values = flat.filter((_, cell) => cell % n < Math.floor(cell / n) + Number(diagonal));
    return { block, labels: () => triangleLabels(this.series, diagonal), values };
  };
}

function ofUnits(
  name: string,
  units: Float64Array[],
  layout: (block: string, values: Float64Array) => Figures,
): Figures[] {
  return units.map((values, u) => {
    const own = layout(`unit.${name}`, values);
    return { ...own, labels: () => own.labels().map((labels) => [u + 1, ...labels]) };
  });
}

function largestRoot(units: Float64Array[], n: number): number {
  return [...new Set(units)].reduce(
    (most, coef) => Math.max(most, companionRoots(rowsOf(coef, n))[0]?.modulus ?? 0),
    0,
  );
}

function networkFigures(
  { means, sigmas, slopes }: Truth,
  { vector, lagged, triangle }: Layouts,
  n: number,
): Figures[] {
  const precision = precisionOf(sigmas.common, n);
  const partials = (name: string, inverse: Float64Array): Figures[] => {
    const figures = triangle(name, partialCorrelations(inverse, n), false);
    return [figures, edgeCount(name, figures.values)];
  };
  const { betweenCov } = means;
  return [
    single('radius', largestRoot(slopes.units, n)),
    single('shrinkRounds', slopes.shrinkRounds),
    vector('mean', means.common),
    lagged('coef', slopes.common),
    lagged('slopeSd', slopes.sd),
    triangle('sigma', sigmas.common),
    triangle('precision', precision),
    lagged('temporal', directedCorrelations(slopes.common, sigmas.common, precision, n)),
    edgeCount('temporal', slopes.common),
    ...partials('contemporaneous', precision),
    ...(betweenCov
      ? [triangle('betweenCov', betweenCov), ...partials('between', precisionOf(betweenCov, n))]
      : []),
    ...ofUnits('mean', means.units, vector),
    ...ofUnits('coef', slopes.units, lagged),
    ...ofUnits('sigma', sigmas.units, triangle),
  ];
}

function effectFigures(
  effects: Effects[],
  truth: Truth | undefined,
  { vector, lagged }: Layouts,
  n: number,
): Figures[] {
  const [mains, interactions] = [
    effects.map(({ main }) => main),
    effects.map(({ interaction }) => interaction),
  ];
  const firstLag = truth && rowsOf(truth.slopes.common, n).flatMap((row) => row.slice(0, n));
  // All units have their effects in the same cells, but sizes of either sign may cancel in the average.
  return [
    vector('main', averageOf(mains)),
    lagged('interaction', averageOf(interactions)),
    edgeCount('main', mains[0]),
    edgeCount('interaction', interactions[0]),
    ...(firstLag
      ? [
          edgeCount(
            'moderatedTemporal',
            firstLag.filter((_, cell) => isEdge(interactions[0][cell])),
          ),
        ]
      : []),
    ...ofUnits('main', mains, vector),
    ...ofUnits('interaction', interactions, lagged),
  ];
}

/** All of a replicate's quantities, the data last. Every replicate of a spec has the same ones, in the same order. */
export function figuresOf(setting: Setting, { truth, effects, data }: Replicate): Figures[] {
  const { spec, n } = setting;
  const layouts = new Layouts(spec.series);
  const columns = columnsOf(setting);
  const series = data.flatMap((unit, u) =>
    unit.map((values, i) => ({
      block: 'y',
      labels: () =>
        countFrom(1, values.length).map((t) => [...(spec.units > 1 ? [u + 1] : []), columns[i], t]),
      values,
    })),
  );
  return [
    ...(truth ? networkFigures(truth, layouts, n) : []),
    ...(effects ? effectFigures(effects, truth, layouts, n) : []),
    ...series,
  ];
}
