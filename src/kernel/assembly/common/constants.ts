// The numbers that the kernels and their host must agree on. Both the AssemblyScript and the TypeScript compiler read
// this file, so it holds nothing but constants. Checkpoints store edge states, row statuses and kinds of cuts: changing
// any of those needs a new checkpoint format.

// The status of a variable in the LP's basis.

/** The status of an edge that is not a column of the LP, and is only priced. */
export const NOT_IN_LP = 0;
export const AT_LOWER = 1;
export const AT_UPPER = 2;
export const BASIC = 3;

// The fixing of an edge. An edge's state is its status plus its fixing.

export const FREE = 0;
export const FIXED_TO_0 = 4;
export const FIXED_TO_1 = 8;
/** The bits of a state that hold the status. */
export const STATUS_MASK = 3;

// The outcome of solving the LP.

export const OPTIMAL = 0;
/** The objective has passed the limit, or could be made to because the LP is infeasible. */
export const ABOVE_LIMIT = 1;
export const UNFINISHED = 2;

// The kind of a cut. cuts/validity.ts says what makes each one valid.

export const SUBTOUR = 0;
export const COMB = 1;
/** The two children of a branch on a set. Each holds only in its own subtree. */
export const AT_MOST_TWO = 2;
export const AT_LEAST_FOUR = 3;
export const STAR = 4;
export const PARITY = 5;
/** The two children of a branch on the edges inside a set, or inside its complement if that is smaller. */
export const SOME_INSIDE = 6;
export const NONE_INSIDE = 7;
/**
 * A row with no bounds, for a set that is a candidate for branching. It never leaves the kernel in a task or a proof.
 */
export const UNBOUNDED = 8;

// What the branch-and-cut kernel counts. The first counters are those of the cuts added, by their kind.

export const PIVOTS = 9;
export const COUNTERS = 10;

/** The tour kernel caps its rounded costs at this, so the host scales them to fit below it. */
export const MAX_TOUR_COST = 1 << 25;

// Limits on an instance's size. The host checks them before it starts a kernel.

/** Branch-and-cut keeps a vertex's number in 16 bits: in its tasks, in proofs, and in the hash that perturbs a cost. */
export const MAX_CUT_VERTICES = 1 << 16;
/**
 * The tour and tree kernels pack both ends of an edge into 32 bits, and index a whole matrix of costs with a signed
 * 32-bit integer.
 */
export const MAX_MATRIX_VERTICES = 1 << 15;
/** The rungs' kernel keeps a vertex's number in this many bits. Larger instances do without that kernel. */
export const RUNG_VERTEX_BITS = 8;
