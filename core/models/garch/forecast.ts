import type { ForecastDetail } from '#core/analyses/forecast/run.ts';
import { InputError } from '#core/errors.ts';
import { setByRow, valuesOf } from '#core/likelihood/estimate.ts';
import { pathForecast } from '#core/likelihood/forecast.ts';
import { lineOver } from '#core/likelihood/panels.ts';
import { pointOf, quantityName, type Quantities } from '#core/results/quantities.ts';
import { positions, toValues } from '#core/views/panels.ts';
import type { View } from '#core/views/view.ts';
import { Continuation, type GarchFit } from './dynamics.ts';
import { filterAt } from './filter.ts';
import { longRunMarks } from './pages.ts';
import type { Process } from './process.ts';
import { MeanRecursion } from './recursion.ts';
import type { VarianceKind } from './spec.ts';

/** The volatility chart shows at least so many past periods. */
const PAST_SHOWN = 60;

/** √(Σ ψ_j² σ²_{h−j}), with ψ the moving-average weights of the mean equation. */
function forecastErrors(process: Process, volatility: Float64Array): Float64Array {
  const arma = new MeanRecursion(process);
  const psi = volatility.map((_, j) => {
    const weight = j === 0 ? 1 : arma.expected();
    arma.take(weight, j === 0 ? 1 : 0);
    return weight;
  });
  return volatility.map((_, h) =>
    Math.sqrt(
      psi.subarray(0, h + 1).reduce((total, weight, j) => total + (weight * volatility[h - j]) ** 2, 0),
    ),
  );
}

function meaningOf(kind: VarianceKind): string {
  if (kind === 'power') return 'the δ-th root of the expected σ^δ';
  const inLogs = kind === 'exponential' || kind === 'realized';
  return inLogs ? 'the volatility at the expected log variance' : 'the root of the expected variance';
}

function formulaViews(
  quantities: Quantities,
  name: string,
  { problem, estimate }: GarchFit,
  dates: ForecastDetail,
): View[] {
  const { periods } = dates;
  const { spec, observations } = problem;
  const filtered = filterAt(problem, valuesOf(estimate));
  const end = observations.lastIndexOf(dates.past.at(-1) ?? '') + 1;
  const first = Math.max(0, end - Math.max(PAST_SHOWN, 3 * periods.length));
  const past = filtered.filter.volatility.subarray(first, end);
  const ahead = periods.map((_, h) => pointOf(quantities.get(quantityName(`${name}.volatility`, [h + 1]))));
  const means = periods.map((_, h) => quantities.get(quantityName(name, [spec.series[0], h + 1])));
  const marks = [
    lineOver('Fitted', past, { colour: 'data' }),
    lineOver('Forecast', [past[past.length - 1], ...ahead], {
      x: positions(ahead.length + 1, past.length - 1),
    }),
    ...longRunMarks(filtered),
  ];
  return [
    {
      kind: 'chart',
      id: 'volatility',
      title: 'Volatility forecast',
      note: `The forecast is ${meaningOf(spec.variance)}.`,
      panels: [
        {
          x: { periods: [...observations.slice(first, end), ...periods] },
          y: { title: 'Volatility' },
          marks,
        },
      ],
    },
    {
      kind: 'table',
      id: 'formulas',
      title: 'Mean and volatility, in numbers',
      note: 'These come from the recursion, not from simulated paths.',
      columns: ['Period', 'Mean', 'Std. error', 'Volatility'].map((title) => ({ title })),
      rows: periods.map((period, h) => ({
        cells: [period, ...toValues([means[h]?.value, means[h]?.se, ahead[h]])],
      })),
    },
  ];
}

export const garchForecast = pathForecast<GarchFit>(10, {
  report(quantities, name, fit, request) {
    const continuation = new Continuation(fit, request);
    const { mean, volatility } = continuation.expected();
    const errors = forecastErrors(continuation.process, volatility);
    mean.forEach((value, h) => {
      if (!Number.isFinite(value + errors[h])) {
        throw new InputError(`The expected variance overflows or turns negative at step ${h + 1}.`);
      }
      const quantity = quantityName(name, [fit.problem.spec.series[0], h + 1]);
      quantities.set(quantity, { value, se: errors[h], ...quantities.get(quantity) });
    });
    setByRow(quantities, `${name}.volatility`, [], volatility);
  },
  views: formulaViews,
});
