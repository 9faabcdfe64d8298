// Reads cuts, and accepts only those that every cycle satisfies. A cut bounds the total number of times that a cycle
// crosses the borders of its sets. The right-hand side is computed here, and is never read from the proof.
import { CUT_KINDS, MAX_HANDLES, MAX_PARITY_SETS } from '../format.js';
import type { Reader } from './reader.js';
import { Rejection } from './rejection.js';

/** The inequality `sign * crossings >= rightHandSide`. */
export interface Row {
  readonly sets: readonly Uint16Array[];
  readonly sign: 1 | -1;
  readonly rightHandSide: number;
  /** If so, the first set is a handle, and an edge does not count its crossings but what `roundedCount` makes of them. */
  readonly isRounded?: boolean;
  /** Set where the row holds only below a branch: see `branchRow`. */
  readonly assumption?: string;
}

/**
 * What a child of a branch on a set assumes. A cycle crosses a border an even number of times, so either at most `most`
 * times, as in child 0, or at least two more. Any even `most` is sound. The one for `isInside` says whether a cycle has
 * an edge inside the smaller side.
 */
export function branchRow(
  set: Uint16Array,
  size: number,
  isInside: boolean,
  child: 0 | 1,
): Required<Omit<Row, 'isRounded'>> {
  const most = isInside ? 2 * Math.min(set.length, size - set.length) - 2 : 2;
  const assumption = `${child}:${most}:${set.join()}`;
  return { sets: [set], sign: child === 0 ? -1 : 1, rightHandSide: child === 0 ? -most : most + 2, assumption };
}

/** Distinct vertices, neither none nor all of them, so that a cycle crosses their border 2, 4, 6... times. */
export function readSet(reader: Reader, size: number): Uint16Array {
  const set = new Uint16Array(reader.within(1, size - 1, 'the size of a set'));
  for (let i = 0, vertex = -1; i < set.length; i++) {
    set[i] = vertex += reader.within(1, size - 1 - vertex, "the distance to a set's next vertex");
  }
  return set;
}

export function readCut(reader: Reader, size: number): Row {
  const kind = CUT_KINDS[reader.within(0, CUT_KINDS.length - 1, 'the kind of a cut')];
  const set = readSet(reader, size);
  switch (kind) {
    case 'subtour':
      return { sets: [set], sign: 1, rightHandSide: 2 };
    case 'atMostTwo':
    case 'atLeastFour':
      return branchRow(set, size, false, kind === 'atMostTwo' ? 0 : 1);
    case 'someInside':
    case 'noneInside':
      return branchRow(set, size, true, kind === 'someInside' ? 0 : 1);
    case 'comb':
      return readTeeth(reader, size, [set]);
    case 'parity': {
      const count = reader.within(1, MAX_PARITY_SETS, "the number of a parity cut's sets");
      if (count % 2 === 0) throw new Rejection(`a parity cut has an even number of sets, ${count}`);
      const sets = [set, ...Array.from({ length: count }, () => readSet(reader, size))];
      return { sets, sign: 1, rightHandSide: count + 1, isRounded: true };
    }
    case 'star': {
      const further = reader.within(1, MAX_HANDLES - 1, "the number of a star's further handles");
      return readTeeth(reader, size, [set, ...Array.from({ length: further }, () => readSet(reader, size))]);
    }
  }
}

/**
 * An edge's coefficient in a parity cut. A cycle crosses each of the k sets at least twice, so its halves add up to at
 * least k. It crosses the handle an even number of times, so the total is even. As k is odd, it is at least k + 1.
 */
export function roundedCount(crossedSets: number, crossesHandle: boolean): number {
  const half = Math.ceil(crossedSets / 2);
  return half % 2 === Number(crossesHandle) ? half : half + 1;
}

/** For each vertex, how many of the handles it is outside of. */
function levelsOf(handles: readonly Uint16Array[], size: number): Uint8Array {
  const levels = new Uint8Array(size).fill(handles.length);
  for (let level = handles.length - 1; level >= 0; level--) {
    for (const vertex of handles[level]) {
      if (levels[vertex] !== level + 1) throw new Rejection(`the handles of a star are not nested at vertex ${vertex}`);
      levels[vertex] = level;
    }
  }
  return levels;
}

/** A comb is a star with one handle. A tooth counts as often as the widest gap between the levels of its vertices. */
function readTeeth(reader: Reader, size: number, handles: readonly Uint16Array[]): Row {
  const count = reader.within(3, size, "the number of a comb's teeth");
  if (count % 2 === 0) throw new Rejection(`a comb has an even number of teeth, ${count}`);
  const levels = levelsOf(handles, size);
  const inTooth = new Uint8Array(size);
  const teeth: Uint16Array[] = [];
  for (let read = 0; read < count; read++) {
    const tooth = readSet(reader, size);
    const hasLevel = new Uint8Array(handles.length + 1);
    for (const vertex of tooth) {
      if (inTooth[vertex]) throw new Rejection(`two teeth of a comb overlap at vertex ${vertex}`);
      inTooth[vertex] = hasLevel[levels[vertex]] = 1;
    }
    if (!hasLevel[0] || !hasLevel[handles.length])
      throw new Rejection('a tooth is not partly in its handle, partly out');
    let widest = 0;
    for (let level = 0; level < handles.length; level = hasLevel.indexOf(1, level + 1)) {
      widest = Math.max(widest, hasLevel.indexOf(1, level + 1) - level);
    }
    for (let copy = 0; copy < widest; copy++) teeth.push(tooth);
  }
  return { sets: [...handles, ...teeth], sign: 1, rightHandSide: handles.length * (count + 1) + 2 * teeth.length };
}
