// The candidates for strong branching, and what each promises before it is tried. A candidate is an edge with a
// fractional value, a set of vertices whose boundary weighs between 2 and 4, or a set with a fraction of an edge inside it.
// Each is a variable of the LP, because a set gets a row without bounds.
import { List, Seen, sortBy } from '../common/collections';
import { BASIC, UNBOUNDED } from '../common/constants';
import { grown, Reals, reals } from '../common/memory';
import { mix, randomBelow, randomShare } from '../common/random';
import { Bipartition } from '../separation/bipartition';
import { Separator } from '../separation/separator';
import { Merits } from './merits';
import { Relaxation } from './relaxation';

/** The share of the candidate sets that are known from cuts or earlier nodes. The others are grown from random vertices. */
const SHARE_KNOWN = 0.92;
/** A known set is passed over if its boundary's weight is further than this from 3. */
const MAX_IMBALANCE = 0.7;
/** About the most vertices that a grown set has. */
const MAX_GROWN_SIZE = 60;
/** How often the support graph is coloured, unless it is bipartite, or a colour holds so much that it is far from that. */
const COLOURINGS = 12;
const MAX_INSIDE_WEIGHT = 3;

// A promise is a sum, in which the merit counts once. The other factors were tuned on the time of whole searches. They
// favour large sets so much that an edge is tried only where few sets qualify.
const BALANCE_FACTOR = 0.7;
const SIZE_FACTOR = 0.3;
const WEIGHT_FACTOR = 0.11;
const COST_FACTOR = 0.05;
const NOISE = 0.1;

export class BranchCandidates {
  variables: List = new List();
  merits: Merits = new Merits();
  /** The rows from this one on are for a branch on the edges inside their set. */
  firstInsideRow: i32 = 0;
  private bipartition: Bipartition;
  private keys: Reals = reals(0);
  private sets: List = new List();
  private members: List = new List();
  private seen: Seen = new Seen();

  constructor(
    private lp: Relaxation,
    private separator: Separator,
  ) {
    this.bipartition = new Bipartition(lp.size);
  }

  /** Looks at up to `maxSets` sets and at all edges, and keeps the `maxCount` most promising. The LP must be solved. */
  choose(maxSets: i32, maxCount: i32, limit: f64): void {
    const lp = this.lp;
    const variables = this.variables;
    const firstSetRow = lp.cuts.length;
    this.separator.begin();
    this.seen.reset();
    this.addKnownSets(<i32>(maxSets * SHARE_KNOWN));
    this.addGrownSets(firstSetRow + maxSets - lp.cuts.length);
    this.firstInsideRow = lp.cuts.length;
    this.addColourClasses();
    lp.solve(limit, 1e7);
    const model = lp.simplex.model;
    this.keys = grown(this.keys, model.columns + model.rows);
    variables.length = 0;
    for (let column = 0; column < model.columns; column++)
      if (lp.edges.isFractional(lp.columns.items[column])) variables.push(column);
    for (let row = firstSetRow; row < this.firstInsideRow; row++) variables.push(model.columns + row);
    for (let i = 0; i < variables.length; i++) this.keys[variables.items[i]] = -this.promiseOf(variables.items[i]);
    sortBy(variables, this.keys);
    variables.length = min(maxCount, variables.length);
    for (let row = this.firstInsideRow; row < model.rows; row++) variables.push(model.columns + row);
  }

  /** Remembers how a candidate did in a trial. */
  record(variable: i32, merit: f64, isAmongBest: bool): void {
    const row = variable - this.lp.columns.length;
    this.merits.record(this.hashOf(variable), merit);
    if (isAmongBest && row >= 0 && row < this.firstInsideRow) this.merits.favour(this.lp.cuts.items[row]);
  }

  /** The greatest value that the variable may have in the first child. */
  mostInFirstChild(variable: i32): f64 {
    const row = variable - this.lp.columns.length;
    if (row < 0) return 0;
    const crossings = row < this.firstInsideRow ? 2 : 2 * this.lp.pool.sizeOf(this.setOf(row)) - 2;
    return crossings - this.lp.matrix.offsetOf(row);
  }

  private setOf(row: i32): i32 {
    const pool = this.lp.pool;
    return pool.parts.items[pool.cutStart.items[this.lp.cuts.items[row]]];
  }

  private hashOf(variable: i32): u64 {
    const lp = this.lp;
    if (variable >= lp.columns.length) return hashOfSet(this.setOf(variable - lp.columns.length));
    const edge = lp.columns.items[variable];
    return mix((lp.edges.ends[2 * edge] << 16) | lp.edges.ends[2 * edge + 1]);
  }

