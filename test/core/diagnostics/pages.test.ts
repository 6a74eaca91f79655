import { describe, expect, it } from 'vitest';
import { diagnoseFiles } from '#core/diagnostics/draws-file.ts';
import { diagnosticsPage, parameterPage, type Diagnosed } from '#core/diagnostics/pages.ts';
import { tracePanel } from '#core/diagnostics/panels.ts';
import { buildPage, type Choices, type PageDefinition } from '#core/views/page.ts';
import type { Panel, View } from '#core/views/view.ts';
import { drawsFile, expectFigures, figuresIn } from './fixtures.ts';

const figures = figuresIn('ar95-plots.json');
const viewsOf = (page: PageDefinition<Diagnosed>, file: string, choices: Choices = {}) =>
  buildPage(choices, (controls) => page.build(diagnoseFiles([drawsFile(file)]), controls)).views;
const panelIn = (views: View[], title: string) =>
  views.flatMap((view) => (view.kind === 'chart' ? view.panels : [])).find((panel) => panel.title === title)!;
const curvesOf = (panel: Panel) =>
  panel.marks.filter((mark) => mark.kind === 'line' || mark.kind === 'points');
const tableIn = (views: View[], id: string) =>
  views.filter((view) => view.kind === 'table').find((view) => view.id === id)!;
const columnOf = (views: View[], id: string, title: string) => {
  const { columns, rows } = tableIn(views, id);
  return rows.map(({ cells }) => cells[columns.findIndex((column) => column.title === title)] as number);
};

describe('a parameter’s page', () => {
  const views = viewsOf(parameterPage, 'ar95.csv', { name: 'slow' });

  it('draws the figures of coda', () => {
    const [geweke] = curvesOf(panelIn(views, 'Geweke-Brooks'));
    expect(geweke.x).toEqual(figures.gewekeBrooks.start);
    expectFigures(geweke.y, figures.gewekeBrooks.z);
    const [psrf, upper] = curvesOf(panelIn(views, 'Gelman-Rubin'));
    expect(psrf.x).toEqual(figures.shrinkFactor.end);
    expectFigures(psrf.y, figures.shrinkFactor.psrf);
    expectFigures(upper.y, figures.shrinkFactor.psrfUpper, 6);
    expectFigures(curvesOf(panelIn(views, 'Autocorrelation'))[0].y.slice(0, 31), figures.autocorrelation);
    expect(curvesOf(panelIn(views, 'Ranks')).map(({ y }) => y)).toEqual(figures.rankCounts);
    expectFigures(columnOf(views, 'chains', 'Geweke z'), figures.gewekeByChain);
  });

  it('shows bars for a discrete parameter', () => {
    expect(
      panelIn(viewsOf(parameterPage, 'discrete.csv', { name: 'delay' }), 'Distribution').x.categories,
    ).toEqual(['1', '2', '3']);
  });

  it('keeps a lone spike in a thinned trace', () => {
    const [{ x, y }] = curvesOf(tracePanel(new Float64Array(100_000).with(54_321, 9), 1));
    expect(x.length).toBeLessThan(1000);
    expect(y[x.indexOf(54_322)]).toBe(9);
  });
});

describe('the diagnostics page', () => {
  it('lists the worst first, marked and linked, under the chosen settings', () => {
    const views = viewsOf(diagnosticsPage, 'ar95.csv', { hpd: 0.8, gewekeFirst: 0.2, gewekeLast: 0.4 });
    expect(tableIn(views, 'parameters').rows[0]).toMatchObject({
      tone: 'warning',
      link: { parameter: 'slow' },
    });
    const first = ['HPD low', 'HPD high', 'Geweke z'].map((title) => columnOf(views, 'parameters', title)[0]);
    expectFigures(first, [...figures.hpd80, figures.gewekeFirst20Last40]);
  });

  it('does not offer to extend another sampler’s chains', () => {
    expect(viewsOf(diagnosticsPage, 'ar95.csv')[0]).toMatchObject({
      actions: [{ label: 'slow' }, { label: 'ar3' }],
    });
  });

  it('shows the criteria and each Pareto k', () => {
    const views = viewsOf(diagnosticsPage, 'loglik.csv');
    expect(columnOf(views, 'criteria', 'Criterion')).toEqual(['WAIC', 'LOO']);
    expect(views.at(-1)!.note).toContain('1 of 12');
  });
});
