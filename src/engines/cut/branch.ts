// Chooses what to branch on, by strong branching in stages: many candidates get a few pivots, and the best get more.
// Any choice is safe, because the two children of a branch together hold all tours of their parent.
import { NOT_IN_LP } from '../../kernel/assembly/common/constants.js';
import type { Branch } from '../../search/evidence.js';
import type { Steps } from '../../base/steps.js';
import type { NodeLp } from './kernel.js';
import { readCut } from './task.js';
import { BRANCHING } from './tuning.js';

function edgeBranch(lp: NodeLp, edge: number): Branch {
  const [a, b] = lp.ints(lp.kernel.endsAddress() + 8 * edge, 2);
  return { edge: [a, b] };
}

/** Lists one of the unlisted edges, which are all free, and returns its number. Returns -1 if there is none. */
function listAnyEdge(lp: NodeLp): number {
  const { kernel, costs } = lp;
  const { size } = costs;
  const ends = lp.ints(kernel.endsAddress(), 2 * kernel.edgeCount());
  const listed = new Set(
    Array.from({ length: ends.length / 2 }, (_, edge) => ends[2 * edge] * size + ends[2 * edge + 1]),
  );
  for (let a = 0; a < size; a++) {
    const b = costs.row(a).findIndex((cost, other) => cost < Infinity && other > a && !listed.has(a * size + other));
    if (b < 0) continue;
    kernel.addEdge(a, b, costs.cost(a, b), NOT_IN_LP);
    return kernel.edgeCount() - 1;
  }
  return -1;
}

/** Returns `undefined` only if every edge is fixed. */
export function* chooseBranch(lp: NodeLp, limit: number): Steps<Branch | undefined> {
  const { kernel } = lp;
  let count = kernel.beginBranching(BRANCHING.sets, BRANCHING.candidates, limit);
  if (count === 0) {
    const edge = kernel.anyFreeEdge() < 0 && lp.hasUnlisted ? listAnyEdge(lp) : kernel.anyFreeEdge();
    return edge < 0 ? undefined : edgeBranch(lp, edge);
  }
  for (const { pivots, keeps } of BRANCHING.stages) {
    for (let index = 0; index < count && count > 1; index++) {
      if (kernel.testBranch(index, limit, pivots)) count = 1;
      if (lp.isStepOver()) yield;
    }
    count = kernel.keepBestBranches(keeps);
  }
  // Where all solutions tie, no branch lifts the bound. Edges then lead to a tour, whereas sets could go on for ever.
  const isTied = kernel.greatestBranchGain() < BRANCHING.minGainInMargins * lp.margin;
  const fractional = isTied ? kernel.mostFractionalEdge() : -1;
  const best = fractional >= 0 ? fractional : kernel.bestBranch();
  if (best >= 0) return edgeBranch(lp, best);
  return { set: readCut(lp, -1 - best).sets[0], ...(kernel.isBestBranchInside() ? { isInside: true } : {}) };
}
