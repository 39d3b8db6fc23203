import { BincoverError } from "./errors.ts";
import { bigLcm, toFraction } from "./fraction.ts";
import type { Histogram } from "./histogram.ts";
import { checkSize } from "./size.ts";

/**
 * A weight for each size; the paper's f̂ is the weights divided by their sum. Counts, shares and
 * percentages all serve, and so does any histogram. A weight of 0 still names a size of S.
 */
export type Prediction = ReadonlyMap<number, number>;

/** Refuses a prediction with a bad size, a bad weight or no weight at all. */
export function checkPrediction(prediction: Prediction): void {
  let total = 0;
  for (const [size, weight] of prediction) {
    checkSize(size);
    if (!(Number.isFinite(weight) && weight >= 0)) {
      throw new BincoverError("input", `A predicted weight must be 0 or more, not ${weight}.`);
    }
    total += weight;
  }
  if (total === 0) throw new BincoverError("input", "The prediction gives no size any weight.");
}

/** The paper's σ_sub: exactly ⌊f̂·m⌋ items of each size, for m = `profileSize`. */
export function profileOf(prediction: Prediction, profileSize: number): Histogram {
  checkPrediction(prediction);
  const fractions = [...prediction.values()].map(toFraction);
  const common = fractions.reduce((lcm, { denominator }) => bigLcm(lcm, denominator), 1n);
  const weights = fractions.map(({ numerator, denominator }) => (numerator * common) / denominator);
  const total = weights.reduce((sum, weight) => sum + weight);
  const counts = [...prediction.keys()].map((size, index): [number, number] => [
    size,
    Number((weights[index] * BigInt(profileSize)) / total),
  ]);
  return new Map(counts.filter(([, count]) => count > 0));
}
