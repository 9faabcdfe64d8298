// Checks that a cut is satisfied by every tour, and computes its right side.
//
// A cut is passed around as a record of integers: its kind, its number of sets, and for each set its size and its
// vertices.
//
// A star (Fleischmann 1988, "A new class of cutting planes for the symmetric travelling salesman problem") lists h
// nested handles, innermost first. Then come an odd number t >= 3 of disjoint teeth, each of which reaches from the
// innermost handle to outside the outermost. The handles divide a tooth into parts. If at most k handles pass between
// two consecutive parts, the tooth is listed k times. Every tour crosses the boundaries of all these sets at least h (t
// + 1) times, plus twice for each tooth listed; docs/proofs.md says why. A comb (Grötschel and Padberg 1979, "On the
// symmetric travelling salesman problem I: Inequalities") is a star with one handle.
//
// A parity cut lists a handle, and then an odd number k of sets. An edge's coefficient is half the number of those sets
// that it crosses, rounded up to the next odd number if it crosses the handle, and to the next even number if not. Over a
// tour the coefficients add up to at least k, and to an even number, so to at least k + 1.
import { Marks } from '../common/collections';
import { AT_LEAST_FOUR, AT_MOST_TWO, COMB, NONE_INSIDE, PARITY, SOME_INSIDE, STAR } from '../common/constants';
import { Ints, ints } from '../common/memory';

/** These are within the proof format's limits. */
const MAX_HANDLES = 32;
const MAX_PARITY_SETS = 128;

export function recordEnd(records: Ints, at: i32): i32 {
  let end = at + 2;
  for (let set = 0; set < records[at + 1]; set++) end += records[end] + 1;
  return end;
}

/** An edge's coefficient in a parity cut. `crossesHandle` is 0 or 1. */
export function parityCoefficient(crossedSets: i32, crossesHandle: i32): i32 {
  const half = (crossedSets + 1) >> 1;
  return half + ((half + crossesHandle) & 1);
}

/** Whether a row of this kind limits the crossings from above. */
export function isUpperLimit(kind: i32): bool {
  return kind === AT_MOST_TWO || kind === SOME_INSIDE;
}

export function isBranch(kind: i32): bool {
  return isUpperLimit(kind) || kind === AT_LEAST_FOUR || kind === NONE_INSIDE;
}

export class Validity {
  private inSet: Marks;
  private inHandles: Marks;
  private inTeeth: Marks;
  private levels: Marks;
  /** For a vertex that is in a handle, the index of the innermost handle that holds it. */
  private levelOf: Ints;

  constructor(private size: i32) {
    this.inSet = new Marks(size);
    this.inHandles = new Marks(size);
    this.inTeeth = new Marks(size);
    this.levels = new Marks(MAX_HANDLES + 1);
    this.levelOf = ints(size);
  }

  /** The least number of crossings that the cut allows (for an upper limit, the most), or -1 if it is not valid. */
  rightSide(records: Ints, at: i32): i32 {
    const kind = records[at];
    const end = recordEnd(records, at);
    for (let set = at + 2; set < end; set += records[set] + 1) if (!this.isProperSet(records, set)) return -1;
    if (kind === COMB || kind === STAR) return this.starSide(records, at + 2, end, kind === COMB ? 1 : MAX_HANDLES);
    if (kind === PARITY) return records[at + 1] % 2 === 0 && records[at + 1] <= MAX_PARITY_SETS ? records[at + 1] : -1;
    if (records[at + 1] !== 1) return -1;
    const mostCrossings = 2 * min(records[at + 2], this.size - records[at + 2]);
    if (kind === SOME_INSIDE || kind === NONE_INSIDE) return kind === NONE_INSIDE ? mostCrossings : mostCrossings - 2;
    return kind === AT_LEAST_FOUR ? 4 : 2;
  }

  private isProperSet(records: Ints, set: i32): bool {
    this.inSet.reset();
    for (let i = set + 1; i <= set + records[set]; i++) {
      if (<u32>records[i] >= <u32>this.size || this.inSet.has(records[i])) return false;
      this.inSet.add(records[i]);
    }
    return records[set] > 0 && records[set] < this.size;
  }

  private starSide(records: Ints, set: i32, end: i32, maxHandles: i32): i32 {
    let handles = 0;
    let outer = 0;
    this.inHandles.reset();
    for (; set < end && handles < maxHandles && this.addHandle(records, set, handles, outer); set += outer + 1) {
      outer = records[set];
      handles++;
    }
    let teeth = 0;
    let listed = 0;
    this.inTeeth.reset();
    for (; set < end; teeth++) {
      const tooth = set;
      this.levels.reset();
      for (let i = tooth + 1; i <= tooth + records[tooth]; i++) {
        const level = this.inHandles.has(records[i]) ? this.levelOf[records[i]] : handles;
        if (this.inTeeth.has(records[i])) return -1;
        this.inTeeth.add(records[i]);
        this.levels.add(level);
      }
      if (!this.levels.has(0) || !this.levels.has(handles)) return -1;
      for (let copies = this.widestGap(handles); copies > 0; copies--, listed++, set += records[set] + 1) {
        if (set >= end || !this.repeats(records, tooth, set)) return -1;
      }
    }
    return teeth >= 3 && teeth % 2 === 1 ? handles * (teeth + 1) + 2 * listed : -1;
  }

  private widestGap(handles: i32): i32 {
    let widest = 0;
    for (let level = 1, below = 0; level <= handles; level++) {
      widest = max(widest, level - below);
      if (this.levels.has(level)) below = level;
    }
    return widest;
  }

  /** Accepts the set as the next handle if it contains the previous handle, which has `known` vertices. */
  private addHandle(records: Ints, set: i32, level: i32, known: i32): bool {
    for (let i = set + 1; i <= set + records[set]; i++) known -= i32(this.inHandles.has(records[i]));
    if (known > 0) return false;
    for (let i = set + 1; i <= set + records[set]; i++) {
      if (!this.inHandles.has(records[i])) this.levelOf[records[i]] = level;
      this.inHandles.add(records[i]);
    }
    return true;
  }

  private repeats(records: Ints, first: i32, second: i32): bool {
    for (let i = 0; i <= records[first]; i++) if (records[first + i] !== records[second + i]) return false;
    return true;
  }
}
