import { describe, expect, it } from 'vitest';
import { ABOVE_LIMIT, FIXED_TO_0, FIXED_TO_1, OPTIMAL } from '../../../src/kernel/assembly/common/constants.js';
import { restore, takeSnapshot, type LpSnapshot } from '../../../src/engines/cut/task.js';
import { seededRandom } from '../../../src/base/random.js';
import { minimumByHighs } from '../../support/highs.js';
import { randomMatrix } from '../../support/instances.js';
import { addCuts, beginRound, cutsOf, edgesOf, NO_LIMIT, rootOf, solutionOf, solveLp } from './support.js';

function byHighs(matrix: number[][], snapshot: LpSnapshot) {
  const edges = edgesOf(snapshot);
  const row = (factor: (a: number, b: number) => number, lower: number, upper: number) => {
    const factors = edges.map(({ a, b }) => factor(a, b));
    const indices = [...edges.keys()].filter((edge) => factors[edge] !== 0);
    return { indices, coefficients: indices.map((edge) => factors[edge]), lower, upper };
  };
  const columns = edges.map(({ a, b, state }) => ({
    cost: matrix[a][b],
    lower: state & FIXED_TO_1 ? 1 : 0,
    upper: state & FIXED_TO_0 ? 0 : 1,
  }));
  return minimumByHighs(columns, [
    ...matrix.map((_, city) => row((a, b) => Number(a === city || b === city), 2, 2)),
    ...cutsOf(snapshot, matrix.length).map(({ crossings, isUpper, side }) =>
      isUpper ? row(crossings, -Infinity, side) : row(crossings, side, Infinity),
    ),
  ]);
}

describe.each(['plane', 'ties', 'non-metric', 'negative'] as const)('the dual simplex, on %s costs', (kind) => {
  it('agrees with HiGHS while cuts come and go and branches are added, until the LP is infeasible', () => {
    const outcomes = new Set();
    for (const [seed, size] of [12, 16, 30, 90].entries()) {
      const matrix = randomMatrix(kind, size, seed);
      const random = seededRandom(seed);
      const lp = rootOf(matrix);
      const { kernel } = lp;
      for (let round = 0; round < (size < 20 ? 60 : 10); round++) {
        const outcome = kernel.solve(NO_LIMIT, Infinity);
        const expected = byHighs(matrix, takeSnapshot(lp));
        outcomes.add(outcome);
        expect(outcome).toBe(expected === undefined ? ABOVE_LIMIT : OPTIMAL);
        if (outcome !== OPTIMAL) break;
        // The LP's costs are perturbed by less than this.
        expect(Math.abs(kernel.objective() - expected!)).toBeLessThan(0.051);
        const free = solutionOf(lp).filter(({ state }) => state < FIXED_TO_0);
        const { a, b } = free[Math.floor(random() * free.length)];
        beginRound(lp);
        kernel.findBlossoms(true);
        kernel.dropOldRows(2);
        addCuts(lp, 50);
        if (round % 3 === 0) continue;
        const branch =
          round % 6 === 1
            ? { set: Uint16Array.of(a, b, (b + 1) % size === a ? 1 : (b + 1) % size) }
            : { edge: [a, b] as const };
        restore(lp, takeSnapshot(lp), { bound: 0, depth: 1, branch, path: random() < 0.8 ? '0' : '1' });
      }
    }
    expect(outcomes).toEqual(new Set([OPTIMAL, ABOVE_LIMIT]));
  });

  it('mends a basis that is singular or of the wrong size', () => {
    const matrix = randomMatrix(kind, 25, 3);
    const lp = rootOf(matrix);
    const snapshot = takeSnapshot(lp);
    const random = seededRandom(1);
    const edges = snapshot.edges.map((value, at) => (at % 3 === 2 ? 1 + Math.floor(3 * random()) : value));
    restore(
      lp,
      { ...snapshot, edges, rows: snapshot.rows.map(() => (random() < 0.5 ? 1 : 3)) },
      { bound: 0, depth: 0 },
    );
    solveLp(lp);
    expect(Math.abs(lp.kernel.objective() - byHighs(matrix, snapshot)!)).toBeLessThan(0.051);
  });
});
