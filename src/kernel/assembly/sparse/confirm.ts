// The bound: the minimum 1-tree over all edges, in integers (Held and Karp 1970, "The traveling-salesman problem and
// minimum spanning trees"). Under any penalties, a tour is a 1-tree that weighs its length plus twice their sum.
//
// Borůvka's method finds the tree. In each round, every component takes its lightest edge to another, and the k-d tree
// finds that edge exactly. The tree's edges are added to the sparse graph, so that the ascent learns what it had missed.
import { Ints, Reals, ints, reals } from '../common/memory';
import { SUM_RADIX } from './codes';
import { cost, partners, size, special } from './costs';
import { addEdge } from './graph';
import { groups, nearestOutside, nearestValue, prices, resetVisits, summariseBoxes, visits } from './nearest';
import { scratch } from './scratch';
import { cheapestAtSpecial, considerAtSpecial, resetSpecial } from './special';

/** A forest of the components. `groups` holds each vertex's root as it was when the round began. */
let parents: Ints = ints(0);
let components = 0;
/** No edge from a vertex to another component weighs less than `floors`. If `targets` is not -1, its edge weighs that. */
let floors: Reals = reals(0);
let targets: Ints = ints(0);
/** For each root: the weight of its component's lightest edge so far, and the vertex where that starts. */
let lightest: Reals = reals(0);
let sources: Ints = ints(0);
let nextVertex = 0;
let highSum: f64 = 0;
let lowSum: f64 = 0;

/** Most threads never confirm a bound, and then these take no memory. */
export function startConfirm(): void {
  parents = scratch<i32>(size);
  floors = scratch<f64>(size);
  targets = scratch<i32>(size);
  lightest = scratch<f64>(size);
  sources = scratch<i32>(size);
}

/** The penalties are the `prices`, which must be integers. */
export function beginTree(): void {
  highSum = lowSum = 0;
  components = special;
  floors.fill(-Infinity);
  targets.fill(-1);
  resetSpecial();
  for (let vertex = 0; vertex < size; vertex++) {
    parents[vertex] = vertex;
    addToSum(-2 * prices[vertex]);
    if (vertex !== special) considerAtSpecial(vertex, prices[vertex]);
  }
  for (let i = 0; i < 2; i++) take(special, cheapestAtSpecial(i));
  for (let slot = 0; slot < 2 * special; slot++) {
    if (partners[slot] >= 0 && partners[slot] !== special) join(slot >> 1, partners[slot]);
  }
  beginRound();
}

/** Works for about this many visits of boxes. Returns true once the tree is complete. */
export function growTree(budget: i32): bool {
  for (resetVisits(); components > 1;) {
    for (; nextVertex < special; nextVertex++) {
      if (visits > budget) return false;
      searchFrom(nextVertex);
    }
    for (let root = 0; root < special; root++) if (groups[root] === root) join(sources[root], targets[sources[root]]);
    beginRound();
  }
  return true;
}

/** The bound is `SUM_RADIX` times the high part, plus the low part. */
export function boundPart(isHigh: bool): f64 {
  return isHigh ? highSum : lowSum;
}

function beginRound(): void {
  nextVertex = 0;
  lightest.fill(Infinity);
  for (let vertex = 0; vertex < special; vertex++) groups[vertex] = rootOf(vertex);
  summariseBoxes();
  for (let vertex = 0; vertex < special; vertex++) {
    if (targets[vertex] < 0) continue;
    if (groups[targets[vertex]] === groups[vertex]) targets[vertex] = -1;
    else propose(vertex);
  }
}

function searchFrom(vertex: i32): void {
  const limit = lightest[groups[vertex]];
  if (floors[vertex] >= limit) return;
  targets[vertex] = nearestOutside(vertex, limit - prices[vertex]);
  floors[vertex] = nearestValue + prices[vertex];
  if (targets[vertex] >= 0) propose(vertex);
}

function propose(vertex: i32): void {
  if (floors[vertex] >= lightest[groups[vertex]]) return;
  lightest[groups[vertex]] = floors[vertex];
  sources[groups[vertex]] = vertex;
}

function rootOf(vertex: i32): i32 {
  while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
  return vertex;
}

/** The edges of one round can close a cycle only if they all weigh the same, so any one of them may be left out. */
function join(a: i32, b: i32): void {
  const rootA = rootOf(a);
  const rootB = rootOf(b);
  if (rootA === rootB) return;
  parents[max(rootA, rootB)] = min(rootA, rootB);
  components--;
  take(a, b);
}

function take(a: i32, b: i32): void {
  addToSum(cost(a, b) + prices[a] + prices[b]);
  addEdge(a, b);
}

function addToSum(value: f64): void {
  const high = floor(value / SUM_RADIX);
  highSum += high;
  lowSum += value - high * SUM_RADIX;
}
