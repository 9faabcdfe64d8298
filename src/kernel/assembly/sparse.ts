// The sparse kernel: tours and a Held-Karp bound without a table of all costs. src/engines/sparse/ calls it.
import { releaseAll } from './common/memory';
import { seedRandom } from './common/random';
import { startCandidates } from './sparse/candidates';
import { startChild } from './sparse/child';
import { startConfirm } from './sparse/confirm';
import { startCosts } from './sparse/costs';
import { startCrossover } from './sparse/crossover';
import { startDifference } from './sparse/difference';
import { startExchange } from './sparse/exchange';
import { startFixed } from './sparse/fixed';
import { startGraph } from './sparse/graph';
import { startGreedy } from './sparse/greedy';
import { startKicks } from './sparse/kicks';
import { startLinKernighan } from './sparse/lin-kernighan';
import { startMerge } from './sparse/merge';
import { startNearest } from './sparse/nearest';
import { startNeighbours } from './sparse/neighbours';
import { startSpanning } from './sparse/spanning';
import { startTour } from './sparse/tour';

export { randomBelow } from './common/random';
export {
  ascend,
  hostVerticesAddress,
  penaltiesAddress,
  pricePenalties,
  pricesAddress,
  startAscent,
} from './sparse/ascent';
export { buildBox, startBoxes } from './sparse/boxes';
export { chooseCandidates } from './sparse/candidates';
export { beginTree, boundPart, growTree } from './sparse/confirm';
export { forbidEdge, loadRow, pointsAddress, requireEdge, setRounding } from './sparse/costs';
export { beginGreedy, growGreedy } from './sparse/greedy';
export { descend, enqueueAll, kick } from './sparse/kicks';
export { setStrides } from './sparse/lin-kernighan';
export { beginCrossover, continueCrossover } from './sparse/crossover';
export { beginPopulation, loadMember, makeRoom, shakePrices, storeMember } from './sparse/population';
export { mergeTour } from './sparse/merge';
export { addNeighbours, priceNeighbours } from './sparse/neighbours';
export { chooseRamp, findThinRings } from './sparse/ramp';
export { addTourToGraph, exportTour, transferAddress } from './sparse/tour';

export function start(size: i32, hasDummy: bool, norm: i32, unit: f64, forbiddenEdges: i32): void {
  releaseAll();
  startCosts(size, hasDummy, norm, unit, forbiddenEdges);
}

/** To be called once the k-d tree is built. */
export function startSearch(candidates: i32, seed: i32): void {
  seedRandom(seed);
  startFixed();
  startNearest();
  startNeighbours();
  startGraph();
  startSpanning();
  startConfirm();
  startTour();
  startGreedy();
  startExchange();
  startCandidates(candidates);
  startLinKernighan();
  startKicks();
  startDifference();
  startMerge();
  startChild();
  startCrossover();
}
