// The linear programme: minimise cost * x, where each column and each row's sum lies between two bounds.
//
// Variables 0 … columns - 1 are the columns, and must have finite bounds. Variable `columns + i` is the sum of row i,
// so that the constraints read A x - s = 0.
import { grown, Ints, ints, Reals, reals } from '../common/memory';
import { SparseMatrix } from './sparse';

export class LpModel {
  rows: i32 = 0;
  columns: i32 = 0;
  byRow: SparseMatrix = new SparseMatrix();
  byColumn: SparseMatrix = new SparseMatrix();
  cost: Reals = reals(0);
  lower: Reals = reals(0);
  upper: Reals = reals(0);
  /**
   * The basis: on entry the one to start from, and afterwards the one reached. A singular one is repaired, and so is
   * one of the wrong size.
   */
  status: Ints = ints(0);
  /** Each basic variable's steepest-edge weight, or 0 if it is not known. */
  weight: Reals = reals(0);
  value: Reals = reals(0);

  /** Starts a new programme. The caller then sets every variable, and writes the rows into `byRow`. */
  begin(rows: i32, columns: i32): void {
    this.rows = rows;
    this.columns = columns;
    this.byRow.truncate(0);
    this.cost = grown(this.cost, rows + columns);
    this.lower = grown(this.lower, rows + columns);
    this.upper = grown(this.upper, rows + columns);
    this.status = grown(this.status, rows + columns);
    this.weight = grown(this.weight, rows + columns);
    this.value = grown(this.value, rows + columns);
  }

  setVariable(variable: i32, cost: f64, lower: f64, upper: f64, status: i32, weight: f64): void {
    this.cost[variable] = cost;
    this.lower[variable] = lower;
    this.upper[variable] = upper;
    this.status[variable] = status;
    this.weight[variable] = weight;
  }

  /** Replaces a row's infinite bounds by ones that the columns' bounds never let it reach. */
  boxRow(row: i32): void {
    const matrix = this.byRow;
    const variable = this.columns + row;
    let reach: f64 = 1;
    for (let at = matrix.start[row]; at < matrix.start[row + 1]; at++)
      reach += abs(matrix.value[at]) * max(-this.lower[matrix.index[at]], this.upper[matrix.index[at]]);
    if (this.lower[variable] === -Infinity) this.lower[variable] = min(-reach, this.upper[variable] - 1);
    if (this.upper[variable] === Infinity) this.upper[variable] = max(reach, this.lower[variable] + 1);
  }
}
