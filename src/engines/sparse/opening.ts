// How every search begins, and a quick answer that goes little further, for a run whose time is already up.
import type { Steps } from '../../base/steps.js';
import { borrowKernel, returnKernel } from '../../kernel/load.js';
import type { CostProfile } from '../../model/profile.js';
import type { SparseInstance } from '../../model/sparse/instance.js';
import { Ascent } from './bound.js';
import { inSteps, loadInstance, type SparseKernel } from './kernel.js';
import { Tours } from './tours.js';
import { ASCENT, GRAPH, PER_STEP } from './tuning.js';

/** The graph gets each vertex's neighbours, and the kernel's tour, which makes it connected. */
export function* buildGraph(kernel: SparseKernel, { size, metric }: SparseInstance): Steps {
  kernel.priceNeighbours();
  const neighbours = metric === undefined ? GRAPH.matrixNeighbours : GRAPH.neighbours;
  yield* inSteps(0, size, PER_STEP.boxVisits, (vertex) => kernel.addNeighbours(vertex, neighbours));
  kernel.addTourToGraph();
}

/** A bound and a cycle, each within a few percent. The cycle may have a forbidden edge. */
export function* quickSearch(
  instance: SparseInstance,
  profile: CostProfile,
): Steps<{ bound: number; cycle: Int32Array }> {
  const cycle = new Int32Array(instance.size);
  const kernel = borrowKernel<SparseKernel>('sparse');
  yield* loadInstance(kernel, instance, profile);
  kernel.startSearch(GRAPH.candidates, 1);
  const tours = new Tours(kernel, instance.size, { bestTour: () => undefined, offer: (tour) => cycle.set(tour) });
  const ascent = new Ascent(kernel, instance.size, profile, { ascentIterations: 0, confirmedTrees: 0 });
  yield* tours.greedy(false);
  yield* ascent.confirm();
  yield* buildGraph(kernel, instance);
  kernel.startAscent();
  yield* ascent.round(ASCENT.first.iterations, ASCENT.first.pace);
  yield* tours.chooseCandidates();
  yield* tours.localOptimum(0);
  yield* tours.offer();
  returnKernel('sparse', kernel);
  return { bound: ascent.best.bound, cycle };
}
