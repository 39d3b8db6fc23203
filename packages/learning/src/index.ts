export { l1Distance } from "./distance.ts";
export { empirical, frequencies } from "./empirical.ts";
export { formatPrediction, parsePrediction, type PredictedSize } from "./prediction-file.ts";
export { recentEstimator, type RecentEstimator } from "./recent.ts";
export { paperConstants, sampleAccuracy, sampleSize, type PaperConstants } from "./sample-size.ts";
