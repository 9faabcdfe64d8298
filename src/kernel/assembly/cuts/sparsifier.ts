// Makes a cut's row sparser by subtracting degree equations from it, which leaves the LP's solutions as they are. If most
// edges at a vertex have the same coefficient, that multiple of the vertex's equation turns them into zeros. Done
// greedily, this halves the entries of a typical LP, and with them the time of a pivot.
import { List, Marks } from '../common/collections';
import { grown, Ints, ints } from '../common/memory';
import { spend } from '../common/work';
import { SparseMatrix } from '../lp/sparse';
import { Incidence } from './edges';

/** Coefficients are counted in this many bins. Two that share one can only cost some sparsity. */
const BINS = 256;

export class Sparsifier {
  /**
   * Vertices whose equations must not be subtracted. An equation whose slack is basic has no dual of its own, so
   * subtracting it would change the basis's duals.
   */
  excluded: Marks;
  private coefficients: Ints = ints(0);
  /** The columns that have had a coefficient in this row. One may be listed twice. */
  private columns: List = new List();
  /** For each vertex: how many of its edges have a coefficient, and the multiple of its equation that is subtracted. */
  private nonzeros: Ints;
  private multiples: Ints;
  private queue: List = new List();
  private isQueued: Marks;
  private counts: Ints = ints(BINS);

  constructor(
    size: i32,
    private incidence: Incidence,
  ) {
    this.nonzeros = ints(size);
    this.multiples = ints(size);
    this.excluded = new Marks(size);
    this.isQueued = new Marks(size);
  }

  /** Appends the sparser form of a line of `dense` to `rows`, and the multiples that it has subtracted to `subtracted`. */
  sparsify(dense: SparseMatrix, line: i32, ends: List, rows: SparseMatrix, subtracted: SparseMatrix): void {
    const queue = this.queue;
    this.coefficients = grown(this.coefficients, ends.length >> 1);
    this.columns.length = queue.length = 0;
    this.isQueued.reset();
    for (let at = dense.start[line], end = dense.start[line + 1]; at < end; at++) {
      const column = dense.index[at];
      this.coefficients[column] = <i32>dense.value[at];
      this.columns.push(column);
      this.count(ends.items[2 * column], 1);
      this.count(ends.items[2 * column + 1], 1);
    }
    for (let i = 0; i < queue.length; i++) {
      const vertex = queue.items[i];
      const multiple = this.excluded.has(vertex) ? 0 : this.commonestAt(vertex);
      if (multiple !== 0) this.subtract(vertex, multiple);
      this.isQueued.remove(vertex);
    }
    spend(25 * this.columns.length + 40 * queue.length);
    this.write(ends.items, rows, subtracted);
  }

  /** Changes a vertex's count of nonzeros, and queues it if they are at least half of its edges. */
  @inline
  private count(vertex: i32, change: i32): void {
    const start = this.incidence.start;
    if (2 * (this.nonzeros[vertex] += change) < start[vertex + 1] - start[vertex] || this.isQueued.has(vertex)) return;
    this.isQueued.add(vertex);
    this.queue.push(vertex);
  }

  /** The coefficient that most edges at a vertex have. */
  private commonestAt(vertex: i32): i32 {
    const link = this.incidence.link;
    const first = this.incidence.start[vertex];
    const end = this.incidence.start[vertex + 1];
    const counts = this.counts;
    const coefficients = this.coefficients;
    let commonest = 0;
    let most = 2 * (end - first - this.nonzeros[vertex]);
    // A tie is broken against positive coefficients, which opens later gains. That could go on for ever, so it is limited.
    const ties = i32(this.queue.length < this.columns.length);
    for (let at = first; at < end; at++) {
      const coefficient = coefficients[link[at]];
      const score = 2 * ++counts[coefficient & (BINS - 1)] + i32(coefficient > 0) * ties;
      if (score <= most || coefficient === 0) continue;
      most = score;
      commonest = coefficient;
    }
    for (let at = first; at < end; at++) counts[coefficients[link[at]] & (BINS - 1)] = 0;
    return commonest;
  }

  private subtract(vertex: i32, multiple: i32): void {
    const incidence = this.incidence;
    const coefficients = this.coefficients;
    this.multiples[vertex] += multiple;
    for (let at = incidence.start[vertex], end = incidence.start[vertex + 1]; at < end; at++) {
      const column = incidence.link[at];
      const before = coefficients[column];
      const change = i32(before === 0) - i32(before === multiple);
      coefficients[column] = before - multiple;
      if (before === 0) this.columns.push(column);
      this.nonzeros[vertex] += change;
      this.count(incidence.other[at], change);
    }
  }

  /** Also clears the working arrays. */
  private write(ends: Ints, rows: SparseMatrix, subtracted: SparseMatrix): void {
    const coefficients = this.coefficients;
    rows.reserve(this.columns.length);
    for (let i = 0; i < this.columns.length; i++) {
      const column = this.columns.items[i];
      if (coefficients[column] === 0) continue;
      rows.push(column, coefficients[column]);
      coefficients[column] = this.nonzeros[ends[2 * column]] = this.nonzeros[ends[2 * column + 1]] = 0;
    }
    rows.endLine();
    subtracted.reserve(this.queue.length);
    for (let i = 0; i < this.queue.length; i++) {
      const vertex = this.queue.items[i];
      if (this.multiples[vertex] !== 0) subtracted.push(vertex, this.multiples[vertex]);
      this.multiples[vertex] = 0;
    }
    subtracted.endLine();
  }
}
