// The interface to the branch-and-cut kernel (src/kernel/assembly/cuts.ts), which holds the LP of one node at a time.
//
// An edge is listed if the kernel stores it, either as a column of the LP or only to price it. The other edges are
// unlisted, and the kernel sees their costs only when `loadCosts` passes them in.
import {
  COMB,
  COUNTERS,
  MAX_CUT_VERTICES,
  PARITY,
  PIVOTS,
  STAR,
  SUBTOUR,
} from '../../kernel/assembly/common/constants.js';
import { checkVertexCount } from '../../kernel/vertex-limit.js';
import { borrowKernel, returnKernel, type Kernel } from '../../kernel/load.js';
import { costsOf, type Costs } from '../../model/costs.js';
import type { CycleInstance } from '../../model/cycle-instance.js';
import type { CostProfile } from '../../model/profile.js';
import { CUTTING, MEMORY, NUMERICS, PRICING, SCHEDULING } from './tuning.js';

export interface CutKernel extends Kernel {
  start(size: number, unit: number, perturbation: number, largestCost: number, seed: number, maxEntries: number): void;
  transferAddress(capacity: number): number;
  countersAddress(): number;
  orderAddress(): number;
  indexOrder(): void;
  potentialsAddress(): number;
  costRowAddress(): number;
  multipliersAddress(): number;
  endsAddress(): number;
  valuesAddress(): number;
  edgeWeightsAddress(): number;
  rowWeightsAddress(): number;

  // The node's edges and rows. The `write` functions fill the transfer array, and return its length.
  resetNode(hasUnlisted: boolean): void;
  addEdge(a: number, b: number, cost: number, state: number): void;
  readRows(length: number): boolean;
  writeEdges(): number;
  writeRows(): number;
  writeCut(cut: number): number;
  edgeCount(): number;
  rowCount(): number;
  cutOfRow(row: number): number;
  addToPool(first: number, count: number): void;
  poolSize(): number;

  // The LP. Limits and the objective are lengths, in floating point.
  solve(limit: number, maxWork: number): number;
  objective(): number;
  work(): number;
  dropOldRows(maxAge: number): void;

  // Separation. Each search returns how many cuts the round has found so far.
  beginRound(): void;
  supportLinks(): number;
  findSubtours(): number;
  searchPool(takesTight: boolean): number;
  tightenKnown(maxCount: number): number;
  findStars(maxCount: number): number;
  findBlossoms(isExact: boolean): number;
  findCombs(isExact: boolean): number;
  /** Returns false where parity cuts cannot be used. Later calls of `findCombs` add to the stock. */
  stockDominoes(): boolean;
  findParityCuts(maxCuts: number): number;
  chooseCuts(maxCount: number, maxCosine: number): number;
  addChosenCuts(): void;

  // Messages for other threads. Cuts pass through the transfer array: the binding rows, or else the chosen cuts.
  writeSupport(): number;
  writeUnshared(ofRows: boolean): number;
  readShared(length: number): void;

  // Pricing, in integers.
  price(fromLp: boolean, maxShift: number): number;
  priceUnlisted(vertex: number, maxListed: number): void;
  boundHigh(): bigint;
  boundLow(): bigint;
  reducedCost(edge: number): number;
  indexListed(): void;
  listSurvivors(vertex: number, gap: bigint): void;
  endListing(isComplete: boolean, edgesBefore: number): void;
  fixEdges(gap: bigint): number;
  admitEdges(threshold: number, maxCount: number): number;
  keepCheapestEdges(maxCount: number): void;

  // Branching.
  beginBranching(maxSets: number, maxCount: number, limit: number): number;
  testBranch(index: number, limit: number, pivots: number): boolean;
  keepBestBranches(maxCount: number): number;
  bestBranch(): number;
  greatestBranchGain(): number;
  isBestBranchInside(): boolean;
  mostFractionalEdge(): number;
  anyFreeEdge(): number;
}

