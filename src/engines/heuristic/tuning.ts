// The tunable constants of the tour heuristics. They change how good the incumbent is and how soon, never the answer.
// Those of Lin-Kernighan itself are at the top of its files in src/kernel/assembly/tours/.

export const FIRST_TOUR = {
  /** Where kicks follow, 2-opt runs from this many starts divided by the number of vertices. More gain nothing. */
  startsTimesVertices: 80,
  /** Kicks before the search starts. */
  kicksPerVertex: 0.5,
  /** Below this size there are fewer in proportion, because such a problem is often proved sooner than they are made. */
  verticesForAllKicks: 700,
  /** Beyond this size, 2-opt by plain sweeps is slow, and no lower rung would finish anyway. */
  maxPlainTwoOptVertices: 128,
} as const;

export const KICKS = {
  /** At first, one step of kicks follows this many steps of the search, because early tours improve quickly. */
  initialInterval: 9,
  /** Each step of kicks lengthens the interval by this, divided by the number of vertices: later kicks gain less. */
  intervalGrowth: 50,
  /** After this many kicks without a gain, the tour is taken to be stuck, and the improver starts from a new one. */
  maxFruitlessPerVertex: 5,
  /** Lin-Kernighan needs room for its moves. A search solves smaller problems at once. */
  minVertices: 8,
} as const;

/**
 * When costs are scaled for the kernel, at most this many typical edges set the scale, so a huge cost cannot blur it.
 */
export const MAX_SPREAD_IN_TYPICAL_EDGES = 10_000;

/** How much of each kind of work makes one step. */
export const PER_STEP = {
  kicks: 40,
  /** The starts of 2-opt, multiplied by the number of vertices. */
  startsTimesVertices: 5000,
  /** The costs that nearest neighbour reads. */
  costs: 2 ** 14,
} as const;
