// The LU factorisation of the basis, with the updates of Forrest and Tomlin (1972, "Updated triangular factors of the
// basis to maintain sparsity in the product form simplex method").
//
// Each basic variable has a slot, which is its place in the order of pivots. An update retires the slot of the variable
// that leaves, and appends a slot for the variable that enters. Updates only append to the stored factors, so they can
// be undone.
import { List } from '../common/collections';
import { AT_LOWER, BASIC } from '../common/constants';
import { address, clear, grown, Ints, ints, Reals, reals } from '../common/memory';
import { DenseElimination } from './dense';
import { Elimination } from './markowitz';
import { LpModel } from './model';
import { SparseMatrix } from './sparse';

export const MAX_UPDATES = 200;
export const TINY = 1e-12;
/** A factorisation takes about as long as the solves of this many pivots. */
const PIVOTS_PER_BUILD = 45;

export class BasisFactor {
  rows: i32 = 0;
  /** The rows, plus the updates since the last factorisation. */
  slots: i32 = 0;
  slotOfRow: Ints = ints(0);
  rowOfSlot: Ints = ints(0);
  variableAt: Ints = ints(0);
  /** One over the pivot; 0 for a retired slot. */
  inverse: Reals = reals(0);

  /** The columns of L that are not empty, and the slot of each. */
  private lower: SparseMatrix = new SparseMatrix();
  private lowerSlots: List = new List();
  /** U without its diagonal. The columns that updates add are not in the copy by rows. */
  private upperRows: SparseMatrix = new SparseMatrix();
  private upperColumns: SparseMatrix = new SparseMatrix();
  /** For each update, the new row of U as a combination of the rows before it. */
  private etas: SparseMatrix = new SparseMatrix();
  private elimination: Elimination = new Elimination();
  private dense: DenseElimination = new DenseElimination();
  private basicColumns: List = new List();
  /** For each basic column, its place in `basicColumns`; and for each such place, its slot. */
  private placeOf: Ints = ints(0);
  private slotOfPlace: Ints = ints(0);

  /** Factorises the model's basis. Columns that make it singular are replaced by slack variables. */
  build(model: LpModel): void {
    const rows = (this.rows = model.rows);
    this.slotOfRow = grown(this.slotOfRow, rows);
    this.rowOfSlot = grown(this.rowOfSlot, rows);
    this.variableAt = grown(this.variableAt, rows + MAX_UPDATES);
    this.inverse = grown(this.inverse, rows + MAX_UPDATES);
    this.placeOf = grown(this.placeOf, model.columns);
    this.slotOfPlace = grown(this.slotOfPlace, model.columns);
    for (this.decompose(model); this.repair(model);) this.decompose(model);
    this.lower.rename(this.slotOfRow);
    this.upperRows.rename(this.slotOfPlace);
    this.upperColumns.transpose(this.upperRows, rows);
    this.etas.truncate(0);
  }

  /** How many entries a solve may touch. */
  entries(): i32 {
    return this.lower.entries + this.upperColumns.entries + this.etas.entries;
  }

  /** Whether the entries that the updates have added have cost the solves as much time as a new factorisation would. */
  isWorthRebuilding(): bool {
    const updates = this.slots - this.rows;
    const fresh = this.lower.entries + this.upperRows.entries;
    const lost = 0.5 * updates * (this.entries() - fresh);
    return updates >= MAX_UPDATES - 1 || lost > <f64>PIVOTS_PER_BUILD * (fresh + this.rows);
  }

  /**
   * Solves B x = b for two vectors at once, whose elements alternate in `pairs`. On entry they are indexed by the slots
   * of the rows, and on return by the slots of the basic variables. With `mayEnter`, the first vector is the entering
   * column, and what `update` needs of it is kept.
   */
  solvePair(pairs: Reals, mayEnter: bool): void {
    const base = address(pairs);
    const tiny = f64x2.splat(TINY);
    const lower = this.lower;
    const upper = this.upperColumns;
    const inverse = this.inverse;
    const lowerSlots = this.lowerSlots.items;
    for (let line = 0; line < lower.lines; line++) {
      const pair = v128.load(base + (lowerSlots[line] << 4));
      if (v128.any_true(f64x2.gt(f64x2.abs(pair), tiny))) lower.addToPair(base, line, pair);
    }
    for (let slot = this.rows; slot < this.slots; slot++) {
      v128.store(base + (slot << 4), this.etas.dotPair(base, slot - this.rows));
    }
    if (mayEnter) this.keepSpike(pairs);
    for (let slot = this.slots - 1; slot >= 0; slot--) {
      const pair = f64x2.mul(v128.load(base + (slot << 4)), f64x2.splat(inverse[slot]));
      const matters = f64x2.gt(f64x2.abs(pair), tiny);
      v128.store(base + (slot << 4), v128.and(pair, matters));
      if (v128.any_true(matters)) upper.addToPair(base, slot, f64x2.neg(pair));
    }
  }

