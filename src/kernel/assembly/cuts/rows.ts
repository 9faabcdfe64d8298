// Writes the coefficients of cuts on a list of edges.
//
// A cut counts the edges that leave each of its sets. A parity cut then rounds its counts (see validity.ts).
import { List } from '../common/collections';
import { PARITY } from '../common/constants';
import { grown, Ints, ints } from '../common/memory';
import { spend } from '../common/work';
import { SparseMatrix } from '../lp/sparse';
import { BLOCK_SETS, Membership } from './membership';
import { CutPool } from './pool';
import { parityCoefficient } from './validity';

/** An edge's sum in a row has three fields: whether it crosses a parity cut's handle, its other sets, and a plain count. */
const IN_HANDLE = 1;
const ROUNDED = 2;
const PLAIN = 1 << 16;

export class RowWriter {
  private membership: Membership;
  /** The terms of all the rows: a set, and what it adds to the sum of each edge that it counts. */
  private sets: List = new List();
  private amounts: List = new List();
  private rowEnds: List = new List();
  private positions: Ints = ints(0);
  /** For each term of a block, a linked list of the edges that it counts. An entry is an edge and the next entry. */
  private heads: Ints = ints(BLOCK_SETS);
  private entries: Ints = ints(0);
  private sums: Ints = ints(0);
  private touched: List = new List();

  constructor(private pool: CutPool) {
    this.membership = new Membership(pool.sets);
  }

  /** Appends a line for each cut. Edge `i` joins `ends[2 * i]` and `ends[2 * i + 1]`. */
  write(cuts: List, ends: Ints, edges: i32, matrix: SparseMatrix): void {
    if (cuts.length === 0) return;
    const positions = (this.positions = grown(this.positions, 2 * edges));
    for (let i = 0; i < 2 * edges; i++) positions[i] = this.pool.sets.position[ends[i]];
    this.sums = grown(this.sums, edges);
    this.sets.length = this.amounts.length = this.rowEnds.length = 0;
    for (let i = 0; i < cuts.length; i++) this.addTermsOf(cuts.items[i]);
    for (let row = 0, term = 0; row < this.rowEnds.length; row++) {
      for (; term < this.rowEnds.items[row]; term++) {
        if (term % BLOCK_SETS === 0) this.listEdges(term, edges);
        this.sumTerm(term);
      }
      this.endRow(matrix);
    }
  }

  private addTermsOf(cut: i32): void {
    const pool = this.pool;
    const isParity = pool.kinds.items[cut] === PARITY;
    for (let first = pool.cutStart.items[cut], part = first; part < pool.cutStart.items[cut + 1]; part++) {
      this.sets.push(pool.parts.items[part]);
      this.amounts.push(!isParity ? PLAIN : part === first ? IN_HANDLE : ROUNDED);
    }
    this.rowEnds.push(this.sets.length);
  }

  /** For each term of the block that begins at `first`, lists the edges that it counts. */
  private listEdges(first: i32, edges: i32): void {
    const membership = this.membership;
    const positions = this.positions;
    const heads = this.heads.fill(-1);
    membership.load(this.sets.items, first, this.sets.length);
    for (let edge = 0, end = 0; edge < edges; edge++) {
      const counted = membership.crossed(positions, edge);
      if (!v128.any_true(counted)) continue;
      const entries = (this.entries = grown(this.entries, end + 2 * BLOCK_SETS));
      for (let half = 0; half < 2; half++) {
        for (let bits = Membership.half(counted, half); bits !== 0; bits &= bits - 1, end += 2) {
          const term = 64 * half + <i32>ctz(bits);
          entries[end] = edge;
          entries[end + 1] = heads[term];
          heads[term] = end;
        }
      }
    }
    spend(5 * edges);
  }

  private sumTerm(term: i32): void {
    const entries = this.entries;
    const sums = this.sums;
    const amount = this.amounts.items[term];
    for (let at = this.heads[term % BLOCK_SETS]; at >= 0; at = entries[at + 1]) {
      sums[entries[at]] += amount;
      this.touched.push(entries[at]);
    }
  }

  private endRow(matrix: SparseMatrix): void {
    const sums = this.sums;
    const touched = this.touched;
    matrix.reserve(touched.length);
    for (let i = 0; i < touched.length; i++) {
      const edge = touched.items[i];
      const sum = sums[edge];
      const coefficient = (sum >> 16) + parityCoefficient((sum & (PLAIN - 1)) >> 1, sum & IN_HANDLE);
      if (coefficient !== 0) matrix.push(edge, coefficient);
      sums[edge] = 0;
    }
    matrix.endLine();
    spend(12 * touched.length);
    touched.length = 0;
  }
}
