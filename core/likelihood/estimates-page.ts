import { counted } from '#core/diagnostics/wording.ts';
import { studentCdf } from '#core/special/distributions.ts';
import { normalCdf } from '#core/special/normal.ts';
import type { PageDefinition } from '#core/views/page.ts';
import type { TableRow, TableView, TextView } from '#core/views/view.ts';
import { criteriaOf, NOT_CONVERGED, type EstimatedCoefficient, type LikelihoodEstimate } from './estimate.ts';
import { errorSources } from './wording.ts';

const REMARKS: Record<EstimatedCoefficient['status'], string> = {
  estimated: '',
  held: 'Held',
  implied: 'Follows from the others',
  bound: 'At its bound',
  flat: 'Not determined',
};

export function likelihoodVerdict({ estimate }: { estimate: LikelihoodEstimate }): TextView {
  const { converged, estimated, observations, coefficients } = estimate;
  const view = { kind: 'text', id: 'verdict' } as const;
  if (!converged) return { ...view, title: 'Did not converge', tone: 'bad', paragraphs: [NOT_CONVERGED] };
  if (estimated === 0) {
    return { ...view, title: 'Nothing estimated', paragraphs: ['Every coefficient was given.'] };
  }
  const doubtful = coefficients.filter(({ status }) => status === 'bound' || status === 'flat').length;
  const found = `The likelihood of ${counted(observations, 'observation')} was maximised over ${counted(estimated, 'parameter')}.`;
  return {
    ...view,
    title: 'Converged',
    tone: doubtful > 0 ? 'warning' : 'good',
    paragraphs: [doubtful > 0 ? `${found} There is no standard error for ${doubtful} of them.` : found],
  };
}

function rowOf(
  { name, meaning, value, se, status, untested }: EstimatedCoefficient,
  freedom?: number,
): TableRow {
  const below = (z: number): number => (freedom === undefined ? normalCdf(z) : studentCdf(z, freedom));
  const z = !se || untested ? null : value / se;
  return {
    cells: [
      name,
      meaning,
      value,
      se ?? null,
      z,
      z === null ? null : 2 * below(-Math.abs(z)),
      REMARKS[status],
    ],
    tone: status === 'bound' || status === 'flat' ? 'warning' : undefined,
  };
}

function coefficientTable({
  coefficients,
  errorMethod,
  converged,
  degreesOfFreedom,
}: LikelihoodEstimate): TableView {
  const rows = coefficients.map((coefficient) => rowOf(coefficient, degreesOfFreedom));
  const columns: TableView['columns'] = [
    { title: 'Coefficient' },
    { title: 'Meaning' },
    { title: converged ? 'Estimate' : 'Best reached' },
    { title: 'Std. error' },
    { title: degreesOfFreedom === undefined ? 'z' : 't', format: { decimals: 2 } },
    { title: 'p-value', format: 'p-value' },
    { title: 'Remark' },
  ];
  const width = coefficients.some(({ status }) => status !== 'estimated')
    ? columns.length
    : columns.length - 1;
  return {
    kind: 'table',
    id: 'estimates',
    title: 'Estimates',
    note: `Standard errors ${errorSources[errorMethod]}. The p-value is two-sided, for a coefficient of zero.`,
    columns: columns.slice(0, width),
    rows: rows.map((row) => ({ ...row, cells: row.cells.slice(0, width) })),
  };
}

function criteriaTable(estimate: LikelihoodEstimate): TableView {
  const { aic, bic } = criteriaOf(estimate);
  return {
    kind: 'table',
    id: 'criteria',
    title: 'Criteria',
    note: 'Lower AIC and BIC are better. Compare only fits to the same rows of the same series.',
    columns: [
      ...['Log-likelihood', 'AIC', 'BIC'].map((title) => ({ title, format: { decimals: 2 } })),
      ...['Parameters', 'Observations'].map((title) => ({ title, format: 'integer' as const })),
    ],
    rows: [{ cells: [estimate.logLik, aic, bic, estimate.estimated, estimate.observations] }],
  };
}

export const estimatesPage: PageDefinition<{ estimate: LikelihoodEstimate }> = {
  id: 'estimates',
  title: 'Estimates',
  build: ({ estimate }) => [
    likelihoodVerdict({ estimate }),
    coefficientTable(estimate),
    criteriaTable(estimate),
  ],
};
