// Turns the LP's duals into a lower bound that holds over all edges, and sums it in integers.
//
// Any multipliers give a valid bound, provided that those of the cuts are not negative. It is the sum of:
// - twice each degree multiplier;
// - each cut's multiplier times its right side;
// - the reduced cost of each edge that is fixed to 1, and each negative reduced cost of a free edge.
// So the duals can simply be rounded to multiples of 2^-shift, and errors in the LP cannot lose the optimum.
import { List, sortBy } from '../common/collections';
import { AT_LOWER, BASIC, FIXED_TO_0, FIXED_TO_1, FREE, NOT_IN_LP, PARITY, UNBOUNDED } from '../common/constants';
import { clear, grown, Ints, ints, Reals, reals } from '../common/memory';
import { spend } from '../common/work';
import { SparseMatrix } from '../lp/sparse';
import { Incidence } from './edges';
import { BLOCK_SETS, Membership } from './membership';
import { Relaxation } from './relaxation';
import { RowWriter } from './rows';
import { CutSweep, Longs } from './sweep';
import { isUpperLimit } from './validity';

/** The sum of all terms of one edge's reduced cost stays below this, which is well within 64 bits. */
const RANGE: f64 = 2 ** 60;

export class Pricing {
  shift: i32 = 0;
  /** An integer for each row. Those of cuts are not negative. */
  multipliers: Reals = reals(0);
  /** The bound, times 2^shift, is `high * 2^32 + low`. */
  high: i64 = 0;
  low: i64 = 0;
  /** The host writes a vertex's costs here before it asks about that vertex's unlisted edges. */
  costRow: Reals;

  /** The sets that have a multiplier. `ofSet` holds that multiplier, indexed by the set's number in the pool. */
  private sets: List = new List();
  private ofSet: Longs = new StaticArray<i64>(0);
  /** Whether a set is in `sets`. Its multiplier cannot tell, since those of its rows may cancel. */
  private isInSets: StaticArray<bool> = new StaticArray<bool>(0);
  private membership: Membership;
  /** The parity cuts that have a multiplier, with their rows and their coefficients on the listed edges. */
  private parityCuts: List = new List();
  private parityRows: List = new List();
  private parityEntries: SparseMatrix = new SparseMatrix();
  private writer: RowWriter;
  private positions: Ints = ints(0);
  private sweep: CutSweep;
  private incidence: Incidence = new Incidence();
  private rowReduced: Longs;
  private chosen: List = new List();
  private keys: Reals = reals(0);

  constructor(
    private lp: Relaxation,
    private largestCost: f64,
  ) {
    this.costRow = reals(lp.size);
    this.rowReduced = new StaticArray<i64>(lp.size);
    this.sweep = new CutSweep(lp.pool.sets);
    this.writer = new RowWriter(lp.pool);
    this.membership = new Membership(lp.pool.sets);
  }

  /**
   * Sums the bound over the listed edges. The multipliers are the LP's duals if `fromLp`, and otherwise the potentials.
   */
  price(fromLp: bool, maxShift: i32): void {
    const lp = this.lp;
    this.multipliers = grown(this.multipliers, lp.cuts.length);
    if (fromLp) lp.simplex.duals(this.multipliers);
    else clear(this.multipliers, lp.cuts.length);
    this.round(this.toCrossingForm(), maxShift);
    this.sumRows();
    this.priceListed();
    if (lp.hasUnlisted) this.prepareUnlisted();
  }

  /**
   * Adds to the bound the unlisted edges from a vertex to higher-numbered ones, and lists the few that lower it most.
   */
  priceUnlisted(vertex: i32, maxListed: i32): void {
    const reduced = this.priceRow(vertex);
    this.chosen.length = 0;
    this.keys = grown(this.keys, this.lp.size);
    for (let other = vertex + 1; other < this.lp.size; other++) {
      if (reduced[other] >= 0) continue;
      this.addToBound(reduced[other], 1);
      this.keys[other] = <f64>reduced[other];
      this.chosen.push(other);
    }
    sortBy(this.chosen, this.keys);
    for (let i = 0; i < min(maxListed, this.chosen.length); i++) this.list(vertex, this.chosen.items[i]);
  }

  /** Indexes the listed edges. It must be called before `listSurvivors`, since pricing may have listed more of them. */
  indexListed(): void {
    this.incidence.build(this.lp.size, this.lp.edges.ends, this.lp.edges.count);
  }

  /** Lists each unlisted edge from a vertex to a higher-numbered one if its reduced cost is at most `gap`. */
  listSurvivors(vertex: i32, gap: i64): void {
    const reduced = this.priceRow(vertex);
    for (let other = vertex + 1; other < this.lp.size; other++) if (reduced[other] <= gap) this.list(vertex, other);
  }

