import type { Prediction } from "@bincover/core";
import { frequencies } from "./empirical.ts";

/** The L¹ distance between the frequencies of two predictions, from 0 to 2. */
export function l1Distance(first: Prediction, second: Prediction): number {
  const differences = frequencies(first);
  for (const [size, share] of frequencies(second)) {
    differences.set(size, (differences.get(size) ?? 0) - share);
  }
  return [...differences.values()].reduce((sum, difference) => sum + Math.abs(difference), 0);
}
