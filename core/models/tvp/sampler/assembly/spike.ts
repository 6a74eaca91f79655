import { log } from '../../../../linalg/kernels/assembly/elementary';
import { Matrix, Vector, vector } from '../../../../linalg/kernels/assembly/workspace';
import { Group } from './group';
import { accepts } from './step';

/** A member is deep in the spike if its log variance is so far below that which the data alone would leave it. */
const MARGIN: f64 = 1;

/**
 * The variances that the data hardly notice are mere draws from their prior, yet they hold its pole in place. A step
 * for the pole can carry them along, with each e held, at little cost in likelihood.
 */
export class Spike {
  private readonly moments: Matrix;
  private readonly e: Vector;
  private readonly values: Vector;
  /** For each member, the log variance below which it is carried. */
  private readonly edges: Vector;
  private readonly changes: Vector;

  /** `moments` will hold the cross-products of the response and the regressors, and `values` the members γ. */
  constructor(moments: Matrix, e: Vector, values: Vector) {
    this.e = e;
    this.moments = moments;
    this.values = values;
    this.edges = vector(values.length);
    this.changes = vector(values.length);
  }

  findEdges(): void {
    const edges = this.edges;
    for (let j = 0; j < edges.length; j++) edges[j] = 1 + this.moments.get(1 + j, 1 + j);
    log(edges.address, edges.address, edges.length);
    for (let j = 0; j < edges.length; j++) edges[j] = -edges[j] - MARGIN;
  }

  /** A group's log variances, with the depth of each below its edge multiplied by `factor`. Returns how many are below. */
  deepen(out: Vector, group: Group, factor: f64): i32 {
    let moved = 0;
    for (let j = 0; j < out.length; j++) {
      const edge = this.edges[group.first + j];
      const depth = edge - group.logVariances[j];
      out[j] = depth > 0 ? edge - factor * depth : group.logVariances[j];
      moved += i32(depth > 0);
    }
    return moved;
  }

  /** If the likelihood accepts the `proposed` log variances, they become the group's, and its members move with them. */
  adopts(proposed: Vector, group: Group): bool {
    const moments = this.moments;
    const values = this.values;
    const changes = this.changes;
    const first = group.first;
    const end = first + proposed.length;
    for (let j = first; j < end; j++) {
      const moves = proposed[j - first] !== group.logVariances[j - first];
      changes[j] = moves ? this.e[j] * Math.exp(proposed[j - first] / 2) - values[j] : 0;
    }
    let gain: f64 = 0;
    for (let j = first; j < end; j++) {
      if (changes[j] === 0) continue;
      let slope = moments.get(1 + j, 0);
      for (let l = 0; l < values.length; l++) slope -= moments.get(1 + j, 1 + l) * values[l];
      for (let l = first; l < end; l++) slope -= (moments.get(1 + j, 1 + l) * changes[l]) / 2;
      gain += changes[j] * slope;
    }
    if (!accepts(gain)) return false;
    for (let j = first; j < end; j++) values[j] += changes[j];
    group.logVariances.copyFrom(proposed);
    return true;
  }
}
