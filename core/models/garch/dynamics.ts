import type { Dynamics, ForwardRequest } from '#core/analyses/dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { InputError } from '#core/errors.ts';
import { valuesOf, type LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { estimateMover, valuesAhead } from '#core/likelihood/forecast.ts';
import type { Fit, Replicates } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { filterAt, writeScale } from './filter.ts';
import { extraName, requirePositive, requireSlots, type GarchProblem, type Intraday } from './problem.ts';
import { emptyDrivers, type Drivers, type Process, type Regressors } from './process.ts';
import { emptyPath, Simulator, type GarchPath } from './simulator.ts';
import { sampleHistory, stateAfter, type State } from './state.ts';
import { Structure } from './structure.ts';

export type GarchFit = Fit<GarchProblem, LikelihoodEstimate>;

/** A path whose variance turns negative or overflows is drawn again, at most so many times. */
const MOST_TRIES = 100;

function intradayNames({ spec, intraday }: GarchProblem): string[] {
  return intraday ? [extraName(spec, 'dailyVariance'), extraName(spec, 'slot')] : [];
}

/** The outside columns at the request's steps, checked. */
function columnsAhead(
  problem: GarchProblem,
  table: Table,
  request: ForwardRequest,
): Regressors & { intraday?: Intraday } {
  const regressors = {
    exogenous: valuesAhead(table, problem.spec.exogenous, request),
    varianceRegressors: valuesAhead(table, problem.spec.varianceRegressors, request),
  };
  if (!problem.intraday) return regressors;
  const names = intradayNames(problem);
  const [dailyVariance, slots] = valuesAhead(table, names, request);
  const when = (t: number): string => `step ${t + 1}`;
  requirePositive({ name: names[0], values: dailyVariance }, 'future', when);
  requireSlots({ name: names[1], values: slots }, problem.intraday.slotCount, when);
  return { ...regressors, intraday: { dailyVariance, slots } };
}

/** Paths from the fitted model that go on from the request's origin. */
export class Continuation {
  readonly process: Process;
  private readonly state: State;
  private readonly drivers: Drivers;
  private readonly simulator: Simulator;
  private readonly path: GarchPath;
  private redrawn = 0;

  constructor({ problem, estimate, table }: GarchFit, request: ForwardRequest) {
    const { filter, process } = filterAt(problem, valuesOf(estimate));
    const ahead = columnsAhead(problem, table, request);
    this.process = process;
    this.state = stateAfter(process, sampleHistory(filter, request.origin + 1 - problem.start));
    this.drivers = emptyDrivers(request.horizon);
    process.drive(this.drivers, ahead);
    if (ahead.intraday) writeScale(this.drivers.scale, ahead.intraday, filter.diurnal);
    this.simulator = new Simulator(process, request.horizon);
    this.path = emptyPath(request.horizon);
  }

  /** The arrays are reused for the next path. */
  draw(rng: Rng): GarchPath {
    const { simulator, path } = this;
    for (let tries = 1; ; tries++, this.redrawn++) {
      simulator.drawShocks(rng);
      rng.fillNormal(simulator.u);
      const failed = simulator.run(this.state, this.drivers, path);
      if (failed < 0) return path;
      if (tries === MOST_TRIES)
        throw new InputError(`The variance overflows or turns negative at step ${failed + 1}.`);
    }
  }

  expected(): Record<'mean' | 'volatility', Float64Array> {
    return this.simulator.expect(this.state, this.drivers);
  }

  warnings(): string[] {
    if (this.redrawn === 0) return [];
    return [
      `The variance overflowed or turned negative in ${counted(this.redrawn, 'path')}. The bands leave those out.`,
    ];
  }
}

export function dynamics(problem: GarchProblem, table: Table): Dynamics<GarchFit, { paths?: number }> {
  const { spec, start, y } = problem;
  return {
    series: spec.series,
    outside: [...new Set([...spec.exogenous, ...spec.varianceRegressors, ...intradayNames(problem)])],
    firstRow: start + new Structure(spec).reach,
    lastRow: start + y.length - 1,
    rewinds: true,
    forward(request) {
      columnsAhead(problem, table, request);
      let latest: Continuation | undefined;
      const mover = estimateMover(table, spec.series, request, (fit: GarchFit) => {
        const paths = (latest = new Continuation(fit, request));
        return ({ values, scoring }, rng) => {
          const [drawn, volatility, residuals] = paths.draw(rng);
          values.set(drawn);
          scoring?.outcomes.forEach((outcome, t) => {
            const z = (outcome - drawn[t] + residuals[t]) / volatility[t];
            scoring.joint[t] = scoring.bySeries[t] =
              paths.process.shock.logDensity(z) - Math.log(volatility[t]);
          });
        };
      });
      return [{ ...mover, warnings: () => latest?.warnings() ?? [] }];
    },
  };
}

/** Each replicate goes on from the sample's first rows. */
export function replicate(fit: GarchFit, count: number, rng: Rng): Replicates {
  const { spec, start, y, observations } = fit.problem;
  const { reach } = new Structure(spec);
  const request = { origin: start + reach - 1, horizon: y.length - reach, future: new Map(), options: {} };
  const paths = new Continuation(fit, request);
  return {
    series: spec.series,
    periods: observations.slice(reach),
    observed: [y.slice(reach)],
    simulated: Array.from({ length: count }, () => [paths.draw(rng)[0].slice()]),
  };
}
