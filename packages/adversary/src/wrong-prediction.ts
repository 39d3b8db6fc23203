import {
  BincoverError,
  checkPrediction,
  itemCount,
  seededRandom,
  type Prediction,
} from "@bincover/core";

function unusedSize(truth: Prediction, target: number, random: () => number): number {
  const start = Math.floor(random() * target);
  for (let step = 0; step < target; step++) {
    const size = 1 + ((start + step) % target);
    if (!truth.get(size)) return size;
  }
  throw new BincoverError(
    "option",
    "No prediction is that far from these frequencies. Lower the `distance`.",
  );
}

/**
 * A prediction at an exact L¹ `distance` from the truth, from 0 to 2. A random half of the sizes, or
 * as many more as it takes, gives weight to the rest. If none are left, a size that never comes gets it.
 */
export function predictionAtDistance(
  truth: Prediction,
  {
    distance,
    target,
    seed = 1,
  }: { readonly distance: number; readonly target: number; readonly seed?: number },
): Prediction {
  checkPrediction(truth);
  if (!(distance >= 0 && distance <= 2)) {
    throw new BincoverError("option", `\`distance\` must be from 0 to 2, not ${distance}.`);
  }
  if (distance === 0) return truth;
  const random = seededRandom(seed);
  const total = itemCount(truth);
  const moved = (distance / 2) * total;
  const entries = [...truth]
    .filter(([, weight]) => weight > 0)
    .map(([size, weight]) => ({ size, weight, lot: random() }))
    .sort((a, b) => a.lot - b.lot);
  // The rarest size comes last, so that it is still there to receive when nearly all must move.
  const rarest = entries.reduce(
    (least, each, index) => (each.weight < entries[least].weight ? index : least),
    0,
  );
  entries.push(...entries.splice(rarest, 1));
  let [givers, given] = [0, 0];
  while (
    givers < entries.length &&
    (given < moved || (given < total / 2 && givers < entries.length - 1))
  ) {
    given += entries[givers++].weight;
  }
  const prediction = new Map(
    entries.map(({ size, weight }, index) => [
      size,
      weight * (index < givers ? Math.max(0, 1 - moved / given) : 1 + moved / (total - given)),
    ]),
  );
  return givers < entries.length
    ? prediction
    : prediction.set(unusedSize(truth, target, random), moved);
}
