import { z } from 'zod';
import type { Analysis } from '#core/analyses/analysis.ts';
import { singleDraw, type ForwardRequest, type Mover, type Simulate } from '#core/analyses/dynamics.ts';
import { forecastAnalysis } from '#core/analyses/forecast/analysis.ts';
import type { ForecastDetail } from '#core/analyses/forecast/run.ts';
import { outlookOf, type OutlookOptions } from '#core/analyses/outlook.ts';
import { outsideValues, seriesNamed } from '#core/analyses/outside.ts';
import { settingOf } from '#core/analyses/setting.ts';
import type { Table } from '#core/data/table.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { InputError } from '#core/errors.ts';
import type { Fit, Summarised } from '#core/models/family.ts';
import type { Quantities } from '#core/results/quantities.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import type { View } from '#core/views/view.ts';

const USUAL_PATHS = 10_000;
const MOST_TRIES = 100;

const paths = field(z.int().min(2).max(limits.paths).default(USUAL_PATHS), {
  label: 'Paths',
  help: 'Simulated paths behind the bands. More are smoother.',
});

export type PathRequest = ForwardRequest<{ paths?: number }>;

/** Figures that a family works out by formula, and reports beside those of the simulated paths. */
interface Formulas<F> {
  /** Adds to the forecast's quantities, whose names start with `name`. */
  report(quantities: Quantities, name: string, fit: F, request: ForwardRequest): void;
  views(quantities: Quantities, name: string, fit: F, dates: ForecastDetail): View[];
}

/** The shared forecast, from paths simulated at the estimates. */
export function pathForecast<F extends Fit>(
  horizon: number,
  formulas?: Formulas<F>,
): Analysis<OutlookOptions, ForecastDetail> {
  const shared = forecastAnalysis({ horizon, fields: { paths } });
  if (!formulas) return shared;
  return {
    ...shared,
    run(request, fit: Summarised & F, rng) {
      const { name, options } = request;
      const findings = shared.run(request, fit, rng);
      const { origin } = outlookOf(settingOf(request), options);
      const future = new Map(Object.entries(options.future ?? {}));
      formulas.report(findings.quantities, name, fit, { origin, horizon: options.horizon, future, options });
      return findings;
    },
    page(findings, request, controls, fit: Summarised & F) {
      const [fans, ...rest] = shared.page(findings, request, controls, fit);
      return [fans, ...formulas.views(findings.quantities, request.name, fit, findings.detail), ...rest];
    },
  };
}

/** The mover of a model whose one draw is its estimate. */
export function estimateMover<F>(
  table: Table,
  series: readonly string[],
  request: PathRequest,
  simulator: (fit: F) => Simulate,
): Mover<F> {
  return {
    labels: [],
    observed: series.map((name) => seriesNamed(table, name)),
    pathsPerDraw: request.options.paths ?? USUAL_PATHS,
    notes: ['The coefficients are held at their estimates, so their own uncertainty is left out.'],
    ...singleDraw((fit: F) => ({ simulate: simulator(fit) })),
  };
}

/** The values of each named column at the request's steps. Refuses if one is missing. */
export function valuesAhead(table: Table, names: readonly string[], request: ForwardRequest): Float64Array[] {
  return names.map((name) => outsideValues(seriesNamed(table, name), request).subarray(request.origin + 1));
}

/** A few paths in thousands may break down although the fit is sound. Such a path is drawn again, and counted. */
export class Redrawing {
  /** What goes wrong: "the variance turns negative". */
  private readonly failure: string;
  private dropped = 0;

  constructor(failure: string) {
    this.failure = failure;
  }

  /** `attempt` makes a path, and returns the step (from 0) at which it broke down, or −1. */
  make(attempt: () => number): void {
    for (let tries = 1, failed = attempt(); failed >= 0; tries++, failed = attempt()) {
      if (tries === MOST_TRIES)
        throw new InputError(`In path after path ${this.failure}, the last time at step ${failed + 1}.`);
      this.dropped++;
    }
  }

  warnings(): string[] {
    return this.dropped > 0
      ? [`The forecast leaves out ${counted(this.dropped, 'path')} in which ${this.failure}.`]
      : [];
  }
}
