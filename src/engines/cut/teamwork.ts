// How the threads of branch-and-cut help each other. A thread that solves a node posts the LP's solution after each round.
// A thread with no task separates that solution, while the first already solves its next LP. Such cuts come a round late,
// but most are then still violated. Threads also post the cuts that held up their nodes' bounds.
//
// All of this only fills the pool, which checks each cut, so no message can make an answer wrong.
import type { Steps } from '../../base/steps.js';
import { AT_LOWER } from '../../kernel/assembly/common/constants.js';
import type { Mailbox } from '../../search/board.js';
import type { SearchContext } from '../../search/search.js';
import type { TourImprover } from '../heuristic/improver.js';
import type { NodeLp } from './kernel.js';
import { chooseCuts, type Separation } from './separation.js';
import { roundedTour } from './tours.js';
import { LP_TOURS, TEAMWORK } from './tuning.js';

/**
 * A message starts with its kind. A `SOLUTION` goes on with its number, its node's depth, the work that it took, and each
 * edge's ends and value. `CUTS` have the thread and the number of the solution that they answer, or -1, and then their
 * records. `CANDIDATES` has a fixed number of neighbours for each vertex, filled up with -1.
 */
const [SOLUTION, CUTS, CANDIDATES] = [0, 1, 2];
const HEADER = 3;

interface Solution {
  readonly sender: number;
  readonly serial: number;
  readonly depth: number;
  readonly lpWork: number;
  readonly edges: Float64Array;
}

export class Teamwork {
  /** The numbers of the last solution that this thread posted, and of the last one that got an answer. */
  private posted = 0;
  private answered = -Infinity;
  /** The other threads' latest solutions, unless this one has separated them. */
  private readonly unanswered = new Map<number, Solution>();
  private candidates: Float64Array | undefined;

  constructor(
    private readonly lp: NodeLp,
    private readonly separation: Separation,
    private readonly mailbox: Mailbox,
  ) {}

  /** Whether some thread is keeping up with this one's solutions. */
  get isAssisted(): boolean {
    return this.posted - this.answered <= TEAMWORK.maxRoundsBehind;
  }

  /** The round must have begun. */
  postSolution(depth: number, lpWork: number): void {
    const { kernel } = this.lp;
    const support = this.lp.reals(kernel.writeSupport(), 3 * kernel.supportLinks());
    this.mailbox.post([SOLUTION, ++this.posted, depth, lpWork], support);
  }

  /** Posts the rows that bind, unless the other threads know them. */
  postRows(): void {
    const length = this.lp.kernel.writeUnshared(true);
    if (length > 0) this.mailbox.post([CUTS, -1, -1], this.lp.transfer(length));
  }

  postCandidates(lists: readonly number[][]): void {
    const filled = lists.flatMap((list) => Array.from({ length: LP_TOURS.candidates }, (_, i) => list[i] ?? -1));
    this.mailbox.post([CANDIDATES, -1, -1], filled);
  }

  /** Takes the posted cuts into the pool: all that answer this thread, and a limited amount of the others. */
  collect(): void {
    const { lp, mailbox } = this;
    let room = TEAMWORK.maxCollectedPerVertex * lp.instance.size;
    for (const { sender, numbers } of mailbox.collect()) {
      const [kind, first, second] = numbers;
      const body = numbers.subarray(HEADER);
      if (kind === SOLUTION)
        this.unanswered.set(sender, { sender, serial: first, depth: second, lpWork: body[0], edges: body.subarray(1) });
      else if (kind === CANDIDATES) this.candidates = body;
      else if (first === mailbox.thread || (room -= body.length) > 0) {
        if (first === mailbox.thread) this.answered = Math.max(this.answered, second);
        lp.transfer(body.length).set(body);
        lp.kernel.readShared(body.length);
      }
    }
  }

  /** A thread that has just had a task cannot tell how old the posted solutions are. */
  forgetSolutions(): void {
    this.unanswered.clear();
  }

  /** Separates one posted solution. The assistants spread over the solutions by `rank`. Returns false if there is none. */
  *assist(rank: number, improver: TourImprover | undefined, context: SearchContext): Steps<boolean> {
    const { lp } = this;
    if (lp.isPoolFull()) lp.restart();
    this.collect();
    const waiting = [...this.unanswered.values()].sort((a, b) => a.depth - b.depth || a.sender - b.sender);
    if (waiting.length === 0) return false;
    const { sender, serial, lpWork, edges } = waiting[rank % waiting.length];
    this.unanswered.clear();
    this.load(edges);
    lp.kernel.searchPool(false);
    yield* this.separation.run(lp.kernel.findBlossoms(false), TEAMWORK.chains, lpWork);
    chooseCuts(lp);
    this.mailbox.post([CUTS, sender, serial], lp.transfer(lp.kernel.writeUnshared(false)));
    if (improver && this.candidates) this.guide(improver, this.candidates, context);
    return true;
  }

  private load(edges: Float64Array): void {
    const { kernel } = this.lp;
    kernel.resetNode(false);
    for (let at = 0; at < edges.length; at += 3) kernel.addEdge(edges[at], edges[at + 1], 0, AT_LOWER);
    const values = this.lp.reals(kernel.valuesAddress(), edges.length / 3);
    for (let edge = 0; edge < values.length; edge++) values[edge] = edges[3 * edge + 2];
    kernel.beginRound();
  }

  private guide(improver: TourImprover, candidates: Float64Array, context: SearchContext): void {
    const count = LP_TOURS.candidates;
    const listOf = (vertex: number): number[] =>
      [...candidates.subarray(count * vertex, count * (vertex + 1))].filter((other) => other >= 0);
    improver.useCandidates(Array.from({ length: this.lp.instance.size }, (_, vertex) => listOf(vertex)));
    improver.startFrom(roundedTour(this.lp), context);
    this.candidates = undefined;
  }
}
