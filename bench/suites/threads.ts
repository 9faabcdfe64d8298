// Compares two threads with one by time, and more threads with one by counted work. That does not depend on the number of
// cores, so the second comparison works on any machine.
import type { SolveOptions } from '../../src/index.js';
import type { Case, TimedResult } from '../support/case.js';
import { casesOf, generate } from '../support/cases.js';
import { row, target, times } from '../support/print.js';
import { geometricMean, LIMIT, race, type Suite } from '../support/race.js';

const MANY = 16;
const SIMULATED = [2, 8, 16, 64];
const LONG_SECONDS = Math.min(3, LIMIT / 4);
const MIN_NODES = 100;

/** A `hard` instance, of about this size, that keeps one thread busy for long enough but not for very long. */
async function longCase(cities: number, increment: number, options: SolveOptions): Promise<Case> {
  for (let seed = 1; seed <= 20; seed++) {
    const subject = await generate('hard', cities, seed);
    const { seconds, nodes, capped } = await subject.solve({ ...options, threads: 1, timeLimit: 3 * LONG_SECONDS });
    if (!capped && seconds >= LONG_SECONDS && nodes >= MIN_NODES) return subject;
    cities += capped ? -increment : increment;
  }
  throw new Error(`no instance took about ${LONG_SECONDS} s`);
}

/** How long the lockstep schedule would last with a core for each thread, in counted work. */
async function criticalSteps(subject: Case, options: SolveOptions, threads: number): Promise<number> {
  const run = await subject.solve({ ...options, threads, deterministic: true, stats: true, timeLimit: 10 * LIMIT });
  if (run.capped) throw new Error(`${subject.name}: a run was capped`);
  return run.stats?.criticalSteps ?? NaN;
}

async function simulate(subject: Case, options: SolveOptions): Promise<void> {
  const one = await criticalSteps(subject, options, 1);
  const speedups: string[] = [];
  for (const threads of SIMULATED) speedups.push(times(one / (await criticalSteps(subject, options, threads))));
  row('', ...SIMULATED.map((threads) => `${threads} threads`));
  row('simulated', ...speedups);
}

async function scale(cities: number, increment: number, options: SolveOptions): Promise<void> {
  const subject = await longCase(cities, increment, options);
  const on = (threads: number, deterministic: boolean) => (): Promise<TimedResult> =>
    subject.solve({ ...options, threads, deterministic });
  await subject.solve({ ...options, threads: 2, timeLimit: LONG_SECONDS / 3 });
  const runs = await race({ one: on(1, false), two: on(2, false), lockstep: on(2, true) }, 3, Infinity);
  if (Object.values(runs).some(({ capped }) => capped)) throw new Error(`${subject.name}: a run was capped`);
  const { one, two, lockstep } = runs;
  row('', '1 thread', 'its nodes', '2 threads', 'their nodes', 'in lockstep', 'their nodes');
  row(subject.name, one, one.nodes, two, two.nodes, lockstep, lockstep.nodes);
  target('Speed-up', one.seconds / two.seconds, 'at least', options.method === 'cut' ? 1.6 : 1.8);
  if (options.rung === 'full') target('Nodes', two.nodes / one.nodes, 'at most', 1.15);
  target('Time in lockstep against a free run', lockstep.seconds / two.seconds, 'at most', 1.3);
  console.log(`Speed-up in lockstep, measured: ${times(one.seconds / lockstep.seconds)}`);
  await simulate(subject, options);
}

async function work(): Promise<void> {
  const ratios: number[] = [];
  row('nodes', '1 thread', `${MANY} threads`, 'that searched', 'ratio');
  for (const subject of await casesOf('hard')) {
    const one = await subject.solve({ method: 'enumerate', threads: 1 });
    // Without a forced split, the first thread would finish before the others had started.
    const { many } = await race({ many: () => subject.solve({ splitDepth: 1, threads: MANY }) });
    if (one.capped || many.capped) throw new Error(`${subject.name}: a run was capped`);
    ratios.push(many.nodes / one.nodes);
    row(subject.name, one.nodes, many.nodes, many.workers.length, times(many.nodes / one.nodes));
  }
  target(`Nodes of ${MANY} threads against one, geometric mean`, geometricMean(ratios), 'at most', 1.3);
}

/** Much of these runs is the root, where the second thread can only assist. */
async function roots(): Promise<void> {
  const [speedups, lockstepCosts]: number[][] = [[], []];
  await (await generate('uniform', 500, 99)).solve({ threads: 2, timeLimit: 2 });
  row('', '1 thread', '2 threads', 'in lockstep', 'speed-up');
  for (const subject of await casesOf('random500')) {
    const on = (options: SolveOptions) => (): Promise<TimedResult> => subject.solve(options);
    const contenders = {
      one: on({ threads: 1 }),
      two: on({ threads: 2 }),
      lockstep: on({ threads: 2, deterministic: true }),
    };
    const { one, two, lockstep } = await race(contenders, 3, 4);
    speedups.push(one.seconds / two.seconds);
    lockstepCosts.push(lockstep.seconds / two.seconds);
    row(subject.name, one, two, lockstep, times(one.seconds / two.seconds));
  }
  target('Speed-up, geometric mean', geometricMean(speedups), 'at least', 1.6);
  target('Time in lockstep against a free run, geometric mean', geometricMean(lockstepCosts), 'at most', 1.3);
}

/** The simulated speed-up of many threads on problems that are mostly root. */
async function huge(): Promise<void> {
  const speedups: number[] = [];
  row('steps', '1 thread', `${MANY} threads`, 'simulated');
  for (const subject of await casesOf('huge')) {
    const [one, many] = [await criticalSteps(subject, {}, 1), await criticalSteps(subject, {}, MANY)];
    speedups.push(one / many);
    row(subject.name, one, many, times(one / many));
  }
  target(`Simulated speed-up of ${MANY} threads, geometric mean`, geometricMean(speedups), 'at least', 6);
}

export const threads: Suite = {
  full: () => scale(45, 1, { rung: 'full' }),
  'one-direction': () => scale(33, 1, { rung: 'one-direction' }),
  cut: () => scale(81, 3, { method: 'cut' }),
  roots,
  huge,
  work,
};
