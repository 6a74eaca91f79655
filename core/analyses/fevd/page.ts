import { countFrom, pointOf, type Findings } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { Mark, TableColumn, Values, View } from '#core/views/view.ts';
import { withOther } from '../identification/schema.ts';
import { causeColour, rotationViews } from '../identification/views.ts';
import { Report } from '../report.ts';
import { chooseSystem, responseName, titleFor, type SystemsDetail } from '../systems.ts';

export function fevdPage({ quantities, detail }: Findings<SystemsDetail>, controls: Controls): View[] {
  const system = chooseSystem(detail.systems, controls);
  const report = new Report(quantities, system.name, system.labels);
  const causes = withOther(detail.shocks, detail.series.length);
  const steps = countFrom(1, detail.horizon);
  const asBars = controls.select('marks', 'Draw as', ['Areas', 'Bars']) === 'Bars' || steps.length === 1;
  const shares = detail.series.map((series) =>
    causes.map((cause): Values =>
      toValues(steps.map((step) => pointOf(report.get('', [series, cause, step])))),
    ),
  );
  const markOf = (y: Values, j: number): Mark => {
    const mark = { name: causes[j], colour: causeColour(j, detail.shocks), x: steps, y };
    return asBars ? { ...mark, kind: 'bars', stacked: true } : { ...mark, kind: 'area' };
  };
  return [
    {
      kind: 'chart',
      id: 'shares',
      title: titleFor('Shares of the forecast error variance', detail, [system]),
      note: `${detail.scheme} These are means, which add up to 1.`,
      panels: shares.map((byCause, i) => ({
        title: responseName(detail, i),
        x: { title: 'Steps ahead', integer: true },
        y: { title: 'Share', min: 0, max: 1 },
        marks: byCause.map(markOf),
      })),
    },
    ...rotationViews(system.rotations),
    {
      kind: 'table',
      id: 'numbers',
      title: titleFor('Variance shares in numbers', detail, [system]),
      columns: [
        { title: 'Series' },
        { title: 'Step', format: 'integer' },
        ...causes.map((title): TableColumn => ({ title, format: 'percent' })),
      ],
      rows: shares.flatMap((byCause, i) =>
        steps.map((step, h) => ({ cells: [responseName(detail, i), step, ...byCause.map((y) => y[h])] })),
      ),
    },
  ];
}
