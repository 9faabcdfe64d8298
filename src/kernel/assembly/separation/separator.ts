// One round of separation. It looks for cuts that the LP's solution violates, with the cheapest methods first, and adds
// the best of them to the LP. Every cut goes through the pool, which checks that all tours satisfy it.
import { List, Marks } from '../common/collections';
import { BASIC, COMB, PARITY } from '../common/constants';
import { count } from '../common/counters';
import { grown, Ints, ints } from '../common/memory';
import { randomBelow, randomShare } from '../common/random';
import { spend } from '../common/work';
import { Relaxation } from '../cuts/relaxation';
import { Blossoms } from './blossoms';
import { Boundaries } from './boundaries';
import { Flow } from './flow';
import { FoundCuts } from './found';
import { EPSILON, SupportGraph } from './graph';
import { Grouping } from './grouping';
import { ParityCuts } from './parity';
import { Selection } from './selection';
import { Stars } from './stars';
import { Subtours } from './subtours';
import { MIN_VIOLATION, Tightener } from './tighten';

/** The longest chain of contractions. */
const MAX_LEVELS = 10;
/** At each level of a chain, groups are grown from this share of the vertices. */
const SHARE_GROUPED = 0.45;
const MAX_GROUP_SIZE = 20;
/** A group's boundary may weigh this much more than 2. */
const LOOSENESS = 0.7;
/** A known comb with less slack than this is nearly violated, and is a good start for finding a violated one. */
const NEARLY_VIOLATED = 0.33;
/**
 * For how many rounds the pool's scans look at a cut: after it was a row, and after it was only found or had no slack.
 * Scans would otherwise grow with the pool.
 */
const ROUNDS_AFTER_USE = 35;
const ROUNDS_ON_TRIAL = 4;

export class Separator {
  support: SupportGraph;
  found: FoundCuts;
  grouping: Grouping;
  flow: Flow;
  boundaries: Boundaries;
  selection: Selection;
  private levels: SupportGraph[] = [];
  private subtours: Subtours;
  private blossoms: Blossoms;
  private tightener: Tightener;
  private stars: Stars;
  round: i32 = 0;
  /** For each cut, the last round in which it was a row or a candidate for one. */
  private seenRound: Ints = ints(0);
  private marks: Marks;
  private nearlyViolated: List = new List();
  private nearlyViolatedParity: List = new List();
  private recentParity: List = new List();
  private parity: ParityCuts;
  /** Whether the contractions of this round add to the stock of dominoes. */
  private stocksDominoes: bool = false;
  private recent: List = new List();
  private members: List = new List();

  constructor(private lp: Relaxation) {
    const size = lp.size;
    const support = new SupportGraph(size);
    const found = new FoundCuts();
    const flow = new Flow(size);
    const grouping = new Grouping(size);
    const tightener = new Tightener(size, support, found);
    this.support = support;
    this.found = found;
    this.grouping = grouping;
    this.flow = flow;
    this.tightener = tightener;
    this.subtours = new Subtours(size, found, flow, grouping);
    this.blossoms = new Blossoms(size, flow, tightener);
    this.stars = new Stars(size, support, found);
    this.parity = new ParityCuts(size, support, found, tightener);
    this.marks = new Marks(size);
    this.boundaries = new Boundaries(lp.pool, support);
    this.selection = new Selection(lp.pool);
    for (let level = 0; level < MAX_LEVELS; level++) this.levels.push(new SupportGraph(size));
  }

  /** Starts a round, and reads the LP's solution. */
  begin(): void {
    const pool = this.lp.pool;
    this.round++;
    this.support.readSupport(this.lp.size, this.lp.edges);
    this.found.reset();
    this.stocksDominoes = false;
    this.blossoms.seen.reset();
    this.boundaries.begin();
    this.selection.cuts.length = 0;
    this.seenRound = grown(this.seenRound, pool.kinds.length);
    for (let row = this.lp.size; row < this.lp.cuts.length; row++) {
      const cut = this.lp.cuts.items[row];
      this.seenRound[cut] = this.round;
      pool.keepUntil(cut, this.round + ROUNDS_AFTER_USE);
    }
  }

