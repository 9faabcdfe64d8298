// Writes the LP's matrix: the degree equations, and then a sparse row for each cut. From one round to the next, and often
// from one node to the next, most cuts and edges stay. Such a row is copied, and only its new columns are computed.
import { List } from '../common/collections';
import { BASIC } from '../common/constants';
import { grown, Ints, ints } from '../common/memory';
import { spend } from '../common/work';
import { LpModel } from '../lp/model';
import { SparseMatrix } from '../lp/sparse';
import { Incidence } from './edges';
import { CutPool } from './pool';
import { RowWriter } from './rows';
import { Sparsifier } from './sparsifier';

/** With a greater share of new columns, the rows are written afresh, which makes them sparser. */
const MAX_NEW_SHARE = 0.2;

export class MatrixWriter {
  /** For each row: the vertices whose degree equations have been subtracted from it, and how many times. */
  subtracted: SparseMatrix = new SparseMatrix();
  private formerRows: SparseMatrix = new SparseMatrix();
  private formerSubtracted: SparseMatrix = new SparseMatrix();
  /** The cuts of the last matrix, and for each cut of the pool the row that it had in some matrix. */
  private formerCuts: List = new List();
  private rowOfCut: Ints = ints(0);
  /** The columns' ends, and the new place of each former column, or -1. */
  private ends: List = new List();
  private placeOf: Ints = ints(0);
  /** The places and the ends of the columns that the last matrix did not have. */
  private newColumns: List = new List();
  private newEnds: List = new List();
  private incidence: Incidence;
  private writer: RowWriter;
  private sparsifier: Sparsifier;
  /** The cuts that are written afresh, on all columns, and those that are copied, on the new columns. */
  private freshCuts: List = new List();
  private freshEntries: SparseMatrix = new SparseMatrix();
  private copiedCuts: List = new List();
  private addedEntries: SparseMatrix = new SparseMatrix();
  /** Both are all zero between rows. */
  private multiples: Ints;
  private coefficients: Ints = ints(0);

  constructor(
    private size: i32,
    private pool: CutPool,
  ) {
    const incidence = new Incidence();
    incidence.build(size, ints(0), 0);
    this.incidence = incidence;
    this.writer = new RowWriter(pool);
    this.sparsifier = new Sparsifier(size, incidence);
    this.multiples = ints(size);
  }

  /** Sets the model's matrix aside, before the model begins anew. */
  begin(model: LpModel): void {
    const spareRows = this.formerRows;
    const spareSubtracted = this.formerSubtracted;
    this.formerRows = model.byRow;
    this.formerSubtracted = this.subtracted;
    model.byRow = spareRows;
    this.subtracted = spareSubtracted;
    this.subtracted.truncate(0);
    this.placeOf = grown(this.placeOf, model.columns).fill(-1, 0, model.columns);
    this.ends.length = this.newColumns.length = this.newEnds.length = 0;
  }

  addColumn(a: i32, b: i32): void {
    const former = this.incidence;
    const column = this.ends.length >> 1;
    this.ends.push(a);
    this.ends.push(b);
    for (let at = former.start[a], end = former.start[a + 1]; at < end; at++) {
      if (former.other[at] !== b) continue;
      this.placeOf[former.link[at]] = column;
      return;
    }
    this.newColumns.push(column);
    this.newEnds.append(this.ends.items, 2 * column, 2 * column + 2);
  }

  /** `cuts` and `status` have an item for each row. */
  writeRows(cuts: List, status: Ints, rows: SparseMatrix): void {
    this.sparsifier.excluded.reset();
    for (let vertex = 0; vertex < this.size; vertex++)
      if (status[vertex] === BASIC) this.sparsifier.excluded.add(vertex);
    this.writeDegreeRows(rows);
    this.computeEntries(cuts);
    for (let row = this.size, fresh = 0, copied = 0; row < cuts.length; row++) {
      const cut = cuts.items[row];
      if (fresh < this.freshCuts.length && this.freshCuts.items[fresh] === cut)
        this.sparsifier.sparsify(this.freshEntries, fresh++, this.ends, rows, this.subtracted);
      else this.copyRow(this.rowOfCut[cut], copied++, rows);
    }
    for (let row = this.size; row < cuts.length; row++) this.rowOfCut[cuts.items[row]] = row;
    this.formerCuts.length = 0;
    this.formerCuts.append(cuts.items, 0, cuts.length);
    spend(3 * rows.entries);
  }

