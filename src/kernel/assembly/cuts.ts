// The branch-and-cut kernel: the LP of one node, separation, pricing and strong branching. src/engines/cut/kernel.ts
// documents these functions for the host, which is the TypeScript that calls them. Lists of integers pass to and from
// the host through `transfer`.
import { List } from './common/collections';
import { STATUS_MASK } from './common/constants';
import { counters } from './common/counters';
import { address, grown, releaseAll } from './common/memory';
import { seedRandom } from './common/random';
import { resetWork, workDone } from './common/work';
import { Brancher } from './cuts/branching';
import { Pricing } from './cuts/pricing';
import { Relaxation } from './cuts/relaxation';
import { Sharing } from './cuts/sharing';
import { Separator } from './separation/separator';

let lp!: Relaxation;
let pricing!: Pricing;
let separator!: Separator;
let brancher!: Brancher;
let sharing!: Sharing;
let transfer!: List;

export function start(size: i32, unit: f64, perturbation: f64, largestCost: f64, seed: i32, maxEntries: i32): void {
  releaseAll();
  resetWork();
  seedRandom(seed);
  lp = new Relaxation(size, unit, perturbation, maxEntries);
  pricing = new Pricing(lp, largestCost);
  separator = new Separator(lp);
  brancher = new Brancher(lp, separator);
  sharing = new Sharing(lp, separator);
  transfer = new List();
}

export function transferAddress(capacity: i32): usize {
  return address((transfer.items = grown(transfer.items, capacity)));
}

export function countersAddress(): usize {
  return counters;
}

export function orderAddress(): usize {
  return address(lp.pool.sets.order);
}

export function indexOrder(): void {
  lp.pool.sets.indexOrder();
}

export function potentialsAddress(): usize {
  return address(lp.potentials);
}

export function costRowAddress(): usize {
  return address(pricing.costRow);
}

export function multipliersAddress(): usize {
  return address(pricing.multipliers);
}

export function endsAddress(): usize {
  return address(lp.edges.ends);
}

export function valuesAddress(): usize {
  return address(lp.edges.value);
}

export function edgeWeightsAddress(): usize {
  return address(lp.edges.weight);
}

export function rowWeightsAddress(): usize {
  return address(lp.rowWeight);
}

export function resetNode(hasUnlisted: bool): void {
  lp.reset();
  lp.hasUnlisted = hasUnlisted;
}

export function addEdge(a: i32, b: i32, cost: f64, state: i32): void {
  lp.edges.add(a, b, cost, state & ~STATUS_MASK, state & STATUS_MASK);
}

export function edgeCount(): i32 {
  return lp.edges.count;
}

export function writeEdges(): i32 {
  const edges = lp.edges;
  transfer.length = 0;
  for (let edge = 0; edge < edges.count; edge++) {
    transfer.push(edges.ends[2 * edge]);
    transfer.push(edges.ends[2 * edge + 1]);
    transfer.push(edges.fixing[edge] | edges.status[edge]);
  }
  return transfer.length;
}

export function writeRows(): i32 {
  transfer.length = 0;
  for (let row = 0; row < lp.cuts.length; row++) {
    transfer.push(lp.rowStatus[row]);
    if (row >= lp.size) lp.pool.writeStretches(lp.cuts.items[row], transfer);
  }
  return transfer.length;
}

export function readRows(length: i32): bool {
  return lp.readRows(transfer.items, length);
}

export function rowCount(): i32 {
  return lp.cuts.length;
}

export function cutOfRow(row: i32): i32 {
  return lp.cuts.items[row];
}

export function writeCut(cut: i32): i32 {
  transfer.length = 0;
  lp.pool.write(cut, transfer);
  return transfer.length;
}

/** Adds the subtour cut of a stretch of the transfer array to the pool, for good. */
export function addToPool(first: i32, count: i32): void {
  lp.pool.addPermanent(transfer.items, first, count);
}

/** Roughly, in integers, with what the tables of hashes and the separator keep for each set and cut. */
export function poolSize(): i32 {
  return lp.pool.sets.breaks.length + 24 * lp.pool.sets.count + lp.pool.parts.length + 30 * lp.pool.kinds.length;
}

