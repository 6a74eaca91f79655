import { setByRow } from '#core/likelihood/estimate.ts';
import { pathForecast } from '#core/likelihood/forecast.ts';
import { pointOf, quantityName } from '#core/results/quantities.ts';
import { plugInForecast, type PtsrFit } from './dynamics.ts';

export const ptsrForecast = pathForecast<PtsrFit>(8, {
  report(quantities, name, fit, request) {
    setByRow(quantities, `${name}.plugIn`, fit.problem.spec.series, plugInForecast(fit, request));
  },
  views: (quantities, name, { problem }, { periods }) => [
    {
      kind: 'table',
      id: 'plug-in',
      title: 'Plug-in forecast',
      note:
        'The recursion with each future value replaced by its mean. It is the true mean at step 1, and later ' +
        'only if both links are the identity.',
      columns: [{ title: 'Period' }, { title: problem.spec.series[0] }],
      rows: periods.map((period, h) => ({
        cells: [
          period,
          pointOf(quantities.get(quantityName(`${name}.plugIn`, [...problem.spec.series, h + 1]))),
        ],
      })),
    },
  ],
});
