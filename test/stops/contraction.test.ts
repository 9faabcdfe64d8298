import { expect, it } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { finish } from '../../src/base/steps.js';
import { coreOf } from '../../src/model/stops/contraction.js';
import { networkOfTable, type TimedNetwork } from '../../src/model/stops/network.js';

/** No way takes this long, so a length and a time fit into one number that orders by length first. */
const LONG = 1000;

/** The shortest way between each two stops, and the least time among those, by Floyd and Warshall's method. */
function waysOf({ first, heads, lengths, times }: TimedNetwork, stops: readonly number[]): number[][] {
  const cities = [...first.keys()].slice(0, -1);
  const ways = cities.map((from) => cities.map((to) => (from === to ? 0 : Infinity)));
  for (const from of cities)
    for (let road = first[from]; road < first[from + 1]; road++)
      ways[from][heads[road]] = LONG * lengths[road] + (times?.[road] ?? 0);
  for (const over of cities)
    for (const row of ways) for (const to of cities) row[to] = Math.min(row[to], row[over] + ways[over][to]);
  return stops.map((from) => stops.map((to) => ways[from][to]));
}

it('keeps the shortest ways between stops, with ties, lengths of 0, times, and one-way and closed roads', () => {
  const [size, seeds] = [20, 60];
  let kept = 0;
  for (let seed = 0; seed < seeds; seed++) {
    const random = seededRandom(seed);
    const below = (limit: number) => Math.floor(limit * random());
    const table = new Float64Array(size * size).fill(Infinity);
    for (let roads = 25 + below(50); roads > 0; roads--) {
      const [from, to] = [below(size), below(size)];
      table[from * size + to] = below([2, 4, 30][seed % 3]);
      if (seed % 4 > 0) table[to * size + from] = table[from * size + to];
    }
    const network = finish(networkOfTable(size, table));
    network.lengths[below(network.lengths.length)] = Infinity;
    const roads = { ...network, times: seed % 5 < 3 ? network.lengths.map(() => below(3)) : undefined };
    const stops = Array.from({ length: 5 }, () => below(size));
    const core = finish(coreOf(roads, stops, 1e6));
    expect(waysOf(core.network, core.stops), `seed ${seed}`).toEqual(waysOf(roads, stops));
    kept += core.network.first.length - 1;
  }
  expect(kept / seeds).toBeLessThan(size / 3);
});
