// The time to write a report of 20 charts (130 panels) in each format, and to draw 400 panels.
import { reportFormats } from '#core/report/formats.ts';
import { renderReport } from '#core/report/render.ts';
import { positions } from '#core/views/panels.ts';
import { assets } from '#test/core/report/readers.ts';
import { AWKWARD_NAMES, fans, responses } from '#test/core/views/samples.ts';
import { timed } from './support/measure.ts';
import { duration } from './support/table.ts';

async function time(label: string, work: () => Promise<unknown>) {
  console.log(`${label}: ${duration((await timed(work)).seconds)}`);
}

const views = positions(20).map((i) => (i % 2 === 0 ? fans(AWKWARD_NAMES) : responses(3)));
const report = { title: 'Twenty charts', sections: [{ entries: views.map((view) => ({ view })) }] };

// The first includes loading the libraries and the typeface.
for (const format of reportFormats)
  await time(`20 charts, ${format}`, () => renderReport(report, format, assets));
const grid = { title: 'Grid', sections: [{ entries: [{ view: responses(20) }] }] };
await time('400 panels, html', () => renderReport(grid, 'html', assets));
