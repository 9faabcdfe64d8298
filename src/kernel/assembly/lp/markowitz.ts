// Sparse Gaussian elimination. Each pivot is chosen to cause little fill-in (Markowitz 1957, "The elimination form of
// the inverse and its application to linear programming"). For stability, only entries that are not much smaller than
// the largest of their column are considered.
import { address, clear, grown, Ints, ints, Reals, reals } from '../common/memory';
import { DenseElimination, MIN_PIVOT, NEGLIGIBLE, PIVOT_THRESHOLD } from './dense';
import { SparseMatrix } from './sparse';

const MIN_LONE_PIVOT = 1e-3;
/** What is left counts as dense once the best pivot's row and column span this share of it. */
const DENSE_SHARE = 0.004;
/** How many lines are searched for a pivot once one has been found. */
const MAX_SEARCHED_LINES = 3;

/**
 * The rows or the columns that are not yet eliminated. Each has room to grow. Lines with the same number of entries are
 * linked in a list.
 */
class ActiveLines {
  start: Ints = ints(0);
  count: Ints = ints(0);
  room: Ints = ints(0);
  index: Ints = ints(0);
  /** Kept for columns only. */
  value: Reals = reals(0);
  end: i32 = 0;
  firstWith: Ints = ints(0);
  next: Ints = ints(0);
  previous: Ints = ints(0);

  reset(size: i32): void {
    this.start = grown(this.start, size);
    this.count = grown(this.count, size);
    this.room = grown(this.room, size);
    this.next = grown(this.next, size);
    this.previous = grown(this.previous, size);
    this.firstWith = grown(this.firstWith, size + 1).fill(-1, 0, size + 1);
    clear(this.count, size);
    clear(this.room, size);
    this.end = 0;
  }

  /** Moves a line to the end of the storage, with room for this many entries. */
  relocate(line: i32, room: i32): void {
    this.index = grown(this.index, this.end + room);
    this.value = grown(this.value, this.end + room);
    for (let i = 0, from = this.start[line]; i < this.count[line]; i++) {
      this.index[this.end + i] = this.index[from + i];
      this.value[this.end + i] = this.value[from + i];
    }
    this.start[line] = this.end;
    this.room[line] = room;
    this.end += room;
  }

  @inline
  append(line: i32, index: i32, value: f64): void {
    if (this.count[line] === this.room[line]) this.relocate(line, 2 * this.count[line] + 4);
    const at = this.start[line] + this.count[line]++;
    this.index[at] = index;
    this.value[at] = value;
  }

  /** The line must hold the index. Four entries are compared at a time. */
  @inline
  find(line: i32, index: i32): i32 {
    const indices = address(this.index);
    const wanted = i32x4.splat(index);
    let at = this.start[line];
    let matches = 0;
    for (; (matches = i32x4.bitmask(i32x4.eq(v128.load(indices + 4 * at), wanted))) === 0;) at += 4;
    return at + ctz(matches);
  }

  /** Removes an entry and returns its value. */
  @inline
  take(line: i32, at: i32): f64 {
    const last = this.start[line] + --this.count[line];
    const value = this.value[at];
    this.index[at] = this.index[last];
    this.value[at] = this.value[last];
    return value;
  }

  @inline
  link(line: i32): void {
    const first = this.firstWith[this.count[line]];
    this.next[line] = first;
    this.previous[line] = -1;
    if (first >= 0) this.previous[first] = line;
    this.firstWith[this.count[line]] = line;
  }

  @inline
  unlink(line: i32): void {
    const next = this.next[line];
    const previous = this.previous[line];
    if (previous >= 0) this.next[previous] = next;
    else this.firstWith[this.count[line]] = next;
    if (next >= 0) this.previous[next] = previous;
  }

  /** Hides a line from the search until it is linked again. Unlinking it meanwhile does nothing. */
  setAside(line: i32): void {
    this.unlink(line);
    this.next[line] = this.previous[line] = line;
  }
}

