import type { Family } from '#core/models/family.ts';
import type { Generator } from '#core/models/generator.ts';
import { simulate, type MlgvarDetail } from './generator.ts';
import { pages } from './pages.ts';
import { mlgvarSchema, type MlgvarSpec } from './spec.ts';

const generator: Generator<MlgvarSpec, MlgvarDetail> = {
  schema: mlgvarSchema,
  simulate,
  pages,
  starter: { model: 'mlgvar', series: ['A', 'B', 'C', 'D'] },
};

export const mlgvar: Family = {
  name: 'mlgvar',
  title: 'Multilevel graphical VAR',
  question: 'What would a panel look like if its true networks were known?',
  generator,
  examples: [],
};
