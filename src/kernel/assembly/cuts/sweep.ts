// What the cuts take from the reduced costs of all edges at a vertex, for one vertex after another in the sets' order.
//
// The breaks of a cut's sets divide that order into a few stretches, and an edge's coefficient depends only on the
// stretches of its two ends. So the sums change only when the vertex enters a new stretch, and then only by stretches.
import { List } from '../common/collections';
import { clear, grown, Ints, ints } from '../common/memory';
import { spend } from '../common/work';
import { SetStore } from './sets';
import { parityCoefficient } from './validity';

export type Longs = StaticArray<i64>;

export class CutSweep {
  /** For each position, the sum for an edge that ends there. */
  sums: Longs;
  private differences: Longs;
  private position: i32 = 0;
  /** A term is one set, or all sets of a parity cut. Term `t` has the stretches from `termStart[t]` up to the next. */
  private termStart: List = new List();
  private multipliers: Longs = new StaticArray<i64>(0);
  private isParity: List = new List();
  /**
   * For each stretch: its term, its first position, the next stretch that begins there, and the coefficient of an edge
   * from the present vertex into it. `members` has two words for it, with a bit for each of the term's sets.
   */
  private termOf: List = new List();
  private starts: List = new List();
  private nextHere: List = new List();
  private coefficients: Ints = ints(0);
  private members: Longs = new StaticArray<i64>(0);
  private firstAt: Ints;
  /** While a term is added: the sets that have a break at each position, in two words, and those positions. */
  private toggles: Longs;
  private breaks: List = new List();

  constructor(private sets: SetStore) {
    this.sums = new StaticArray<i64>(sets.size);
    this.differences = new StaticArray<i64>(sets.size + 1);
    this.toggles = new StaticArray<i64>(2 * sets.size + 2);
    this.firstAt = ints(sets.size + 1);
  }

  /** Forgets all terms. */
  reset(): void {
    this.termStart.length = this.isParity.length = this.termOf.length = this.starts.length = this.nextHere.length = 0;
    this.termStart.push(0);
    this.firstAt.fill(-1);
    this.position = i32.MAX_VALUE;
  }

  /** Adds the term of the sets from `list[first]` up to `list[end]`. Several are a parity cut's, and at most 128. */
  add(list: Ints, first: i32, end: i32, multiplier: i64): void {
    const term = this.isParity.length;
    const toggles = this.toggles;
    this.isParity.push(i32(end - first > 1));
    this.multipliers = grown(this.multipliers, term + 1);
    this.multipliers[term] = multiplier;
    this.listBreaks(list, first, end);
    this.members = grown(this.members, 2 * (this.starts.length + this.breaks.length));
    for (let i = 0, low: i64 = 0, high: i64 = 0; i < this.breaks.length; i++) {
      const at = this.breaks.items[i];
      const stretch = this.starts.length;
      this.members[2 * stretch] = low ^= toggles[2 * at];
      this.members[2 * stretch + 1] = high ^= toggles[2 * at + 1];
      toggles[2 * at] = toggles[2 * at + 1] = 0;
      this.termOf.push(term);
      this.starts.push(at);
      this.nextHere.push(this.firstAt[at]);
      this.firstAt[at] = stretch;
    }
    this.termStart.push(this.starts.length);
  }

  /** Computes `sums` for the vertex at a position. It is fast if the positions come in rising order. */
  moveTo(position: i32): void {
    const differences = this.differences;
    const sums = this.sums;
    if (position < this.position) {
      this.position = -1;
      this.coefficients = grown(this.coefficients, this.starts.length);
      clear(this.coefficients, this.starts.length);
      clear(differences, differences.length);
    }
    while (this.position < position) {
      for (let stretch = this.firstAt[++this.position]; stretch >= 0; stretch = this.nextHere.items[stretch])
        this.enter(stretch);
    }
    for (let at = 0, size = this.sets.size, sum: i64 = 0; at < size; at++) sums[at] = sum += differences[at];
  }

  /** Lists position 0 and those of the sets' breaks, in rising order. */
  private listBreaks(list: Ints, first: i32, end: i32): void {
    const store = this.sets;
    const toggles = this.toggles;
    this.breaks.length = 0;
    this.breaks.push(0);
    for (let i = 0; i < end - first; i++) {
      for (let next = store.start.items[list[first + i]]; next < store.start.items[list[first + i] + 1]; next++) {
        const at = store.breaks.items[next];
        if (at > 0 && (toggles[2 * at] | toggles[2 * at + 1]) === 0) this.breaks.insertInOrder(at, 0);
        toggles[2 * at + (i >> 6)] |= (<i64>1) << (<i64>(i & 63));
      }
    }
    spend(30 * this.breaks.length);
  }

  private enter(own: i32): void {
    const term = this.termOf.items[own];
    const members = this.members;
    const end = this.termStart.items[term + 1];
    for (let stretch = this.termStart.items[term], before = 0; stretch < end; stretch++) {
      const low = members[2 * own] ^ members[2 * stretch];
      const crossed = <i32>(popcnt(low >>> 1) + popcnt(members[2 * own + 1] ^ members[2 * stretch + 1]));
      const coefficient = this.isParity.items[term] ? parityCoefficient(crossed, <i32>low & 1) : <i32>low;
      const change = coefficient - this.coefficients[stretch];
      this.coefficients[stretch] = coefficient;
      this.differences[this.starts.items[stretch]] += this.multipliers[term] * (change - before);
      before = change;
    }
    spend(5 * (end - this.termStart.items[term]));
  }
}
