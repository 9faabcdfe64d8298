// The targets of checkpoints and clusters, measured on the built command.
//
//   npm run bench long-runs                      everything
//   npm run bench long-runs checkpoint resume    some of: checkpoint, resume, full, one-direction, cut, cost
//   npm run bench long-runs cut=80               with another number of cities
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureCost } from './long-runs/cost.js';
import { SERVER, withCluster } from './long-runs/processes.js';
import { Workload, type WorkloadName } from './long-runs/workload.js';

/** Sizes of `hard` instances that keep one thread busy for long enough. The `full` run must see a periodic save. */
const CITIES: Record<WorkloadName, number> = { full: 51, 'one-direction': 38, cut: 97 };
const SAVE_SECONDS = 30;
const LONG_SECONDS = 20;
const STOP_SHARE = 0.6;

type Workloads = Record<WorkloadName, Workload>;

const seconds = (value: number): string => `${value.toFixed(1)} s`;
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function verdict(isMet: boolean, plainSeconds: number, leastSeconds: number): string {
  return plainSeconds < leastSeconds ? `too short to tell, needs ${leastSeconds} s` : isMet ? 'met' : 'MISSED';
}

async function checkpointOverhead({ full }: Workloads): Promise<string> {
  const plain = await full.plain();
  const saving = await full.solve('--checkpoint', join(full.folder, 'overhead.checkpoint'));
  const overhead = saving.seconds / plain.seconds - 1;
  return (
    `${full.title}: ${seconds(plain.seconds)} plain, ${seconds(saving.seconds)} with a checkpoint: ` +
    `${percent(overhead)} more (at most 5%: ${verdict(overhead <= 0.05, saving.seconds, SAVE_SECONDS)})`
  );
}

async function resume({ full }: Workloads): Promise<string> {
  const plain = await full.plain();
  const [file, limit] = [join(full.folder, 'resume.checkpoint'), STOP_SHARE * plain.seconds];
  const first = await full.stop(limit, '--checkpoint', file);
  const megabytes = statSync(file).size / 2 ** 20;
  const second = await full.solve('--checkpoint', file);
  const share = second.seconds / plain.seconds;
  return (
    `${full.title}: stopped after ${seconds(limit)} of ${seconds(plain.seconds)}, ` +
    `saved ${megabytes.toFixed(0)} MB in ${(first.seconds - limit).toFixed(2)} s, ` +
    `finished in ${seconds(second.seconds)}: ${percent(share)} of a whole run ` +
    `(under 80%: ${verdict(share < 0.8, plain.seconds, 0)})`
  );
}

async function twoProcesses(workload: Workload): Promise<string> {
  const one = await workload.plain();
  const two = await withCluster(1, (url) => workload.solve('--cluster', url));
  if (two.workers.length !== 2) throw new Error('the worker took no part');
  const speedup = one.seconds / two.seconds;
  const target =
    workload.name === 'full' ? 'no target' : `at least 1.5x: ${verdict(speedup >= 1.5, one.seconds, LONG_SECONDS)}`;
  return (
    `${workload.title}: one process ${seconds(one.seconds)}, two ${seconds(two.seconds)}: ${speedup.toFixed(2)}x, ` +
    `with ${(two.nodes / one.nodes).toFixed(2)}x the nodes (${target})`
  );
}

const MEASUREMENTS: Record<string, (workloads: Workloads) => Promise<string>> = {
  checkpoint: checkpointOverhead,
  resume,
  full: ({ full }) => twoProcesses(full),
  'one-direction': (workloads) => twoProcesses(workloads['one-direction']),
  cut: ({ cut }) => twoProcesses(cut),
  cost: async ({ full, cut }) => [await measureCost(full), await measureCost(cut)].join('\n  '),
};

/** `words` picks measurements and sizes. By default they are the command line's, after `long-runs`. */
export async function runLongRuns(words = wordsOfCommandLine()): Promise<void> {
  const choices = new Map(words.map((word) => word.split('=') as [string, string | undefined]));
  const unknown = [...choices.keys()].find((name) => !Object.hasOwn(MEASUREMENTS, name));
  if (unknown)
    throw new Error(`There is no measurement "${unknown}". Choose from ${Object.keys(MEASUREMENTS).join(', ')}.`);
  const folder = mkdtempSync(join(tmpdir(), 'tourproof-bench-'));
  const workload = (name: WorkloadName): Workload =>
    new Workload(name, Number(choices.get(name) ?? CITIES[name]), folder);
  try {
    const workloads = { full: workload('full'), 'one-direction': workload('one-direction'), cut: workload('cut') };
    for (const name of choices.size > 0 ? choices.keys() : Object.keys(MEASUREMENTS)) {
      const canRun = SERVER !== undefined || name === 'checkpoint' || name === 'resume';
      const text = canRun ? await MEASUREMENTS[name](workloads) : 'skipped: no redis-server or valkey-server on PATH';
      console.log(`${name}\n  ${text}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function wordsOfCommandLine(): string[] {
  const at = process.argv.indexOf('long-runs');
  return at < 0 ? [] : process.argv.slice(at + 1);
}
