// The pool of cuts: every cut that has been in the LP, or was considered for it. Each is stored only once.
//
// Outside the pool, a cut is a record (see validity.ts). The pool checks each record and refuses an invalid one, so a
// fault in a separator cannot cut off a tour.
import { List } from '../common/collections';
import { COMB, PARITY, STAR, SUBTOUR } from '../common/constants';
import { Ints } from '../common/memory';
import { mix } from '../common/random';
import { spend } from '../common/work';
import { SetStore } from './sets';
import { recordEnd, Validity } from './validity';

export class CutPool {
  sets: SetStore;
  /** Cut `c` consists of the sets in `parts` from `cutStart[c]` up to `cutStart[c + 1]`. */
  parts: List = new List();
  cutStart: List = new List();
  kinds: List = new List();
  rightSides: List = new List();
  /** For each cut, the last round in which a scan of the pool will look at it, and whether other threads have it. */
  lastRound: List = new List();
  isShared: List = new List();
  private cutsByHash: Map<u64, i32> = new Map<u64, i32>();
  private validity: Validity;
  private record: List = new List();

  constructor(size: i32) {
    this.sets = new SetStore(size);
    this.validity = new Validity(size);
    this.cutStart.push(0);
  }

  sizeOf(set: i32): i32 {
    return this.sets.sizes.items[set];
  }

  /** Adds the cut whose record starts at `at`, unless it is known. Returns its number, or -1 if it is not valid. */
  add(records: Ints, at: i32): i32 {
    spend(12 * (recordEnd(records, at) - at) + 100 * records[at + 1]);
    const rightSide = this.validity.rightSide(records, at);
    if (rightSide < 0) return -1;
    const first = this.parts.length;
    let hash = <u64>records[at];
    for (let i = 0, next = at + 2; i < records[at + 1]; i++, next += records[next] + 1) {
      // For a subtour or a comb's handle, a set and its complement give the same cut.
      const set = this.sets.add(records, next + 1, records[next], i === 0 && records[at] !== STAR);
      this.parts.push(set);
      hash += mix(2 * set + i32(i === 0));
    }
    if (this.cutsByHash.has(hash) && this.equalsNewCut(this.cutsByHash.get(hash), records[at], first)) {
      this.parts.length = first;
      return this.cutsByHash.get(hash);
    }
    this.cutsByHash.set(hash, this.kinds.length);
    this.kinds.push(records[at]);
    this.rightSides.push(rightSide);
    this.lastRound.push(0);
    this.isShared.push(0);
    this.cutStart.push(this.parts.length);
    return this.kinds.length - 1;
  }

  /** As `add`, for a cut of one set. */
  addOfSet(kind: i32, vertices: Ints, first: i32, count: i32): i32 {
    const record = this.record;
    record.length = 0;
    record.push(kind);
    record.push(1);
    record.push(count);
    record.append(vertices, first, first + count);
    return this.add(record.items, 0);
  }

  /** Adds a subtour cut that every scan of the pool will look at. */
  addPermanent(vertices: Ints, first: i32, count: i32): void {
    const cut = this.addOfSet(SUBTOUR, vertices, first, count);
    if (cut >= 0) this.keepUntil(cut, i32.MAX_VALUE);
  }

  isPermanent(cut: i32): bool {
    return this.lastRound.items[cut] === i32.MAX_VALUE;
  }

  keepUntil(cut: i32, round: i32): void {
    this.lastRound.items[cut] = max(this.lastRound.items[cut], round);
  }

  /** Whether every tour satisfies a cut. The others belong to branches. */
  isGlobal(cut: i32): bool {
    const kind = this.kinds.items[cut];
    return kind === SUBTOUR || kind === COMB || kind === STAR || kind === PARITY;
  }

  write(cut: i32, records: List): void {
    records.push(this.kinds.items[cut]);
    records.push(this.cutStart.items[cut + 1] - this.cutStart.items[cut]);
    for (let part = this.cutStart.items[cut]; part < this.cutStart.items[cut + 1]; part++) {
      records.push(this.sizeOf(this.parts.items[part]));
      this.sets.expand(this.parts.items[part], records);
    }
  }

  /** As `write`, but with each set as its breaks (see sets.ts), which take far less room than its vertices. */
  writeStretches(cut: i32, records: List): void {
    const start = this.sets.start.items;
    records.push(this.kinds.items[cut]);
    records.push(this.cutStart.items[cut + 1] - this.cutStart.items[cut]);
    for (let part = this.cutStart.items[cut]; part < this.cutStart.items[cut + 1]; part++) {
      const set = this.parts.items[part];
      records.push(start[set + 1] - start[set]);
      records.append(this.sets.breaks.items, start[set], start[set + 1]);
    }
  }

  /** How much a cut's left side exceeds its right side, for the tour that the sets are laid out along. */
  slackInOrder(cut: i32): i32 {
    const isParity = this.kinds.items[cut] === PARITY;
    let crossings = 0;
    for (let part = this.cutStart.items[cut] + i32(isParity); part < this.cutStart.items[cut + 1]; part++)
      crossings += this.sets.crossingsOf(this.parts.items[part]);
    // A parity cut's rounding is left out.
    return (isParity ? crossings / 2 + 1 : crossings) - this.rightSides.items[cut];
  }

  private equalsNewCut(cut: i32, kind: i32, first: i32): bool {
    const parts = this.parts.items;
    const start = this.cutStart.items[cut];
    const count = this.parts.length - first;
    if (this.kinds.items[cut] !== kind || this.cutStart.items[cut + 1] - start !== count) return false;
    for (let i = 0; i < count; i++) if (!this.hasPart(start, count, parts[first + i])) return false;
    return parts[start] === parts[first];
  }

  private hasPart(start: i32, count: i32, set: i32): bool {
    for (let i = start; i < start + count; i++) if (this.parts.items[i] === set) return true;
    return false;
  }
}
