// Raises the Held-Karp bound. The ascent works on the sparse graph, and proves nothing. From time to time its penalties
// are confirmed by a minimum 1-tree over all edges, in integers, and only that gives a bound.
import type { Steps } from '../../base/steps.js';
import { SUM_RADIX } from '../../kernel/assembly/sparse/codes.js';
import type { CostProfile } from '../../model/profile.js';
import { pause, shiftOf, type SparseKernel } from './kernel.js';
import { ASCENT, PER_STEP } from './tuning.js';

/** A lower bound on all tours, with the penalty of each vertex that gives it, in units of 2 to the minus `shiftOf`. */
export interface ConfirmedBound {
  readonly bound: number;
  readonly penalties?: Float64Array;
}

export class Ascent {
  best: ConfirmedBound = { bound: -Infinity };

  constructor(
    private readonly kernel: SparseKernel,
    private readonly size: number,
    private readonly profile: CostProfile,
    private readonly counters: { ascentIterations: number; confirmedTrees: number },
  ) {}

  /** Begins with steps of this pace and ends with none. It confirms the penalties now and then, and at the end. */
  *round(iterations: number, pace: number): Steps {
    for (let left = iterations; left > 0; left--) {
      yield* this.iterate(pace * (left / iterations) ** 2);
      if ((left - 1) % ASCENT.confirmEvery === 0) yield* this.confirm();
    }
  }

  /** Where points lie along lines, this starts afresh from a ramp of penalties, and goes on from the better result. */
  *tryRamp(): Steps {
    if (!this.kernel.findThinRings()) return;
    this.kernel.chooseRamp();
    yield* this.confirm();
    yield* this.round(ASCENT.onRamp.iterations, ASCENT.onRamp.pace);
    this.adopt(this.best.penalties!);
  }

  /** A round without any confirmation. */
  *climb(iterations: number, pace: number): Steps {
    for (let left = iterations; left > 0; left--) yield* this.iterate(pace * (left / iterations) ** 2);
  }

  *confirm(): Steps {
    const { kernel, size, profile } = this;
    kernel.pricePenalties();
    kernel.beginTree();
    while (!kernel.growTree(PER_STEP.boxVisits)) yield;
    this.counters.confirmedTrees++;
    const weight = BigInt(kernel.boundPart(true)) * BigInt(SUM_RADIX) + BigInt(kernel.boundPart(false));
    const roundedUp = -(-weight >> BigInt(shiftOf(profile)));
    const bound = Math.min(Number.MAX_SAFE_INTEGER, Number(roundedUp + BigInt(size) * BigInt(profile.least)));
    if (bound <= this.best.bound) return;
    const prices = new Float64Array(kernel.memory.buffer, kernel.pricesAddress(), size);
    const penalties = new Float64Array(size);
    this.hostVertices().forEach((vertex, own) => (penalties[vertex] = prices[own]));
    this.best = { bound, penalties };
  }

  /** Goes on from another thread's or an earlier run's penalties. */
  adopt(penalties: Float64Array): void {
    const own = new Float64Array(this.kernel.memory.buffer, this.kernel.penaltiesAddress(), this.size);
    this.hostVertices().forEach((vertex, i) => (own[i] = penalties[vertex]));
  }

  private iterate(pace: number): Steps {
    this.kernel.ascend(pace);
    this.counters.ascentIterations++;
    return pause(this.kernel, this.size / PER_STEP.ascentVertices);
  }

  private hostVertices(): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel.hostVerticesAddress(), this.size);
  }
}
