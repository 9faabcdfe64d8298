// The listed edges of a node: those that are stored one by one. Some are columns of the LP, and the others are only
// priced. An unlisted edge is known only through the host's costs.
import { BASIC, FREE } from '../common/constants';
import { clear, grown, Ints, ints, Reals, reals } from '../common/memory';

/** A value that is this far from one half counts as 0 or 1. */
const WHOLE_DISTANCE = 0.4999;

export class ListedEdges {
  count: i32 = 0;
  /** Edge `e` joins `ends[2 * e]` and the greater `ends[2 * e + 1]`. */
  ends: Ints = ints(0);
  cost: Reals = reals(0);
  fixing: Ints = ints(0);
  status: Ints = ints(0);
  /** The steepest-edge weight of the edge's column, kept for the next solve. */
  weight: Reals = reals(0);
  value: Reals = reals(0);
  /** Each edge's reduced cost from the last pricing, as an integer: multiplied by 2^shift. */
  reduced: StaticArray<i64> = new StaticArray<i64>(0);

  add(a: i32, b: i32, cost: f64, fixing: i32, status: i32): i32 {
    const edge = this.count++;
    if (this.count + 8 > this.cost.length) this.enlarge();
    this.ends[2 * edge] = min(a, b);
    this.ends[2 * edge + 1] = max(a, b);
    this.cost[edge] = cost;
    this.fixing[edge] = fixing;
    this.status[edge] = status;
    this.weight[edge] = this.value[edge] = 0;
    this.reduced[edge] = 0;
    return edge;
  }

  /** Whether the edge is free, and the LP's solution uses only a part of it. */
  isFractional(edge: i32): bool {
    return this.status[edge] === BASIC && this.fixing[edge] === FREE && abs(this.value[edge] - 0.5) < WHOLE_DISTANCE;
  }

  /** Removes an edge. The last edge takes over its number. */
  remove(edge: i32): void {
    const last = --this.count;
    this.ends[2 * edge] = this.ends[2 * last];
    this.ends[2 * edge + 1] = this.ends[2 * last + 1];
    this.cost[edge] = this.cost[last];
    this.fixing[edge] = this.fixing[last];
    this.status[edge] = this.status[last];
    this.weight[edge] = this.weight[last];
    this.value[edge] = this.value[last];
    this.reduced[edge] = this.reduced[last];
  }

  private enlarge(): void {
    const capacity = 2 * this.count + 64;
    this.ends = grown(this.ends, 2 * capacity);
    this.cost = grown(this.cost, capacity);
    this.fixing = grown(this.fixing, capacity);
    this.status = grown(this.status, capacity);
    this.weight = grown(this.weight, capacity);
    this.value = grown(this.value, capacity);
    this.reduced = grown(this.reduced, capacity);
  }
}

/**
 * Adjacency lists. A link is an edge of whichever graph they were built for. The links at a vertex are at the positions
 * from `start[vertex]` up to `start[vertex + 1]`, and `other` holds their far ends.
 */
export class Incidence {
  start: Ints = ints(0);
  other: Ints = ints(0);
  link: Ints = ints(0);

  /** Link `i` joins `ends[2 * i]` and `ends[2 * i + 1]`. */
  build(size: i32, ends: Ints, count: i32): void {
    const start = (this.start = grown(this.start, size + 2));
    const other = (this.other = grown(this.other, 2 * count));
    const link = (this.link = grown(this.link, 2 * count));
    clear(start, size + 2);
    for (let i = 0; i < 2 * count; i++) start[ends[i] + 2]++;
    for (let vertex = 0; vertex < size; vertex++) start[vertex + 2] += start[vertex + 1];
    for (let i = 0; i < 2 * count; i++) {
      const at = start[ends[i] + 1]++;
      other[at] = ends[i ^ 1];
      link[at] = i >> 1;
    }
  }
}
