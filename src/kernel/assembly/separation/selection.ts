// Chooses which of a round's violated cuts become rows. Most of them are small variations of a few, and each row slows
// every later pivot. So the cuts are taken in the order of their efficacy, and one is passed over if it points nearly the
// same way as one that was taken (Achterberg 2007, "Constraint integer programming", section 3.3.8). Directions are
// compared on the links with fractional values, since the others rarely move.
import { List, sortBy } from '../common/collections';
import { clear, grown, Ints, ints, Reals, reals } from '../common/memory';
import { spend } from '../common/work';
import { CutPool } from '../cuts/pool';
import { RowWriter } from '../cuts/rows';
import { SparseMatrix } from '../lp/sparse';
import { EPSILON, SupportGraph } from './graph';

/** What the links that are not compared add to a row's squared norm, roughly. */
const UNSEEN_SQUARES = 4;
const PERMANENT_BONUS: f64 = 3;
const PENALTY_PER_SLACK = 0.25;

export class Selection {
  /** The pool's numbers of the candidates, and how much each is violated. */
  cuts: List = new List();
  violations: Reals = reals(0);
  /** After `choose`: the cuts that were taken. */
  chosen: List = new List();
  private writer: RowWriter;
  private ends: List = new List();
  private rows: SparseMatrix = new SparseMatrix();
  private columns: SparseMatrix = new SparseMatrix();
  private norms: Reals = reals(0);
  private keys: Reals = reals(0);
  private order: List = new List();
  private products: Reals = reals(0);
  private isPassedOver: Ints = ints(0);

  constructor(private pool: CutPool) {
    this.writer = new RowWriter(pool);
  }

  add(cut: i32, violation: f64): void {
    this.violations = grown(this.violations, this.cuts.length + 1);
    this.violations[this.cuts.length] = violation;
    this.cuts.push(cut);
  }

  /** Takes up to `maxCount` candidates, no two of which have a greater cosine than `maxCosine`. */
  choose(support: SupportGraph, maxCount: i32, maxCosine: f64): void {
    this.writeRows(support);
    this.sortByEfficacy();
    this.chosen.length = 0;
    this.products = grown(this.products, this.cuts.length);
    this.isPassedOver = grown(this.isPassedOver, this.cuts.length);
    clear(this.isPassedOver, this.cuts.length);
    for (let i = 0; i < this.order.length && this.chosen.length < maxCount; i++) {
      const candidate = this.order.items[i];
      if (this.isPassedOver[candidate]) continue;
      this.chosen.push(this.cuts.items[candidate]);
      this.passOverSimilar(candidate, maxCosine);
    }
  }

  private writeRows(support: SupportGraph): void {
    this.ends.length = 0;
    for (let link = 0; link < support.links; link++)
      if (support.weight[link] < 1 - EPSILON) this.ends.append(support.ends, 2 * link, 2 * link + 2);
    this.rows.truncate(0);
    this.writer.write(this.cuts, this.ends.items, this.ends.length >> 1, this.rows);
    this.columns.transpose(this.rows, this.ends.length >> 1);
  }

  private sortByEfficacy(): void {
    const rows = this.rows;
    this.norms = grown(this.norms, rows.lines);
    this.keys = grown(this.keys, rows.lines);
    this.order.length = 0;
    for (let line = 0; line < rows.lines; line++) {
      let squares: f64 = 0;
      for (let at = rows.start[line]; at < rows.start[line + 1]; at++) squares += rows.value[at] * rows.value[at];
      this.norms[line] = sqrt(squares);
      this.keys[line] =
        (-this.violations[line] / sqrt(squares + UNSEEN_SQUARES)) * this.promiseOf(this.cuts.items[line]);
      this.order.push(line);
    }
    sortBy(this.order, this.keys);
  }

  /** The cuts that hold up the final bound have no slack for a best tour, and many are among the permanent ones. */
  private promiseOf(cut: i32): f64 {
    return (this.pool.isPermanent(cut) ? PERMANENT_BONUS : 1) / (1 + PENALTY_PER_SLACK * this.pool.slackInOrder(cut));
  }

  private passOverSimilar(chosen: i32, maxCosine: f64): void {
    const rows = this.rows;
    const columns = this.columns;
    const products = this.products;
    const norms = this.norms;
    clear(products, rows.lines);
    for (let at = rows.start[chosen]; at < rows.start[chosen + 1]; at++) {
      columns.addTo(products, rows.index[at], rows.value[at]);
      spend(columns.start[rows.index[at] + 1] - columns.start[rows.index[at]]);
    }
    const limit = maxCosine * norms[chosen];
    for (let line = 0; line < rows.lines; line++) this.isPassedOver[line] |= i32(products[line] > limit * norms[line]);
    spend(2 * rows.lines);
  }
}
