// The dual simplex method, with steepest-edge pricing (Forrest and Goldfarb 1992, "Steepest-edge simplex algorithms for
// linear programming"). It can stop after any pivot, and its objective is then still a lower bound. Its rounding errors
// cannot lose the optimum, because the caller confirms each bound in integers from the duals.
import { ABOVE_LIMIT, AT_LOWER, AT_UPPER, BASIC, OPTIMAL, PIVOTS, UNFINISHED } from '../common/constants';
import { count } from '../common/counters';
import { address, clear, grown, Reals, reals } from '../common/memory';
import { BasisFactor, MAX_UPDATES, TINY } from './factor';
import { LpModel } from './model';
import { DUAL_TOLERANCE, PRIMAL_TOLERANCE, RatioTest } from './ratio';

/** One more outcome of a pivot: its row and its column disagree, so the factors have lost their accuracy. */
const INACCURATE = UNFINISHED + 1;

const MIN_WEIGHT = 1e-4;
/** A shifted cost is never put right, so a large shift, as after the repair of a basis, would ruin the bound. */
const MAX_SHIFT = 1e-6;

export class Simplex {
  model: LpModel = new LpModel();
  factor: BasisFactor = new BasisFactor();
  objective: f64 = 0;
  /** Roughly how many entries have been touched. This measure of time is the same on every machine. */
  work: f64 = 0;

  /**
   * For each variable: its reduced cost, and the direction in which it may move (1 up, -1 down, 0 if basic or fixed).
   */
  reduced: Reals = reals(0);
  direction: Reals = reals(0);
  /**
   * The value, bounds and weight of the basic variable in each slot (see factor.ts). A retired slot has infinite
   * bounds.
   */
  values: Reals = reals(0);
  lowers: Reals = reals(0);
  uppers: Reals = reals(0);
  weights: Reals = reals(0);

  private ratio: RatioTest = new RatioTest();
  /** The leaving variable's row of the inverse basis, and of the tableau. */
  private rho: Reals = reals(0);
  private row: Reals = reals(0);
  /** Two vectors whose elements alternate, so that one SIMD pass solves for both. */
  private pairs: Reals = reals(0);
  /** If the programme is infeasible, how far along `rho` the duals must go to pass the limit. */
  private rayStepSize: f64 = 0;

  /** Prepares to solve the model that the caller has written. */
  start(): void {
    const model = this.model;
    const variables = model.columns + model.rows;
    const slots = model.rows + MAX_UPDATES;
    model.byColumn.transpose(model.byRow, model.columns);
    this.reduced = grown(this.reduced, variables);
    this.direction = grown(this.direction, variables);
    this.row = grown(this.row, variables);
    this.values = grown(this.values, slots);
    this.lowers = grown(this.lowers, slots);
    this.uppers = grown(this.uppers, slots);
    this.weights = grown(this.weights, slots);
    this.rho = grown(this.rho, slots);
    this.pairs = grown(this.pairs, 2 * slots);
    this.direction[variables] = 0;
    this.refresh();
  }

  /** Pivots until it has done about `maxWork`, and leaves values and weights in the model. */
  solve(limit: f64, maxWork: f64): i32 {
    let outcome = UNFINISHED;
    for (const end = this.work + maxWork; this.work < end && outcome >= UNFINISHED;) {
      if (this.factor.isWorthRebuilding() || outcome === INACCURATE) {
        this.copyToModel();
        this.refresh();
      }
      outcome = this.iterate(limit);
    }
    this.copyToModel();
    return min(outcome, UNFINISHED);
  }

  /** Writes each row's dual value. */
  duals(into: Reals): void {
    const model = this.model;
    for (let row = 0; row < model.rows; row++) {
      const along = this.rayStepSize === 0 ? 0 : this.rayStepSize * this.rho[this.factor.slotOfRow[row]];
      into[row] = this.reduced[model.columns + row] - model.cost[model.columns + row] + along;
    }
  }

