import type { Budget } from "../budget.ts";
import { factorise, type Column, type Factor } from "./factor.ts";

/** A variable of the programme: maximise Σ profit·x subject to A·x ≤ limits and x ≥ 0. */
export interface Variable extends Column {
  /** The bin that this variable counts; only these make a profit, of 1. */
  readonly contents?: readonly number[];
  readonly profit: number;
  /** The reduced profit. */
  gain: number;
  /** A temporary change of profit that breaks ties in the dual simplex. */
  shift: number;
  /** The entry in the current pivot row. */
  entry: number;
  /** The Devex reference weight. */
  weight: number;
  isBasic: boolean;
}

/** A linear programme with a basis that is kept from one solve to the next. */
export interface Tableau {
  /** The first `limits.length` are the slacks. */
  variables: Variable[];
  readonly limits: Float64Array;
  readonly basis: Variable[];
  /** The values of the basic variables. */
  readonly values: Float64Array;
  readonly duals: Float64Array;
  /** The entering column in terms of the basis. */
  readonly direction: Float64Array;
  readonly input: Float64Array;
  readonly output: Float64Array;
  readonly budget: Budget;
  factor: Factor;
}

const FACTORING_WORK = 40;

export function variable(rows: number[], values: number[], contents?: readonly number[]): Variable {
  return {
    rows,
    values,
    contents,
    profit: contents ? 1 : 0,
    gain: 0,
    shift: 0,
    entry: 0,
    weight: 1,
    isBasic: false,
  };
}

function slackFactor(slacks: readonly Variable[]): Factor {
  const factor = factorise(slacks);
  if (!factor) throw new Error("The identity matrix cannot be singular.");
  return factor;
}

export function createTableau(rowCount: number, budget: Budget): Tableau {
  const slacks = Array.from({ length: rowCount }, (_, row) => variable([row], [1]));
  for (const slack of slacks) slack.isBasic = true;
  const vector = (): Float64Array => new Float64Array(rowCount);
  return {
    variables: [...slacks],
    basis: slacks,
    limits: vector(),
    values: vector(),
    duals: vector(),
    direction: vector(),
    input: vector(),
    output: vector(),
    budget,
    factor: slackFactor(slacks),
  };
}

export function priceOf({ rows, values }: Column, prices: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < rows.length; at++) sum += values[at] * prices[rows[at]];
  return sum;
}

/** Computes the values, duals and gains from the factor, which clears accumulated error. */
export function recompute(tableau: Tableau): void {
  const { factor, input, basis, duals, variables } = tableau;
  input.set(tableau.limits);
  factor.solve(input, tableau.values);
  basis.forEach(({ profit, shift }, position) => (input[position] = profit + shift));
  factor.solveTransposed(input, duals);
  for (const each of variables) {
    each.gain = each.isBasic ? 0 : each.profit + each.shift - priceOf(each, duals);
  }
  tableau.budget.spend(2 * factor.work() + 8 * variables.length);
}

function refactor(tableau: Tableau): void {
  const { basis, variables } = tableau;
  const factor = factorise(basis);
  if (!factor) {
    // Rounding has made the basis singular. The slacks are always a feasible way to start again.
    variables.forEach((each, index) => (each.isBasic = index < basis.length));
    basis.forEach((_, row) => (basis[row] = variables[row]));
  }
  tableau.factor = factor ?? slackFactor(basis);
  tableau.budget.spend(FACTORING_WORK * tableau.factor.work());
  recompute(tableau);
}

export function computeDirection(tableau: Tableau, { rows, values }: Variable): void {
  tableau.input.fill(0);
  rows.forEach((row, at) => (tableau.input[row] = values[at]));
  tableau.factor.solve(tableau.input, tableau.direction);
}

export function computePivotRow(tableau: Tableau, position: number): void {
  const { input, output, variables } = tableau;
  input.fill(0)[position] = 1;
  tableau.factor.solveTransposed(input, output);
  for (const each of variables) each.entry = each.isBasic ? 0 : priceOf(each, output);
}

/** Exchanges two variables, given the current direction and pivot row. */
export function pivot(tableau: Tableau, entering: Variable, position: number, step: number): void {
  const { basis, values, direction, variables, factor } = tableau;
  const leaving = basis[position];
  const element = direction[position];
  for (let row = 0; row < values.length; row++) values[row] -= step * direction[row];
  values[position] = step;
  const dualStep = entering.gain / element;
  const weight = entering.weight / (element * element);
  for (const each of variables) {
    if (each.entry === 0) continue;
    each.gain -= dualStep * each.entry;
    each.weight = Math.max(each.weight, weight * each.entry * each.entry);
  }
  leaving.isBasic = false;
  leaving.gain = -dualStep;
  leaving.weight = Math.max(1, weight);
  entering.isBasic = true;
  entering.gain = 0;
  basis[position] = entering;
  factor.replace(position, direction);
  tableau.budget.spend(2 * factor.work() + 4 * values.length + 12 * variables.length);
  if (factor.isStale()) refactor(tableau);
}
