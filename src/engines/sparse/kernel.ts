// Loads an instance into the sparse kernel (src/kernel/assembly/sparse.ts).
import type { Steps } from '../../base/steps.js';
import { ARC, LARGEST_AXIS, MATRIX, MAX_WEIGHT, STRAIGHT, SUM_OF_AXES } from '../../kernel/assembly/sparse/codes.js';
import type { Kernel } from '../../kernel/load.js';
import type { CostProfile } from '../../model/profile.js';
import { geometryOf, placeInSpace } from '../../model/sparse/geometry.js';
import type { SparseInstance } from '../../model/sparse/instance.js';
import { MAX_SHIFT, PER_STEP } from './tuning.js';

export interface SparseKernel extends Kernel {
  start(size: number, hasDummy: boolean, norm: number, unit: number, forbiddenEdges: number): void;
  setRounding(divisor: number, stretch: number, offset: number, up: boolean, ofChord: number, ofSquare: number): void;
  pointsAddress(): number;
  loadRow(vertex: number, least: number): void;
  startBoxes(): number;
  buildBox(box: number): number;
  requireEdge(a: number, b: number): void;
  forbidEdge(a: number, b: number): void;
  startSearch(candidates: number, seed: number): void;

  beginGreedy(usesCandidates: boolean): void;
  growGreedy(budget: number): number;
  priceNeighbours(): void;
  addNeighbours(vertex: number, count: number): number;
  addTourToGraph(): void;

  startAscent(): void;
  ascend(pace: number): number;
  findThinRings(): number;
  chooseRamp(): void;
  pricePenalties(): void;
  penaltiesAddress(): number;
  pricesAddress(): number;
  hostVerticesAddress(): number;
  beginTree(): void;
  growTree(budget: number): number;
  boundPart(isHigh: boolean): number;

  chooseCandidates(): void;
  setStrides(first: number, later: number, maxCuts: number, closingShare: number): void;
  enqueueAll(): void;
  descend(budget: number): number;
  kick(budget: number, walkLength: number): void;
  transferAddress(): number;
  exportTour(): void;
  mergeTour(): number;

  makeRoom(members: number): void;
  beginPopulation(members: number): void;
  shakePrices(noise: number): void;
  storeMember(member: number): number;
  loadMember(member: number): void;
  beginCrossover(first: number, second: number, temperature: number, maxScan: number): void;
  continueCrossover(budget: number): number;
  randomBelow(limit: number): number;
}

const fractions = new WeakMap<SparseKernel, number>();

const NORMS = { straight: STRAIGHT, sumOfAxes: SUM_OF_AXES, largestAxis: LARGEST_AXIS, arc: ARC };

/** The kernel's costs are those of the instance, less the profile's `least`, times 2 to the power of this. */
export function shiftOf({ least, greatest }: CostProfile): number {
  return Math.max(0, Math.min(MAX_SHIFT, Math.floor(Math.log2(MAX_WEIGHT / (greatest - least + 1)))));
}

/** Gives the kernel the costs and the constraints, and builds its k-d tree. */
export function* loadInstance(kernel: SparseKernel, instance: SparseInstance, profile: CostProfile): Steps {
  const { size, costs, metric, dimensions, factor, hasDummy, required, forbidden } = instance;
  fractions.delete(kernel);
  const start = (norm: number): Float64Array => {
    kernel.start(size, hasDummy, norm, 2 ** shiftOf(profile), forbidden.length / 2);
    return new Float64Array(kernel.memory.buffer, kernel.pointsAddress(), 3 * size);
  };
  if (metric === undefined) {
    const row = start(MATRIX);
    yield* inSteps(0, size, PER_STEP.matrixCells, (vertex) => {
      row.set(costs.subarray(vertex * size, vertex * size + vertex));
      kernel.loadRow(vertex, profile.least);
      return vertex;
    });
  } else {
    const given = { metric, dimensions, coordinates: costs };
    const { norm, divisor, stretch, offset, roundsUp, chordSlack, squareSlack } = geometryOf(given);
    placeInSpace(given, start(NORMS[norm]));
    kernel.setRounding(divisor, stretch * factor, offset, roundsUp, chordSlack, squareSlack);
  }
  yield* inSteps(1, kernel.startBoxes(), PER_STEP.sortedVertices, (box) => kernel.buildBox(box));
  for (let i = 0; i < required.length; i += 2) kernel.requireEdge(required[i], required[i + 1]);
  for (let i = 0; i < forbidden.length; i += 2) kernel.forbidEdge(forbidden[i], forbidden[i + 1]);
}

/** Calls `work` for each number of a range. It returns how much it did, and a step ends after each `perStep` of that. */
export function* inSteps(from: number, to: number, perStep: number, work: (index: number) => number): Steps {
  for (let index = from, done = 0; index < to; index++) {
    for (done += work(index); done >= perStep; done -= perStep) yield;
  }
}

/** Counts a call that cannot pause as this many steps. The fractions of a step add up over a kernel's calls. */
export function* pause(kernel: SparseKernel, steps: number): Steps {
  const owed = (fractions.get(kernel) ?? 0) + steps;
  fractions.set(kernel, owed % 1);
  for (let step = 1; step <= owed; step++) yield;
}
