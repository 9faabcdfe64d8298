// Makes the sample checkpoints of the current format: `npx tsx scripts/sample-checkpoints.ts`. Every later release must
// resume them, so the samples of a format that has been released are never made again.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { roundWithWindows } from '../bench/support/rounds.js';
import { CHECKPOINT_VERSION, unpack } from '../src/checkpoint/format.js';
import { finish } from '../src/base/steps.js';
import { TUNING } from '../src/engines/schedule/tuning.js';
import { solve, type SolveOptions } from '../src/index.js';
import { generateProblem } from '../src/model/generate.js';
import { costFunction } from '../src/model/metrics.js';

const FOLDER = `test/checkpoint/samples/version-${CHECKPOINT_VERSION}`;

/** Runs for longer and longer, until the checkpoint has tasks below the root. */
async function makeSample(name: string, matrix: number[][], question: SolveOptions, proof?: string): Promise<void> {
  const checkpoint = `${FOLDER}/${name}.checkpoint`;
  const { value: optimum } = await solve({ matrix }, question);
  writeFileSync(`${FOLDER}/${name}.json`, JSON.stringify({ matrix, question, optimum }));
  for (let timeLimit = 0.001; ; timeLimit *= 1.1) {
    rmSync(checkpoint, { force: true });
    const options = { ...question, incumbent: 'none', threads: 1, checkpoint, proof, timeLimit } as const;
    if ((await solve({ matrix }, options)).status !== 'stopped') throw new Error(`${name} is solved too soon`);
    const { frontiers } = finish(unpack(readFileSync(checkpoint)));
    if (frontiers[0]?.tasks.some(({ depth }) => depth > 1)) return;
  }
}

/** Its recipe has all three simplifications: one city is there twice, each has a charge, and all costs are even. */
function simplifiableMatrix(cities: number): number[][] {
  const cost = costFunction(generateProblem(cities, 1, 'hard'));
  const places = [...Array.from({ length: cities }, (_, city) => city), 0];
  return places.map((a) => places.map((b, to) => 2 * (a === b ? 0 : cost(a, b) + 9) + (to % 5)));
}

mkdirSync(FOLDER, { recursive: true });
await makeSample('cut', simplifiableMatrix(40), { method: 'cut' }, `${FOLDER}/cut.proof`);
await makeSample('full', simplifiableMatrix(28), { method: 'enumerate' });
// So small a round would otherwise end at its root.
Object.assign(TUNING.beam, { firstWidth: 1, maxWidth: 1 });
Object.assign(TUNING.search, { minStalledSteps: 0, stalledShare: 2, prefixesPerTask: 50 });
const { matrix, options } = roundWithWindows(28, 900, 1);
await makeSample('schedule', matrix, options);
