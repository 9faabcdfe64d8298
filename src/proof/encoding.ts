// Turns the search's evidence into the bytes that docs/proofs.md specifies.
import type { Branch, Cut } from '../search/evidence.js';
import { CUT_KINDS, Item, LENGTH_BYTES } from './format.js';

/** No integer that a double can hold takes more bytes than this. */
const MAX_INTEGER_BYTES = 147;

/** A buffer that grows as it is written to. */
export class ByteWriter {
  buffer = new Uint8Array(4096);
  length = 0;

  view(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  appendWithLength(bytes: Uint8Array): void {
    this.reserve(LENGTH_BYTES);
    for (let i = 0; i < LENGTH_BYTES; i++) this.buffer[this.length++] = bytes.length >>> (8 * i);
    this.append(bytes);
  }

  /** The sign and six bits, then seven more bits in each byte, lowest first. A top bit says that a byte follows. */
  integer(value: number): void {
    if (!Number.isInteger(value)) throw new RangeError(`A proof holds only integers, not ${value}`);
    if (this.length + MAX_INTEGER_BYTES > this.buffer.length) this.reserve(MAX_INTEGER_BYTES);
    const { buffer } = this;
    const size = value < 0 ? -value : value;
    // `&` is exact for integers of any size, and so is division by a power of two.
    const low = size & 63;
    let byte = (low << 1) | (value < 0 ? 1 : 0);
    for (let rest = (size - low) / 64; rest > 0; rest = (rest - byte) / 128) {
      buffer[this.length++] = byte | 128;
      byte = rest & 127;
    }
    buffer[this.length++] = byte;
  }

  integers(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) this.integer(values[i]);
  }

  /** The number of values, and then each as its difference from the one before. The first counts from `start`. */
  differences(values: ArrayLike<number>, start: number): void {
    this.integer(values.length);
    for (let i = 0, last = start; i < values.length; last = values[i++]) this.integer(values[i] - last);
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + extra));
    larger.set(this.view());
    this.buffer = larger;
  }
}

export function encodeCut(bytes: ByteWriter, { kind, sets }: Cut, size: number): void {
  bytes.integer(Item.cut);
  bytes.integer(CUT_KINDS.indexOf(kind));
  bytes.differences(kind === 'star' ? sets[0] : smallerSide(sets[0], size), -1);
  if (kind === 'comb' || kind === 'parity') encodeSets(bytes, sets.slice(1));
  if (kind !== 'star') return;
  // The search lists a star's nested handles and then its teeth, each tooth as often as it counts. A proof lists each
  // tooth once, and the checker works out how often it counts.
  const handles = sets.findIndex((set, i) => i > 0 && !contains(set, sets[i - 1]));
  encodeSets(bytes, sets.slice(1, handles));
  encodeSets(
    bytes,
    sets.slice(handles).filter((tooth, i, teeth) => i === 0 || !contains(teeth[i - 1], tooth)),
  );
}

function encodeSets(bytes: ByteWriter, sets: readonly Uint16Array[]): void {
  bytes.integer(sets.length);
  for (const set of sets) bytes.differences(set, -1);
}

/** Both sets are in rising order. */
function contains(outer: Uint16Array, inner: Uint16Array): boolean {
  let found = 0;
  for (let i = 0; i < outer.length && found < inner.length; i++) if (outer[i] === inner[found]) found++;
  return found === inner.length;
}

export function encodeBranch(bytes: ByteWriter, branch: Branch, size: number): void {
  if ('edge' in branch) {
    bytes.integers([Item.edgeBranch, Math.min(...branch.edge), Math.max(...branch.edge)]);
  } else {
    bytes.integer(branch.isInside ? Item.insideBranch : Item.setBranch);
    bytes.differences(smallerSide(branch.set, size), -1);
  }
}

/** The set or its complement, whichever is smaller: the same edges leave both. A tie goes to the one with vertex 0. */
function smallerSide(set: Uint16Array, size: number): ArrayLike<number> {
  if (2 * set.length < size || (2 * set.length === size && set[0] === 0)) return set;
  const rest: number[] = [];
  for (let vertex = 0, next = 0; vertex < size; vertex++) {
    if (next < set.length && set[next] === vertex) next++;
    else rest.push(vertex);
  }
  return rest;
}
