import { z } from 'zod';
import { fromBlocks, type Dynamics, type ForwardRequest, type Mover } from '#core/analyses/dynamics.ts';
import { knownValues, seriesNamed } from '#core/analyses/outside.ts';
import type { Table } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import { field } from '#core/spec/field.ts';
import { formatPercent } from '#core/views/format.ts';
import { pathMaker, regimeTallies, type Journey } from './forward.ts';
import { laws } from './noise/laws.ts';
import { outsideModel } from './outside-model.ts';
import { parameterBlockNames, Parameters } from './parameters.ts';
import type { TarProblem } from './problem.ts';
import { lagsRead } from './structure.ts';
import type { TarFit } from './summary.ts';

export const forecastFields = {
  inputs: field(z.enum(['known', 'model']).default('known'), {
    label: 'Unknown inputs',
    help: 'What to do where an outside series has no future value.',
    basic: true,
    choices: { known: 'Refuse', model: 'Forecast them too' },
  }),
  rolling: field(z.boolean().default(false), {
    label: 'One step at a time',
    help: 'Forecast each period from the observed ones before it, without refitting.',
  }),
};

type Options = Partial<z.output<z.ZodObject<typeof forecastFields>>> & { cumulative?: boolean | string[] };
type Request = ForwardRequest<Options>;

/** An outside column that a forecast reads, and where its values come from. */
interface Input {
  name: string;
  /** The last step needed. */
  steps: number;
  given: boolean;
  observed: boolean;
  /** The first row that is needed and has no value, or −1. */
  gap: number;
}

/** Above this share of draws with no variance, the forecast's mean and sd are no guide. */
const infiniteVarianceShare = 0.05;

export function dynamics(problem: TarProblem, table: Table): Dynamics<TarFit, Options> {
  const { structure, rows } = problem;
  return {
    series: structure.series,
    outside: structure.columns.slice(structure.series.length),
    firstRow: rows.start + structure.presample,
    lastRow: rows.end - 1,
    rewinds: true,
    forward: (request) => [moverOf(problem, table, request)],
  };
}

function moverOf(problem: TarProblem, table: Table, request: Request): Mover<TarFit> {
  const { structure, rows, firstSeason } = problem;
  const { origin, horizon, options } = request;
  const k = structure.series.length;
  const sources = structure.columns.map((name) => seriesNamed(table, name));
  const columns = sources.map((series) => knownValues(series, request));
  if (options.rolling) requireObserved(problem, columns, request);
  const inputs = columns.slice(k).map((values, i) => inputOf(problem, k + i, values, request));
  const journey: Journey = {
    origin,
    horizon,
    rolling: options.rolling,
    refill: refillOf(problem, inputs, columns.slice(k), request),
  };
  const frame = { structure, columns, start: rows.start, firstSeason };
  const sentences = inputs.map(describeInput);
  // A forecast that is told how an outside series turned out knows more than its user would have.
  const told = sentences.filter(
    (_, i) => inputs[i].observed && (!options.rolling || inputs[i].steps === horizon),
  );
  return {
    labels: [],
    // Undoing a transform adds up the steps of a path, which rolling forecasts do not form.
    observed: sources
      .slice(0, k)
      .map((series) => (options.rolling ? { name: series.name, values: series.values } : series)),
    tallies: regimeTallies(structure),
    notes: [
      ...(options.rolling
        ? ['Each period is forecast one step ahead, from the observed periods before it.']
        : []),
      ...sentences.filter(Boolean),
    ],
    warnings: (fit) => [
      ...told.map((sentence) => `${sentence} That makes the forecast conditional, and flatters the model.`),
      ...varianceWarning(fit),
    ],
    ...fromBlocks(parameterBlockNames(structure), () => {
      const parameters = new Parameters(structure);
      const forward = { simulate: pathMaker(frame, journey, parameters) };
      return (draw) => {
        parameters.read(draw);
        return forward;
      };
    }),
  };
}

function requireObserved(
  { structure: { series } }: TarProblem,
  columns: Float64Array[],
  { origin, horizon, options }: Request,
): void {
  if ([options.cumulative].flat().some(Boolean))
    refuse('cumulative', 'rolling forecasts form no path, so they cannot be added up.');
  series.forEach((name, a) => {
    const step = columns[a].subarray(origin, origin + horizon).findIndex(Number.isNaN);
    if (step >= 0)
      refuse(
        'rolling',
        `needs the observed "${name}" up to step ${horizon - 1}, but it has no value at step ${step}. End the sample earlier.`,
      );
  });
}

function inputOf(
  { structure }: TarProblem,
  column: number,
  values: Float64Array,
  { origin, horizon, future }: Request,
): Input {
  const name = structure.columns[column];
  const [least, largest] = lagsRead(structure, column);
  const steps = horizon - least;
  const gap = values.findIndex(
    (value, row) => row > origin - largest && row <= origin + steps && Number.isNaN(value),
  );
  const given = Math.min(steps, future.get(name)?.length ?? 0);
  const observed = steps > given && !Number.isNaN(values[origin + given + 1]);
  return { name, steps, gap, given: given > 0, observed };
}

function refillOf(
  problem: TarProblem,
  inputs: Input[],
  columns: Float64Array[],
  { origin, options }: Request,
): Journey['refill'] {
  const lacking = inputs.find(({ gap }) => gap >= 0);
  if (!lacking) return undefined;
  if (options.inputs !== 'model') {
    refuse(
      'future',
      `"${lacking.name}" is needed up to step ${lacking.steps}, but has no value at step ${lacking.gap - origin}. ` +
        'Give its future values here or in rows after the sample, or set inputs to "model" to forecast it too.',
    );
  }
  const firstUsable = problem.rows.start + problem.structure.presample;
  const from = Math.min(
    ...columns
      .map((column) => column.findIndex((value, row) => row >= firstUsable && Number.isNaN(value)))
      .filter((row) => row >= 0),
  );
  return outsideModel(problem.columns.slice(problem.structure.series.length), columns, from);
}

function describeInput({ name, given, observed, gap }: Input): string {
  const origins = [
    given && 'the values given',
    observed && 'its observed values',
    gap >= 0 && 'a VAR(4) of the outside series',
  ];
  const used = origins.filter(Boolean).join(', then ');
  return used && `The future of ${name} comes from ${used}.`;
}

function varianceWarning({ problem: { structure }, draws }: TarFit): string[] {
  const { mixing, shapes } = laws[structure.noise];
  if (!shapes.includes('nu')) return [];
  const [nu] = draws.columns('nu', 0, 1);
  const share =
    nu.filter((value) => mixing.varianceRatio(Float64Array.of(value)) === Infinity).length / nu.length;
  if (share <= infiniteVarianceShare) return [];
  return [
    `ν is 2 or less in ${formatPercent(share, 0)} of the draws, so the forecast’s variance does not exist. Read its median and bands, not its mean and sd.`,
  ];
}
