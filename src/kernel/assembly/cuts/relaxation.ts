// The LP of a node: a degree equation for each vertex and a row for each cut, over the edges that are columns.
//
// Each cost is reduced by a potential at both of its ends and divided by a unit, so that the LP sees numbers near 1. To
// break ties, it is also perturbed, by far less than the smallest difference between two tours. The perturbation only
// lowers costs: otherwise each of very many tied edges would take a little from the exact bound.
//
// Nothing here can lose the optimum, because pricing.ts derives every bound again from the true costs.
import { List, sortBy } from '../common/collections';
import { BASIC, FIXED_TO_0, FIXED_TO_1, NOT_IN_LP, UNBOUNDED } from '../common/constants';
import { grown, Ints, ints, Reals, reals } from '../common/memory';
import { mix } from '../common/random';
import { Simplex } from '../lp/simplex';
import { ListedEdges } from './edges';
import { MatrixWriter } from './matrix';
import { CutPool } from './pool';
import { isBranch, isUpperLimit, recordEnd } from './validity';

/** The age that marks a row for removal. */
const DROPPED = -1;
const NO_SLACK = 1e-3;
/** An LP that passes its cap on entries is cut down to this share of the cap. */
const SHARE_AFTER_CAP = 0.7;

export class Relaxation {
  edges: ListedEdges = new ListedEdges();
  pool: CutPool;
  matrix: MatrixWriter;
  simplex: Simplex = new Simplex();
  /** Whether the unlisted edges are still free, unless they are forbidden. Otherwise they are all fixed to 0. */
  hasUnlisted: bool = true;
  potentials: Reals;
  /**
   * For each row: its cut (-1 for the degree equations, which come first), the status and the steepest-edge weight of
   * its slack variable, and the number of rounds for which it has been slack.
   */
  cuts: List = new List();
  rowStatus: Ints = ints(0);
  rowWeight: Reals = reals(0);
  rowAge: Ints = ints(0);
  /** The edge of each column. */
  columns: List = new List();
  /** Whether edges or rows have changed since the simplex was given its model. */
  isStale: bool = true;

  /** The rows that may be dropped to keep the LP within its cap, and the keys that they are sorted by. */
  private droppableRows: List = new List();
  private rowKeys: Reals = reals(0);

  constructor(
    public size: i32,
    public unit: f64,
    private perturbation: f64,
    /** The cap on the LP's nonzero entries. They determine nearly all of the kernel's memory. */
    private maxEntries: i32,
  ) {
    const pool = new CutPool(size);
    this.pool = pool;
    this.matrix = new MatrixWriter(size, pool);
    this.potentials = reals(size);
  }

  /** Forgets all edges and cuts, but not the pool. */
  reset(): void {
    this.edges.count = this.cuts.length = 0;
    for (let vertex = 0; vertex < this.size; vertex++) this.addRow(-1, BASIC);
  }

  addRow(cut: i32, status: i32): void {
    const row = this.cuts.length;
    this.cuts.push(cut);
    this.rowStatus = grown(this.rowStatus, row + 1);
    this.rowWeight = grown(this.rowWeight, row + 1);
    this.rowAge = grown(this.rowAge, row + 1);
    this.rowStatus[row] = status;
    this.rowWeight[row] = 0;
    this.rowAge[row] = 0;
    this.isStale = true;
  }

  /** Reads each degree equation's status, then a status and a record for each cut. False if a cut is not valid. */
  readRows(records: Ints, length: i32): bool {
    for (let vertex = 0; vertex < this.size; vertex++) this.rowStatus[vertex] = records[vertex];
    for (let at = this.size; at < length; at = recordEnd(records, at + 1)) {
      const cut = this.pool.add(records, at + 1);
      if (cut < 0) return false;
      this.addRow(cut, records[at]);
      this.pool.isShared.items[cut] = 1;
    }
    return true;
  }

  /** Ages each slack cut by one round, and drops those that have been slack for `maxAge` rounds. */
  dropOldRows(maxAge: i32): void {
    for (let row = this.size; row < this.cuts.length; row++) {
      const isIdle = this.rowStatus[row] === BASIC && !this.isBranchRow(row) && !this.guardsAgainstUnlisted(row);
      const age = isIdle ? this.rowAge[row] + 1 : 0;
      this.rowAge[row] = age >= maxAge || this.pool.kinds.items[this.cuts.items[row]] === UNBOUNDED ? DROPPED : age;
    }
    this.removeDroppedRows();
  }

  /** A permanent cut with no slack may hold only because the LP has few edges across it, until pricing adds more. */
  private guardsAgainstUnlisted(row: i32): bool {
    const model = this.simplex.model;
    if (!this.hasUnlisted || row >= model.rows || !this.pool.isPermanent(this.cuts.items[row])) return false;
    return model.value[model.columns + row] < model.lower[model.columns + row] + NO_SLACK;
  }

  private isBranchRow(row: i32): bool {
    return isBranch(this.pool.kinds.items[this.cuts.items[row]]);
  }