  /** Factorises the basis, and computes everything that follows from it afresh. */
  refresh(): void {
    const model = this.model;
    const factor = this.factor;
    factor.build(model);
    this.rayStepSize = 0;
    this.computeReduced();
    this.computeValues();
    for (let slot = 0; slot < factor.slots; slot++) {
      const variable = factor.variableAt[slot];
      this.lowers[slot] = model.lower[variable];
      this.uppers[slot] = model.upper[variable];
      this.weights[slot] = model.weight[variable] > 0 ? model.weight[variable] : this.computeRho(slot, false);
    }
    this.work += 30 * factor.entries() + 3 * model.byRow.entries;
  }

  /** One pivot. */
  iterate(limit: f64): i32 {
    const model = this.model;
    this.rayStepSize = 0;
    if (this.objective > limit) return ABOVE_LIMIT;
    // 1. The variable that leaves, and its row.
    const slot = this.chooseLeaving();
    if (slot < 0) return OPTIMAL;
    count(PIVOTS);
    const bound = this.values[slot] < this.lowers[slot] ? this.lowers[slot] : this.uppers[slot];
    const excess = this.values[slot] - bound;
    this.weights[slot] = this.computeRho(slot, true);
    this.computeRow();
    this.work += 2 * this.factor.entries() + (model.byRow.entries >> 2) + 8 * model.rows + 2 * model.columns;
    // 2. The variable that enters.
    const entering = this.ratio.choose(model, this.row, this.reduced, this.direction, excess);
    if (entering < 0) {
      this.rayStepSize = copysign(
        this.ratio.lastStepSize + (2 * (limit - this.objective) + 1) / this.ratio.slope,
        excess,
      );
      return ABOVE_LIMIT;
    }
    // 3. Its column, together with the vector that updates the weights.
    if (this.ratio.flips.length > 0) this.flipBounds();
    this.loadPairs(entering);
    this.factor.solvePair(this.pairs, true);
    const pivot = this.pairs[2 * slot];
    const isFresh = this.factor.slots === this.factor.rows;
    if (pivot === 0 || (!isFresh && abs(pivot - this.row[entering]) > 1e-7 * abs(pivot))) return INACCURATE;
    // 4. The exchange.
    const stepSize = (this.values[slot] - bound) / pivot;
    this.updateDuals(entering, stepSize);
    this.exchange(slot, entering, bound, stepSize);
    return UNFINISHED;
  }

  private copyToModel(): void {
    const factor = this.factor;
    for (let slot = 0; slot < factor.slots; slot++) {
      if (factor.inverse[slot] === 0) continue;
      this.model.value[factor.variableAt[slot]] = this.values[slot];
      this.model.weight[factor.variableAt[slot]] = this.weights[slot];
    }
  }

  private placeAt(variable: i32, status: i32): void {
    const model = this.model;
    model.status[variable] = status;
    model.value[variable] = status === AT_LOWER ? model.lower[variable] : model.upper[variable];
    this.direction[variable] = model.lower[variable] === model.upper[variable] ? 0 : status === AT_LOWER ? 1 : -1;
  }

  /**
   * Computes the reduced costs, and makes the basis dual feasible. A variable with two bounds is put at the one that
   * suits its reduced cost. A row with only one bound gets a second if it needs one. For a mere rounding error, the cost is
   * shifted instead.
   */
  private computeReduced(): void {
    const model = this.model;
    const factor = this.factor;
    for (let slot = 0; slot < factor.slots; slot++) this.rho[slot] = model.cost[factor.variableAt[slot]];
    factor.solveTransposed(this.rho, 0, false);
    this.computeRow();
    for (let variable = 0; variable < model.columns + model.rows; variable++) {
      if (model.status[variable] === BASIC) {
        this.reduced[variable] = this.direction[variable] = 0;
        continue;
      }
      const reduced = (this.reduced[variable] = model.cost[variable] - this.row[variable]);
      const wantedBound = reduced > 0 ? model.lower[variable] : model.upper[variable];
      if (!isFinite(wantedBound) && abs(reduced) > MAX_SHIFT) model.boxRow(variable - model.columns);
      const isBoxed = model.upper[variable] - model.lower[variable] < Infinity;
      if (!isBoxed) this.placeAt(variable, model.lower[variable] > -Infinity ? AT_LOWER : AT_UPPER);
      else if (abs(reduced) <= 10 * DUAL_TOLERANCE) this.placeAt(variable, model.status[variable]);
      else this.placeAt(variable, reduced > 0 ? AT_LOWER : AT_UPPER);
      if (reduced * this.direction[variable] >= 0) continue;
      model.cost[variable] -= reduced;
      this.reduced[variable] = 0;
    }
  }