  /** How many violated cuts the round has found so far. */
  get count(): i32 {
    return this.found.starts.length + this.selection.cuts.length;
  }

  findSubtours(): void {
    this.subtours.separate(this.support, this.levels);
  }

  /** Finds the violated cuts among the pool's recent ones. With `takesTight`, permanent cuts with no slack count too. */
  searchPool(takesTight: bool): void {
    const pool = this.lp.pool;
    const recent = this.recent;
    this.nearlyViolated.length = this.nearlyViolatedParity.length = recent.length = this.recentParity.length = 0;
    for (let cut = 0; cut < pool.kinds.length; cut++) {
      if (pool.lastRound.items[cut] < this.round || !pool.isGlobal(cut)) continue;
      if (pool.kinds.items[cut] !== PARITY) {
        this.boundaries.ask(cut);
        recent.push(cut);
      } else this.recentParity.push(cut);
    }
    this.boundaries.weigh();
    for (let i = 0; i < recent.length; i++) {
      const cut = recent.items[i];
      const slack = this.boundaries.slackOf(cut);
      if (abs(slack) < EPSILON) pool.keepUntil(cut, this.round + ROUNDS_ON_TRIAL);
      if (slack < NEARLY_VIOLATED && pool.kinds.items[cut] === COMB) this.nearlyViolated.push(cut);
      if (slack < -MIN_VIOLATION) this.propose(cut, -slack);
      else if (takesTight && slack < MIN_VIOLATION && pool.isPermanent(cut)) this.propose(cut, MIN_VIOLATION);
    }
    const slacks = this.boundaries.slacksOf(this.recentParity);
    for (let i = 0; i < this.recentParity.length; i++) {
      if (slacks[i] < NEARLY_VIOLATED) this.nearlyViolatedParity.push(this.recentParity.items[i]);
      if (slacks[i] < -MIN_VIOLATION) this.propose(this.recentParity.items[i], -slacks[i]);
    }
    spend(3 * pool.kinds.length + 60 * recent.length);
  }

  /** Tightens up to `maxCount` of the combs that `searchPool` found nearly violated. */
  tightenKnown(maxCount: i32): void {
    const pool = this.lp.pool;
    const share = <f64>maxCount / this.nearlyViolated.length;
    for (let i = 0; i < this.nearlyViolated.length; i++) {
      if (randomShare() > share) continue;
      const cut = this.nearlyViolated.items[i];
      this.tightener.begin();
      for (let first = pool.cutStart.items[cut], part = first; part < pool.cutStart.items[cut + 1]; part++) {
        const members = this.membersOf(part);
        if (part === first) this.tightener.addHandle(members.items, 0, members.length);
        else this.tightener.addTooth(members.items, 0, members.length);
      }
      this.tightener.tighten(this.boundaries.slackOf(cut));
    }
  }

  /** Extends up to `maxCount` of the combs that `searchPool` found nearly violated into stars. */
  findStars(maxCount: i32): void {
    const share = <f64>maxCount / this.nearlyViolated.length;
    for (let i = 0; i < this.nearlyViolated.length; i++) {
      const cut = this.nearlyViolated.items[i];
      if (randomShare() <= share) this.stars.extend(this.lp.pool, cut, this.boundaries.slackOf(cut));
    }
  }

  findBlossoms(isExact: bool): void {
    this.grouping.begin(this.support);
    this.grouping.groupPaths(this.support, true);
    this.grouping.apply(this.support, this.levels[0]);
    this.blossoms.separate(this.levels[0], isExact);
  }

  /** Looks for blossoms at each level of a random chain of contractions. It starts from `findBlossoms`' graph. */
  findCombs(isExact: bool): void {
    const grouping = this.grouping;
    const maxBoundary = 2 + LOOSENESS * randomShare();
    let graph = this.levels[0];
    let level = 1;
    if (randomShare() < 0.5 && this.nearlyViolated.length > 0) {
      grouping.begin(this.support);
      this.groupKnownTeeth();
      grouping.apply(this.support, this.levels[1]);
      grouping.begin(this.levels[1]);
      grouping.groupPaths(this.levels[1], true);
      grouping.apply(this.levels[1], (graph = this.levels[2]));
      this.searchLevel(graph, isExact);
      level = 3;
    }
    for (; level < MAX_LEVELS && graph.size > 8; level++) {
      grouping.begin(graph);
      grouping.groupAtRandom(graph, SHARE_GROUPED, maxBoundary, MAX_GROUP_SIZE);
      grouping.apply(graph, this.levels[level]);
      graph = this.levels[level];
      this.searchLevel(graph, isExact);
    }
  }

