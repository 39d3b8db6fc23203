import { checkPrediction, histogramOf, itemCount, type Prediction } from "@bincover/core";

/** The estimator of Proposition 11: each size weighs as often as it was seen. */
export function empirical(sizes: Iterable<number>): Prediction {
  const prediction = histogramOf(sizes);
  checkPrediction(prediction);
  return prediction;
}

/** A prediction's weights as shares that sum to 1. */
export function frequencies(prediction: Prediction): Map<number, number> {
  checkPrediction(prediction);
  const total = itemCount(prediction);
  return new Map([...prediction].map(([size, weight]) => [size, weight / total]));
}
