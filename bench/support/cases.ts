// The sets of instances. Each has generated ones, and public ones too where their folder exists: tsplib/ and atsp/ from
// TSPLIB with the optima in optima.csv (name, cities, optimum), and hard/ from HardTSPLIB and Hougardy and Zhong.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateTsplib, type Kind } from '../../src/model/generate.js';
import { seededRandom } from '../../src/base/random.js';
import { library, ROOT } from './built.js';
import { Case } from './case.js';

const DATA = process.env.TOURPROOF_DATA ?? join(ROOT, '../shared/data');
export const HAS_PUBLIC_DATA = existsSync(DATA);

export const SCRATCH = mkdtempSync(join(tmpdir(), 'tourproof-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export async function written(name: string, text: string): Promise<Case> {
  const file = join(SCRATCH, name);
  writeFileSync(file, text);
  return new Case(file, await library.readProblem(file));
}

export function generate(kind: Kind, cities: number, seed = 1): Promise<Case> {
  return written(`${kind}${cities}-${seed}.tsp`, generateTsplib(cities, seed, kind));
}

/** Each size with the seeds from 1 to `seeds`. */
export function generated(kind: Kind, sizes: number[], seeds = 1): Promise<Case>[] {
  return sizes.flatMap((cities) => Array.from({ length: seeds }, (_, i) => generate(kind, cities, i + 1)));
}

/** Uniform points, with a detour of up to 30% on each leg in each direction. */
async function oneWay(cities: number): Promise<Case> {
  const random = seededRandom(cities);
  const distances = (await generate('uniform', cities)).matrix();
  const rows = distances.map((costs) => costs.map((cost) => Math.round(cost * (1 + 0.3 * random()))).join(','));
  return written(`one-way${cities}.csv`, rows.join('\n'));
}

function optimumOf(name: string): number | undefined {
  if (name.endsWith('_hard')) return 1000;
  if (name === 'Tnm52') return 551_609;
  const lines = readFileSync(join(DATA, 'optima.csv'), 'utf8').split('\n');
  const optimum = lines.find((line) => line.startsWith(`${name},`))?.split(',')[2];
  return optimum === undefined ? undefined : Number(optimum);
}

export function published(folder: 'tsplib' | 'atsp' | 'hard', names: string): Promise<Case>[] {
  return (HAS_PUBLIC_DATA ? names.split(' ') : []).map(async (name) => {
    const file = join(DATA, folder, `${name}.${folder === 'atsp' ? 'atsp' : 'tsp'}`);
    return new Case(file, await library.readProblem(file), optimumOf(name));
  });
}

const SETS = {
  small: () => [
    ...generated('uniform', [40, 45, 50], 4),
    ...published('tsplib', 'dantzig42 swiss42 att48 gr48 eil51 berlin52'),
  ],
  hard: () => [
    ...generated('hard', [30, 35]),
    ...published('hard', '20004_hard 20007_hard 25001_hard 25004_hard bayg29_hard 30001_hard'),
  ],
  medium: () => [
    ...generated('uniform', [60, 100, 150]),
    ...published('tsplib', 'brazil58 st70 pr76 gr96 rat99 kroA100 kroB100 kroD100 eil101 lin105 pr107 gr120 bier127'),
    ...published('tsplib', 'pr136 pr144 ch150 kroA150 pr152 si175 brg180 rat195 d198'),
  ],
  large: () => [
    ...generated('uniform', [200, 300]),
    ...published('tsplib', 'kroA200 gr202 tsp225 pr226 gil262 a280 pr299 lin318 rd400 fl417 pcb442'),
  ],
  clustered: () => generated('clustered', [50, 100, 200], 2),
  asymmetric: () => [
    ...[30, 60].map(oneWay),
    ...published('atsp', 'br17 ftv33 p43 ftv44 ry48p ft53 ftv64 ft70 kro124p ftv170 rbg323'),
  ],
  random500: () => generated('uniform', [500], 8),
  larger: () => [...generated('uniform', [400, 600], 2), ...published('tsplib', 'att532 ali535 rat783 dsj1000')],
  huge: () => [generate('uniform', 800), ...published('tsplib', 'att532 ali535 rat783 dsj1000 pr1002 pr2392')],
  hardest: () => [
    generate('hard', 76),
    ...published('hard', '30003_hard 35002_hard 40004_hard att48_hard Tnm76 Tnm100'),
  ],
  stubborn: () => [generate('hard', 55), ...published('hard', '30003_hard Tnm52'), ...published('tsplib', 'ts225')],
};

export type SetName = keyof typeof SETS;

export const casesOf = (set: SetName): Promise<Case[]> => Promise.all(SETS[set]());
