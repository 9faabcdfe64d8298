// Finds simple reasons why missing roads leave no tour. Each reason is a proof in itself. Subtler cases are left to the
// search.
import type { Steps } from '../base/steps.js';
import { named, type LabelledConstraints } from './conflicts.js';
import { eachRow } from './table.js';
import { cityName } from '../base/wording.js';

/** Whether a leg between two different cities can be driven. */
export type HasRoad = (from: number, to: number) => boolean;

export function* obstacleInRoads(question: LabelledConstraints, hasRoad: HasRoad): Steps<string | undefined> {
  const joined: HasRoad = question.directed ? (a, b) => hasRoad(a, b) || hasRoad(b, a) : hasRoad;
  return (
    (yield* strandedCity(question, hasRoad, joined)) ??
    (yield* poorConnectivity(question, joined)) ??
    (question.directed ? yield* unreachableCities(question, hasRoad) : undefined)
  );
}

/** A city with too few roads to be passed through, unless a path can start or end there. */
function* strandedCity(question: LabelledConstraints, hasRoad: HasRoad, joined: HasRoad): Steps<string | undefined> {
  const { size, labels, open, start, end } = question;
  const noWayIn: number[] = [];
  const noWayOut: number[] = [];
  const deadEnds: number[] = [];
  yield* eachRow(size, (city) => {
    let waysIn = 0;
    let waysOut = 0;
    let neighbours = 0;
    for (let other = 0; other < size && !(waysIn && waysOut && neighbours > 1); other++) {
      if (other === city) continue;
      const [comes, goes] = [Number(hasRoad(other, city)), Number(hasRoad(city, other))];
      waysIn += comes;
      waysOut += goes;
      neighbours += comes | goes;
    }
    if (waysIn === 0) noWayIn.push(city);
    if (waysOut === 0) noWayOut.push(city);
    if (neighbours === 1 && size > 2) deadEnds.push(city);
  });

  const isolated = noWayIn.find((city) => noWayOut.includes(city));
  if (isolated !== undefined)
    return `${cityName(labels[isolated])} cannot be reached or left: it has no road to any other city of the tour`;
  // Where the roads fall apart, that is the better reason: driving back out of a dead end would not help.
  if (deadEnds.length > 0 && (yield* outOfReach(size, 0, joined)).length > 0) return undefined;
  const notAtEnds = (cities: number[], ends: (number | undefined)[]): number[] => {
    if (!open) return cities;
    const others = cities.filter((city) => !ends.includes(city));
    return others.length > ends.filter((city) => city === undefined).length ? others : [];
  };
  const faults: [number[], string, string][] = [
    [notAtEnds(noWayIn, [start]), 'cannot be reached from any other city', 'one start'],
    [notAtEnds(noWayOut, [end]), 'cannot be left for any other city', 'one end'],
    [notAtEnds(deadEnds, [start, end]), 'cannot be passed through, having only one neighbour', 'two ends'],
  ];
  for (const [cities, fault, limit] of faults) {
    if (cities.length > 0) return `${named(question, cities)} ${fault}${open ? `, and a path has only ${limit}` : ''}`;
  }
  return undefined;
}

/**
 * Finds a disconnected graph, or a cut vertex: a city whose removal leaves more components than a tour can join through
 * it. In a depth-first search, a child's subtree is such a component if it has no road to any city above the parent
 * (Hopcroft and Tarjan 1973, "Efficient algorithms for graph manipulation").
 */
function* poorConnectivity(question: LabelledConstraints, joined: HasRoad): Steps<string | undefined> {
  const { size, labels, open, start, end } = question;
  const depth = new Int32Array(size).fill(-1);
  const lowPoint = new Int32Array(size);
  const nextOther = new Int32Array(size);
  const parts = new Int32Array(size).fill(1);
  const path = [0];
  depth[0] = parts[0] = 0;
  const advance = (city: number): void => {
    for (let other = nextOther[city]; other < size; other++) {
      if (other === city || !joined(city, other)) continue;
      if (depth[other] < 0) {
        nextOther[city] = other + 1;
        depth[other] = lowPoint[other] = path.push(other) - 1;
        return;
      }
      lowPoint[city] = Math.min(lowPoint[city], depth[other]);
    }
    path.pop();
    const parent = path.at(-1);
    if (parent === undefined) return;
    if (lowPoint[city] >= depth[parent]) parts[parent]++;
    lowPoint[parent] = Math.min(lowPoint[parent], lowPoint[city]);
  };
  // Each city is entered once and left once.
  yield* eachRow(2 * size, () => path.length > 0 && advance(path[path.length - 1]));

  const cutOff = citiesWhere(size, (city) => depth[city] < 0);
  if (cutOff.length > 0)
    return `the roads are disconnected: ${named(question, cutOff)} cannot be reached from ${cityName(labels[0])}`;
  const cutVertex = parts.findIndex((count, city) => count > (open && city !== start && city !== end ? 2 : 1));
  if (cutVertex < 0) return undefined;
  const role = `the only link between ${parts[cutVertex]} groups of cities`;
  return `${cityName(labels[cutVertex])} is ${role}, and would be visited twice`;
}

/** Finds cities that, because of one-way roads, cannot be reached from the start or cannot reach the end. */
function* unreachableCities(question: LabelledConstraints, hasRoad: HasRoad): Steps<string | undefined> {
  const { size, labels, open } = question;
  const [start, end] = open ? [question.start, question.end] : [question.start ?? 0, question.start ?? 0];
  if (start !== undefined) {
    const beyond = yield* outOfReach(size, start, hasRoad);
    if (beyond.length > 0) return `${named(question, beyond)} cannot be reached from ${cityName(labels[start])}`;
  }
  if (end !== undefined) {
    const trapped = yield* outOfReach(size, end, (to, from) => hasRoad(from, to));
    if (trapped.length > 0) return `${cityName(labels[end])} cannot be reached from ${named(question, trapped)}`;
  }
  return undefined;
}

function* outOfReach(size: number, origin: number, hasRoad: HasRoad): Steps<number[]> {
  const reached = new Uint8Array(size);
  const queue = [origin];
  reached[origin] = 1;
  yield* eachRow(size, (i) => {
    for (let other = 0; other < size && i < queue.length; other++) {
      if (reached[other] || !hasRoad(queue[i], other)) continue;
      reached[other] = 1;
      queue.push(other);
    }
  });
  return citiesWhere(size, (city) => !reached[city]);
}

function citiesWhere(size: number, test: (city: number) => boolean): number[] {
  return Array.from({ length: size }, (_, city) => city).filter(test);
}
