import type { TableView } from '#core/views/view.ts';
import { catalogue, chooseLaw, suitableLaws } from './catalogue.ts';
import { completeRows, type GasProblem } from './problem.ts';
import { groupOf } from './settings.ts';
import { rangeWords, Structure } from './structure.ts';

/** The fields that name parameters, which another distribution does not share. */
const CLEARED = Object.fromEntries(
  ['parametrization', 'dynamic', 'scoreLags', 'lags', 'regressors', 'link', 'initial', 'parameters'].map(
    (field) => [field, null],
  ),
);

export function parameterTable({ spec }: GasProblem): TableView {
  return {
    kind: 'table',
    id: 'parameter-names',
    title: `Parameters of the ${spec.distribution} distribution`,
    note: 'List a name under “Moving parameters” to let it move.',
    columns: ['Name', 'Range', 'Role'].map((title) => ({ title })),
    rows: new Structure(spec).parts.map(({ name, range, moves, link }) => ({
      cells: [name, rangeWords[range], moves ? `Moves, with the ${link} link` : 'Constant'],
    })),
  };
}

/** Only the distributions whose support holds the data. A click opens the model under one of them. */
export function suitableTable({ spec, y }: GasProblem): TableView {
  const rows = suitableLaws(spec.series, completeRows(y)).map((distribution) => {
    const { law } = chooseLaw(distribution, spec.series);
    const groups = new Set(law.parameters.map(({ name }) => groupOf(name)));
    return {
      cells: [
        catalogue[distribution].title,
        law.discrete ? 'Whole numbers' : 'Continuous',
        [...groups].join(', '),
      ],
      link: { variant: { ...CLEARED, distribution } },
    };
  });
  return {
    kind: 'table',
    id: 'suitable',
    title: 'Distributions that suit these data',
    note: 'Fits to the same rows compare by AIC, but only among distributions of the same kind.',
    columns: ['Distribution', 'Kind', 'Parameters'].map((title) => ({ title })),
    rows,
  };
}
