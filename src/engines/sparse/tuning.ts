// The sparse engine's tunable constants. They were chosen by CPU time on drilling, road, uniform and clustered points.
import type { SparseInstance } from '../../model/sparse/instance.js';
import type { SearchSpec } from '../../search/spec.js';

/** Penalties are integers in units of up to 2 to the minus this of a cost, since rounded costs can be as small as 1. */
export const MAX_SHIFT = 10;

/** How much of each kind of work makes a step of about a millisecond. */
export const PER_STEP = {
  curvePoints: 15_000,
  matrixCells: 300_000,
  sortedVertices: 50_000,
  boxVisits: 12_000,
  ascentVertices: 9000,
  extensions: 7000,
  crossoverVertices: 25_000,
  /** Loading, storing or merging a tour. */
  tourVertices: 25_000,
};

export const GRAPH = {
  /** The nearest neighbours of each vertex, besides one in each quadrant. A matrix has no quadrants, so it gets more. */
  neighbours: 5,
  matrixNeighbours: 10,
  /** With fewer candidates for each vertex, clustered points get tours that are several times further off. */
  candidates: 7,
};

export const ASCENT = {
  /** A few iterations halve the excess of the first tour. The second round comes within about 0.2% of Held-Karp. */
  first: { iterations: 18, pace: 0.35 },
  second: { iterations: 48, pace: 0.25 },
  /** A ramp of penalties takes away most of each edge's weight, so its steps are short. */
  onRamp: { iterations: 48, pace: 0.12 },
  /** After each population, the bound gets about a tenth of the time that the population took, and at least `least`. */
  later: { iterationsPerMember: 6, least: 72, pace: 0.3 },
  /** A confirmation costs as much as a dozen iterations. Without any, the ascent exploits the edges that it lacks. */
  confirmEvery: 24,
};

export const MOVES = {
  /** A chain grows by two cuts at a time, as in Or-3opt. Three give no better tours in the same time. */
  stride: 2,
  maxCuts: 30,
  closingShare: 0.15,
};

export const EVOLUTION = {
  /** Each population is this many times as large as the last. Threads start at sizes in between. */
  firstSize: 6,
  growth: 2.6,
  growthWithThreads: 3.4,
  maxSize: 300,
  /** The greedy tour of a new member sees each vertex's edges lengthened by up to this share of its shortest. */
  noise: 0.5,
  /** Diversity is worth this many typical edges at first, and nothing after some generations for each member, or after `maxCooling`. */
  temperature: 0.05,
  coolingPerMember: 0.6,
  maxCooling: 24,
  /** A subtour is joined to another at one of this many of its vertices. More find no better tours. */
  maxScan: 100,
  /** A population has converged when two generations have each gained less than this share of one member's length, all members together. */
  minGain: 6e-4,
};

export const KICKS = {
  /** The ends of a double bridge are this many random steps apart. Much shorter walks never mend a long edge. */
  walkLength: 50,
  /** Kicks polish the best tour after each population, for about a tenth of its time. */
  extensionsPerMemberAndVertex: 6,
  /** Threads without the task kick their first tour for about as long as the first ascent takes. */
  early: { rounds: 3, extensionsPerVertex: 20 },
};

/** What a thread takes for each vertex, and for each vertex of each member of its population. */
const BYTES = { perVertex: 600, perMemberVertex: 12 };

function bytesPerThread({ size, metric }: SparseInstance): number {
  return size * (BYTES.perVertex + (metric === undefined ? 2 * size : 0));
}

type Resources = Pick<SearchSpec<SparseInstance>, 'instance' | 'memory' | 'threads'>;

/** How many threads `--memory` has room for. The first stands in for the table of costs, and so comes on top. */
export function threadsWithin({ instance, memory, threads }: Resources): number {
  return Math.min(threads, 1 + Math.floor((memory * 2 ** 20) / bytesPerThread(instance)));
}

/** The least `--memory` that has room for all threads. */
export function memoryForAll({ instance, threads }: Resources): number {
  return Math.ceil(((threads - 1) * bytesPerThread(instance)) / 2 ** 20);
}

/** The largest population that `--memory` has room for. It is even, and never below the first size. */
export function membersWithin(spec: Resources): number {
  const { instance, memory } = spec;
  const threads = threadsWithin(spec);
  const bytes = Math.min(2 ** 30, (memory * 2 ** 20 - (threads - 1) * bytesPerThread(instance)) / threads);
  const fitting = 2 * Math.floor(bytes / (2 * BYTES.perMemberVertex * instance.size));
  return Math.max(EVOLUTION.firstSize, Math.min(EVOLUTION.maxSize, fitting));
}
