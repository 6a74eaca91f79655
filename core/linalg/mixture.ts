import { remembered } from '#core/remembered.ts';
import { requireShapes } from './matrix.ts';
import { vector } from './workspace.ts';

export interface Component {
  weight: number;
  mean: number;
  variance: number;
}

/** The table covers errors within ± this, by which the widest component must have taken over. */
const REACH = 24;
const CELLS_PER_UNIT = 16;
const CELLS = 2 * REACH * CELLS_PER_UNIT;
/** The kernel compares a uniform with so many cumulative chances, in vectors of four. */
const BOUNDS = 12;

/** The chances that an error x comes from components 0…c, and their slopes over the width of a cell. */
function cumulate(chances: Float64Array, slopes: Float64Array, components: Component[], x: number): void {
  let [total, growth] = [0, 0];
  for (let c = 0; c < components.length; c++) {
    const { weight, mean, variance } = components[c];
    const density = (weight / Math.sqrt(variance)) * Math.exp(-((x - mean) ** 2) / (2 * variance));
    chances[c] = total += density;
    slopes[c] = growth += (density * (mean - x)) / variance / CELLS_PER_UNIT;
  }
  for (let c = 0; c < components.length; c++) {
    chances[c] /= total;
    slopes[c] = (slopes[c] - chances[c] * growth) / total;
  }
}

/** Arithmetic near underflow is many times slower. */
function unlessTiny(value: number): number {
  return Math.abs(value) < 1e-20 ? 0 : value;
}

/** In each cell, the cubic that has each cumulative chance's value and slope at both ends. */
const cubicsOf = remembered((components: Component[]): Float32Array => {
  // A bound of 2 is never below a uniform.
  const table = new Float32Array(CELLS * 4 * BOUNDS).fill(2);
  let [left, leftSlope, right, rightSlope] = [0, 1, 2, 3].map(() => new Float64Array(components.length));
  cumulate(right, rightSlope, components, -REACH);
  for (let cell = 0; cell < CELLS; cell++) {
    [left, leftSlope, right, rightSlope] = [right, rightSlope, left, leftSlope];
    cumulate(right, rightSlope, components, (cell + 1) / CELLS_PER_UNIT - REACH);
    for (let c = 0; c < components.length - 1; c++) {
      const at = 4 * (cell * BOUNDS + c - (c % 4)) + (c % 4);
      const rise = right[c] - left[c];
      table[at] = unlessTiny(left[c]);
      table[at + 4] = unlessTiny(leftSlope[c]);
      table[at + 8] = unlessTiny(3 * rise - 2 * leftSlope[c] - rightSlope[c]);
      table[at + 12] = unlessTiny(leftSlope[c] + rightSlope[c] - 2 * rise);
    }
  }
  return table;
});

/**
 * What the kernel `pickComponents` needs of a mixture of normals for errors of about unit size, in the workspace. The
 * components' chances are then good to five decimals.
 */
export function tabulateMixture(components: Component[]): Float64Array {
  requireShapes(components.length <= BOUNDS + 1, 'tabulateMixture');
  const cubics = cubicsOf(components);
  const head = 2 + 2 * (BOUNDS + 1);
  const table = vector(head + cubics.length / 2);
  table.set([CELLS, CELLS_PER_UNIT, ...components.flatMap(({ mean, variance }) => [mean, variance])]);
  new Float32Array(table.buffer, table.subarray(head).byteOffset, cubics.length).set(cubics);
  return table;
}