  /** Fixes each listed edge whose other value would raise the bound by more than `gap`. Returns how many. */
  fix(gap: i64): i32 {
    const lp = this.lp;
    const edges = lp.edges;
    let fixed = 0;
    for (let edge = edges.count - 1; edge >= 0; edge--) {
      if (edges.fixing[edge] === FREE && abs(edges.reduced[edge]) > gap) {
        edges.fixing[edge] = edges.reduced[edge] > 0 ? FIXED_TO_0 : FIXED_TO_1;
        if (edges.fixing[edge] === FIXED_TO_1 && edges.status[edge] === NOT_IN_LP) edges.status[edge] = AT_LOWER;
        fixed++;
      }
      if (edges.fixing[edge] !== FIXED_TO_0 || edges.status[edge] === BASIC) continue;
      edges.status[edge] = NOT_IN_LP;
      if (!lp.hasUnlisted) edges.remove(edge);
    }
    lp.isStale = true;
    return fixed;
  }

  /** Adds up to `maxCount` edges to the LP: those with the lowest reduced costs below `threshold`. Returns how many. */
  admit(threshold: f64, maxCount: i32): i32 {
    const edges = this.lp.edges;
    this.chosen.length = 0;
    this.keys = grown(this.keys, edges.count);
    for (let edge = 0; edge < edges.count; edge++) {
      this.keys[edge] = this.reducedCost(edge);
      if (edges.status[edge] === NOT_IN_LP && edges.fixing[edge] === FREE && this.keys[edge] < threshold)
        this.chosen.push(edge);
    }
    if (this.chosen.length > maxCount) sortBy(this.chosen, this.keys);
    const count = min(maxCount, this.chosen.length);
    for (let i = 0; i < count; i++) edges.status[this.chosen.items[i]] = AT_LOWER;
    if (count > 0) this.lp.isStale = true;
    return count;
  }

  /**
   * Of the free edges at 0, makes the `maxCount` with the lowest reduced costs columns, and no others. An edge outside the
   * LP whose reduced cost is negative is left to `admit`.
   */
  keepCheapest(maxCount: i32): void {
    const edges = this.lp.edges;
    this.chosen.length = 0;
    this.keys = grown(this.keys, edges.count);
    for (let edge = 0; edge < edges.count; edge++) {
      this.keys[edge] = this.reducedCost(edge);
      const isIdle = edges.status[edge] === AT_LOWER || (edges.status[edge] === NOT_IN_LP && this.keys[edge] >= 0);
      if (isIdle && edges.fixing[edge] === FREE) this.chosen.push(edge);
    }
    if (this.chosen.length > maxCount) sortBy(this.chosen, this.keys);
    for (let i = 0; i < this.chosen.length; i++)
      edges.status[this.chosen.items[i]] = i < maxCount ? AT_LOWER : NOT_IN_LP;
    this.lp.isStale = true;
  }

  /** In the instance's units. */
  reducedCost(edge: i32): f64 {
    return <f64>this.lp.edges.reduced[edge] / <f64>((<i64>1) << this.shift);
  }

  private list(vertex: i32, other: i32): void {
    const edges = this.lp.edges;
    const edge = edges.add(vertex, other, this.costRow[other], FREE, NOT_IN_LP);
    edges.reduced[edge] = this.rowReduced[other];
  }

  private signOf(cut: i32): i32 {
    const kind = this.lp.pool.kinds.items[cut];
    if (kind === UNBOUNDED) return 0;
    return isUpperLimit(kind) ? -1 : 1;
  }

  /**
   * Converts the duals to multipliers for the true costs, with every cut in crossing form: it undoes the LP's unit, its
   * potentials and its sparse rows. Returns an upper bound on the sum of the terms of any one reduced cost.
   */
  private toCrossingForm(): f64 {
    const lp = this.lp;
    const pool = lp.pool;
    const multipliers = this.multipliers;
    let magnitude = this.largestCost;
    for (let row = lp.size; row < lp.cuts.length; row++) {
      const cut = lp.cuts.items[row];
      const signed = multipliers[row] * this.signOf(cut);
      const dual = signed > 1e-12 ? multipliers[row] : 0;
      multipliers[row] = abs(dual) * lp.unit;
      if (dual === 0) continue;
      magnitude += 4 * multipliers[row] * (pool.cutStart.items[cut + 1] - pool.cutStart.items[cut]);
      lp.matrix.subtracted.addTo(multipliers, row, -dual);
    }
    let largest: f64 = 0;
    for (let vertex = 0; vertex < lp.size; vertex++) {
      multipliers[vertex] = multipliers[vertex] * lp.unit + lp.potentials[vertex];
      largest = max(largest, abs(multipliers[vertex]));
    }
    return magnitude + 2 * largest;
  }

  private round(magnitude: f64, maxShift: i32): void {
    let scale: f64 = 1;
    for (this.shift = 0; this.shift < maxShift && 2 * scale * magnitude < RANGE; this.shift++) scale *= 2;
    // Multipliers that are too large are scaled down. If any is infinite or NaN, all are replaced by 0.
    if (magnitude > RANGE) scale = RANGE / magnitude;
    for (let row = 0; row < this.lp.cuts.length; row++) {
      this.multipliers[row] = isFinite(magnitude) ? nearest(this.multipliers[row] * scale) : 0;
    }
  }

  private addToBound(value: i64, times: i32): void {
    this.high += (value >> 32) * times;
    this.low += (value & 0xffffffff) * times;
  }