export function solve(limit: f64, maxWork: f64): i32 {
  return lp.solve(limit, maxWork);
}

export function objective(): f64 {
  return lp.length();
}

export function work(): f64 {
  return workDone + lp.simplex.work + 20 * separator.flow.visits;
}

export function dropOldRows(maxAge: i32): void {
  lp.dropOldRows(maxAge);
}

export function beginRound(): void {
  separator.begin();
}

export function findSubtours(): i32 {
  separator.findSubtours();
  return separator.count;
}

export function supportLinks(): i32 {
  return separator.support.links;
}

export function searchPool(takesTight: bool): i32 {
  separator.searchPool(takesTight);
  return separator.count;
}

export function tightenKnown(maxCount: i32): i32 {
  separator.tightenKnown(maxCount);
  return separator.count;
}

export function findStars(maxCount: i32): i32 {
  separator.findStars(maxCount);
  return separator.count;
}

export function findBlossoms(isExact: bool): i32 {
  separator.findBlossoms(isExact);
  return separator.count;
}

export function findCombs(isExact: bool): i32 {
  separator.findCombs(isExact);
  return separator.count;
}

export function stockDominoes(): bool {
  return separator.stockDominoes();
}

export function findParityCuts(maxCuts: i32): i32 {
  separator.findParityCuts(maxCuts);
  return separator.count;
}

export function chooseCuts(maxCount: i32, maxCosine: f64): i32 {
  return separator.choose(maxCount, maxCosine).length;
}

export function addChosenCuts(): void {
  separator.addChosen();
}

export function writeSupport(): usize {
  return sharing.writeSupport();
}

export function writeUnshared(ofRows: bool): i32 {
  transfer.length = 0;
  if (ofRows) sharing.writeBindingRows(transfer);
  else sharing.writeChosen(transfer);
  return transfer.length;
}

export function readShared(length: i32): void {
  sharing.read(transfer.items, length);
}

export function price(fromLp: bool, maxShift: i32): i32 {
  pricing.price(fromLp, maxShift);
  return pricing.shift;
}

export function priceUnlisted(vertex: i32, maxListed: i32): void {
  pricing.priceUnlisted(vertex, maxListed);
}

export function boundHigh(): i64 {
  return pricing.high;
}

export function boundLow(): i64 {
  return pricing.low;
}

export function reducedCost(edge: i32): f64 {
  return pricing.reducedCost(edge);
}

export function indexListed(): void {
  pricing.indexListed();
}

export function listSurvivors(vertex: i32, gap: i64): void {
  pricing.listSurvivors(vertex, gap);
}

export function endListing(isComplete: bool, edgesBefore: i32): void {
  if (isComplete) lp.hasUnlisted = false;
  else lp.edges.count = edgesBefore;
}

export function fixEdges(gap: i64): i32 {
  return pricing.fix(gap);
}

export function admitEdges(threshold: f64, maxCount: i32): i32 {
  return pricing.admit(threshold, maxCount);
}

export function keepCheapestEdges(maxCount: i32): void {
  pricing.keepCheapest(maxCount);
}

export function beginBranching(maxSets: i32, maxCount: i32, limit: f64): i32 {
  return brancher.begin(maxSets, maxCount, limit);
}

export function testBranch(index: i32, limit: f64, pivots: i32): bool {
  return brancher.test(index, limit, pivots);
}

export function keepBestBranches(maxCount: i32): i32 {
  return brancher.keepBest(maxCount);
}

/** The number of the edge to branch on. For a set, it is `-1 - cut`, where `cut` is the set's record in the pool. */
export function bestBranch(): i32 {
  const variable = brancher.candidates.variables.items[0];
  return variable < lp.columns.length ? lp.columns.items[variable] : -1 - lp.cuts.items[variable - lp.columns.length];
}

/** The most that a child gained in the last stage, as a length. */
export function greatestBranchGain(): f64 {
  return brancher.greatestGain * lp.unit;
}

export function isBestBranchInside(): bool {
  return brancher.candidates.variables.items[0] - lp.columns.length >= brancher.candidates.firstInsideRow;
}

export function mostFractionalEdge(): i32 {
  return brancher.mostFractionalEdge();
}

export function anyFreeEdge(): i32 {
  return brancher.anyFreeEdge();
}
