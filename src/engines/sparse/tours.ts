// What can be done with the kernel's one tour, as work that pauses.
import type { Steps } from '../../base/steps.js';
import type { SearchContext } from '../../search/search.js';
import { pause, type SparseKernel } from './kernel.js';
import { KICKS, MOVES, PER_STEP } from './tuning.js';

/** Kicks hand in their tour this many times. */
const SHARES_WHILE_KICKING = 2;

export class Tours {
  constructor(
    private readonly kernel: SparseKernel,
    private readonly size: number,
    private readonly context: Pick<SearchContext, 'bestTour'> & { offer(tour: Int32Array): unknown },
  ) {
    kernel.setStrides(MOVES.stride, MOVES.stride, MOVES.maxCuts, MOVES.closingShare);
  }

  *chooseCandidates(): Steps {
    this.kernel.chooseCandidates();
    yield* pause(this.kernel, (3 * this.size) / PER_STEP.ascentVertices);
  }

  *greedy(usesCandidates: boolean): Steps {
    this.kernel.beginGreedy(usesCandidates);
    while (!this.kernel.growGreedy(PER_STEP.boxVisits)) yield;
  }

  /** A new tour that no move improves. The more `noise`, the more it differs from the last. */
  *localOptimum(noise: number): Steps {
    this.kernel.shakePrices(noise);
    yield* this.greedy(true);
    yield* this.descend();
  }

  *descend(): Steps {
    this.kernel.enqueueAll();
    while (!this.kernel.descend(PER_STEP.extensions)) yield;
    yield;
  }

  /** Kicks for about this many extensions of a chain. */
  *kick(extensions: number): Steps {
    for (let part = 0; part < SHARES_WHILE_KICKING; part++) {
      for (let done = 0; done < extensions / SHARES_WHILE_KICKING; done += PER_STEP.extensions, yield) {
        this.kernel.kick(PER_STEP.extensions, KICKS.walkLength);
      }
      yield* this.share();
    }
  }

  /** Merges the incumbent into the tour, and offers the result if it is better. */
  *share(): Steps {
    const incumbent = this.context.bestTour();
    if (incumbent) this.transfer().set(incumbent);
    if (!incumbent || this.kernel.mergeTour()) yield* this.offer();
    yield* this.pause(4);
  }

  *offer(): Steps {
    this.kernel.exportTour();
    this.context.offer(this.transfer());
    yield* this.pause(1);
  }

  /** Counts this many passes over a tour. */
  pause(passes: number): Steps {
    return pause(this.kernel, (passes * this.size) / PER_STEP.tourVertices);
  }

  private transfer(): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel.transferAddress(), this.size);
  }
}
