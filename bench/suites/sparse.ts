// The sparse engine on uniform points, as a command: time to a tour and to a gap, memory, and the gain from a second thread.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProblem, generateTsplib } from '../../src/model/generate.js';
import { COMMAND, library, runNode } from '../support/built.js';
import { SCRATCH } from '../support/cases.js';
import { row, target } from '../support/print.js';
import { timed, type Suite } from '../support/race.js';

const [SMALL, LARGE] = [100_000, 1_000_000];

/** The whole command, reading included. Its tour is then checked. */
async function solveGenerated(
  cities: number,
  ...flags: string[]
): Promise<{ seconds: number; megabytes: number; gap: number }> {
  const [file, tour] = ['tsp', 'tour'].map((extension) => join(SCRATCH, `uniform${cities}.${extension}`));
  writeFileSync(file, generateTsplib(cities, 1, 'uniform'));
  const command = ['--require', './bench/support/peak.cjs', COMMAND, 'solve', file, '--output', tour, ...flags];
  const { value: run, seconds } = await timed(() => runNode(...command));
  runNode(COMMAND, 'check', file, '--tour', tour);
  const megabytes = Number(/peak kB (\d+)/.exec(run.stderr)![1]) / 1024;
  const gap = Number(/gap ([\d.]+)%/.exec(run.stdout)![1]);
  row(`${cities} cities`, flags.slice(0, 2).join(' '), { seconds }, `${megabytes.toFixed(0)} MB`, `${gap}%`);
  return { seconds, megabytes, gap };
}

async function growth(): Promise<void> {
  row('', 'flags', 'time', 'memory', 'gap');
  // Any tour is within this gap. A time limit would also wait for the first bound.
  const first = [await solveGenerated(SMALL, '--gap', '100'), await solveGenerated(LARGE, '--gap', '100')];
  const toGap = ['--gap', '3', '--time-limit', '240'];
  const [small, large] = [await solveGenerated(SMALL, ...toGap), await solveGenerated(LARGE, ...toGap)];
  target('A million points to a gap of 3%', large.gap <= 3 ? large.seconds : NaN, 'at most', 120, ' s');
  target('Their memory', large.megabytes, 'at most', 1536, ' MB');
  target('The memory of 100,000', small.megabytes, 'under', 300, ' MB');
  target('Growth of the time to the first tour', first[1].seconds / first[0].seconds, 'at most', 13);
  target('Growth of memory', large.megabytes / small.megabytes, 'at most', 13);
}

async function threads(): Promise<void> {
  const problem = generateProblem(SMALL, 1, 'uniform');
  const alone = await library.solve(problem, { threads: 1, timeLimit: 20 });
  const stop = new AbortController();
  let seconds = NaN;
  await library.solve(problem, {
    threads: 2,
    timeLimit: 40,
    signal: stop.signal,
    onProgress(progress) {
      if (stop.signal.aborted || progress.length! > alone.length!) return;
      seconds = progress.seconds;
      stop.abort();
    },
  });
  target("Two threads reach one thread's 20 s tour of 100,000 points", seconds, 'at most', 12, ' s');
}

export const sparse: Suite = { growth, threads };
