// The cutting loop of one node: it solves the LP, adds violated cuts and promising edges, and repeats that for as long
// as the bound rises fast enough. It cannot lose the optimum, because only the certifier closes a node or fixes an
// edge. Whenever the loop gives up, the node stays open and is branched on.
import type { Steps } from '../../base/steps.js';
import { ABOVE_LIMIT, UNFINISHED } from '../../kernel/assembly/common/constants.js';
import type { SearchContext } from '../../search/search.js';
import type { TourImprover } from '../heuristic/improver.js';
import type { Certifier } from './certifier.js';
import type { NodeLp } from './kernel.js';
import { chooseCuts, type Separation } from './separation.js';
import type { Teamwork } from './teamwork.js';
import { candidatesOf, roundedTour } from './tours.js';
import {
  CUTTING,
  GIVING_UP,
  LP_TOURS,
  NODE_EFFORT,
  PRICING,
  ROOT_EFFORT,
  SCHEDULING,
  TEAMWORK,
  type CuttingEffort,
} from './tuning.js';

/** A `closed` node holds no better tour. An `open` one must be branched on, and a `paused` one continued later. */
export type CuttingResult = 'closed' | 'open' | 'paused';

/** What one thread solves nodes with. */
export interface NodeTools {
  readonly lp: NodeLp;
  readonly certifier: Certifier;
  readonly separation: Separation;
  /** Without one, no heuristic runs. */
  readonly improver: TourImprover | undefined;
  /** There is none on a single thread. */
  readonly team: Teamwork | undefined;
}

export class CuttingLoop {
  private readonly lp: NodeLp;
  private readonly effort: CuttingEffort;
  private readonly size: number;
  private margin: number;
  /** How often the LP's floating point has led to nothing, in pruning or in adding cuts. */
  private disagreements = 0;
  private roundsUnpriced = 0;
  /**
   * Whether the edges outside the LP could still change its solution a lot. Combs for that solution would be wasted, so
   * the loop then only adds subtours and known cuts, and prices as often as it can.
   */
  private lacksEdges: boolean;
  private hasSetCandidates = false;

  /** `objectives` holds the LP's objective after each round so far. */
  constructor(
    private readonly tools: NodeTools,
    private readonly context: SearchContext,
    private readonly depth: number,
    private readonly objectives: number[],
  ) {
    this.lp = tools.lp;
    this.effort = depth === 0 ? ROOT_EFFORT : NODE_EFFORT;
    this.size = this.lp.instance.size;
    this.margin = this.lp.margin;
    this.lacksEdges = depth === 0 && this.lp.hasUnlisted;
  }

  /** The LP need not be solved beyond this. */
  limit(): number {
    return this.context.cutoff() + this.margin;
  }

  *run(mustPause: () => boolean): Steps<CuttingResult> {
    const { certifier } = this.tools;
    for (let round = 0; round < GIVING_UP.maxRounds; round++) {
      const workBefore = this.lp.kernel.work();
      const outcome = yield* this.solve(mustPause);
      if (outcome !== UNFINISHED && outcome !== ABOVE_LIMIT) {
        const result = yield* this.improveLp(this.lp.kernel.work() - workBefore);
        if (result) return result;
        continue;
      }
      if (yield* certifier.certify(this.context, true, false)) return 'closed';
      if (outcome === UNFINISHED) return mustPause() ? 'paused' : 'open';
      // The LP has passed the cutoff, but the exact bound has not. Edges are missing, or rounding errors are too large.
      if (this.admitEdges() > 0) continue;
      if (++this.disagreements > GIVING_UP.maxDisagreements) return 'open';
      this.margin = GIVING_UP.marginGrowth * this.margin + 1e-12 * Math.abs(this.context.cutoff());
    }
    return 'open';
  }

  private *solve(mustPause: () => boolean): Steps<number> {
    const { kernel } = this.lp;
    for (let left = GIVING_UP.baseSteps + GIVING_UP.maxStepsPerRow * kernel.rowCount(); ; left--) {
      const outcome = kernel.solve(this.limit(), SCHEDULING.workPerStep);
      if (this.lp.isStepOver()) yield;
      if (mustPause()) return UNFINISHED;
      if (outcome !== UNFINISHED || left <= 0) return outcome;
    }
  }

