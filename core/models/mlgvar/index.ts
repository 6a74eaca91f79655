import type { Family, RawSpec } from '#core/models/family.ts';
import type { Generator } from '#core/models/generator.ts';
import { lagNames } from '#core/models/shared/regressors.ts';
import type { Grids } from '#core/spec/field.ts';
import { parseFields } from '#core/spec/parse.ts';
import { simulate, type MlgvarDetail } from './generator.ts';
import { pages } from './pages.ts';
import { mlgvarSchema, type MlgvarSpec } from './spec.ts';

function grids(asked: RawSpec): Grids {
  const { series, lags } = parseFields(mlgvarSchema, { series: asked.series, lags: asked.lags });
  return {
    'parameters.coef': { rows: series, columns: lagNames(series, 1, lags) },
    'parameters.interaction': { rows: series, columns: lagNames(series, 1, 1) },
    innovations: { columns: series },
  };
}

const generator: Generator<MlgvarSpec, MlgvarDetail> = {
  makes: 'A panel of people or firms, each with its own VAR, and their true networks',
  schema: mlgvarSchema,
  simulate,
  pages,
  grids,
  starter: { model: 'mlgvar', series: ['A', 'B', 'C', 'D'] },
};

export const mlgvar: Family = {
  name: 'mlgvar',
  title: 'Multilevel graphical VAR',
  question: 'What would a panel look like if its true networks were known?',
  generator,
  examples: [],
};
