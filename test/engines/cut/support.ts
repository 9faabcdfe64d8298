import { OPTIMAL } from '../../../src/kernel/assembly/common/constants.js';
import { NodeLp } from '../../../src/engines/cut/kernel.js';
import { loadRoot, neighbourhoodOf } from '../../../src/engines/cut/root.js';
import { expandedRows, takeSnapshot, type LpSnapshot } from '../../../src/engines/cut/task.js';
import { profileOf } from '../../../src/model/profile.js';
import { finish } from '../../../src/base/steps.js';
import { instanceOf } from '../../support/instances.js';

export const NO_LIMIT = 1e9;

/** The root LP of a matrix, over its cheapest edges and the tour 0, 1, 2 … */
export function rootOf(matrix: number[][]): NodeLp {
  const instance = instanceOf(matrix);
  const neighbourhood = finish(neighbourhoodOf(instance));
  // The sets of cuts must come out right along any order, so this one is no good tour.
  const order = [...matrix.keys()].sort((a, b) => (a % 3) - (b % 3) || b - a);
  const lp = new NodeLp(instance, finish(profileOf(instance)), neighbourhood.potentials, 1, Infinity, order);
  loadRoot(lp, neighbourhood, Int32Array.from(matrix.keys()));
  return lp;
}

export function solveLp(lp: NodeLp) {
  if (lp.kernel.solve(NO_LIMIT, Infinity) !== OPTIMAL) throw new Error('the LP was not solved');
}

/** Returns the number of violated subtours. */
export function beginRound({ kernel }: NodeLp) {
  kernel.beginRound();
  return kernel.findSubtours();
}

export function addCuts({ kernel }: NodeLp, maxCount: number) {
  const count = kernel.chooseCuts(maxCount, 0.99);
  kernel.addChosenCuts();
  return count;
}

export function edgesOf({ edges }: LpSnapshot) {
  return Array.from({ length: edges.length / 3 }, (_, i) => ({
    a: edges[3 * i],
    b: edges[3 * i + 1],
    state: edges[3 * i + 2],
  }));
}

/** The handles come first, and are nested. A tooth may be listed several times. */
function starSide(sets: Set<number>[]): number {
  const handles = sets.findIndex((set, i) => i > 0 && [...sets[i - 1]].some((vertex) => !set.has(vertex)));
  const teeth = new Set(sets.slice(handles).map((tooth) => Math.min(...tooth)));
  return handles * (teeth.size + 1) + 2 * (sets.length - handles);
}

export function cutsOf(snapshot: LpSnapshot, size: number) {
  const rows = Uint16Array.from(expandedRows(snapshot));
  const cuts = [];
  for (let at = size; at < rows.length;) {
    const [, kind, count] = rows.subarray(at, (at += 3));
    const sets = Array.from({ length: count }, () => new Set(rows.subarray(at + 1, (at += rows[at] + 1))));
    const most = 2 * Math.min(sets[0].size, size - sets[0].size);
    const side = [2, starSide(sets), 2, 4, starSide(sets), count, most - 2, most][kind];
    const crossed = (some: Set<number>[], a: number, b: number) =>
      some.filter((set) => set.has(a) !== set.has(b)).length;
    const rounded = (a: number, b: number) => {
      const inHandle = crossed(sets.slice(0, 1), a, b);
      return inHandle + 2 * Math.ceil((crossed(sets.slice(1), a, b) / 2 - inHandle) / 2);
    };
    const crossings = kind === 5 ? rounded : (a: number, b: number) => crossed(sets, a, b);
    cuts.push({ sets, side, isUpper: kind === 2 || kind === 6, isStar: kind === 4, isParity: kind === 5, crossings });
  }
  return cuts;
}

/** The edges that the LP's solution uses, each with its value `x`. */
export function solutionOf(lp: NodeLp) {
  const edges = edgesOf(takeSnapshot(lp));
  const values = lp.reals(lp.kernel.valuesAddress(), edges.length);
  return edges.map((edge, i) => ({ ...edge, x: values[i] })).filter(({ x }) => x > 1e-9);
}

export const legsOf = (tour: number[]) => tour.map((city, i) => [city, tour[(i + 1) % tour.length]]);
export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
