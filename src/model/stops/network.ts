// Roads in compressed rows: the form in which a large edge list is kept, and in which shortest ways are searched.
import type { Steps } from '../../base/steps.js';
import type { RoadCosts } from '../problem.js';

export type Network = Pick<RoadCosts, 'first' | 'heads' | 'lengths'>;

/** The most cities that a road graph may have. */
export const MAX_JUNCTIONS = 1_000_000;

/** About this many roads are looked at in one step. */
export const ROADS_PER_STEP = 2 ** 16;

/** The distances of this many cities fill a page of memory. */
const PATCH_SIZE = 512;

/** The index of the road from one city to another, or -1. */
export function roadIndex({ first, heads }: Network, from: number, to: number): number {
  for (let low = first[from], high = first[from + 1]; low < high;) {
    const middle = (low + high) >> 1;
    if (heads[middle] === to) return middle;
    if (heads[middle] < to) low = middle + 1;
    else high = middle;
  }
  return -1;
}

export function roadCost(network: Network, from: number, to: number): number {
  return from === to ? 0 : (network.lengths[roadIndex(network, from, to)] ?? Infinity);
}

/** The legs of a square table that have a road. */
export function* networkOfTable(size: number, table: Float64Array): Steps<Network> {
  const first = new Int32Array(size + 1);
  for (let from = 0, count = 0; from < size; first[++from] = count) {
    for (let to = 0; to < size; to++) if (to !== from && table[from * size + to] < Infinity) count++;
    if (from % 64 === 63) yield;
  }
  const [heads, lengths] = [new Int32Array(first[size]), new Float64Array(first[size])];
  for (let from = 0, road = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      if (to === from || table[from * size + to] === Infinity) continue;
      heads[road] = to;
      lengths[road++] = table[from * size + to];
    }
    if (from % 32 === 31) yield;
  }
  return { first, heads, lengths };
}

/** Calls `visit` for each road, and yields after each step's worth. */
export function* eachRoad({ first, heads }: Network, visit: (from: number, to: number, road: number) => void): Steps {
  for (let from = 0, due = ROADS_PER_STEP; from < first.length - 1; from++) {
    for (let road = first[from]; road < first[from + 1]; road++) visit(from, heads[road], road);
    if (first[from] < due) continue;
    due = first[from] + ROADS_PER_STEP;
    yield;
  }
}

/** Whether each road has the same value as the one back. */
export function* isSymmetric(network: Network, values: Float64Array): Steps<boolean> {
  let holds = true;
  yield* eachRoad(network, (from, to, road) => {
    holds &&= values[road] === (values[roadIndex(network, to, from)] ?? Infinity);
  });
  return holds;
}

/** Roads that may have travel times. The roads of one city need not be sorted. */
export interface TimedNetwork extends Network {
  readonly times: Float64Array | undefined;
}

/** Roads whose cities have new numbers. */
export interface Renumbered extends TimedNetwork {
  readonly cityOf: Int32Array;
  readonly numberOf: Int32Array;
}

/** Gives neighbours numbers that are close, however the file was ordered. A search then misses the cache far less often. */
export function* renumbered(network: Network, times: Float64Array | undefined): Steps<Renumbered> {
  const { cityOf, numberOf } = yield* inPatches(network);
  const count = network.heads.length;
  const [first, heads, lengths] = [new Int32Array(cityOf.length + 1), new Int32Array(count), new Float64Array(count)];
  const newTimes = times && new Float64Array(count);
  for (let number = 0, road = 0, due = ROADS_PER_STEP; number < cityOf.length; first[++number] = road) {
    for (let old = network.first[cityOf[number]]; old < network.first[cityOf[number] + 1]; old++, road++) {
      heads[road] = numberOf[network.heads[old]];
      lengths[road] = network.lengths[old];
      if (newTimes) newTimes[road] = times[old];
    }
    if (road < due) continue;
    due = road + ROADS_PER_STEP;
    yield;
  }
  return { first, heads, lengths, times: newTimes, cityOf, numberOf };
}

/** Orders the cities in patches. Each grows breadth first, from a city at the rim of an earlier one. */
function* inPatches({ first, heads }: Network): Steps<Pick<Renumbered, 'cityOf' | 'numberOf'>> {
  const size = first.length - 1;
  const [cityOf, numberOf] = [new Int32Array(size), new Int32Array(size).fill(-1)];
  const [rim, isOnRim] = [[] as number[], new Uint8Array(size)];
  for (let number = 0, found = 0, full = 0, nextOnRim = 0, root = 0; number < size; number++) {
    while (number === found) {
      const seed = nextOnRim < rim.length ? rim[nextOnRim++] : root++;
      if (numberOf[seed] < 0) cityOf[(numberOf[seed] = found++)] = seed;
      full = number + PATCH_SIZE;
    }
    for (let road = first[cityOf[number]]; road < first[cityOf[number] + 1]; road++) {
      const head = heads[road];
      if (numberOf[head] >= 0) continue;
      if (found < full) cityOf[(numberOf[head] = found++)] = head;
      else if (!isOnRim[head]) {
        isOnRim[head] = 1;
        rim.push(head);
      }
    }
    if (number % PATCH_SIZE === 0) yield;
  }
  return { cityOf, numberOf };
}
