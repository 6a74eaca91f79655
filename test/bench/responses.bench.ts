// The time and the peak memory of responses for 20 series × 20 shocks × 41 horizons × 8000 draws.
// The draws are made as they are read, as a stored run's are, so that the peak is the analysis's own.
import type { AnalysisRequest } from '#core/analyses/analysis.ts';
import { irfAnalysis } from '#core/analyses/irf/analysis.ts';
import { linearDynamics, type VarDraw } from '#core/analyses/linear-dynamics.ts';
import { noData } from '#core/data/table.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Summarised } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import { triangleLabels } from '#core/results/quantities.ts';
import { fileSize } from '#core/views/format.ts';
import { peakBytes } from './support/measure.ts';
import { duration } from './support/table.ts';

const [n, lags, draws] = [20, 4, 8000];
const series = Array.from({ length: n }, (_, i) => `Y${i + 1}`);
const width = 1 + n * lags;
const diagonal = triangleLabels(series).map(([row, column]) => Number(row === column));

function forEach(_fit: unknown, visit: (draw: VarDraw, index: number) => void, limit = draws) {
  const rng = Rng.from(1);
  const draw = { coef: new Float64Array(n * width), sigma: new Float64Array(diagonal.length) };
  for (let index = 0; index < limit; index++) {
    rng.fillNormal(draw.coef);
    for (let k = 0; k < draw.coef.length; k++) draw.coef[k] *= 0.02;
    for (let i = 0; i < n; i++) draw.coef[i * width + 1 + i] += 0.7;
    diagonal.forEach((one, k) => (draw.sigma[k] = one + 0.3 + 0.02 * rng.normal()));
    visit(draw, index);
  }
}

const source = { count: (_fit: unknown, limit = draws) => limit, forEach };
const dynamics = () =>
  linearDynamics({ table: noData, series, lags, firstRow: 0, lastRow: 0, draws: source });
const irf = irfAnalysis();
const options = irf.schema.parse({ horizon: 40 });
const request = {
  name: 'irf',
  options,
  model: { dynamics },
  problem: { spec: {} },
  seed: 1,
} as unknown as AnalysisRequest<typeof options>;

const started = performance.now();
const { quantities } = withWorkspace(() =>
  irf.run(request, { draws: { chains: 4 } } as Summarised, Rng.from(1)),
);
const time = duration((performance.now() - started) / 1000);
console.log(`${quantities.size} quantities in ${time}; the process peaked at ${fileSize(peakBytes())}`);