export class Elimination {
  pivotRow: i32 = 0;
  pivotColumn: i32 = 0;
  private size: i32 = 0;
  private rows: ActiveLines = new ActiveLines();
  private columns: ActiveLines = new ActiveLines();
  private minFill: f64 = 0;
  /** For each row, its multiplier for the current pivot, or 0. */
  private multipliers: Reals = reals(0);
  /** For each column, the least that a pivot may be, or 0 if the column has changed since that was computed. */
  private thresholds: Reals = reals(0);
  private placeOfRow: Ints = ints(0);

  /** Takes the given columns of a matrix, without the rows for which `slotOfRow` is already set. */
  load(matrix: SparseMatrix, chosen: Ints, count: i32, slotOfRow: Ints, rowCount: i32): void {
    const rows = this.rows;
    const columns = this.columns;
    this.size = max(count, rowCount);
    rows.reset(this.size);
    columns.reset(this.size);
    this.multipliers = grown(this.multipliers, rowCount);
    this.thresholds = grown(this.thresholds, count);
    clear(this.thresholds, count);
    for (let column = 0; column < count; column++) {
      const first = matrix.start[chosen[column]];
      const end = matrix.start[chosen[column] + 1];
      columns.relocate(column, end - first + 2);
      for (let at = first; at < end; at++) {
        if (slotOfRow[matrix.index[at]] >= 0) continue;
        columns.append(column, matrix.index[at], matrix.value[at]);
        rows.room[matrix.index[at]]++;
      }
      columns.link(column);
    }
    for (let row = 0; row < rowCount; row++) if (slotOfRow[row] < 0) rows.relocate(row, rows.room[row] + 2);
    for (let column = 0; column < count; column++) {
      for (let i = 0, at = columns.start[column]; i < columns.count[column]; i++) {
        rows.append(columns.index[at + i], column, 0);
      }
    }
    for (let row = 0; row < rowCount; row++) if (slotOfRow[row] < 0) rows.link(row);
  }

  /** Returns false if what is left is empty or singular. */
  choosePivot(): bool {
    const rows = this.rows;
    const columns = this.columns;
    this.minFill = Infinity;
    let searched = 0;
    for (let count = 1; count <= this.size; count++) {
      const unbeatable = <f64>(count - 1) * (count - 1);
      for (let column = columns.firstWith[count]; column >= 0; column = columns.next[column]) {
        this.considerColumn(column);
        if (this.minFill <= unbeatable || (this.minFill < Infinity && ++searched >= MAX_SEARCHED_LINES)) return true;
      }
      for (let row = rows.firstWith[count], next = 0; row >= 0; row = next) {
        next = rows.next[row];
        this.considerRow(row);
        // A row with no stable pivot would be searched in vain at every step (Suhl and Suhl 1990, "Computing sparse LU
        // factorizations for large-scale linear programming bases"). Its entries can still be found from their columns.
        if (this.minFill === Infinity) rows.setAside(row);
        else if (this.minFill <= unbeatable || ++searched >= MAX_SEARCHED_LINES) return true;
      }
    }
    return this.minFill < Infinity;
  }

  /** Whether the chosen pivot changes so much of what is left, which has this many rows, that lists no longer pay. */
  isDense(rowCount: i32): bool {
    return this.minFill > DENSE_SHARE * rowCount * rowCount;
  }

  /** Hands over the rows and columns that have no slot yet. */
  moveTo(dense: DenseElimination, slotOfRow: Ints, rowCount: i32, slotOfColumn: Ints, columnCount: i32): void {
    const columns = this.columns;
    const placeOfRow = (this.placeOfRow = grown(this.placeOfRow, rowCount));
    dense.rows.length = dense.columns.length = 0;
    for (let row = 0; row < rowCount; row++) {
      placeOfRow[row] = dense.rows.length;
      if (slotOfRow[row] < 0) dense.rows.push(row);
    }
    for (let column = 0; column < columnCount; column++) if (slotOfColumn[column] < 0) dense.columns.push(column);
    dense.begin();
    for (let place = 0; place < dense.columns.length; place++) {
      const column = dense.columns.items[place];
      for (let at = columns.start[column], end = at + columns.count[column]; at < end; at++)
        dense.set(placeOfRow[columns.index[at]], place, columns.value[at]);
    }
  }

