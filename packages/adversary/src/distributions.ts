import { BincoverError, checkPrediction, checkSize, type Prediction } from "@bincover/core";

/** Draws one size in units, given a source of numbers in [0, 1). */
export type Distribution = (random: () => number) => number;

function requireAbove(option: string, value: number, least: number): void {
  if (Number.isFinite(value) && value > least) return;
  throw new BincoverError("option", `\`${option}\` must be above ${least}, not ${value}.`);
}

const toSize = (value: number): number => Math.max(1, Math.round(value));

/** Every whole size from `min` to `max`, equally often. */
export function uniform(min: number, max: number): Distribution {
  checkSize(min);
  checkSize(max);
  if (max < min) throw new BincoverError("option", "`max` must not be below `min`.");
  return (random) => min + Math.floor(random() * (max - min + 1));
}

/** A normal distribution, rounded to whole sizes of at least 1. */
export function normal(mean: number, deviation: number): Distribution {
  requireAbove("mean", mean, 0);
  if (deviation !== 0) requireAbove("deviation", deviation, 0);
  return (random) =>
    toSize(
      mean + deviation * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()),
    );
}

/** A Weibull distribution, rounded to whole sizes of at least 1. */
export function weibull(shape: number, scale: number): Distribution {
  requireAbove("shape", shape, 0);
  requireAbove("scale", scale, 0);
  return (random) => toSize(scale * (-Math.log(1 - random())) ** (1 / shape));
}

/** Each size as often as a histogram or prediction has it. */
export function weighted(weights: Prediction): Distribution {
  checkPrediction(weights);
  const entries = [...weights].filter(([, weight]) => weight > 0).sort(([a], [b]) => a - b);
  let total = 0;
  const ends = entries.map(([, weight]) => (total += weight));
  return (random) => {
    const point = random() * total;
    let [low, high] = [0, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends[middle] > point) high = middle;
      else low = middle + 1;
    }
    return entries[low][0];
  };
}
