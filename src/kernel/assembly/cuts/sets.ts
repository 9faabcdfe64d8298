// Sets of vertices, each stored once. The vertices are laid out in the order of a good tour. The set of a useful cut has
// a light boundary, which such a tour crosses only a few times, so the set is a few stretches of that order. It is stored
// as its breaks: the positions at which a stretch begins, and those just after one ends. Any order is correct.
import { List, Marks } from '../common/collections';
import { Ints, ints } from '../common/memory';
import { mix } from '../common/random';

export class SetStore {
  /** The vertex at each position, and the position of each vertex. */
  order: Ints;
  position: Ints;
  /** Set `s` has the `breaks` from `start[s]` up to `start[s + 1]`, in ascending order. */
  breaks: List = new List();
  start: List = new List();
  sizes: List = new List();
  private byHash: Map<u64, i32> = new Map<u64, i32>();
  /** The positions of the set that is being added, each plus 1. */
  private marks: Marks;

  /** The host writes `order`, and then calls `indexOrder`. */
  constructor(public size: i32) {
    this.order = ints(size);
    this.position = ints(size);
    this.marks = new Marks(size + 2);
    this.start.push(0);
  }

  indexOrder(): void {
    for (let at = 0; at < this.size; at++) this.position[this.order[at]] = at;
  }

  get count(): i32 {
    return this.sizes.length;
  }

  /** How often the order, as a cycle, crosses a set's boundary. */
  crossingsOf(set: i32): i32 {
    const first = this.start.items[set];
    const end = this.start.items[set + 1];
    return end - first - (this.breaks.items[first] === 0 && this.breaks.items[end - 1] === this.size ? 2 : 0);
  }

  holds(set: i32, vertex: i32): bool {
    let at = this.start.items[set];
    while (at < this.start.items[set + 1] && this.breaks.items[at] <= this.position[vertex]) at++;
    return ((at - this.start.items[set]) & 1) === 1;
  }

  /** Appends a set's vertices to a list. */
  expand(set: i32, into: List): void {
    const breaks = this.breaks.items;
    for (let i = this.start.items[set], end = this.start.items[set + 1]; i < end; i += 2)
      into.append(this.order, breaks[i], breaks[i + 1]);
  }

  /**
   * Returns the number of the set of these vertices, which must be distinct. With `mayComplement`, it stores the set or
   * its complement, whichever is smaller.
   */
  add(vertices: Ints, first: i32, count: i32, mayComplement: bool): i32 {
    const marks = this.marks;
    const position = this.position;
    const from = this.breaks.length;
    marks.reset();
    for (let i = first; i < first + count; i++) marks.add(position[vertices[i]] + 1);
    const complements = mayComplement && (2 * count > this.size || (2 * count === this.size && !marks.has(1)));
    // A complement has the same breaks, except at the two ends of the order.
    if (marks.has(1) !== complements) this.breaks.push(0);
    if (marks.has(this.size) !== complements) this.breaks.push(this.size);
    for (let i = first; i < first + count; i++) {
      const at = position[vertices[i]];
      if (at > 0 && !marks.has(at)) this.breaks.insertInOrder(at, from);
      if (at + 1 < this.size && !marks.has(at + 2)) this.breaks.insertInOrder(at + 1, from);
    }
    return this.keepUnlessKnown(from, complements ? this.size - count : count);
  }

  private keepUnlessKnown(from: i32, size: i32): i32 {
    let hash: u64 = 0;
    for (let i = from; i < this.breaks.length; i++) hash += mix(this.breaks.items[i]);
    if (this.byHash.has(hash) && this.hasBreaksFrom(this.byHash.get(hash), from)) {
      this.breaks.length = from;
      return this.byHash.get(hash);
    }
    this.byHash.set(hash, this.count);
    this.start.push(this.breaks.length);
    this.sizes.push(size);
    return this.count - 1;
  }

  private hasBreaksFrom(set: i32, from: i32): bool {
    const first = this.start.items[set];
    const count = this.breaks.length - from;
    if (this.start.items[set + 1] - first !== count) return false;
    for (let i = 0; i < count; i++) if (this.breaks.items[first + i] !== this.breaks.items[from + i]) return false;
    return true;
  }
}
