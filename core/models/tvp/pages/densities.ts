import { kernelDensity } from '#core/diagnostics/density.ts';
import { isConstant } from '#core/diagnostics/statistics.ts';
import { quantityName } from '#core/results/quantities.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel } from '#core/views/view.ts';
import type { TvpRun } from '../stored.ts';
import { chooseGrid, partsOf, type State } from './grid.ts';

const GUIDE: Mark = { kind: 'rule', x: 0 };

function densityPanel({ draws }: TvpRun, state: State, role: 'Mean' | 'Drift'): Panel {
  const block = state.block + role;
  const [column] = draws.columns(block, state.column, state.column + 1);
  const panel = { title: state.title, y: { min: 0 }, link: { parameter: quantityName(block, state.labels) } };
  if (isConstant(column))
    return { ...panel, title: `${state.title}: held at 0`, x: { min: -1, max: 1 }, marks: [GUIDE] };
  // A drift's sign means nothing, so each draw counts on both sides of zero.
  const mirrored = (_: unknown, at: number): number => (at % 2 ? -1 : 1) * column[at >> 1];
  const values = role === 'Drift' ? Float64Array.from({ length: 2 * column.length }, mirrored) : column;
  const { x, y } = kernelDensity(values, { points: 101 });
  return {
    ...panel,
    x: {},
    marks: [GUIDE, { kind: 'line', name: 'Posterior density', colour: 'accent', x, y: toValues(y) }],
  };
}

export const densitiesPage: PageDefinition<TvpRun> = {
  id: 'densities',
  title: 'Densities',
  build(fit, controls) {
    const parts = partsOf(fit.problem);
    const shown = controls.select(
      'show',
      'Show',
      parts.map(({ value, label }) => ({ value, label })),
    );
    const part = parts.find(({ value }) => value === shown) ?? parts[0];
    const { states, columns } = chooseGrid(fit.problem, part, controls);
    const chart = (role: 'Mean' | 'Drift', note: string): ChartView => ({
      kind: 'chart',
      id: `${role.toLowerCase()}-densities`,
      title: `${role}s: ${part.label.toLowerCase()}`,
      note,
      columns,
      panels: states.map((state) => densityPanel(fit, state, role)),
    });
    return [
      chart('Drift', 'Each drift is mirrored about zero. One peak reads “constant”, and two read “moves”.'),
      chart(
        'Mean',
        'The value that each walk starts from. A spike at zero, with no drift, is an absent coefficient.',
      ),
    ];
  },
};