  private computeValues(): void {
    const model = this.model;
    const factor = this.factor;
    clear(this.pairs, 2 * factor.slots);
    this.objective = 0;
    for (let variable = 0; variable < model.columns + model.rows; variable++) {
      if (model.status[variable] === BASIC || model.value[variable] === 0) continue;
      this.addColumn(variable, -model.value[variable]);
      this.objective += this.reduced[variable] * model.value[variable];
    }
    factor.solvePair(this.pairs, false);
    for (let slot = 0; slot < factor.slots; slot++) this.values[slot] = this.pairs[2 * slot];
  }

  /** Adds a multiple of a variable's column to the first of the pair of vectors. */
  private addColumn(variable: i32, times: f64): void {
    const model = this.model;
    const slotOfRow = this.factor.slotOfRow;
    if (variable >= model.columns) {
      this.pairs[2 * slotOfRow[variable - model.columns]] -= times;
      return;
    }
    const matrix = model.byColumn;
    for (let at = matrix.start[variable]; at < matrix.start[variable + 1]; at++) {
      this.pairs[2 * slotOfRow[matrix.index[at]]] += times * matrix.value[at];
    }
  }

  private chooseLeaving(): i32 {
    const values = this.values;
    const lowers = this.lowers;
    const uppers = this.uppers;
    const weights = this.weights;
    const slots = this.factor.slots;
    const tolerance = f64x2.splat(PRIMAL_TOLERANCE);
    lowers[slots] = -Infinity;
    uppers[slots] = Infinity;
    weights[slots] = 1;
    let best = f64x2.splat(0);
    let bestSlots = i64x2.splat(-1);
    let pairSlots = i64x2(0, 1);
    for (let at: usize = 0; at < <usize>(8 * slots); at += 16) {
      const value = v128.load(address(values) + at);
      const below = f64x2.sub(v128.load(address(lowers) + at), value);
      const excess = f64x2.pmax(below, f64x2.sub(value, v128.load(address(uppers) + at)));
      const score = f64x2.div(f64x2.mul(excess, excess), v128.load(address(weights) + at));
      const counted = v128.and(score, f64x2.gt(excess, tolerance));
      bestSlots = v128.bitselect(pairSlots, bestSlots, f64x2.gt(counted, best));
      best = f64x2.pmax(best, counted);
      pairSlots = i64x2.add(pairSlots, i64x2.splat(2));
    }
    const isFirst = f64x2.extract_lane(best, 0) >= f64x2.extract_lane(best, 1);
    return <i32>(isFirst ? i64x2.extract_lane(bestSlots, 0) : i64x2.extract_lane(bestSlots, 1));
  }

  /**
   * Computes a slot's row of the inverse basis in `rho`. Returns its squared norm, which is the slot's exact weight.
   */
  private computeRho(slot: i32, mayLeave: bool): f64 {
    const rho = this.rho;
    const rows = this.factor.rows;
    clear(rho, this.factor.slots);
    rho[slot] = 1;
    this.factor.solveTransposed(rho, slot, mayLeave);
    rho[rows] = 0;
    let squares = f64x2.splat(0);
    for (let at: usize = 0; at < <usize>(8 * rows); at += 16) {
      const pair = v128.load(address(rho) + at);
      squares = f64x2.add(squares, f64x2.mul(pair, pair));
    }
    return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  }

  private computeRow(): void {
    const columns = this.model.columns;
    const matrix = this.model.byRow;
    const rowOfSlot = this.factor.rowOfSlot;
    const rho = this.rho;
    const row = this.row;
    clear(row, columns + matrix.lines + 1);
    for (let slot = 0, rows = matrix.lines; slot < rows; slot++) {
      if (abs(rho[slot]) <= TINY) continue;
      row[columns + rowOfSlot[slot]] = -rho[slot];
      matrix.addTo(row, rowOfSlot[slot], rho[slot]);
    }
  }

