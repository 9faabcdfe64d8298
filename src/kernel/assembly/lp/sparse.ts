import { clear, grown, Ints, ints, Reals, reals } from '../common/memory';

/** A sparse matrix in compressed form, stored line by line. The lines are either its rows or its columns. */
export class SparseMatrix {
  lines: i32 = 0;
  entries: i32 = 0;
  /** Line `i` holds the entries from `start[i]` up to `start[i + 1]`. */
  start: Ints = ints(1);
  index: Ints = ints(0);
  value: Reals = reals(0);

  /** Keeps only the first lines. */
  truncate(lines: i32): void {
    this.lines = lines;
    this.entries = this.start[lines];
  }

  /** Makes room for this many more entries. */
  reserve(more: i32): void {
    this.index = grown(this.index, this.entries + more);
    this.value = grown(this.value, this.entries + more);
  }

  /** Adds an entry, for which there must be room, to the line that is being written. */
  @inline
  push(index: i32, value: f64): void {
    this.index[this.entries] = index;
    this.value[this.entries++] = value;
  }

  endLine(): void {
    this.start = grown(this.start, this.lines + 2);
    this.start[++this.lines] = this.entries;
  }

  appendLine(other: SparseMatrix, line: i32): void {
    this.reserve(other.start[line + 1] - other.start[line]);
    for (let at = other.start[line], end = other.start[line + 1]; at < end; at++)
      this.push(other.index[at], other.value[at]);
    this.endLine();
  }

  /** Replaces each index `i` by `names[i]`. */
  rename(names: Ints): void {
    const index = this.index;
    for (let at = 0; at < this.entries; at++) index[at] = names[index[at]];
  }

  /** Becomes the transpose of a matrix whose indices are below `lines`. */
  transpose(other: SparseMatrix, lines: i32): void {
    this.entries = 0;
    this.reserve(other.entries);
    const start = (this.start = grown(this.start, lines + 2));
    const index = this.index;
    const value = this.value;
    const otherIndex = other.index;
    const otherValue = other.value;
    clear(start, lines + 2);
    for (let at = 0; at < other.entries; at++) start[otherIndex[at] + 2]++;
    for (let line = 0; line < lines; line++) start[line + 2] += start[line + 1];
    for (let line = 0; line < other.lines; line++) {
      for (let at = other.start[line], end = other.start[line + 1]; at < end; at++) {
        const to = start[otherIndex[at] + 1]++;
        index[to] = line;
        value[to] = otherValue[at];
      }
    }
    this.truncate(lines);
  }

  /** Adds `factor` times a line to a dense vector. */
  @inline
  addTo(vector: Reals, line: i32, factor: f64): void {
    const index = this.index;
    const value = this.value;
    for (let at = this.start[line], end = this.start[line + 1]; at < end; at++) vector[index[at]] += factor * value[at];
  }

  @inline
  dot(vector: Reals, line: i32): f64 {
    const index = this.index;
    const value = this.value;
    let sum: f64 = 0;
    for (let at = this.start[line], end = this.start[line + 1]; at < end; at++) sum += vector[index[at]] * value[at];
    return sum;
  }

  /** As `addTo` and `dot`, on two vectors at once whose elements alternate in memory. */
  @inline
  addToPair(pairs: usize, line: i32, factors: v128): void {
    const index = this.index;
    const value = this.value;
    for (let at = this.start[line], end = this.start[line + 1]; at < end; at++) {
      const to = pairs + (index[at] << 4);
      v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factors, f64x2.splat(value[at]))));
    }
  }

  @inline
  dotPair(pairs: usize, line: i32): v128 {
    const index = this.index;
    const value = this.value;
    let sum = f64x2.splat(0);
    for (let at = this.start[line], end = this.start[line + 1]; at < end; at++) {
      sum = f64x2.add(sum, f64x2.mul(v128.load(pairs + (index[at] << 4)), f64x2.splat(value[at])));
    }
    return sum;
  }
}