  /** Drops the cuts that have the most entries in the model just written. Dropping a cut can only weaken the bound. */
  private dropDensestRows(): void {
    const matrix = this.simplex.model.byRow;
    const rows = this.droppableRows;
    const keys = (this.rowKeys = grown(this.rowKeys, this.cuts.length));
    rows.length = 0;
    for (let row = this.size; row < this.cuts.length; row++) {
      keys[row] = matrix.start[row] - matrix.start[row + 1];
      if (!this.isBranchRow(row) && this.pool.kinds.items[this.cuts.items[row]] !== UNBOUNDED) rows.push(row);
    }
    sortBy(rows, keys);
    let entries = <f64>matrix.entries;
    for (let i = 0; i < rows.length && entries > SHARE_AFTER_CAP * this.maxEntries; i++) {
      entries += keys[rows.items[i]];
      this.rowAge[rows.items[i]] = DROPPED;
    }
    this.removeDroppedRows();
  }

  private removeDroppedRows(): void {
    let kept = this.size;
    for (let row = this.size; row < this.cuts.length; row++) {
      const age = this.rowAge[row];
      if (age === DROPPED) continue;
      this.cuts.items[kept] = this.cuts.items[row];
      this.rowStatus[kept] = this.rowStatus[row];
      this.rowWeight[kept] = this.rowWeight[row];
      this.rowAge[kept++] = age;
    }
    if (kept < this.cuts.length) this.isStale = true;
    this.cuts.length = kept;
  }

  /** Converts a tour length to a value of the LP's objective. `length` converts the current objective back. */
  toObjective(length: f64): f64 {
    return (length - this.potentialSum()) / this.unit;
  }

  length(): f64 {
    return this.simplex.objective * this.unit + this.potentialSum();
  }

  solve(limit: f64, maxWork: f64): i32 {
    if (this.isStale) this.writeModel();
    const outcome = this.simplex.solve(this.toObjective(limit), maxWork);
    const model = this.simplex.model;
    const edges = this.edges;
    for (let column = 0; column < model.columns; column++) {
      const edge = this.columns.items[column];
      edges.status[edge] = model.status[column];
      edges.weight[edge] = model.weight[column];
      edges.value[edge] = model.value[column];
    }
    for (let row = 0; row < model.rows; row++) {
      this.rowStatus[row] = model.status[model.columns + row];
      this.rowWeight[row] = model.weight[model.columns + row];
    }
    return outcome;
  }

  private potentialSum(): f64 {
    let sum: f64 = 0;
    for (let vertex = 0; vertex < this.size; vertex++) sum += 2 * this.potentials[vertex];
    return sum;
  }

  private writeModel(): void {
    const model = this.simplex.model;
    this.writeMatrix();
    if (model.byRow.entries > this.maxEntries) {
      this.dropDensestRows();
      this.writeMatrix();
    }
    this.simplex.start();
    this.simplex.work += 3 * model.byRow.entries + 40 * model.columns;
    this.isStale = false;
  }

  private writeMatrix(): void {
    const model = this.simplex.model;
    this.writeColumns();
    this.matrix.writeRows(this.cuts, this.rowStatus, model.byRow);
    for (let row = 0; row < this.cuts.length; row++) {
      if (row < this.size) model.setVariable(model.columns + row, 0, 2, 2, this.rowStatus[row], this.rowWeight[row]);
      else this.boundRow(row);
    }
  }

  private writeColumns(): void {
    const edges = this.edges;
    const model = this.simplex.model;
    this.columns.length = 0;
    for (let edge = 0; edge < edges.count; edge++) if (edges.status[edge] !== NOT_IN_LP) this.columns.push(edge);
    this.matrix.begin(model);
    model.begin(this.cuts.length, this.columns.length);
    for (let column = 0; column < model.columns; column++) {
      const edge = this.columns.items[column];
      const a = edges.ends[2 * edge];
      const b = edges.ends[2 * edge + 1];
      // Both ends fit into 16 bits, since the host refuses more than `MAX_CUT_VERTICES` vertices.
      const noise = this.perturbation * (<f64>(mix((a << 16) | b) >> 44) * 0.5 ** 20 - 1);
      const cost = (edges.cost[edge] - this.potentials[a] - this.potentials[b] + noise) / this.unit;
      const fixing = edges.fixing[edge];
      model.setVariable(
        column,
        cost,
        fixing === FIXED_TO_1 ? 1 : 0,
        fixing === FIXED_TO_0 ? 0 : 1,
        edges.status[edge],
        edges.weight[edge],
      );
      this.matrix.addColumn(a, b);
    }
  }

  private boundRow(row: i32): void {
    const pool = this.pool;
    const model = this.simplex.model;
    const cut = this.cuts.items[row];
    const kind = pool.kinds.items[cut];
    const side = pool.rightSides.items[cut] - this.matrix.offsetOf(row);
    const lower = isUpperLimit(kind) || kind === UNBOUNDED ? -Infinity : side;
    model.setVariable(
      model.columns + row,
      0,
      lower,
      isUpperLimit(kind) ? side : Infinity,
      this.rowStatus[row],
      this.rowWeight[row],
    );
  }
}