  /** A small steepest-edge weight means that the duals must move far for the variable to change. */
  private promiseOf(variable: i32): f64 {
    const model = this.lp.simplex.model;
    const row = variable - model.columns;
    const share = row < 0 ? model.value[variable] : (model.value[variable] - this.mostInFirstChild(variable)) / 2;
    const weight = row < 0 ? model.weight[variable] : model.weight[variable] / 4;
    const extent = row < 0 ? COST_FACTOR * roughLog(0.3 + abs(model.cost[variable])) : this.sizeTerm(this.setOf(row));
    return this.basePromise(this.hashOf(variable), share) + extent - WEIGHT_FACTOR * roughLog(weight + 1e-3);
  }

  /** `share` says where the LP's solution lies between the two children, from 0 to 1. */
  private basePromise(hash: u64, share: f64): f64 {
    return this.merits.of(hash) + BALANCE_FACTOR * 2 * sqrt(abs(share * (1 - share))) + NOISE * randomShare();
  }

  private sizeTerm(set: i32): f64 {
    return SIZE_FACTOR * roughLog(this.lp.pool.sizeOf(set));
  }

  private addColourClasses(): void {
    const bipartition = this.bipartition;
    for (let tries = 0; tries < COLOURINGS; tries++) {
      bipartition.colour(this.separator.support);
      if (bipartition.insideWeight > MAX_INSIDE_WEIGHT || bipartition.insideWeight === 0) return;
      if (abs(bipartition.insideWeight - 0.5) < 0.4) this.addSet(bipartition.side);
    }
  }

  private addSet(vertices: List): void {
    const cut = this.lp.pool.addOfSet(UNBOUNDED, vertices.items, 0, vertices.length);
    if (cut >= 0 && this.seen.add(mix(cut))) this.lp.addRow(cut, BASIC);
  }

  /** Adds the most promising sets among the favourites and those of the LP's own cuts. */
  private addKnownSets(maxCount: i32): void {
    const lp = this.lp;
    const favourites = this.merits.favourites;
    const boundaries = this.separator.boundaries;
    for (let row = lp.size; row < lp.cuts.length; row++) boundaries.ask(lp.cuts.items[row]);
    for (let i = 0; i < favourites.length; i++) boundaries.ask(favourites.items[i]);
    boundaries.weigh();
    this.keys = grown(this.keys, lp.pool.sets.count);
    this.sets.length = 0;
    for (let row = lp.size; row < lp.cuts.length; row++) this.listSetsOf(lp.cuts.items[row]);
    for (let i = 0; i < favourites.length; i++) this.listSetsOf(favourites.items[i]);
    sortBy(this.sets, this.keys);
    for (let i = 0; i < min(maxCount, this.sets.length); i++) {
      this.members.length = 0;
      lp.pool.sets.expand(this.sets.items[i], this.members);
      this.addSet(this.members);
    }
  }

  private listSetsOf(cut: i32): void {
    const pool = this.lp.pool;
    for (let part = pool.cutStart.items[cut]; part < pool.cutStart.items[cut + 1]; part++) {
      const set = pool.parts.items[part];
      const boundary = this.separator.boundaries.of(set);
      if (abs(boundary - 3) > MAX_IMBALANCE || pool.sizeOf(set) < 3 || !this.seen.add(hashOfSet(set))) continue;
      this.keys[set] = -this.basePromise(hashOfSet(set), boundary / 2 - 1) - this.sizeTerm(set);
      this.sets.push(set);
    }
  }

  /**
   * Adds sets that are grown from a random vertex: first to a random size, and then until the boundary weighs about 3.
   */
  private addGrownSets(maxCount: i32): void {
    const support = this.separator.support;
    const grouping = this.separator.grouping;
    const growth = grouping.growth;
    const lastRow = this.lp.cuts.length + maxCount;
    grouping.begin(support);
    for (let tries = 4 * maxCount; tries > 0 && this.lp.cuts.length < lastRow; tries--) {
      const minSize = 3 + randomBelow(min(MAX_GROWN_SIZE, support.size / 2));
      growth.begin(support, randomBelow(support.size));
      while (growth.vertices.length < minSize + 20 && growth.extend(support, grouping.groupOf)) {
        if (growth.vertices.length < minSize || abs(growth.boundary - 3) > 0.3) continue;
        this.addSet(growth.vertices);
        break;
      }
    }
  }
}

/** The complement keeps it apart from the hashes of cuts and edges. */
function hashOfSet(set: i32): u64 {
  return mix(~set);
}

/** The natural logarithm of a positive number, to within 0.06, read from the bits of its exponent and fraction. */
function roughLog(value: f64): f64 {
  return (<f64>reinterpret<i64>(value) * 0.5 ** 52 - 1023) * Math.LN2;
}
