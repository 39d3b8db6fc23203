import { fromUnits, type Scale } from "@bincover/core";
import type { Comparison } from "./compare.ts";
import { SWEEPS, type Sweep } from "./sweep.ts";
import type { Tradeoff } from "./tradeoff.ts";

/** Results as text for people: the same in a terminal, a report and a page. */
export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** They name options in backticks, as errors do. */
  readonly notes: readonly string[];
}

const number = (value: number): string =>
  value.toLocaleString("en-US", { maximumFractionDigits: 6 });
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

const PERFECT = "A perfect prediction is the items' own frequencies, known in advance.";
const withPrediction = (algorithm: string, prediction: string): string =>
  prediction === "perfect" ? `${algorithm} (perfect prediction)` : algorithm;

/** A comparison in the user's unit, with a verdict as its first note. */
export function comparisonTable({ rows, optimum, leftOut }: Comparison, scale: Scale): Table {
  const amount = (units: bigint): string => number(fromUnits(units, scale));
  const share = (covered: number): string =>
    percent(optimum.upperBound === 0 ? 1 : covered / optimum.upperBound);
  const real = rows.filter(({ prediction }) => prediction !== "perfect");
  const best = real.toSorted((a, b) => b.covered - a.covered || a.peakOpen - b.peakOpen).at(0);
  return {
    header: [
      "Algorithm",
      "Covered",
      optimum.optimal ? "Of optimum" : "Of bound",
      "Giveaway",
      "Peak open",
    ],
    rows: [
      ...rows.map((row) => [
        withPrediction(row.algorithm, row.prediction),
        number(row.covered),
        share(row.covered),
        amount(row.giveaway),
        number(row.peakOpen),
      ]),
      [
        optimum.optimal ? "optimum (offline)" : "best found (offline)",
        number(optimum.covered),
        share(optimum.covered),
        amount(optimum.giveaway),
        "",
      ],
      ...(optimum.optimal
        ? []
        : [["upper bound", number(optimum.upperBound), share(optimum.upperBound), "", ""]]),
    ],
    notes: [
      ...(best && real.length > 1 ? [`Best without hindsight: ${best.algorithm}.`] : []),
      ...(real.length < rows.length ? [PERFECT] : []),
      ...(optimum.optimal ? [] : ["The optimum is not proved, so shares are of its upper bound."]),
      ...leftOut.map(({ algorithm, reason }) => `Left out ${algorithm}: ${reason}.`),
    ],
  };
}

/** A sweep with a row for each value, and each algorithm's mean ± deviation. */
export function sweepTable({ parameter, points, repeats }: Sweep): Table {
  const values = [...new Set(points.map(({ value }) => value))];
  const at = (value: number): Sweep["points"] => points.filter((point) => point.value === value);
  return {
    header: [
      SWEEPS[parameter].label,
      ...at(values[0]).map(({ algorithm, prediction }) => withPrediction(algorithm, prediction)),
    ],
    rows: values.map((value) => [
      number(value),
      ...at(value).map(
        ({ mean, deviation }) => `${percent(mean)} ± ${(100 * deviation).toFixed(1)}`,
      ),
    ]),
    notes: [
      `Share of the optimum: mean ± standard deviation of ${repeats} ${repeats === 1 ? "run" : "runs"}.`,
      ...(points.every(({ optimal }) => optimal)
        ? []
        : ["Some optima are not proved, and those shares are of an upper bound."]),
    ],
  };
}

/** A trade-off with a row for each trust. */
export function tradeoffTable({ points, k }: Tradeoff): Table {
  return {
    header: ["Trust", "Consistency", "Guaranteed", "Robustness", "Guaranteed", "Limit"],
    rows: points.map((point) => [
      number(point.trust),
      ...[
        point.consistency,
        point.guaranteedConsistency,
        point.robustness,
        point.guaranteedRobustness,
        point.limit,
      ].map(percent),
    ]),
    notes: [
      `HYB over DNF on Theorem 2's pair with k = ${k}. The guarantees hold on every input, less a constant.`,
    ],
  };
}
