// Penalties for points that lie along lines or curves. A tour must go out along such a branch and come back, but
// a 1-tree goes only once, unless the penalties fall steadily with the distance from the special vertex. On a line, a
// slope of 1 makes the bound exact. The ascent sees a fault only at the tips, and would take far too long to build that.
//
// A slope only does harm where points fill an area. So the distances are divided into rings, and only thin rings slope.
import { Reals, reals } from '../common/memory';
import { moats } from './clusters';
import { FORBIDDEN, cost, dummy, partners, size, special } from './costs';
import { penalties, spanGraph } from './spanning';

const RINGS = 64;
/** A ring is thin if its vertices' shortest edges add up to less than this many times its width. A line gives a half. */
const MAX_THICKNESS = 4;
/** A ramp is tried if the thin rings are together at least this share of the sum of all shortest edges. */
const MIN_THIN_SHARE = 0.05;
/** At a slope of 1, all edges along a line would weigh the same, and the k-d tree could rule none out. */
const SLOPES: StaticArray<f64> = [0.4, 0.8, 0.98];

let root = 0;
let ringWidth: f64 = 0;
/** For each ring, the number of thin rings within it. */
let thinWithin: Reals = reals(0);

/** Replaces the penalties by the ramp that gives the graph its highest value. It follows `findThinRings`. */
export function chooseRamp(): void {
  let best: f64 = 0;
  setRamp(0);
  for (let i = 0, bestValue = spanGraph(false); i < SLOPES.length; i++) {
    setRamp(SLOPES[i]);
    const value = spanGraph(false);
    if (value <= bestValue) break;
    bestValue = value;
    best = SLOPES[i];
  }
  setRamp(best);
}

/** Returns whether a ramp is worth a try. It needs the clusters, and is to be called once. */
export function findThinRings(): bool {
  // A path's rings lie around a fixed end, or else around the middle.
  root = special !== dummy ? special : partners[2 * dummy] >= 0 ? partners[2 * dummy] : size >> 1;
  ringWidth = 1;
  for (let vertex = 0; vertex < size; vertex++) ringWidth = max(ringWidth, distanceTo(vertex) / (RINGS - 0.5));
  const lengths = reals(RINGS);
  for (let vertex = 0; vertex < size; vertex++) lengths[<i32>(distanceTo(vertex) / ringWidth)] += moats[vertex];
  thinWithin = reals(RINGS + 1);
  let total: f64 = 0;
  for (let ring = 0; ring < RINGS; ring++) {
    const isThin = lengths[ring] < MAX_THICKNESS * ringWidth;
    thinWithin[ring + 1] = thinWithin[ring] + f64(isThin);
    total += lengths[ring];
  }
  return thinWithin[RINGS] * ringWidth > MIN_THIN_SHARE * total;
}

function setRamp(slope: f64): void {
  for (let vertex = 0; vertex < size; vertex++) {
    const place = distanceTo(vertex) / ringWidth;
    const ring = <i32>place;
    const thinRings = thinWithin[ring] + (place - ring) * (thinWithin[ring + 1] - thinWithin[ring]);
    penalties[vertex] = -slope * ringWidth * thinRings;
  }
}

function distanceTo(vertex: i32): f64 {
  const distance = cost(root, vertex);
  return distance < FORBIDDEN ? distance : 0;
}