  private sumRows(): void {
    const lp = this.lp;
    const pool = lp.pool;
    const ofSet = (this.ofSet = grown(this.ofSet, pool.sets.count));
    const isInSets = (this.isInSets = grown(this.isInSets, pool.sets.count));
    this.high = this.low = 0;
    for (let vertex = 0; vertex < lp.size; vertex++) this.addToBound(<i64>this.multipliers[vertex], 2);
    for (let i = 0; i < this.sets.length; i++) {
      ofSet[this.sets.items[i]] = 0;
      isInSets[this.sets.items[i]] = false;
    }
    this.sets.length = this.parityRows.length = this.parityCuts.length = 0;
    for (let row = lp.size; row < lp.cuts.length; row++) {
      const cut = lp.cuts.items[row];
      const multiplier = <i64>this.multipliers[row] * this.signOf(cut);
      if (multiplier === 0) continue;
      this.addToBound(multiplier, pool.rightSides.items[cut]);
      if (pool.kinds.items[cut] === PARITY) {
        this.parityRows.push(row);
        this.parityCuts.push(cut);
        continue;
      }
      for (let part = pool.cutStart.items[cut]; part < pool.cutStart.items[cut + 1]; part++) {
        const set = pool.parts.items[part];
        if (!isInSets[set]) this.sets.push(set);
        isInSets[set] = true;
        ofSet[set] += multiplier;
      }
    }
  }

  /** Their coefficients are no sums over sets, so they are written out. */
  private priceParityCuts(): void {
    const edges = this.lp.edges;
    const rows = this.parityEntries;
    rows.truncate(0);
    this.writer.write(this.parityCuts, edges.ends, edges.count, rows);
    for (let line = 0; line < rows.lines; line++) {
      const multiplier = <i64>this.multipliers[this.parityRows.items[line]];
      for (let at = rows.start[line]; at < rows.start[line + 1]; at++)
        edges.reduced[rows.index[at]] -= multiplier * <i64>rows.value[at];
    }
  }

  private prepareUnlisted(): void {
    const pool = this.lp.pool;
    const sets = this.sets.items;
    this.indexListed();
    this.sweep.reset();
    for (let i = 0; i < this.sets.length; i++) this.sweep.add(sets, i, i + 1, this.ofSet[sets[i]]);
    for (let i = 0; i < this.parityCuts.length; i++) {
      const cut = this.parityCuts.items[i];
      const multiplier = <i64>this.multipliers[this.parityRows.items[i]];
      this.sweep.add(pool.parts.items, pool.cutStart.items[cut], pool.cutStart.items[cut + 1], multiplier);
    }
  }

  private priceListed(): void {
    const edges = this.lp.edges;
    const reduced = edges.reduced;
    const sets = this.sets.items;
    const positions = (this.positions = grown(this.positions, 2 * edges.count));
    for (let edge = 0; edge < edges.count; edge++) {
      reduced[edge] = (<i64>edges.cost[edge]) << this.shift;
      for (let end = 2 * edge; end < 2 * edge + 2; end++) {
        reduced[edge] -= <i64>this.multipliers[edges.ends[end]];
        positions[end] = this.lp.pool.sets.position[edges.ends[end]];
      }
    }
    for (let first = 0; first < this.sets.length; first += BLOCK_SETS) {
      this.membership.load(sets, first, this.sets.length);
      for (let edge = 0; edge < edges.count; edge++) {
        const crossed = this.membership.crossed(positions, edge);
        for (let half = 0; half < 2; half++) {
          for (let bits = Membership.half(crossed, half); bits !== 0; bits &= bits - 1)
            reduced[edge] -= this.ofSet[sets[first + 64 * half + <i32>ctz(bits)]];
        }
      }
      spend(20 * edges.count);
    }
    this.priceParityCuts();
    for (let edge = 0; edge < edges.count; edge++) {
      if (edges.fixing[edge] === FIXED_TO_1 || (edges.fixing[edge] === FREE && reduced[edge] < 0))
        this.addToBound(reduced[edge], 1);
    }
  }

  /**
   * The reduced costs from a vertex to all higher-numbered ones. A listed or forbidden edge gets the largest integer.
   */
  private priceRow(vertex: i32): Longs {
    const size = this.lp.size;
    const reduced = this.rowReduced;
    const position = this.lp.pool.sets.position;
    const ofCuts = this.sweep.sums;
    const degrees = this.multipliers;
    const costs = this.costRow;
    this.sweep.moveTo(position[vertex]);
    for (let other = vertex + 1, shift = <i64>this.shift, own = <i64>degrees[vertex]; other < size; other++) {
      if (costs[other] === Infinity) reduced[other] = i64.MAX_VALUE;
      else reduced[other] = ((<i64>costs[other]) << shift) - own - <i64>degrees[other] - ofCuts[position[other]];
    }
    spend(4 * size + 200);
    for (let at = this.incidence.start[vertex]; at < this.incidence.start[vertex + 1]; at++)
      reduced[this.incidence.other[at]] = i64.MAX_VALUE;
    return reduced;
  }
}
