// The time to write a report of 20 charts (130 panels) in each format, and to draw 400 panels.
import { enableCompileCache } from 'node:module';
import { reportFormats } from '#core/report/formats.ts';
import { renderReport } from '#core/report/render.ts';
import { positions } from '#core/views/panels.ts';
import { assets } from '#test/core/report/readers.ts';
import { AWKWARD_NAMES, fans, responses } from '#test/core/views/samples.ts';
import { secondsOf, timed } from './support/measure.ts';
import { duration } from './support/table.ts';

const views = positions(20).map((i) => (i % 2 === 0 ? fans(AWKWARD_NAMES) : responses(3)));
const report = { title: 'Twenty charts', sections: [{ entries: views.map((view) => ({ view })) }] };

// As in the program, compiled code is cached. The first go still has to load the libraries and the typeface.
enableCompileCache();
for (const format of reportFormats) {
  const [first, again] = await secondsOf(2, () => renderReport(report, format, assets));
  console.log(`20 charts, ${format}: ${duration(first)} at first, then ${duration(again)}`);
}
const grid = { title: 'Grid', sections: [{ entries: [{ view: responses(20) }] }] };
console.log(`400 panels, html: ${duration((await timed(() => renderReport(grid, 'html', assets))).seconds)}`);