  /** Begins a stock of dominoes with those of the nearly violated cuts. The round's later contractions add to it. */
  stockDominoes(): bool {
    if (!this.parity.begin()) return false;
    this.stocksDominoes = true;
    this.parity.dominoes.addLinksOf(this.support);
    this.parity.dominoes.addLinksOf(this.levels[0]);
    for (let i = 0; i < this.nearlyViolatedParity.length; i++)
      this.parity.dominoes.addThoseOf(this.lp.pool, this.nearlyViolatedParity.items[i]);
    for (let i = 0; i < this.nearlyViolated.length; i++)
      this.parity.dominoes.addTeethOf(this.lp.pool, this.nearlyViolated.items[i]);
    return true;
  }

  findParityCuts(maxCuts: i32): void {
    if (this.stocksDominoes) this.parity.separate(maxCuts);
  }

  private searchLevel(graph: SupportGraph, isExact: bool): void {
    this.blossoms.separate(graph, isExact);
    if (this.stocksDominoes) this.parity.dominoes.addLinksOf(graph);
  }

  /** Puts the cuts found into the pool, and chooses up to `maxCount` of them (see selection.ts). */
  choose(maxCount: i32, maxCosine: f64): List {
    const pool = this.lp.pool;
    const found = this.found;
    for (let i = 0; i < found.starts.length; i++) {
      const cut = pool.add(found.records.items, found.starts.items[i]);
      if (cut < 0) continue;
      pool.keepUntil(cut, this.round + ROUNDS_ON_TRIAL);
      this.propose(cut, found.violations[i]);
    }
    this.selection.choose(this.support, maxCount, maxCosine);
    const chosen = this.selection.chosen;
    for (let i = 0; i < chosen.length; i++) pool.keepUntil(chosen.items[i], this.round + 2 * ROUNDS_ON_TRIAL);
    return chosen;
  }

  addChosen(): void {
    const chosen = this.selection.chosen;
    for (let i = 0; i < chosen.length; i++) {
      this.lp.addRow(chosen.items[i], BASIC);
      count(this.lp.pool.kinds.items[chosen.items[i]]);
    }
  }

  private propose(cut: i32, violation: f64): void {
    this.seenRound = grown(this.seenRound, cut + 1);
    if (this.seenRound[cut] === this.round) return;
    this.seenRound[cut] = this.round;
    this.selection.add(cut, violation);
  }

  /** The vertices of one of the pool's `parts`. The list is reused. */
  private membersOf(part: i32): List {
    this.members.length = 0;
    this.lp.pool.sets.expand(this.lp.pool.parts.items[part], this.members);
    return this.members;
  }

  /**
   * For some known combs, contracts each tooth to two groups: its parts inside and outside the handle. Blossom
   * separation then finds new handles for those teeth.
   */
  private groupKnownTeeth(): void {
    const pool = this.lp.pool;
    const grouping = this.grouping;
    for (let tries = 1 + this.lp.size / 20; tries > 0; tries--) {
      const cut = this.nearlyViolated.items[randomBelow(this.nearlyViolated.length)];
      const handle = this.membersOf(pool.cutStart.items[cut]);
      this.marks.reset();
      for (let i = 0; i < handle.length; i++) this.marks.add(handle.items[i]);
      for (let part = pool.cutStart.items[cut] + 1; part < pool.cutStart.items[cut + 1]; part++) {
        const tooth = this.membersOf(part);
        let isFree = tooth.length > 2;
        for (let i = 0; i < tooth.length && isFree; i++) isFree = grouping.groupOf[tooth.items[i]] < 0;
        if (!isFree) continue;
        for (let i = 0; i < tooth.length; i++)
          grouping.groupOf[tooth.items[i]] = grouping.groups + i32(this.marks.has(tooth.items[i]));
        grouping.groups += 2;
      }
    }
  }
}
