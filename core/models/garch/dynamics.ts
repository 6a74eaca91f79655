import type { Dynamics, ForwardRequest } from '#core/analyses/dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { valuesOf, type LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { estimateMover, Redrawing, valuesAhead } from '#core/likelihood/forecast.ts';
import type { Fit } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { filterAt, writeScale } from './filter.ts';
import { extraName, requirePositive, requireSlots, type GarchProblem, type Intraday } from './problem.ts';
import { emptyDrivers, type Drivers, type Process, type Regressors } from './process.ts';
import { emptyPath, Simulator, type GarchPath } from './simulator.ts';
import { sampleHistory, stateAfter, type State } from './state.ts';
import { Structure } from './structure.ts';

export type GarchFit = Fit<GarchProblem, LikelihoodEstimate>;

function intradayNames({ spec, intraday }: GarchProblem): string[] {
  return intraday ? [extraName(spec, 'dailyVariance'), extraName(spec, 'slot')] : [];
}

/** The time of day, which a backtest may read ahead. */
export function intradaySlot(problem: GarchProblem): string[] {
  return intradayNames(problem).slice(1);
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
  readonly redrawing = new Redrawing('the variance overflows or turns negative');
  private readonly state: State;
  private readonly drivers: Drivers;
  private readonly simulator: Simulator;
  private readonly path: GarchPath;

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
    this.redrawing.make(() => {
      simulator.drawShocks(rng);
      rng.fillNormal(simulator.u);
      return simulator.run(this.state, this.drivers, path);
    });
    return path;
  }

  expected(): Record<'mean' | 'volatility', Float64Array> {
    return this.simulator.expect(this.state, this.drivers);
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
      return [{ ...mover, warnings: () => latest?.redrawing.warnings() ?? [] }];
    },
  };
}