  /** One round on an LP that took `lpWork` to solve. It returns nothing if the loop should go on. */
  private *improveLp(lpWork: number): Steps<CuttingResult | undefined> {
    const { lp, context, size } = this;
    const { kernel } = lp;
    // 1. Look for cuts.
    const objective = kernel.objective();
    kernel.beginRound();
    const subtours = kernel.findSubtours();
    if (subtours === 0 && kernel.supportLinks() === size) context.offer(roundedTour(lp));
    this.objectives.push(objective);
    const tailsOff = !this.lacksEdges && this.tailsOff() && (subtours === 0 || kernel.supportLinks() > size + 2);
    const isAbove = objective > context.cutoff();
    const hasManySubtours = subtours > CUTTING.manySubtoursPerVertex * size + 2;
    const cuts = tailsOff || isAbove ? subtours : yield* this.findCuts(hasManySubtours, lpWork);
    const isLastRound = !this.lacksEdges && (tailsOff || cuts === 0);
    // 2. Every few rounds, and before cutting ends: bound the node exactly, fix edges, and add those that the LP lacks.
    const isDue = this.lacksEdges ? !hasManySubtours : ++this.roundsUnpriced >= this.effort.roundsPerPricing;
    const result = isLastRound || isAbove || isDue ? yield* this.price(objective, isLastRound) : undefined;
    if (result) return result;
    // 3. Replace slack cuts by new ones.
    kernel.dropOldRows(CUTTING.maxSlackRounds);
    const isFruitless = chooseCuts(lp) === 0 && cuts > 0 && !isLastRound && !isDue;
    kernel.addChosenCuts();
    return isFruitless && ++this.disagreements > 2 * GIVING_UP.maxDisagreements ? 'open' : undefined;
  }

  private tailsOff(): boolean {
    const { objectives, effort } = this;
    const now = objectives[objectives.length - 1];
    const earlier = objectives[objectives.length - 1 - effort.tailingRounds] ?? -Infinity;
    return now - earlier < effort.tailingShare * this.gapAbove(now);
  }

  private gapAbove(objective: number): number {
    return Math.min(this.context.cutoff() + 1 - objective, this.lp.maxGap);
  }

  /** Returns how many cuts the round has found. */
  private *findCuts(hasManySubtours: boolean, lpWork: number): Steps<number> {
    const { lp, lacksEdges } = this;
    const { team, separation } = this.tools;
    if (!lacksEdges) team?.postSolution(this.depth, lpWork);
    team?.collect();
    const known = lp.kernel.searchPool(lacksEdges);
    if (lacksEdges) return known;
    const cuts = lp.kernel.findBlossoms(false);
    const leavesItToOthers =
      team?.isAssisted && cuts > TEAMWORK.minCutsPerVertex * this.size && separation.isWorthDelegating(lpWork);
    return hasManySubtours || leavesItToOthers ? cuts : yield* separation.run(cuts, this.effort.chains, lpWork);
  }

  private *price(objective: number, isLastRound: boolean): Steps<CuttingResult | undefined> {
    const { certifier } = this.tools;
    this.roundsUnpriced = 0;
    if (yield* certifier.certify(this.context, true, true)) return 'closed';
    // What the edges outside the LP take from its objective, as a share of the gap.
    const loss = (objective - certifier.latestBound) / this.gapAbove(objective);
    if (!this.lacksEdges) this.adaptIdleEdges(loss);
    this.lacksEdges = this.lp.hasUnlisted && loss > PRICING.lackingGapShare;
    if (!this.lacksEdges) {
      yield* this.improveTour(isLastRound);
      if (certifier.bound > this.context.cutoff()) return 'closed';
      this.lp.kernel.keepCheapestEdges(this.lp.idleEdges);
    }
    if (this.admitEdges() === 0) this.lacksEdges = false;
    else if (loss > PRICING.negligibleGapShare) {
      if (loss > PRICING.restartingGapShare) this.objectives.length = 0;
      return undefined;
    }
    return isLastRound ? 'open' : undefined;
  }

  private adaptIdleEdges(loss: number): void {
    const { lp, size } = this;
    const count = lp.idleEdges * (loss > PRICING.restartingGapShare ? PRICING.idleGrowth : PRICING.idleDecay);
    lp.idleEdges = Math.max(PRICING.idleEdgesPerVertex * size, Math.min(PRICING.maxIdleEdgesPerVertex * size, count));
  }

  /** The LP must have been priced. */
  private *improveTour(isLastRound: boolean): Steps {
    const { lp, context } = this;
    const { improver, team } = this.tools;
    if (!improver) return;
    const endsRoot = this.depth === 0 && isLastRound;
    if (this.depth === 0 && (endsRoot || team?.isAssisted || !this.hasSetCandidates)) {
      const candidates = candidatesOf(lp);
      improver.useCandidates(candidates);
      team?.postCandidates(candidates);
      this.hasSetCandidates = true;
    }
    improver.startFrom(roundedTour(lp), context);
    if (endsRoot && !team?.isAssisted) yield* improver.kick(LP_TOURS.rootKicksPerVertex * this.size, context);
  }

  private admitEdges(): number {
    return this.lp.kernel.admitEdges(-this.lp.margin / this.size, this.size);
  }
}
