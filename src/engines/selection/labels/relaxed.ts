// The labels of the relaxation in completions.ts. Each is the start of a relaxed path from a vertex to a home. A round of
// the ascent makes hundreds of thousands, so they lie in typed arrays: as objects they kept the garbage collector busy.

const FIRST_CAPACITY = 256;

/** The labels that wait or have been kept, by number. The number of one that is dropped is used again. */
export class LabelPool {
  vertices = new Int32Array(FIRST_CAPACITY);
  /** Service at the vertex must start by this time. */
  latest = new Float64Array(FIRST_CAPACITY);
  /** Which of the vertex's neighbours the path is known to visit, as bits. */
  memories = new Int32Array(FIRST_CAPACITY);
  /** The path's priced cost, without the vertex's own prize and price. */
  values = new Float64Array(FIRST_CAPACITY);
  depths = new Int32Array(FIRST_CAPACITY);
  /** The label of the rest of the path, or -1. For a number that is free, it is the next such number. */
  nexts = new Int32Array(FIRST_CAPACITY);
  private count = 0;
  private firstFree = -1;

  clear(): void {
    [this.count, this.firstFree] = [0, -1];
  }

  add(vertex: number, latest: number, memory: number, value: number, next: number): number {
    let label = this.firstFree;
    if (label >= 0) this.firstFree = this.nexts[label];
    else if ((label = this.count++) === this.nexts.length) this.grow();
    this.vertices[label] = vertex;
    this.latest[label] = latest;
    this.memories[label] = memory;
    this.values[label] = value;
    this.depths[label] = next < 0 ? 1 : this.depths[next] + 1;
    this.nexts[label] = next;
    return label;
  }

  drop(label: number): void {
    this.nexts[label] = this.firstFree;
    this.firstFree = label;
  }

  private grow(): void {
    const capacity = 2 * this.nexts.length;
    for (const key of ['vertices', 'memories', 'depths', 'nexts'] as const) {
      const old = this[key];
      (this[key] = new Int32Array(capacity)).set(old);
    }
    for (const key of ['latest', 'values'] as const) {
      const old = this[key];
      (this[key] = new Float64Array(capacity)).set(old);
    }
  }
}

/** The kept labels, with new numbers: vertex by vertex, and for each in falling order of `latest`. */
export class RelaxedLabels {
  private readonly first: Int32Array;
  private readonly vertices: Int32Array;
  private readonly latest: Float64Array;
  private readonly memories: Int32Array;
  private readonly values: Float64Array;
  /** The least value of the vertex's labels up to this one. */
  private readonly leastSoFar: Float64Array;
  private readonly nexts: Int32Array;

  /** `kept` is in falling order of `latest`, and has each label after the rest of its path. */
  constructor(size: number, pool: LabelPool, kept: readonly number[]) {
    const { length } = kept;
    const first = (this.first = new Int32Array(size + 1));
    [this.vertices, this.memories, this.nexts] = [0, 1, 2].map(() => new Int32Array(length));
    [this.latest, this.values, this.leastSoFar] = [0, 1, 2].map(() => new Float64Array(length));
    for (const old of kept) first[pool.vertices[old] + 1]++;
    for (let vertex = 0; vertex < size; vertex++) first[vertex + 1] += first[vertex];
    const [free, numberOf] = [first.slice(), new Int32Array(pool.nexts.length)];
    for (const old of kept) {
      const vertex = pool.vertices[old];
      const label = (numberOf[old] = free[vertex]++);
      this.vertices[label] = vertex;
      this.latest[label] = pool.latest[old];
      this.memories[label] = pool.memories[old];
      this.values[label] = pool.values[old];
      this.leastSoFar[label] = Math.min(
        pool.values[old],
        label > first[vertex] ? this.leastSoFar[label - 1] : Infinity,
      );
      this.nexts[label] = pool.nexts[old] < 0 ? -1 : numberOf[pool.nexts[old]];
    }
  }

  /** The cheapest label of a vertex whose service starts at `time`, without the neighbours in `barred`, or -1. */
  best(vertex: number, time: number, barred: number): number {
    const { latest, memories, values, leastSoFar } = this;
    const start = this.first[vertex];
    let end = start;
    for (let limit = this.first[vertex + 1]; end < limit;) {
      const middle = (end + limit) >> 1;
      if (latest[middle] >= time) end = middle + 1;
      else limit = middle;
    }
    let best = -1;
    let least = Infinity;
    for (let label = end - 1; label >= start && leastSoFar[label] < least; label--) {
      if ((memories[label] & barred) !== 0 || values[label] >= least) continue;
      best = label;
      least = values[label];
    }
    return best;
  }

  valueAt(label: number): number {
    return label < 0 ? Infinity : this.values[label];
  }

  pathFrom(label: number): number[] {
    const vertices: number[] = [];
    for (let at = label; at >= 0; at = this.nexts[at]) vertices.push(this.vertices[at]);
    return vertices;
  }
}
