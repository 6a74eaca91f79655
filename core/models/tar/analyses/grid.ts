import { z } from 'zod';
import { combinations, gridSearch } from '#core/analyses/grid/study.ts';
import { refuse } from '#core/errors.ts';
import { field, type FieldInfo } from '#core/spec/field.ts';
import type { TarProblem } from '../problem.ts';
import { noiseName, noiseTitles, order, regimeCount } from '../spec.ts';
import { delayOf, exogenousLagsOf, regimeCountOf } from '../structure.ts';

function axis<Value extends z.ZodType>(value: Value, info: FieldInfo): z.ZodOptional<z.ZodArray<Value>> {
  return field(z.array(value).min(1).optional(), { automatic: 'as in the model', ...info });
}

/** The spec's own order, for an axis that the grid leaves out. */
function sharedOrder(orders: number | number[], name: string): number[] {
  const distinct = [...new Set([orders].flat())];
  if (distinct.length > 1)
    refuse(name, `a grid gives all regimes the same ${name}, but the model’s differ. List those to try.`);
  return distinct;
}

export const grid = gridSearch({
  axes: {
    noise: axis(noiseName, { label: 'Noise', help: 'The noises to try.', basic: true, choices: noiseTitles }),
    regimes: axis(regimeCount, { label: 'Regimes', help: 'The numbers of regimes to try.', basic: true }),
    lags: axis(order, { label: 'Lags', help: 'The lags to try, the same in every regime.', basic: true }),
    exogenousLags: axis(order, { label: 'Outside lags', help: 'The lags of the outside series to try.' }),
    thresholdLags: axis(order, { label: 'Threshold lags', help: 'The lags of the threshold series to try.' }),
  },
  candidates(axes, { problem }) {
    const { spec } = problem as TarProblem;
    const models = combinations({
      noise: axes.noise ?? [spec.noise],
      regimes: axes.regimes ?? [regimeCountOf(spec)],
      lags: axes.lags ?? sharedOrder(spec.lags, 'lags'),
      exogenousLags: axes.exogenousLags ?? sharedOrder(exogenousLagsOf(spec), 'exogenousLags'),
      thresholdLags: axes.thresholdLags ?? sharedOrder(spec.thresholdLags, 'thresholdLags'),
    }).map((model) => (model.regimes === 1 ? { ...model, thresholdLags: 0 } : model));
    const presample = Math.max(
      spec.presample ?? 0,
      ...models.flatMap(({ regimes, lags, exogenousLags, thresholdLags }) =>
        [lags, exogenousLags, thresholdLags, regimes > 1 ? delayOf(spec) : 0].flat(),
      ),
    );
    return models.map((model) => ({
      labels: Object.values(model),
      fields: { ...model, presample, sample: spec.sample },
    }));
  },
});
