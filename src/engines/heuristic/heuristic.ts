// Decides how much effort goes into the incumbent: a little before the search, and then a falling share of the search's
// time. The heuristics only offer tours, which the runtime checks, so they cannot lose the optimum.
import type { Steps } from '../../base/steps.js';
import type { Heuristic } from '../../search/engine.js';
import type { SearchContext } from '../../search/search.js';
import type { CycleInstance } from '../../model/cycle-instance.js';
import type { SearchSpec } from '../../search/spec.js';
import { TourImprover } from './improver.js';
import { plainTwoOpt, suitsPlainTwoOpt } from './two-opt.js';
import { FIRST_TOUR, KICKS } from './tuning.js';

/** 2-opt and Lin-Kernighan, for an instance that asks for a shortest cycle through all vertices. */
export class TourHeuristic implements Heuristic {
  readonly improver: TourImprover;
  private stepsTaken = 0;
  private stepsWaited = 0;

  constructor(
    private readonly spec: Pick<SearchSpec<CycleInstance>, 'instance' | 'profile' | 'incumbent' | 'seed'>,
    thread: number,
  ) {
    this.improver = new TourImprover(spec.instance, spec.profile, spec.seed + thread);
  }

  /** Improves on the nearest-neighbour tour, which the run has already. */
  *build(context: SearchContext): Steps {
    const { instance, incumbent } = this.spec;
    const { size } = instance;
    if (incumbent === 'best') {
      yield* this.improver.twoOptFromStarts(Math.min(size, Math.ceil(FIRST_TOUR.startsTimesVertices / size)), context);
      const share = Math.min(1, size / FIRST_TOUR.verticesForAllKicks);
      yield* this.improver.kick(share * FIRST_TOUR.kicksPerVertex * size, context);
    } else if (incumbent === 'two-opt') {
      yield* suitsPlainTwoOpt(instance)
        ? plainTwoOpt(instance, context)
        : this.improver.twoOptFromStarts(size, context);
    }
  }

  improve(context: SearchContext): void {
    this.improver.step(context);
  }

  /**
   * Is called after each step of the search, and tells whether a step of kicks should follow. That gets rarer each
   * time.
   */
  isDue(): boolean {
    const { instance, incumbent } = this.spec;
    const interval = KICKS.initialInterval + (KICKS.intervalGrowth * this.stepsTaken) / instance.size;
    if (incumbent !== 'best' || ++this.stepsWaited < interval) return false;
    this.stepsWaited = 0;
    this.stepsTaken++;
    return true;
  }

  dispose(): void {
    this.improver.dispose();
  }
}
