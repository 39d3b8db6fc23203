import {
  computeDirection,
  computePivotRow,
  pivot,
  recompute,
  type Tableau,
  type Variable,
} from "./tableau.ts";

export const GAIN_TOLERANCE = 1e-10;
const PIVOT_TOLERANCE = 1e-7;
const PROFIT_SHIFT = 1e-7;
const MAX_WEIGHT = 1e6;

/** The leaving position by Harris's two passes: of the near ties, the largest pivot. */
function primalRatioTest({ values, direction }: Tableau, tolerance: number): number {
  let reach = Infinity;
  for (let row = 0; row < values.length; row++) {
    if (direction[row] <= PIVOT_TOLERANCE) continue;
    reach = Math.min(reach, (Math.max(values[row], 0) + tolerance) / direction[row]);
  }
  let position = -1;
  let largest = PIVOT_TOLERANCE;
  for (let row = 0; row < values.length; row++) {
    if (direction[row] <= largest || values[row] > reach * direction[row]) continue;
    position = row;
    largest = direction[row];
  }
  return position;
}

function primal(tableau: Tableau, tolerance: number): void {
  for (let resetWeights = true; ;) {
    let entering: Variable | undefined;
    let steepest = 0;
    for (const each of tableau.variables) {
      if (resetWeights) each.weight = 1;
      if (each.gain <= GAIN_TOLERANCE || each.gain * each.gain <= steepest * each.weight) continue;
      entering = each;
      steepest = (each.gain * each.gain) / each.weight;
    }
    if (!entering) return;
    resetWeights = entering.weight > MAX_WEIGHT;
    computeDirection(tableau, entering);
    const position = primalRatioTest(tableau, tolerance);
    if (position < 0) {
      // The programme is bounded, so this gain is rounding error.
      entering.gain = 0;
      continue;
    }
    computePivotRow(tableau, position);
    const step = Math.max(0, tableau.values[position]) / tableau.direction[position];
    pivot(tableau, entering, position, step);
  }
}

function dualRatioTest({ variables }: Tableau): Variable | undefined {
  let reach = Infinity;
  for (const { entry, gain } of variables) {
    if (entry >= -PIVOT_TOLERANCE) continue;
    reach = Math.min(reach, (Math.min(gain, 0) - GAIN_TOLERANCE) / entry);
  }
  let entering: Variable | undefined;
  let largest = -PIVOT_TOLERANCE;
  for (const each of variables) {
    if (each.entry >= largest || each.gain / each.entry > reach) continue;
    entering = each;
    largest = each.entry;
  }
  return entering;
}

function dual(tableau: Tableau, tolerance: number, random: () => number): void {
  const { values, direction } = tableau;
  // Shifted profits make the basis dual feasible and break the many ties of a tight instance.
  for (const each of tableau.variables) {
    if (each.isBasic) continue;
    each.shift = -Math.max(0, each.gain) - PROFIT_SHIFT * (0.1 + random());
    each.gain += each.shift;
  }
  const weights = new Float64Array(values.length).fill(1);
  for (;;) {
    let position = -1;
    let steepest = 0;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value >= -tolerance || value * value <= steepest * weights[row]) continue;
      position = row;
      steepest = (value * value) / weights[row];
    }
    if (position < 0) break;
    computePivotRow(tableau, position);
    const entering = dualRatioTest(tableau);
    if (entering) computeDirection(tableau, entering);
    // Zero is always feasible, so a row that nothing can mend is rounding error.
    if (!entering || direction[position] > -PIVOT_TOLERANCE / 2) break;
    const weight = Math.min(
      MAX_WEIGHT,
      weights[position] / (direction[position] * direction[position]),
    );
    for (let row = 0; row < values.length; row++) {
      weights[row] = Math.max(weights[row], weight * direction[row] * direction[row]);
    }
    weights[position] = Math.max(1, weight);
    pivot(tableau, entering, position, values[position] / direction[position]);
  }
  for (const each of tableau.variables) each.shift = 0;
  recompute(tableau);
}

/**
 * Re-optimises after new variables, limits or profits, from the basis at hand. glpk.js cannot do
 * that, and a dive does it thousands of times. No proof rests on these floating-point results.
 */
export function optimise(tableau: Tableau, tolerance: number, random: () => number): void {
  recompute(tableau);
  if (tableau.values.some((value) => value < -10 * tolerance)) dual(tableau, tolerance, random);
  primal(tableau, tolerance);
  recompute(tableau);
}
