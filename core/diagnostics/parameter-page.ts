import { formatPercent } from '#core/views/format.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { TableView, View } from '#core/views/view.ts';
import { leastDraws } from './ess.ts';
import { gewekeZ, type GewekeWindows } from './geweke.ts';
import {
  autocorrelationPanel,
  densityPanel,
  gewekeBrooksPanel,
  rankPanel,
  runningMeanPanel,
  shrinkPanel,
  tracePanel,
} from './panels.ts';
import { askOptions, parametersOf, type Diagnosed } from './parameters.ts';
import { chainsOf, mean, standardDeviation } from './statistics.ts';
import { diagnoseColumn } from './summary.ts';

function chainTable(name: string, chains: Float64Array[], windows: GewekeWindows): TableView {
  return {
    kind: 'table',
    id: 'chains',
    title: `${name}, chain by chain`,
    note: 'Geweke’s z compares the start of a chain with its end. One in twenty passes ±1.96 by chance.',
    columns: [
      { title: 'Chain', format: 'integer' },
      { title: 'Mean' },
      { title: 'SD' },
      { title: 'Geweke z', format: { decimals: 2 } },
    ],
    rows: chains.map((chain, c) => ({
      cells: toValues([c + 1, mean(chain), standardDeviation(chain), gewekeZ(chain, windows)]),
    })),
  };
}

function build(source: Diagnosed, controls: Controls): View[] {
  const { chains, perChain } = source.draws;
  const parameters = parametersOf(source);
  const names = parameters.map((parameter) => parameter.name);
  const name = controls.select('name', 'Parameter', names, { initial: source.results.convergence?.worst[0] });
  const options = askOptions(controls);
  const segments = controls.number('segments', 'Geweke: segments', { initial: 20, min: 2, max: 200 });
  const level = controls.number('level', 'Geweke: level', {
    initial: 0.05,
    min: 0.001,
    max: 0.5,
    step: 0.01,
  });

  const { block, index } = parameters[names.indexOf(name)];
  const [column] = source.draws.columns(block.name, index, index + 1);
  const { summary, movement } = diagnoseColumn(column, chains, options);
  const views: View[] = [
    quantityTable({
      id: 'summary',
      title: `Summary of ${name}`,
      note: `The HPD interval is the shortest that holds ${formatPercent(options.hpd)} of the draws.`,
      heading: 'Parameter',
      rows: [[name, summary]],
      figures: ['mean', 'sd', 'mcse', 'q50', 'hpdLow', 'hpdHigh', 'essBulk', 'essTail', 'rhat', 'psrf'],
    }),
    {
      kind: 'chart',
      id: 'draws',
      title: `Draws of ${name}`,
      note: 'Sound chains overlap in a level band, and their densities nearly coincide.',
      panels: [
        tracePanel(column, chains, { title: 'Trace' }),
        densityPanel(column, chains, { title: 'Distribution', discrete: block.discrete }),
      ],
    },
  ];
  if (movement === 'not-finite' || movement === 'constant' || perChain < leastDraws) return views;

  views.push(
    {
      kind: 'chart',
      id: 'mixing',
      title: `Mixing of ${name}`,
      note: 'Running means should settle together, autocorrelations die away quickly, and ranks stay near the level line.',
      panels: [
        runningMeanPanel(column, chains, { title: 'Running mean' }),
        autocorrelationPanel(column, chains, { title: 'Autocorrelation' }),
        rankPanel(column, chains, { title: 'Ranks' }),
      ],
    },
    {
      kind: 'chart',
      id: 'settling',
      title: `Settling of ${name}`,
      note: 'If z lies outside the guide lines only at the left, more warm-up would have helped. With several chains, the shrink factor should fall to 1 and stay there.',
      panels: [
        gewekeBrooksPanel(column, chains, { title: 'Geweke-Brooks', ...options, segments, level }),
        shrinkPanel(column, chains, { title: 'Gelman-Rubin' }),
      ].filter((panel) => panel !== null),
    },
    chainTable(name, chainsOf(column, chains), options),
  );
  return views;
}

/** One parameter's plots. The control `name` picks it; by default it is the worst. */
export const parameterPage: PageDefinition<Diagnosed> = {
  id: 'parameter',
  title: 'Parameter',
  inReport: false,
  applies: ({ draws }) => draws.blocks.some(({ role, labels }) => role === 'parameter' && labels.length > 0),
  build,
};