  /** What has been subtracted from a row's right side. */
  offsetOf(row: i32): f64 {
    const subtracted = this.subtracted;
    let offset: f64 = 0;
    for (let at = subtracted.start[row]; at < subtracted.start[row + 1]; at++) offset += 2 * subtracted.value[at];
    return offset;
  }

  private writeDegreeRows(rows: SparseMatrix): void {
    const incidence = this.incidence;
    incidence.build(this.size, this.ends.items, this.ends.length >> 1);
    rows.reserve(this.ends.length);
    for (let vertex = 0; vertex < this.size; vertex++) {
      for (let at = incidence.start[vertex]; at < incidence.start[vertex + 1]; at++) rows.push(incidence.link[at], 1);
      rows.endLine();
      this.subtracted.endLine();
    }
  }

  private computeEntries(cuts: List): void {
    const mayCopy = this.newEnds.length <= MAX_NEW_SHARE * this.ends.length;
    this.rowOfCut = grown(this.rowOfCut, this.pool.kinds.length);
    this.freshCuts.length = this.copiedCuts.length = 0;
    for (let row = this.size; row < cuts.length; row++)
      (mayCopy && this.hasUsableRow(cuts.items[row]) ? this.copiedCuts : this.freshCuts).push(cuts.items[row]);
    this.freshEntries.truncate(0);
    this.writer.write(this.freshCuts, this.ends.items, this.ends.length >> 1, this.freshEntries);
    if (this.newColumns.length === 0) return;
    this.coefficients = grown(this.coefficients, this.newColumns.length);
    this.addedEntries.truncate(0);
    this.writer.write(this.copiedCuts, this.newEnds.items, this.newColumns.length, this.addedEntries);
  }

  /** Whether the last matrix has a row for the cut, from which no equation was subtracted that is now excluded. */
  private hasUsableRow(cut: i32): bool {
    const row = this.rowOfCut[cut];
    if (row >= this.formerCuts.length || this.formerCuts.items[row] !== cut) return false;
    const subtracted = this.formerSubtracted;
    for (let at = subtracted.start[row], end = subtracted.start[row + 1]; at < end; at++)
      if (this.sparsifier.excluded.has(subtracted.index[at])) return false;
    return true;
  }

  /** `line` is the row's line of `addedEntries`. */
  private copyRow(formerRow: i32, line: i32, rows: SparseMatrix): void {
    const former = this.formerRows;
    const placeOf = this.placeOf;
    rows.reserve(former.start[formerRow + 1] - former.start[formerRow] + this.newColumns.length);
    for (let at = former.start[formerRow], end = former.start[formerRow + 1]; at < end; at++)
      if (placeOf[former.index[at]] >= 0) rows.push(placeOf[former.index[at]], former.value[at]);
    if (this.newColumns.length > 0) this.appendNewColumns(formerRow, line, rows);
    rows.endLine();
    this.subtracted.appendLine(this.formerSubtracted, formerRow);
  }

  /** The same degree equations must be subtracted from the new columns as from the others. */
  private appendNewColumns(formerRow: i32, line: i32, rows: SparseMatrix): void {
    const subtracted = this.formerSubtracted;
    const added = this.addedEntries;
    const multiples = this.multiples;
    const coefficients = this.coefficients;
    const ends = this.newEnds.items;
    const first = subtracted.start[formerRow];
    const end = subtracted.start[formerRow + 1];
    for (let at = first; at < end; at++) multiples[subtracted.index[at]] = <i32>subtracted.value[at];
    for (let at = added.start[line]; at < added.start[line + 1]; at++)
      coefficients[added.index[at]] = <i32>added.value[at];
    for (let i = 0, count = this.newColumns.length; i < count; i++) {
      const coefficient = coefficients[i] - multiples[ends[2 * i]] - multiples[ends[2 * i + 1]];
      coefficients[i] = 0;
      if (coefficient !== 0) rows.push(this.newColumns.items[i], coefficient);
    }
    for (let at = first; at < end; at++) multiples[subtracted.index[at]] = 0;
    spend(3 * this.newColumns.length);
  }
}
