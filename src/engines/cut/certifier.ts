// The only place where branch-and-cut discards tours. It rounds the LP's duals, and sums the bound that they give in
// integers, over every edge that is not fixed to 0. Only that exact bound closes a node or fixes an edge, so a wrong LP
// costs time but never the optimum. Each such use of the duals is one proof step.
import { CUT_KINDS, type Cut, type ProofStep } from '../../search/evidence.js';
import type { SearchContext } from '../../search/search.js';
import type { Steps } from '../../base/steps.js';
import type { NodeLp } from './kernel.js';
import { readCut } from './task.js';
import { PRICING } from './tuning.js';

/** The kernel takes a gap as a 64-bit integer. A gap that is larger than this could fix no edge anyway. */
const MAX_GAP = 2n ** 62n;

export class Certifier {
  /** A lower bound on the node's tours that are within the cutoff. */
  bound = -Infinity;
  /** The bound that the last use of the duals gave, which may be lower. */
  latestBound = -Infinity;
  private proofSteps: ProofStep[] = [];
  /** The proof step that gave `bound`, unless it is already among `proofSteps`. */
  private boundProofStep: ProofStep | undefined;
  /** The cuts that have already been read from the kernel, by their number in its pool. */
  private readonly cuts = new Map<number, Cut>();
  private readonly maxShift: number;

  constructor(
    private readonly lp: NodeLp,
    private readonly recordsProof: boolean,
  ) {
    const { size, absoluteGap } = lp.instance;
    this.maxShift = Math.max(1, Math.ceil(Math.log2(size / (1 + absoluteGap))) + PRICING.extraBits);
  }

  beginNode(bound: number): void {
    this.bound = bound;
    this.cuts.clear();
  }

  /** The node's proof steps since the last call. */
  takeProofSteps(): ProofStep[] {
    const proofSteps = this.boundProofStep ? [...this.proofSteps, this.boundProofStep] : this.proofSteps;
    this.proofSteps = [];
    this.boundProofStep = undefined;
    return proofSteps;
  }

  /**
   * Bounds the node, by the LP's duals if `fromLp` and otherwise by the potentials. Returns whether that closes the
   * node.
   */
  *certify(context: SearchContext, fromLp: boolean, mayFix: boolean): Steps<boolean> {
    const { lp } = this;
    const { kernel } = lp;
    const shift = kernel.price(fromLp, this.maxShift);
    if (lp.hasUnlisted)
      yield* this.eachVertex((vertex) => (kernel.priceUnlisted(vertex, fromLp ? PRICING.newEdgesPerVertex : 0), true));
    const scaled = (kernel.boundHigh() << 32n) + kernel.boundLow();
    const gap = (BigInt(context.cutoff()) << BigInt(shift)) - scaled;
    const fixes = mayFix && gap >= 0n && gap < MAX_GAP && (yield* this.fix(gap));
    // Beyond 2^53 this may be rounded, but never past the length of a tour, because every such length is exact.
    const bound = Number(-(-scaled >> BigInt(shift)));
    this.latestBound = bound;
    const rises = bound > this.bound;
    if (rises) this.bound = bound;
    if (this.recordsProof && (rises || fixes || gap < 0n)) {
      const proofStep = this.proofStepOf(shift);
      const isNeeded = fixes || gap < 0n;
      if (isNeeded) this.proofSteps.push(proofStep);
      if (rises || gap < 0n) this.boundProofStep = isNeeded ? undefined : proofStep;
    }
    return gap < 0n;
  }

  /**
   * Reduced-cost fixing: fixes each edge whose other value would lift the bound past the cutoff. Returns whether any
   * was.
   */
  private *fix(gap: bigint): Steps<boolean> {
    const { lp } = this;
    const { kernel, instance } = lp;
    let hasListedAll = false;
    if (lp.hasUnlisted) {
      const before = kernel.edgeCount();
      kernel.indexListed();
      hasListedAll = yield* this.eachVertex(
        (vertex) => (
          kernel.listSurvivors(vertex, gap),
          kernel.edgeCount() - before <= PRICING.maxSurvivorsPerVertex * instance.size
        ),
      );
      kernel.endListing(hasListedAll, before);
      lp.hasUnlisted = !hasListedAll;
      if (!hasListedAll) return false;
    }
    return kernel.fixEdges(gap) > 0 || hasListedAll;
  }

  /** Visits each vertex, with its costs loaded into the kernel. Returns false as soon as a visit does. */
  private *eachVertex(visit: (vertex: number) => boolean): Steps<boolean> {
    const { size } = this.lp.instance;
    for (let at = 0; at < size; at++) {
      const vertex = this.lp.order[at];
      this.lp.loadCosts(vertex);
      if (!visit(vertex)) return false;
      if (at % 16 === 15 && this.lp.isStepOver(20 * size)) yield;
    }
    return true;
  }

  private proofStepOf(shift: number): ProofStep {
    const { lp } = this;
    const { kernel, instance } = lp;
    const all = lp.reals(kernel.multipliersAddress(), kernel.rowCount()).slice();
    const cuts: Cut[] = [];
    for (let row = instance.size; row < all.length; row++) {
      if (all[row] === 0) continue;
      all[instance.size + cuts.length] = all[row];
      cuts.push(this.cutOf(kernel.cutOfRow(row)));
    }
    return {
      shift,
      degrees: all.subarray(0, instance.size),
      cuts,
      multipliers: all.subarray(instance.size, instance.size + cuts.length),
    };
  }

  private cutOf(number: number): Cut {
    const known = this.cuts.get(number);
    if (known) return known;
    const { kind, sets } = readCut(this.lp, number);
    const cut = { kind: CUT_KINDS[kind], sets };
    this.cuts.set(number, cut);
    return cut;
  }
}