  /**
   * Solves y B = c. On entry `vector` is indexed by the slots of the basic variables, and is zero before `first`. On
   * return it is indexed by the slots of the rows. With `mayLeave`, it is the leaving variable's unit vector, and what
   * `update` needs of it is kept.
   */
  solveTransposed(vector: Reals, first: i32, mayLeave: bool): void {
    const rows = this.rows;
    const inverse = this.inverse;
    const upper = this.upperRows;
    const etas = this.etas;
    etas.truncate(this.slots - rows);
    etas.reserve(this.slots);
    for (let slot = first; slot < this.slots; slot++) {
      if (slot >= rows) vector[slot] -= this.upperColumns.dot(vector, slot);
      if (vector[slot] === 0) continue;
      const value = vector[slot] * inverse[slot];
      vector[slot] = abs(value) > TINY ? value : 0;
      if (abs(value) <= TINY) continue;
      if (slot < rows) upper.addTo(vector, slot, -value);
      if (mayLeave) etas.push(slot, value);
    }
    for (let slot = this.slots - 1; slot >= rows; slot--) {
      if (abs(vector[slot]) > TINY) etas.addTo(vector, slot - rows, vector[slot]);
    }
    const lower = this.lower;
    const lowerSlots = this.lowerSlots.items;
    for (let line = lower.lines - 1; line >= 0; line--) vector[lowerSlots[line]] += lower.dot(vector, line);
  }

  /** Replaces the variable in a slot, after solves with `mayLeave` and `mayEnter`. Returns the new variable's slot. */
  update(retired: i32, variable: i32, pivot: f64): i32 {
    const upper = this.upperColumns;
    // The spike's entry in the retired row stays: that row's solution is always 0.
    upper.endLine();
    this.etas.endLine();
    this.inverse[retired] = 0;
    this.inverse[this.slots] = 1 / pivot;
    this.variableAt[this.slots] = variable;
    return this.slots++;
  }

  /** Forgets the later updates. The caller restores `inverse`. */
  rewind(slots: i32): void {
    this.slots = slots;
    this.upperColumns.truncate(slots);
    this.etas.truncate(slots - this.rows);
  }

  private keepSpike(pairs: Reals): void {
    const upper = this.upperColumns;
    upper.truncate(this.slots);
    upper.reserve(this.slots);
    const index = upper.index;
    const value = upper.value;
    const inverse = this.inverse;
    let end = upper.entries;
    for (let slot = 0, slots = this.slots; slot < slots; slot++) {
      index[end] = slot;
      value[end] = pairs[2 * slot];
      end += i32(abs(pairs[2 * slot]) > TINY) & i32(inverse[slot] !== 0);
    }
    upper.entries = end;
  }

  private addPivot(row: i32, variable: i32, pivot: f64): void {
    this.upperRows.endLine();
    this.slotOfRow[row] = this.slots;
    this.rowOfSlot[this.slots] = row;
    this.variableAt[this.slots] = variable;
    this.inverse[this.slots++] = 1 / pivot;
  }

  private decompose(model: LpModel): void {
    const basics = this.basicColumns;
    const byRow = model.byRow;
    const lower = this.lower;
    const upper = this.upperRows;
    const placeOf = this.placeOf;
    this.slots = basics.length = this.lowerSlots.length = 0;
    lower.truncate(0);
    upper.truncate(0);
    for (let column = 0; column < model.columns; column++) {
      placeOf[column] = model.status[column] === BASIC ? basics.length : -1;
      if (placeOf[column] >= 0) basics.push(column);
    }
    this.slotOfPlace.fill(-1, 0, basics.length);
    upper.reserve(byRow.entries);
    for (let row = 0; row < model.rows; row++) {
      this.slotOfRow[row] = -1;
      if (model.status[model.columns + row] !== BASIC) continue;
      for (let at = byRow.start[row]; at < byRow.start[row + 1]; at++) {
        if (placeOf[byRow.index[at]] >= 0) upper.push(placeOf[byRow.index[at]], byRow.value[at]);
      }
      this.addPivot(row, model.columns + row, -1);
    }
    this.eliminateColumns(model);
  }

  private eliminateColumns(model: LpModel): void {
    const basics = this.basicColumns;
    const sparse = this.elimination;
    const dense = this.dense;
    sparse.load(model.byColumn, basics.items, basics.length, this.slotOfRow, model.rows);
    while (this.slots < model.rows && sparse.choosePivot() && !sparse.isDense(model.rows - this.slots))
      this.addColumnPivot(sparse.eliminate(this.lower, this.upperRows), sparse.pivotRow, sparse.pivotColumn);
    sparse.moveTo(dense, this.slotOfRow, model.rows, this.slotOfPlace, basics.length);
    while (dense.choosePivot())
      this.addColumnPivot(dense.eliminate(this.lower, this.upperRows), dense.pivotRow, dense.pivotColumn);
  }

  private addColumnPivot(pivot: f64, row: i32, place: i32): void {
    const lower = this.lower;
    if (lower.entries > lower.start[lower.lines]) {
      lower.endLine();
      this.lowerSlots.push(this.slots);
    }
    this.slotOfPlace[place] = this.slots;
    this.addPivot(row, this.basicColumns.items[place], pivot);
  }

  /** Repairs a basis that is singular or of the wrong size. Returns whether it had to be changed. */
  private repair(model: LpModel): bool {
    let changed = this.slots < model.rows;
    for (let place = 0; place < this.basicColumns.length; place++) {
      if (this.slotOfPlace[place] >= 0) continue;
      model.status[this.basicColumns.items[place]] = AT_LOWER;
      changed = true;
    }
    if (!changed) return false;
    for (let row = 0; row < model.rows; row++) if (this.slotOfRow[row] < 0) model.status[model.columns + row] = BASIC;
    clear(model.weight, model.columns + model.rows);
    return true;
  }
}
