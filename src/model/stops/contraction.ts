// Shrinks a road graph and keeps the shortest ways between its stops, so that each of many searches has less to do.
//
// A round takes out cities with few roads, no two of them neighbours, and puts a shortcut in the place of each way through
// one (Geisberger, Sanders, Schultes and Delling 2008, "Contraction hierarchies: faster and simpler hierarchical routing in
// road networks"). It then drops each road for which two shorter ones can stand in. No length may be negative.
import type { Steps } from '../../base/steps.js';
import { ROADS_PER_STEP, type TimedNetwork } from './network.js';

/** A city with more roads than this, in or out, would leave too many shortcuts. */
const MAX_DEGREE = 16;
/** A hub with more roads than this is not sorted. Some of its roads that could be dropped then stay. */
const MAX_SORTED = 256;
/** In a search, a city costs about as much as this many roads. */
const ROADS_PER_CITY = 8;
/** A round looks at each pair of roads that meet. So many pairs cost as much as a road does in a search. */
const PAIRS_PER_ROAD = 2;
/** The first round is expected to save this share of each search. */
const EXPECTED_SAVING = 0.05;

export interface Core {
  readonly network: TimedNetwork;
  /** The stops' numbers in it. The cities keep their order. */
  readonly stops: readonly number[];
}

const searchWorkOf = ({ first, heads }: TimedNetwork): number => ROADS_PER_CITY * first.length + heads.length;

/** Goes on while a round costs less than it saves in so many searches. */
export function* coreOf(network: TimedNetwork, stops: readonly number[], searches: number): Steps<Core> {
  for (let core: Core = { network, stops }, saving = EXPECTED_SAVING * searchWorkOf(network); ;) {
    const { degrees, pairs } = yield* degreesOf(core.network);
    if (pairs / PAIRS_PER_ROAD >= saving * searches) return core;
    const numberOf = yield* keptCities(core, degrees);
    const smaller = yield* withoutDetours(yield* bypassed(core.network, numberOf));
    saving = searchWorkOf(core.network) - searchWorkOf(smaller);
    if (saving > 0) core = { network: smaller, stops: core.stops.map((stop) => numberOf[stop]) };
  }
}

/** Calls `visit` for each city, which returns the number of roads that it looked at. */
function* eachCity({ first }: TimedNetwork, visit: (city: number) => number): Steps {
  for (let city = 0, work = 0; city < first.length - 1; city++) {
    work += 1 + visit(city);
    if (work < ROADS_PER_STEP) continue;
    work = 0;
    yield;
  }
}

/** For each city, the greater of its numbers of roads in and out. Also the number of pairs of roads that meet in a city. */
function* degreesOf(network: TimedNetwork): Steps<{ degrees: Int32Array; pairs: number }> {
  const { first, heads } = network;
  const degrees = new Int32Array(first.length - 1);
  let pairs = 0;
  yield* eachCity(network, (city) => {
    for (let road = first[city]; road < first[city + 1]; road++) degrees[heads[road]]++;
    return first[city + 1] - first[city];
  });
  for (let city = 0; city < degrees.length; city++) {
    pairs += degrees[city] * (first[city + 1] - first[city]);
    degrees[city] = Math.max(degrees[city], first[city + 1] - first[city]);
  }
  return { degrees, pairs };
}

/** The new number of each city, or -1 if it is taken out. Those with the fewest roads are tried first. */
function* keptCities({ network, stops }: Core, degrees: Int32Array): Steps<Int32Array> {
  const { first, heads } = network;
  const [OPEN, KEPT, OUT] = [0, 1, -1];
  const states = new Int32Array(degrees.length);
  for (const stop of stops) states[stop] = KEPT;
  const most = Math.min(MAX_DEGREE, Math.ceil(heads.length / degrees.length));
  for (let degree = 0; degree <= most; degree++, yield) {
    for (let city = degrees.indexOf(degree); city >= 0; city = degrees.indexOf(degree, city + 1)) {
      let isFree = states[city] === OPEN;
      for (let road = first[city]; isFree && road < first[city + 1]; road++) isFree = states[heads[road]] !== OUT;
      if (!isFree) continue;
      for (let road = first[city]; road < first[city + 1]; road++) states[heads[road]] = KEPT;
      states[city] = OUT;
    }
  }
  let count = 0;
  return states.map((state) => (state === OUT ? -1 : count++));
}

