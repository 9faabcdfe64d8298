// The order in which a round tries the separators: the cheap ones first, and the others only while it needs more cuts.
// Where the LP takes far longer than the separators do, as for cities in rows, they get more time. A round then chooses
// from more and better cuts, and fewer rounds are needed. Where the LP is quick, they get less.
import type { Steps } from '../../base/steps.js';
import type { NodeLp } from './kernel.js';
import { CUTTING, PARITY_CUTS, THOROUGHNESS } from './tuning.js';

export class Separation {
  /** How many times the usual number of known combs a round tries to improve. */
  private thoroughness = 1;
  private lastWork = 0;

  constructor(private readonly lp: NodeLp) {}

  /**
   * Follows the search of the pool and the heuristic for blossoms, which have found `cuts`. `lpWork` is the work that the
   * solution took. Returns how many cuts the round has found in all.
   */
  *run(cuts: number, chains: number, lpWork: number): Steps<number> {
    const { kernel } = this.lp;
    const workBefore = kernel.work();
    const found = yield* this.trySeparators(cuts, chains);
    this.lastWork = kernel.work() - workBefore;
    const isCostly = this.lastWork > THOROUGHNESS.separationWorkPerLpWork * lpWork;
    const goal = this.isCheapBeside(lpWork) ? THOROUGHNESS.max : isCostly ? THOROUGHNESS.min : 1;
    const { growth } = THOROUGHNESS;
    this.thoroughness = Math.max(this.thoroughness / growth, Math.min(goal, this.thoroughness * growth));
    return found;
  }

  /** An assistant's cuts come a round late. Where rounds are costly, that loses more time than the assistant saves. */
  isWorthDelegating(lpWork: number): boolean {
    return this.thoroughness <= 1 && !this.isCheapBeside(lpWork);
  }

  private isCheapBeside(lpWork: number): boolean {
    const scale = Math.max(1, this.lp.instance.size / THOROUGHNESS.scalesFromVertices);
    return scale * THOROUGHNESS.lpWorkPerSeparationWork * this.lastWork < lpWork;
  }

  private *trySeparators(cuts: number, chains: number): Steps<number> {
    const { lp, thoroughness } = this;
    const { kernel } = lp;
    const { size } = lp.instance;
    // The limits grow faster than the first separators' yield does, so that the later ones get a turn too.
    const limitScale = thoroughness * Math.max(1, thoroughness);
    const enough = CUTTING.enoughCutsPerVertex * size * limitScale;
    const fewForParity = PARITY_CUTS.fewCutsPerVertex * size * limitScale;
    chains = Math.ceil(chains * Math.min(1, thoroughness));
    if (lp.isStepOver()) yield;
    if (cuts < enough) cuts = kernel.findStars(CUTTING.extendedCombsPerVertex * size * thoroughness);
    if (lp.isStepOver()) yield;
    if (cuts < enough) cuts = kernel.tightenKnown(CUTTING.tightenedCombsPerVertex * size * thoroughness);
    const hasDominoes = size >= PARITY_CUTS.minVertices && cuts < fewForParity && kernel.stockDominoes();
    // The search for parity cuts finds blossoms too.
    if (cuts < CUTTING.fewCutsPerVertex * size && !hasDominoes) cuts = kernel.findBlossoms(true);
    if (lp.isStepOver()) yield;
    // If nothing is found, up to three times as many chains are tried, the last third with exact separation.
    for (let chain = 0; cuts < enough && chain < (cuts === 0 ? 3 : 1) * chains; chain++) {
      cuts = kernel.findCombs(chain >= 2 * chains);
      if (lp.isStepOver()) yield;
    }
    for (let pass = 0; hasDominoes && pass < PARITY_CUTS.eliminations; pass++) {
      cuts = kernel.findParityCuts(PARITY_CUTS.cutsPerVertex * size);
      if (lp.isStepOver()) yield;
    }
    return cuts;
  }
}

/** Chooses the round's best cuts, and returns how many. */
export function chooseCuts({ kernel, instance }: NodeLp): number {
  return kernel.chooseCuts(CUTTING.baseAddedCuts + CUTTING.addedCutsPerVertex * instance.size, CUTTING.maxCosine);
}
