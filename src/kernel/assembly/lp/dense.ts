// Gaussian elimination on a full array. The last part of a basis fills in so much that the lists of markowitz.ts cost
// far more than the zeros that they skip. Pivots are still chosen for sparsity, since every solve reads the factors.
import { List } from '../common/collections';
import { address, clear, grown, Ints, ints, Reals, reals } from '../common/memory';
import { SparseMatrix } from './sparse';

/** A pivot must be at least this share of the largest entry in its column. */
export const PIVOT_THRESHOLD = 0.1;
export const MIN_PIVOT = 1e-8;
export const NEGLIGIBLE = 1e-13;

export class DenseElimination {
  /** The numbers that the caller has for the rows and the columns that are left. */
  rows: List = new List();
  columns: List = new List();
  pivotRow: i32 = 0;
  pivotColumn: i32 = 0;
  /** The column at place `i` begins at `entries[starts[i]]`. */
  private entries: Reals = reals(0);
  private starts: Ints = ints(0);
  private columnCounts: Ints = ints(0);
  /** These are as wide as the entries, so that the same lanes can update them. */
  private rowCounts: StaticArray<i64> = new StaticArray<i64>(0);
  private multipliers: Reals = reals(0);
  private rowPlace: i32 = 0;
  private columnPlace: i32 = 0;

  /** Makes a matrix of zeros for `rows` and `columns`. */
  begin(): void {
    const height = (this.rows.length + 1) & ~1;
    const width = this.columns.length;
    clear((this.entries = grown(this.entries, height * width)), height * width);
    clear((this.rowCounts = grown(this.rowCounts, height)), height);
    clear((this.columnCounts = grown(this.columnCounts, width)), width);
    this.multipliers = grown(this.multipliers, height);
    this.starts = grown(this.starts, width);
    for (let place = 0; place < width; place++) this.starts[place] = place * height;
  }

  @inline
  set(rowPlace: i32, columnPlace: i32, value: f64): void {
    this.entries[this.starts[columnPlace] + rowPlace] = value;
    this.rowCounts[rowPlace]++;
    this.columnCounts[columnPlace]++;
  }

  /** Takes the sparsest column, and its sparsest row with a stable pivot. Returns false if no pivot is left. */
  choosePivot(): bool {
    const counts = this.columnCounts;
    while (this.columns.length > 0) {
      let sparsest = 0;
      for (let place = 1; place < this.columns.length; place++) if (counts[place] < counts[sparsest]) sparsest = place;
      this.columnPlace = sparsest;
      if (this.chooseRow(this.starts[sparsest])) return true;
      this.removeColumn(sparsest);
    }
    return false;
  }

  /** Appends the multipliers to the open line of `lower` and the pivot's row to that of `upper`. Returns the pivot. */
  eliminate(lower: SparseMatrix, upper: SparseMatrix): f64 {
    const entries = this.entries;
    const row = this.rowPlace;
    const start = this.starts[this.columnPlace];
    const pivot = entries[start + row];
    this.pivotRow = this.rows.items[row];
    this.pivotColumn = this.columns.items[this.columnPlace];
    this.removeColumn(this.columnPlace);
    // The last row takes the place of the pivot's.
    const last = --this.rows.length;
    this.rows.items[row] = this.rows.items[last];
    this.rowCounts[row] = this.rowCounts[last];
    entries[start + row] = entries[start + last];
    lower.reserve(last);
    upper.reserve(this.columns.length);
    this.multipliers[last] = 0;
    for (let place = 0; place < last; place++) {
      const multiplier = (this.multipliers[place] = -entries[start + place] / pivot);
      if (multiplier === 0) continue;
      lower.push(this.rows.items[place], multiplier);
      this.rowCounts[place]--;
    }
    for (let place = 0; place < this.columns.length; place++) {
      const first = this.starts[place];
      const entry = entries[first + row];
      entries[first + row] = entries[first + last];
      entries[first + last] = 0;
      if (entry === 0) continue;
      upper.push(this.columns.items[place], entry);
      this.updateColumn(place, entry);
    }
    return pivot;
  }

  private chooseRow(start: i32): bool {
    const entries = this.entries;
    let largest: f64 = 0;
    for (let at = start; at < start + this.rows.length; at++)
      if (abs(entries[at]) > largest) largest = abs(entries[at]);
    let fewest = i64.MAX_VALUE;
    for (let place = 0; place < this.rows.length; place++) {
      if (this.rowCounts[place] >= fewest || abs(entries[start + place]) < PIVOT_THRESHOLD * largest) continue;
      fewest = this.rowCounts[place];
      this.rowPlace = place;
    }
    return largest >= MIN_PIVOT;
  }

  private removeColumn(place: i32): void {
    const last = --this.columns.length;
    this.columns.items[place] = this.columns.items[last];
    this.starts[place] = this.starts[last];
    this.columnCounts[place] = this.columnCounts[last];
  }

  /** Adds `factor` times the multipliers. A true comparison is -1 in its lane, so subtracting it counts up. */
  private updateColumn(place: i32, factor: f64): void {
    const column = address(this.entries) + 8 * this.starts[place];
    const multipliers = address(this.multipliers);
    const rowCounts = address(this.rowCounts);
    const zero = f64x2.splat(0);
    const negligible = f64x2.splat(NEGLIGIBLE);
    const factors = f64x2.splat(factor);
    let counts = zero;
    for (let at: usize = 0, end = <usize>(8 * this.rows.length); at < end; at += 16) {
      const before = v128.load(column + at);
      const after = f64x2.add(before, f64x2.mul(factors, v128.load(multipliers + at)));
      const matters = f64x2.gt(f64x2.abs(after), negligible);
      v128.store(column + at, v128.and(after, matters));
      v128.store(rowCounts + at, i64x2.add(v128.load(rowCounts + at), i64x2.sub(f64x2.ne(before, zero), matters)));
      counts = i64x2.sub(counts, matters);
    }
    this.columnCounts[place] = <i32>(i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1));
  }
}