/** The kernel, set up for one instance. A view of its memory is valid only until the next call, which may move it. */
export class NodeLp {
  readonly kernel: CutKernel;
  /** Whether the unlisted edges are still free, unless they are forbidden. Otherwise they are all fixed to 0. */
  hasUnlisted = true;
  /** The LP must pass the cutoff by this much for the exact bound to pass it too. */
  readonly margin: number;
  /** The most that a reasonable tour lies above the LP's objective. */
  readonly maxGap: number;
  readonly costs: Costs;
  /** How many edges at 0 the LP should hold. */
  idleEdges: number;
  private readonly unit: number;
  private otherWork = 0;
  private workAtNextYield: number = SCHEDULING.workPerStep;

  constructor(
    readonly instance: CycleInstance,
    private readonly profile: CostProfile,
    private readonly potentials: Float64Array,
    private readonly seed: number,
    /** This thread's share of `--memory`. */
    private readonly bytes = Infinity,
    /** All vertices in some order. The shorter a tour that is, the less room and time the sets of cuts take. */
    readonly order: ArrayLike<number> = Array.from({ length: instance.size }, (_, vertex) => vertex),
  ) {
    checkVertexCount(instance.size, MAX_CUT_VERTICES, 'branch-and-cut');
    this.kernel = borrowKernel<CutKernel>('cuts');
    this.costs = costsOf(instance);
    this.unit = Math.min(profile.typical, NUMERICS.maxUnit * (1 + instance.absoluteGap));
    this.margin = 3 * NUMERICS.perturbation * (1 + instance.absoluteGap) + 1e-9 * instance.size * this.unit;
    this.maxGap = CUTTING.maxGapPerVertex * instance.size * profile.typical;
    this.idleEdges = PRICING.idleEdgesPerVertex * instance.size;
    this.restart();
    // The kernel may have served another run.
    this.takeCounters();
  }

  /** What the kernel has counted since the last call. */
  takeCounters(): Record<string, number> {
    const counters = this.reals(this.kernel.countersAddress(), COUNTERS);
    const taken = {
      lpIterations: counters[PIVOTS],
      subtourCuts: counters[SUBTOUR],
      combCuts: counters[COMB],
      parityCuts: counters[PARITY],
      starCuts: counters[STAR],
    };
    counters.fill(0);
    return taken;
  }

  /** Starts the kernel again, with an empty LP and an empty pool of cuts. */
  restart(): void {
    const { size, absoluteGap } = this.instance;
    const { least, greatest } = this.profile;
    const perturbation = Math.min((NUMERICS.perturbation * (1 + absoluteGap)) / size, 1e-4 * this.unit);
    const entries = Math.max(MEMORY.minEntriesPerVertex * size + MEMORY.baseEntries, this.bytes / MEMORY.bytesPerEntry);
    this.kernel.start(size, this.unit, perturbation, Math.max(-least, greatest), this.seed, Math.min(entries, 2 ** 30));
    this.reals(this.kernel.potentialsAddress(), size).set(this.potentials);
    this.ints(this.kernel.orderAddress(), size).set(this.order);
    this.kernel.indexOrder();
    this.otherWork = 0;
    this.workAtNextYield = SCHEDULING.workPerStep;
  }

  /** Whether the pool of cuts has outgrown its memory, so that it is time to `restart`. */
  isPoolFull(): boolean {
    return (
      this.kernel.poolSize() >
      Math.min(MEMORY.maxPoolSize, Math.max(MEMORY.minPoolSize, this.bytes / MEMORY.bytesPerEntry))
    );
  }

  dispose(): void {
    returnKernel('cuts', this.kernel);
  }

  ints(address: number, length: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, address, length);
  }

  reals(address: number, length: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, length);
  }

  transfer(length: number): Int32Array {
    return this.ints(this.kernel.transferAddress(length), length);
  }

  /** Puts a vertex's costs where the kernel looks for them when it prices unlisted edges. */
  loadCosts(vertex: number): void {
    this.reals(this.kernel.costRowAddress(), this.instance.size).set(this.costs.row(vertex));
  }

  /** Adds work that the kernel does not count by itself, and tells whether it is time to yield. */
  isStepOver(work = 0): boolean {
    const total = this.kernel.work() + (this.otherWork += work);
    if (total < this.workAtNextYield) return false;
    this.workAtNextYield = total + SCHEDULING.workPerStep;
    return true;
  }
}
