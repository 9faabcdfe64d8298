// The weight of the boundary of the pool's sets in the LP's solution. Sets are weighed many at a time.
import { List } from '../common/collections';
import { clear, grown, Ints, ints, Reals, reals } from '../common/memory';
import { spend } from '../common/work';
import { BLOCK_SETS, Membership } from '../cuts/membership';
import { CutPool } from '../cuts/pool';
import { RowWriter } from '../cuts/rows';
import { SparseMatrix } from '../lp/sparse';
import { SupportGraph } from './graph';

export class Boundaries {
  private membership: Membership;
  private weights: Reals = reals(0);
  /** For each set, the number of the solution for which it was last asked for. */
  private askedFor: Ints = ints(0);
  private solution: i32 = 0;
  private asked: List = new List();
  private positions: Ints = ints(0);
  private writer: RowWriter;
  private rows: SparseMatrix = new SparseMatrix();
  private slacks: Reals = reals(0);
  private sums: Reals = reals(BLOCK_SETS);

  constructor(
    private pool: CutPool,
    private support: SupportGraph,
  ) {
    this.writer = new RowWriter(pool);
    this.membership = new Membership(pool.sets);
  }

  /** Called when the support graph has changed. */
  begin(): void {
    const support = this.support;
    this.solution++;
    this.positions = grown(this.positions, 2 * support.links);
    for (let i = 0; i < 2 * support.links; i++) this.positions[i] = this.pool.sets.position[support.ends[i]];
  }

  /** The cut's sets will be weighed by the next call of `weigh`. */
  ask(cut: i32): void {
    const pool = this.pool;
    const askedFor = (this.askedFor = grown(this.askedFor, pool.sets.count));
    for (let part = pool.cutStart.items[cut], end = pool.cutStart.items[cut + 1]; part < end; part++) {
      const set = pool.parts.items[part];
      if (askedFor[set] === this.solution) continue;
      askedFor[set] = this.solution;
      this.asked.push(set);
    }
  }

  weigh(): void {
    const asked = this.asked;
    const sums = this.sums;
    const membership = this.membership;
    const positions = this.positions;
    const weight = this.support.weight;
    const links = this.support.links;
    this.weights = grown(this.weights, this.pool.sets.count);
    for (let first = 0; first < asked.length; first += BLOCK_SETS) {
      membership.load(asked.items, first, asked.length);
      clear(sums, BLOCK_SETS);
      for (let link = 0; link < links; link++) {
        const crossed = membership.crossed(positions, link);
        if (!v128.any_true(crossed)) continue;
        for (let half = 0; half < 2; half++) {
          for (let bits = Membership.half(crossed, half); bits !== 0; bits &= bits - 1)
            sums[64 * half + <i32>ctz(bits)] += weight[link];
        }
      }
      for (let i = first; i < min(asked.length, first + BLOCK_SETS); i++)
        this.weights[asked.items[i]] = sums[i - first];
      spend(6 * links + 60 * BLOCK_SETS);
    }
    asked.length = 0;
  }

  /** The slack of each of these cuts, from its coefficients. It is for those whose left side is no sum of boundaries. */
  slacksOf(cuts: List): Reals {
    const support = this.support;
    const slacks = (this.slacks = grown(this.slacks, cuts.length));
    this.rows.truncate(0);
    this.writer.write(cuts, support.ends, support.links, this.rows);
    for (let i = 0; i < cuts.length; i++)
      slacks[i] = this.rows.dot(support.weight, i) - this.pool.rightSides.items[cuts.items[i]];
    return slacks;
  }

  /** For a set that has been weighed. */
  of(set: i32): f64 {
    return this.weights[set];
  }

  /** The left side of a cut that has been weighed, minus its right side. */
  slackOf(cut: i32): f64 {
    const pool = this.pool;
    let slack = -(<f64>pool.rightSides.items[cut]);
    for (let part = pool.cutStart.items[cut], end = pool.cutStart.items[cut + 1]; part < end; part++)
      slack += this.weights[pool.parts.items[part]];
    return slack;
  }
}
