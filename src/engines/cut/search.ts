// Branch-and-cut (Padberg and Rinaldi 1991, "A branch-and-cut algorithm for the resolution of large-scale symmetric
// traveling salesman problems"). Each node of the tree is a task. A run works for a while on the nodes with the lowest
// bounds below its task, and then returns the open nodes as subtasks. The LP only guides the search: certifier.ts makes
// every decision that could lose a tour.
import type { TourImprover } from '../heuristic/improver.js';
import type { CycleInstance } from '../../model/cycle-instance.js';
import type { Branch, ProofNode } from '../../search/evidence.js';
import type { CostProfile } from '../../model/profile.js';
import type { SearchContext, Outcome, Search } from '../../search/search.js';
import type { Mailbox } from '../../search/board.js';
import type { Tally } from '../../search/tally.js';
import type { Steps } from '../../base/steps.js';
import { chooseBranch } from './branch.js';
import { Certifier } from './certifier.js';
import { NodeLp } from './kernel.js';
import { CuttingLoop, type NodeTools } from './node.js';
import { fillPool, loadRoot, neighbourhoodOf, type Neighbourhood } from './root.js';
import { Separation } from './separation.js';
import { restore, takeSnapshot, type CutTask } from './task.js';
import { Teamwork } from './teamwork.js';
import { CUTTING, SCHEDULING } from './tuning.js';

export interface CutOptions {
  readonly profile: CostProfile;
  /** Without one, no heuristic runs. */
  readonly improver: TourImprover | undefined;
  readonly recordsProof: boolean;
  readonly seed: number;
  /** The memory that the LP and the pool of cuts may take. */
  readonly bytes?: number;
  /** There is none on a single thread. */
  readonly mailbox?: Mailbox;
}

interface CutComponents extends NodeTools {
  readonly neighbourhood: Neighbourhood;
}

interface NodeOutcome {
  readonly children: CutTask[];
  readonly branch?: Branch;
}

class CutSearch implements Search<CutTask> {
  private components: CutComponents | undefined;
  private stepsInNode = 0;
  private rootBound = -Infinity;

  constructor(
    private readonly instance: CycleInstance,
    private readonly options: CutOptions,
  ) {}

  *run(task: CutTask, context: SearchContext): Steps<Outcome<CutTask>> {
    const components = (this.components ??= yield* this.prepare(context));
    const proof: ProofNode[] = [];
    let open = [task];
    let steps = 0;
    do {
      const node = open.pop() as CutTask;
      const others = Math.min(...open.map(({ bound }) => bound));
      const work = this.processNode(components, node, context);
      let progress = work.next();
      for (this.stepsInNode = 0; !progress.done; progress = work.next(), this.stepsInNode++, steps++) {
        context.report(0, Math.min(others, components.certifier.bound));
        yield;
      }
      const { children, branch } = progress.value;
      if (this.options.recordsProof)
        proof.push({ path: node.path ?? '', steps: components.certifier.takeProofSteps(), branch });
      open = [...open, ...children].filter(({ bound }) => bound <= context.cutoff());
      // Best bound first, once there is a tour. Until then, depth first finds one sooner.
      if (context.cutoff() < this.options.profile.ceiling) open.sort((a, b) => b.bound - a.bound);
      context.report(branch || children.length === 0 ? 1 : 0, Math.min(...open.map(({ bound }) => bound)));
      if (node.depth > 0) continue;
      this.rootBound = children[0]?.bound ?? Infinity;
      break;
    } while (open.length > 0 && steps < SCHEDULING.stepsPerRun && !context.shouldReturn());
    components.team?.forgetSolutions();
    return { subtasks: open, ...(this.options.recordsProof ? { proof } : {}) };
  }

  *assist(rank: number, context: SearchContext, mayImprove: boolean): Steps<boolean> {
    const { team, improver } = (this.components ??= yield* this.prepare(context));
    return team ? yield* team.assist(rank, mayImprove ? improver : undefined, context) : false;
  }

  takeTally(): Tally {
    return { counters: this.components?.lp.takeCounters() ?? {}, rootBound: this.rootBound };
  }

  dispose(): void {
    this.components?.lp.dispose();
  }

  private *prepare(context: SearchContext): Steps<CutComponents> {
    const { profile, seed, recordsProof, bytes, improver, mailbox } = this.options;
    const neighbourhood = yield* neighbourhoodOf(this.instance);
    const lp = new NodeLp(this.instance, profile, neighbourhood.potentials, seed, bytes, context.bestTour());
    const separation = new Separation(lp);
    const team = mailbox && new Teamwork(lp, separation, mailbox);
    return { lp, neighbourhood, certifier: new Certifier(lp, recordsProof), separation, improver, team };
  }

  private *processNode(components: CutComponents, node: CutTask, context: SearchContext): Steps<NodeOutcome> {
    const { lp, certifier, neighbourhood, team } = components;
    const { depth, path = '' } = node;
    certifier.beginNode(node.bound);
    if (node.snapshot) restore(lp, node.snapshot, node);
    else {
      loadRoot(lp, neighbourhood, context.bestTour());
      if (yield* certifier.certify(context, false, false)) return { children: [] };
      yield* fillPool(lp);
    }
    const objectives = [...(node.objectives ?? [])];
    const loop = new CuttingLoop(components, context, depth, objectives);
    // A node also pauses when the pool is full. The pool is emptied when the node is loaded again.
    const mustPause = (): boolean =>
      this.stepsInNode >= SCHEDULING.stepsBeforePause &&
      ((context.mustReturn?.() ?? context.shouldReturn()) || lp.isPoolFull());
    const result = yield* loop.run(mustPause);
    team?.postRows();
    if (result === 'closed') return { children: [] };
    if (result === 'paused') {
      const snapshot = takeSnapshot(lp);
      return { children: [{ bound: certifier.bound, depth, path, snapshot, objectives: objectives.slice(-10) }] };
    }
    const branch = yield* chooseBranch(lp, loop.limit());
    if (!branch) {
      // With every edge fixed, the bound without duals is the exact length of the only tour left.
      if (yield* certifier.certify(context, false, false)) return { children: [] };
      throw new Error('branch-and-cut could not close a node in which every edge is fixed');
    }
    lp.kernel.dropOldRows(CUTTING.maxInheritedSlackRounds);
    const child = { bound: certifier.bound, depth: depth + 1, snapshot: takeSnapshot(lp), branch };
    return { branch, children: ['0', '1'].map((side) => ({ ...child, path: path + side })) };
  }
}

export function createCutSearch(instance: CycleInstance, options: CutOptions): Search<CutTask> {
  return new CutSearch(instance, options);
}
