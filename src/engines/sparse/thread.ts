// All that one thread of the sparse engine does, in order. Threads share nothing but the incumbent: each has a kernel
// with the whole instance, and merges its tours with the incumbent. The thread that has the task also raises the bound.
import type { Steps } from '../../base/steps.js';
import { borrowKernel, returnKernel } from '../../kernel/load.js';
import type { SparseInstance } from '../../model/sparse/instance.js';
import type { Heuristic } from '../../search/engine.js';
import type { SearchContext } from '../../search/search.js';
import type { SearchSpec } from '../../search/spec.js';
import { takeCounters } from '../../search/tally.js';
import { Ascent, type ConfirmedBound } from './bound.js';
import { Evolution } from './evolution.js';
import { loadInstance, shiftOf, type SparseKernel } from './kernel.js';
import { buildGraph } from './opening.js';
import { Tours } from './tours.js';
import { ASCENT, EVOLUTION, GRAPH, KICKS, membersWithin, threadsWithin } from './tuning.js';

export class SparseThread implements Heuristic {
  readonly shift: number;
  private kernel: SparseKernel | undefined;
  private ascent: Ascent | undefined;
  private work: Steps | undefined;
  /** The best bound of the task, while this thread has it. */
  private task: ConfirmedBound | undefined;
  private readonly counters = { ascentIterations: 0, confirmedTrees: 0, members: 0, generations: 0 };

  constructor(
    readonly spec: SearchSpec<SparseInstance>,
    private readonly index: number,
  ) {
    this.shift = shiftOf(spec.profile);
  }

  get confirmed(): ConfirmedBound | undefined {
    return this.ascent?.best;
  }

  takeTask(task: ConfirmedBound | undefined): void {
    this.task = task;
  }

  takeCounters(): Record<string, number> {
    return takeCounters(this.counters);
  }

  /** The search builds the first tours itself, so that no thread waits for another. */
  *build(): Steps {}

  improve(context: SearchContext): void {
    (this.work ??= this.run(context)).next();
  }

  isDue(): boolean {
    return false;
  }

  dispose(): void {
    if (this.kernel) returnKernel('sparse', this.kernel);
    this.kernel = this.ascent = this.work = undefined;
  }

  private *run(context: SearchContext): Steps {
    const { instance, profile, seed } = this.spec;
    const { size } = instance;
    const kernel = (this.kernel = borrowKernel<SparseKernel>('sparse'));
    yield* loadInstance(kernel, instance, profile);
    kernel.startSearch(GRAPH.candidates, seed + 7919 * this.index);
    const tours = new Tours(kernel, size, context);
    const ascent = (this.ascent = new Ascent(kernel, size, profile, this.counters));

    // 1. A greedy tour, the bound of a plain spanning tree, and the sparse graph.
    yield* tours.greedy(false);
    yield* tours.offer();
    if (this.task) yield* ascent.confirm();
    yield* buildGraph(kernel, instance);

    // 2. A first good tour. Rough penalties make it better, but a thread that need not raise the bound has one sooner.
    if (this.index > 0 || threadsWithin(this.spec) === 1) {
      yield* tours.chooseCandidates();
      yield* tours.descend();
      yield* tours.share();
    }
    // Until the first thread has its penalties, kicks gain more than another ascent would.
    for (let round = 0; this.index > 0 && !this.task && round < KICKS.early.rounds; round++) {
      yield* tours.kick(KICKS.early.extensionsPerVertex * size);
    }
    kernel.startAscent();
    yield* ascent.climb(ASCENT.first.iterations, ASCENT.first.pace);
    if (this.task) yield* ascent.confirm();
    yield* tours.chooseCandidates();
    yield* tours.localOptimum(0);
    yield* tours.share();
    let isRough = this.index > 0 && !this.task;
    if (!isRough) yield* ascent.round(ASCENT.second.iterations, ASCENT.second.pace);
    if (this.task) yield* ascent.tryRamp();

    // 3. Ever larger populations, with kicks and more of the ascent in between.
    const evolution = new Evolution(kernel, tours, size, this.counters);
    for (const members of this.populationSizes()) {
      yield* tours.chooseCandidates();
      yield* evolution.run(members);
      yield* tours.kick(KICKS.extensionsPerMemberAndVertex * members * size);
      if (!this.task && !isRough) continue;
      isRough = false;
      const { iterationsPerMember, least, pace } = ASCENT.later;
      if (this.task?.penalties && this.task.bound > ascent.best.bound) ascent.adopt(this.task.penalties);
      yield* ascent.round(Math.max(least, iterationsPerMember * members), pace);
    }
  }

  /** The threads' sizes interleave, so that the next larger population is always well under way. */
  private *populationSizes(): Generator<number> {
    const threads = threadsWithin(this.spec);
    const growth = threads > 1 ? EVOLUTION.growthWithThreads : EVOLUTION.growth;
    const most = membersWithin(this.spec);
    for (let size = EVOLUTION.firstSize * growth ** ((this.index % threads) / threads); ; size *= growth) {
      yield Math.min(most, 2 * Math.round(size / 2));
    }
  }
}