  /** Appends the multipliers to the open line of `lower` and the pivot's row to that of `upper`. Returns the pivot. */
  eliminate(lower: SparseMatrix, upper: SparseMatrix): f64 {
    const rows = this.rows;
    const columns = this.columns;
    const row = this.pivotRow;
    const column = this.pivotColumn;
    rows.unlink(row);
    columns.unlink(column);
    const pivot = columns.take(column, columns.find(column, row));
    rows.take(row, rows.find(row, column));
    const first = lower.entries;
    lower.reserve(columns.count[column]);
    upper.reserve(rows.count[row]);
    for (let i = 0, at = columns.start[column]; i < columns.count[column]; i++, at++) {
      const other = columns.index[at];
      rows.unlink(other);
      rows.take(other, rows.find(other, column));
      lower.push(other, -columns.value[at] / pivot);
    }
    for (let i = 0; i < rows.count[row]; i++) {
      const other = rows.index[rows.start[row] + i];
      columns.unlink(other);
      const entry = columns.take(other, columns.find(other, row));
      upper.push(other, entry);
      if (lower.entries > first) this.updateColumn(other, entry, lower, first);
      columns.link(other);
      this.thresholds[other] = 0;
    }
    for (let at = first; at < lower.entries; at++) rows.link(lower.index[at]);
    return pivot;
  }

  private considerColumn(column: i32): void {
    const columns = this.columns;
    const threshold = this.thresholdOf(column);
    for (let at = columns.start[column], end = at + columns.count[column]; at < end; at++) {
      const fill = this.fillOf(columns.index[at], column);
      if (fill < this.minFill && abs(columns.value[at]) >= threshold) this.choose(columns.index[at], column, fill);
    }
  }

  private considerRow(row: i32): void {
    const rows = this.rows;
    const columns = this.columns;
    for (let at = rows.start[row], end = at + rows.count[row]; at < end; at++) {
      const column = rows.index[at];
      const fill = this.fillOf(row, column);
      if (fill >= this.minFill) continue;
      // The only entry of a row changes no other entry, so it is stable even if it is small for its column.
      const threshold = rows.count[row] === 1 ? MIN_LONE_PIVOT : this.thresholdOf(column);
      if (abs(columns.value[columns.find(column, row)]) >= threshold) this.choose(row, column, fill);
    }
  }

  @inline
  private fillOf(row: i32, column: i32): f64 {
    return <f64>(this.columns.count[column] - 1) * (this.rows.count[row] - 1);
  }

  private thresholdOf(column: i32): f64 {
    if (this.thresholds[column] > 0) return this.thresholds[column];
    const columns = this.columns;
    let largest: f64 = 0;
    for (let at = columns.start[column], end = at + columns.count[column]; at < end; at++)
      if (abs(columns.value[at]) > largest) largest = abs(columns.value[at]);
    return (this.thresholds[column] = largest < MIN_PIVOT ? Infinity : PIVOT_THRESHOLD * largest);
  }

  private choose(row: i32, column: i32, fill: f64): void {
    this.minFill = fill;
    this.pivotRow = row;
    this.pivotColumn = column;
  }

  private updateColumn(column: i32, entry: f64, lower: SparseMatrix, first: i32): void {
    const rows = this.rows;
    const columns = this.columns;
    const multipliers = this.multipliers;
    for (let at = first; at < lower.entries; at++) multipliers[lower.index[at]] = lower.value[at];
    for (let start = columns.start[column], at = start + columns.count[column] - 1; at >= start; at--) {
      const row = columns.index[at];
      if (multipliers[row] === 0) continue;
      columns.value[at] += multipliers[row] * entry;
      multipliers[row] = 0;
      if (abs(columns.value[at]) > NEGLIGIBLE) continue;
      columns.take(column, at);
      rows.take(row, rows.find(row, column));
    }
    for (let at = first; at < lower.entries; at++) {
      const row = lower.index[at];
      if (multipliers[row] === 0) continue;
      columns.append(column, row, multipliers[row] * entry);
      rows.append(row, column, 0);
      multipliers[row] = 0;
    }
  }
}
