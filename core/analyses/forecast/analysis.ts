import { z } from 'zod';
import type { Analysis } from '../analysis.ts';
import { horizonField, outlookFields } from '../fields.ts';
import { outlookOf, type OutlookOptions } from '../outlook.ts';
import { settingOf } from '../setting.ts';
import { forecastPage } from './page.ts';
import { runForecast, type ForecastDetail } from './run.ts';

/** How a family adapts a shared analysis. */
export interface Adaptation {
  /** The default horizon. */
  horizon?: number;
  /** Further fields. They reach the family's dynamics as `request.options`. */
  fields?: z.ZodRawShape;
}

export function forecastAnalysis({ horizon = 8, fields }: Adaptation = {}): Analysis<
  OutlookOptions,
  ForecastDetail
> {
  return {
    kind: 'forecast',
    title: 'Forecast',
    help: 'Fan charts of the coming periods, scored where the data hold the outcomes.',
    schema: z.strictObject({ horizon: horizonField(horizon), ...outlookFields, ...(fields as object) }),
    check: (request) => void outlookOf(settingOf(request), request.options),
    run: (request, fit, rng) =>
      runForecast(request.name, outlookOf(settingOf(request), request.options), fit, rng, request.options),
    page: ({ detail }, _request, controls) => forecastPage(detail, controls),
  };
}