  private flipBounds(): void {
    const model = this.model;
    const flips = this.ratio.flips;
    const pairs = this.pairs;
    const values = this.values;
    clear(pairs, 2 * this.factor.slots);
    for (let i = 0; i < flips.length; i++) {
      const variable = flips.items[i];
      const change = this.direction[variable] * (model.upper[variable] - model.lower[variable]);
      this.objective += this.reduced[variable] * change;
      this.addColumn(variable, change);
      this.placeAt(variable, change > 0 ? AT_UPPER : AT_LOWER);
    }
    this.factor.solvePair(pairs, false);
    for (let slot = 0, slots = this.factor.slots; slot < slots; slot++) values[slot] -= pairs[2 * slot];
  }

  private loadPairs(entering: i32): void {
    const pairs = address(this.pairs);
    const rho = address(this.rho);
    for (let at: usize = 0, end = <usize>(8 * this.factor.rows); at < end; at += 8) {
      v128.store(pairs + 2 * at, v128.load64_lane(rho + at, f64x2.splat(0), 1));
    }
    this.addColumn(entering, 1);
  }

  private updateDuals(entering: i32, primalStepSize: f64): void {
    const model = this.model;
    // A reduced cost may have the wrong sign, within the tolerance. It is shifted to zero so that the objective cannot
    // fall.
    if (this.reduced[entering] * this.direction[entering] <= 0) {
      model.cost[entering] -= this.reduced[entering];
      this.reduced[entering] = 0;
      return;
    }
    this.objective += this.reduced[entering] * primalStepSize;
    const stepSize = f64x2.splat(this.reduced[entering] / this.row[entering]);
    const reduced = address(this.reduced);
    const row = address(this.row);
    for (let at: usize = 0, end = <usize>(8 * (model.columns + model.rows)); at < end; at += 16) {
      v128.store(reduced + at, f64x2.sub(v128.load(reduced + at), f64x2.mul(stepSize, v128.load(row + at))));
    }
    this.reduced[entering] = 0;
  }

  private exchange(slot: i32, entering: i32, bound: f64, stepSize: f64): void {
    const model = this.model;
    const factor = this.factor;
    const pivot = this.pairs[2 * slot];
    const weight = this.weights[slot] / (pivot * pivot);
    this.updateValuesAndWeights(stepSize, weight, 2 / pivot);
    this.placeAt(factor.variableAt[slot], bound === this.lowers[slot] ? AT_LOWER : AT_UPPER);
    this.lowers[slot] = -Infinity;
    this.uppers[slot] = Infinity;
    const added = factor.update(slot, entering, pivot);
    this.values[added] = model.value[entering] + stepSize;
    this.lowers[added] = model.lower[entering];
    this.uppers[added] = model.upper[entering];
    this.weights[added] = max(weight, MIN_WEIGHT);
    model.status[entering] = BASIC;
    this.direction[entering] = 0;
  }

  /** Updates the values of the basic variables, and their steepest-edge weights. */
  private updateValuesAndWeights(stepSize: f64, square: f64, linear: f64): void {
    const pairs = address(this.pairs);
    const values = address(this.values);
    const weights = address(this.weights);
    const minWeight = f64x2.splat(MIN_WEIGHT);
    for (let at: usize = 0, end = <usize>(8 * this.factor.slots); at < end; at += 16) {
      const first = v128.load(pairs + 2 * at);
      const second = v128.load(pairs + 2 * at, 16);
      const column = f64x2.shuffle(first, second, 0, 2);
      const tau = f64x2.shuffle(first, second, 1, 3);
      v128.store(values + at, f64x2.sub(v128.load(values + at), f64x2.mul(column, f64x2.splat(stepSize))));
      const slope = f64x2.sub(f64x2.mul(column, f64x2.splat(square)), f64x2.mul(tau, f64x2.splat(linear)));
      v128.store(weights + at, f64x2.pmax(minWeight, f64x2.add(v128.load(weights + at), f64x2.mul(column, slope))));
    }
  }
}
