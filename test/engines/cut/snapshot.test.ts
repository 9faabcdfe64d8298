import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/base/random.js';
import { finish } from '../../../src/base/steps.js';
import { NodeLp } from '../../../src/engines/cut/kernel.js';
import { loadRoot, neighbourhoodOf } from '../../../src/engines/cut/root.js';
import { restore, takeSnapshot } from '../../../src/engines/cut/task.js';
import { BASIC, SUBTOUR } from '../../../src/kernel/assembly/common/constants.js';
import { profileOf } from '../../../src/model/profile.js';
import { instanceOf, randomMatrix } from '../../support/instances.js';
import { cutsOf } from './support.js';

const SIZE = 120;
const instance = instanceOf(randomMatrix('plane', SIZE, 1));
const neighbourhood = finish(neighbourhoodOf(instance));
const node = { bound: 0, depth: 1 };

/** An LP whose sets are laid out along a random order. */
function shuffledLp(seed: number) {
  const random = seededRandom(seed);
  const keys = Array.from({ length: SIZE }, () => random());
  const order = Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
  const lp = new NodeLp(instance, finish(profileOf(instance)), neighbourhood.potentials, 1, Infinity, order);
  loadRoot(lp, neighbourhood, order);
  return { lp, order: [...order] };
}

function snapshotWith(lp: NodeLp, sets: number[][]) {
  const root = takeSnapshot(lp);
  const rows = [...root.rows, ...sets.flatMap((set) => [BASIC, SUBTOUR, 1, set.length, ...set])];
  restore(lp, { ...root, rows: Uint16Array.from(rows), order: undefined }, node);
  return takeSnapshot(lp);
}

/** A subtour cut may be stored by either of its sides. */
const sideWithoutZero = (set: Set<number>) =>
  Array.from({ length: SIZE }, (_, vertex) => vertex).filter((vertex) => set.has(vertex) !== set.has(0));

describe("a waiting task's LP", () => {
  it('takes two numbers for a stretch of the order, however long that is', () => {
    const { lp, order } = shuffledLp(1);
    const { rows } = snapshotWith(lp, [order.slice(10, 60)]);
    expect([...rows.subarray(SIZE)]).toEqual([BASIC, SUBTOUR, 1, 2, 10, 60]);
  });

  it('gives the same cuts to a thread that has another order', () => {
    const random = seededRandom(3);
    const [giver, taker] = [shuffledLp(1), shuffledLp(2)];
    const sets = Array.from({ length: 20 }, () => giver.order.filter(() => random() < 0.4));
    restore(taker.lp, snapshotWith(giver.lp, sets), node);
    const taken = cutsOf(takeSnapshot(taker.lp), SIZE).map((cut) => sideWithoutZero(cut.sets[0]));
    expect(taken).toEqual(sets.map((set) => sideWithoutZero(new Set(set))));
  });
});