/** The roads among the kept cities, and the shortcuts. Of several between two cities, only the best remains. */
function* bypassed(network: TimedNetwork, numberOf: Int32Array): Steps<TimedNetwork> {
  const { first, heads, lengths, times } = network;
  let [size, capacity] = [0, 0];
  yield* eachCity(network, (city) => {
    if (numberOf[city] < 0) return 0;
    size++;
    for (let road = first[city]; road < first[city + 1]; road++)
      capacity += numberOf[heads[road]] < 0 ? first[heads[road] + 1] - first[heads[road]] : 1;
    return first[city + 1] - first[city];
  });
  const [newFirst, newHeads, newLengths] = [
    new Int32Array(size + 1),
    new Int32Array(capacity),
    new Float64Array(capacity),
  ];
  const newTimes = times && new Float64Array(capacity);
  const lastRoadTo = new Int32Array(size).fill(-1);
  let count = 0;
  const add = (from: number, to: number, length: number, time: number): void => {
    if (to === from || length === Infinity) return;
    let road = lastRoadTo[to];
    if (road < newFirst[from]) newHeads[(road = lastRoadTo[to] = count++)] = to;
    else if (length > newLengths[road] || (length === newLengths[road] && time >= (newTimes?.[road] ?? 0))) return;
    newLengths[road] = length;
    if (newTimes) newTimes[road] = time;
  };
  yield* eachCity(network, (city) => {
    const from = numberOf[city];
    if (from < 0) return 0;
    for (let road = first[city]; road < first[city + 1]; road++) {
      const head = heads[road];
      const time = times ? times[road] : 0;
      if (numberOf[head] >= 0) add(from, numberOf[head], lengths[road], time);
      else {
        for (let next = first[head]; next < first[head + 1]; next++)
          add(from, numberOf[heads[next]], lengths[road] + lengths[next], times ? time + times[next] : 0);
      }
    }
    newFirst[from + 1] = count;
    return count - newFirst[from];
  });
  return { first: newFirst, heads: newHeads, lengths: newLengths, times: newTimes };
}

/**
 * Drops, in place, each road that two others can replace at no loss. Both must be shorter than it, so roads cannot stand in
 * for each other in a circle. With the roads in order of length, the search for two ends at the longest that is left.
 */
function* withoutDetours(network: TimedNetwork): Steps<TimedNetwork> {
  const { first, heads, lengths, times } = network;
  const lastRoadTo = new Int32Array(first.length - 1).fill(-1);
  const isDropped = new Uint8Array(heads.length);
  yield* eachCity(network, (city) => sortByLength(network, city));
  yield* eachCity(network, (city) => {
    const start = first[city];
    let longest = first[city + 1] - 1;
    let work = 0;
    for (let road = start; road <= longest; road++) lastRoadTo[heads[road]] = road;
    for (let road = start; road < longest; road++) {
      if (isDropped[road]) continue;
      while (isDropped[longest]) longest--;
      const length = lengths[road];
      const radius = lengths[longest];
      const last = first[heads[road] + 1];
      for (let next = first[heads[road]]; next < last && length + lengths[next] <= radius; next++, work++) {
        const direct = lastRoadTo[heads[next]];
        if (direct < start || length + lengths[next] > lengths[direct]) continue;
        if (length >= lengths[direct] || lengths[next] >= lengths[direct]) continue;
        if (!times || length + lengths[next] < lengths[direct] || times[road] + times[next] <= times[direct])
          isDropped[direct] = 1;
      }
    }
    return work;
  });
  let [count, road] = [0, 0];
  yield* eachCity(network, (city) => {
    const start = road;
    for (; road < first[city + 1]; road++) {
      if (isDropped[road]) continue;
      heads[count] = heads[road];
      if (times) times[count] = times[road];
      lengths[count++] = lengths[road];
    }
    first[city + 1] = count;
    return road - start;
  });
  return {
    first,
    heads: heads.subarray(0, count),
    lengths: lengths.subarray(0, count),
    times: times?.subarray(0, count),
  };
}

/** An insertion sort of one city's roads, which are few and nearly in order. Returns the number of moves. */
function sortByLength({ first, heads, lengths, times }: TimedNetwork, city: number): number {
  const start = first[city];
  if (first[city + 1] - start > MAX_SORTED) return 0;
  let moves = 0;
  for (let road = start + 1; road < first[city + 1]; road++) {
    const head = heads[road];
    const length = lengths[road];
    const time = times ? times[road] : 0;
    let place = road;
    for (; place > start && lengths[place - 1] > length; place--, moves++) {
      heads[place] = heads[place - 1];
      lengths[place] = lengths[place - 1];
      if (times) times[place] = times[place - 1];
    }
    heads[place] = head;
    lengths[place] = length;
    if (times) times[place] = time;
  }
  return moves;
}
