import { clear, grown, Ints, ints, Reals } from './memory';

/** A list of integers that grows as needed. */
export class List {
  items: Ints = ints(8);
  length: i32 = 0;

  @inline
  push(item: i32): void {
    if (this.length + 8 >= this.items.length) this.items = grown(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  /** Appends the items of an array from `first` up to `end`. */
  append(items: Ints, first: i32, end: i32): void {
    const to = (this.items = grown(this.items, this.length + end - first));
    let length = this.length;
    for (let i = first; i < end; i++) to[length++] = items[i];
    this.length = length;
  }

  /** Inserts an item among those from `first` on, which are in rising order. */
  insertInOrder(item: i32, first: i32): void {
    this.push(item);
    const items = this.items;
    let at = this.length - 1;
    for (; at > first && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }

  /** Removes an item that is in the list. The last one takes its place. */
  discard(item: i32): void {
    const at = this.items.indexOf(item);
    this.items[at] = this.items[--this.length];
  }
}

/** A set of small integers that is emptied in constant time. */
export class Marks {
  private stamps: Ints;
  private stamp: i32 = 1;

  constructor(size: i32) {
    this.stamps = ints(size);
  }

  reset(): void {
    if (++this.stamp < i32.MAX_VALUE) return;
    clear(this.stamps, this.stamps.length);
    this.stamp = 1;
  }

  @inline
  add(item: i32): void {
    this.stamps[item] = this.stamp;
  }

  remove(item: i32): void {
    this.stamps[item] = 0;
  }

  @inline
  has(item: i32): bool {
    return this.stamps[item] === this.stamp;
  }
}

/** A set of 64-bit hashes. A hash may be overwritten by a later one, which only causes repeated work. */
export class Seen {
  private hashes: StaticArray<u64> = new StaticArray<u64>(1 << 13);
  private salt: u64 = 0;

  reset(): void {
    this.salt += 0x9e3779b97f4a7c15;
  }

  /** Returns whether the hash is new. */
  add(hash: u64): bool {
    const slot = <i32>(hash >> 51);
    if (this.hashes[slot] === hash + this.salt) return false;
    this.hashes[slot] = hash + this.salt;
    return true;
  }
}

/** Sorts the items in ascending order of `keys[item]`, by Shellsort. */
export function sortBy(list: List, keys: Reals): void {
  const items = list.items;
  const length = list.length;
  for (let gap = (length * 3) >> 3; ; gap = (gap * 3) >> 3) {
    gap |= 1;
    for (let i = gap; i < length; i++) {
      const item = items[i];
      const key = keys[item];
      let at = i;
      for (; at >= gap && keys[items[at - gap]] > key; at -= gap) items[at] = items[at - gap];
      items[at] = item;
    }
    if (gap === 1) return;
  }
}
