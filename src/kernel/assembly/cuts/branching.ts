// Strong branching (Applegate, Bixby, Chvátal and Cook 1995, "Finding cuts in the TSP"). Both children of each candidate
// are tried for a few pivots, and the better candidates are then tried for more.
//
// The choice cannot lose the optimum: every tour uses an edge or does not, and crosses a boundary an even number of times.
import { sortBy } from '../common/collections';
import { FREE, NOT_IN_LP } from '../common/constants';
import { grown, Reals, reals } from '../common/memory';
import { StrongBranchingTrials } from '../lp/trial';
import { Separator } from '../separation/separator';
import { BranchCandidates } from './candidates';
import { Relaxation } from './relaxation';

/** A second child is not tried if its candidate would lose even with this many times the greatest gain so far. */
const OPTIMISM = 2.0;
/** A child's gain counts as at least this share of the other's, so that one that gains nothing does not hide the other. */
const MIN_GAIN_SHARE = 0.02;

export class Brancher {
  /** After `keepBest`, the best of their variables comes first. */
  candidates: BranchCandidates;
  private trials: StrongBranchingTrials;
  /** Among the candidates that this stage has tried: the best score, and the greatest gain of any child. */
  private bestScore: f64 = 0;
  greatestGain: f64 = 0;
  /** For each variable, minus the product of its children's gains. */
  private keys: Reals = reals(0);

  constructor(
    private lp: Relaxation,
    separator: Separator,
  ) {
    this.trials = new StrongBranchingTrials(lp.simplex);
    this.candidates = new BranchCandidates(lp, separator);
  }

  /** Picks the candidates for an LP that is solved. Returns how many there are. */
  begin(maxSets: i32, maxCount: i32, limit: f64): i32 {
    this.candidates.choose(maxSets, maxCount, limit);
    this.keys = grown(this.keys, this.lp.columns.length + this.lp.cuts.length);
    this.trials.begin();
    return this.candidates.variables.length;
  }

  /**
   * Scores a candidate, and starts a stage if it is the first. Returns true if both of its children pass the limit, since
   * no candidate can then be better.
   */
  test(index: i32, limit: f64, pivots: i32): bool {
    const lp = this.lp;
    const variables = this.candidates.variables;
    const variable = variables.items[index];
    const isEdge = variable < lp.columns.length;
    const ceiling = lp.toObjective(limit);
    const most = this.candidates.mostInFirstChild(variable);
    const down = this.trials.rise(variable, isEdge ? 0 : -Infinity, most, ceiling, pivots);
    if (index === 0) this.bestScore = this.greatestGain = 0;
    if (OPTIMISM * this.greatestGain * down < this.bestScore) {
      this.keys[variable] = -down * down;
      return false;
    }
    const up = this.trials.rise(variable, isEdge ? 1 : most + 2, isEdge ? 1 : Infinity, ceiling, pivots);
    const minGain = 1e-6 + MIN_GAIN_SHARE * max(down, up);
    this.keys[variable] = -max(down, minGain) * max(up, minGain);
    this.bestScore = max(this.bestScore, -this.keys[variable]);
    this.greatestGain = max(this.greatestGain, max(down, up));
    if (min(down, up) < ceiling - lp.simplex.objective) return false;
    this.candidates.record(variable, 1, true);
    variables.items[0] = variable;
    variables.length = 1;
    return true;
  }

  /** Ends a stage. */
  keepBest(maxCount: i32): i32 {
    const variables = this.candidates.variables;
    sortBy(variables, this.keys);
    for (let i = 0; i < variables.length && variables.length > 1; i++)
      this.candidates.record(variables.items[i], sqrt(-this.keys[variables.items[i]] / this.bestScore), i < maxCount);
    return (variables.length = min(maxCount, variables.length));
  }

  /** The free edge whose value is nearest to one half, or -1 if none is fractional. */
  mostFractionalEdge(): i32 {
    const edges = this.lp.edges;
    let best = -1;
    let minDistance = Infinity;
    for (let edge = 0; edge < edges.count; edge++) {
      const distance = abs(edges.value[edge] - 0.5);
      if (!edges.isFractional(edge) || distance >= minDistance) continue;
      best = edge;
      minDistance = distance;
    }
    return best;
  }

  /**
   * Any free edge, preferably one that the LP's solution uses, or -1 if all listed edges are fixed. It serves where the
   * solution is integral, but rounding errors have kept the node from being pruned.
   */
  anyFreeEdge(): i32 {
    const edges = this.lp.edges;
    let best = -1;
    for (let edge = 0; edge < edges.count; edge++) {
      if (edges.fixing[edge] !== FREE) continue;
      if (best < 0 || (edges.status[edge] !== NOT_IN_LP && edges.value[edge] > edges.value[best])) best = edge;
    }
    return best;
  }
}
