// Times the summaries of one column of 4 × 2,000 draws.
import { leaveOneOut } from '#core/diagnostics/psis.ts';
import { summariseDraws, summariseIndependent, summariseParameter } from '#core/diagnostics/summary.ts';
import { Rng } from '#core/random/rng.ts';

const rng = Rng.from(1);
const tasks = { summariseIndependent, summariseDraws, summariseParameter, leaveOneOut };

for (const phi of [0.2, 0.95]) {
  let state = 0;
  const columns = Array.from({ length: 300 }, () =>
    new Float64Array(8000).map(() => (state = phi * state + rng.normal())),
  );
  for (const [name, task] of Object.entries(tasks)) {
    for (const column of columns.slice(0, 50)) task(column, 4);
    const start = performance.now();
    for (const column of columns) task(column, 4);
    const each = (1000 * (performance.now() - start)) / columns.length;
    console.log(`${name}, autocorrelation ${phi}: ${each.toFixed(0)} µs`);
  }
}
