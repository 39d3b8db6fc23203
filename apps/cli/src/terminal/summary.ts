import { fromUnits, type Summary } from "@bincover/core";
import type { Job } from "../files/job.ts";
import { amount, count } from "./output.ts";

/** An offline covering has no open bins to count. */
type Score = Omit<Summary, "open" | "peakOpen"> & Partial<Summary>;

/** A score's fields for `--json`, in the user's unit. */
export function summaryFields(
  score: Score,
  { scale, target }: Pick<Job, "scale" | "target">,
): object {
  const { items, covered, peakOpen } = score;
  const [giveaway, leftover] = [score.giveaway, score.leftover].map((units) =>
    fromUnits(units, scale),
  );
  return { target: fromUnits(target, scale), items, covered, peakOpen, giveaway, leftover };
}

/** The same for people. */
export function summaryFacts(score: Score, { scale, target, file }: Job): Record<string, string> {
  const size = (units: number | bigint): string => amount(units, scale, file.unit);
  const share = (100 * Number(score.giveaway)) / (target * Math.max(1, score.covered));
  return {
    Items: count(score.items),
    "Bins covered": `${count(score.covered)}, each with at least ${size(target)}`,
    Giveaway: `${size(score.giveaway)} (${share.toFixed(2)}% above the target)`,
    Leftover: size(score.leftover),
    ...(score.peakOpen === undefined ? {} : { "Peak open bins": count(score.peakOpen) }),
  };
}
