// Repeated points give many tied edges and dense cuts. Only the cap on the LP's entries keeps the kernel small then.
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/base/random.js';
import { finish } from '../../../src/base/steps.js';
import { NodeLp } from '../../../src/engines/cut/kernel.js';
import { loadRoot, neighbourhoodOf } from '../../../src/engines/cut/root.js';
import { createCutSearch } from '../../../src/engines/cut/search.js';
import { restore, takeSnapshot } from '../../../src/engines/cut/task.js';
import { MEMORY } from '../../../src/engines/cut/tuning.js';
import { TourImprover } from '../../../src/engines/heuristic/improver.js';
import { AT_LEAST_FOUR, BASIC, SUBTOUR } from '../../../src/kernel/assembly/common/constants.js';
import { borrowKernel, returnKernel } from '../../../src/kernel/load.js';
import { profileOf } from '../../../src/model/profile.js';
import { solve } from '../../../src/solve/solve.js';
import { exhaust, PlainContext } from '../../support/context.js';
import { instanceOf, optimumBySubsets, randomMatrix, symmetricMatrix } from '../../support/instances.js';
import { cutsOf, edgesOf, solveLp, sum } from './support.js';

/** Manhattan distances obey the triangle inequality exactly, so repeating a point does not change the optimum. */
function repeatedPoints(places: number, size: number) {
  const random = seededRandom(1);
  const points = Array.from({ length: places }, () => [Math.floor(1000 * random()), Math.floor(1000 * random())]);
  const cost = (a: number, b: number) =>
    sum([0, 1].map((axis) => Math.abs(points[a % places][axis] - points[b % places][axis])));
  return { matrix: symmetricMatrix(size, cost), optimum: optimumBySubsets(symmetricMatrix(places, cost)) };
}

describe('branch-and-cut with hardly any memory', () => {
  it.each([
    [5, 300],
    [4, 400],
  ])('proves the optimum of %i points repeated to %i cities, within 5 MB and 50 kB for each city', (places, size) => {
    const { matrix, optimum } = repeatedPoints(places, size);
    const instance = instanceOf(matrix);
    const profile = finish(profileOf(instance));
    // The search borrows the kernel that was returned last.
    const kernel = borrowKernel('cuts');
    returnKernel('cuts', kernel);
    const improver = new TourImprover(instance, profile, 1);
    const search = createCutSearch(instance, { profile, improver, recordsProof: false, seed: 1, bytes: 1 });
    const context = new PlainContext(instance);
    exhaust(search, [{ bound: -Infinity, depth: 0 }], context);
    expect(context.length).toBe(optimum);
    expect(kernel.rowCount()).toBeGreaterThanOrEqual(size);
    expect(kernel.memory.buffer.byteLength).toBeLessThanOrEqual(5 * 2 ** 20 + 50 * 2 ** 10 * size);
  });

  it('proves the same through the option `memory`', async () => {
    const { matrix, optimum } = repeatedPoints(5, 300);
    const result = await solve({ matrix }, { method: 'cut', memory: 1, threads: 1 });
    expect(result).toMatchObject({ status: 'optimal', length: optimum });
  });

  it("drops the densest cuts to fit its cap on the LP's entries, but never a branch", () => {
    const size = 200;
    const instance = instanceOf(randomMatrix('plane', size, 1));
    const neighbourhood = finish(neighbourhoodOf(instance));
    const lp = new NodeLp(instance, finish(profileOf(instance)), neighbourhood.potentials, 1, 1);
    loadRoot(lp, neighbourhood, Int32Array.from(neighbourhood.neighbours.keys()));
    const random = seededRandom(1);
    const randomSet = (share: number) => [...neighbourhood.neighbours.keys()].filter(() => random() < share);
    const row = (kind: number, set: number[]) => [BASIC, kind, 1, set.length, ...set];
    const dense = Array.from({ length: 300 }, () => row(SUBTOUR, randomSet(0.4)));
    const sparse = [0, 1, 2, 3, 4, 5];
    const root = takeSnapshot(lp);
    const rows = [...root.rows, ...row(AT_LEAST_FOUR, randomSet(0.5)), ...row(SUBTOUR, sparse), ...dense.flat()];
    restore(lp, { ...root, rows: Uint16Array.from(rows), order: undefined }, { bound: 0, depth: 1 });
    const entries = () => {
      const snapshot = takeSnapshot(lp);
      const edges = edgesOf(snapshot);
      const inCuts = cutsOf(snapshot, size).map((cut) => edges.filter(({ a, b }) => cut.crossings(a, b) > 0).length);
      return 2 * edges.length + sum(inCuts);
    };
    const cap = MEMORY.baseEntries + MEMORY.minEntriesPerVertex * size;
    expect(entries()).toBeGreaterThan(cap);
    solveLp(lp);
    expect(entries()).toBeLessThanOrEqual(cap);
    const [first, second] = cutsOf(takeSnapshot(lp), size);
    expect(first.side).toBe(4);
    expect(second.sets).toEqual([new Set(sparse)]);
  });
});
