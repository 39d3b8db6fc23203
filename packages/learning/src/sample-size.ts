import {
  BincoverError,
  countBinTypes,
  maxItems,
  requireWhole,
  toFraction,
  toProportion,
  type Fraction,
  type Quantity,
} from "@bincover/core";
import { ceilDivide, logarithm, squareRoot } from "./big-math.ts";

const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** ⌈max(4k/γ², 8/γ² · ln(2/δ))⌉, with δ in fixed point at whatever precision γ calls for. */
function samplesFor(
  sizeCount: number,
  gamma: Fraction,
  delta: Fraction,
  risk: (one: bigint) => bigint,
): bigint {
  const [above, below] = [gamma.denominator ** 2n, gamma.numerator ** 2n];
  const bySizes = ceilDivide(4n * BigInt(sizeCount) * above, below);
  const at = (digits: number): bigint => {
    const one = 10n ** BigInt(digits) * delta.denominator;
    return ceilDivide(8n * above * logarithm((2n * one * one) / risk(one), one), below * one);
  };
  // The logarithm is needed in full only where its term can be the larger one.
  if (1001n * at(30) < 1000n * bySizes) return bySizes;
  return larger(bySizes, at(30 + String(above).length));
}

/**
 * Proposition 11's Φ(γ, δ): the samples that put the empirical estimate of `sizeCount` sizes within
 * L¹ distance `accuracy` (γ) of the truth, with probability at least 1 − `delta`.
 */
export function sampleSize(options: {
  sizeCount: number;
  accuracy: Quantity;
  delta: Quantity;
}): bigint {
  const gamma = toFraction(options.accuracy);
  if (gamma.numerator <= 0n) throw new BincoverError("option", "`accuracy` must be above 0.");
  const delta = toProportion("delta", options.delta, "open");
  const risk = (one: bigint): bigint => (one * delta.numerator) / delta.denominator;
  return samplesFor(requireWhole("sizeCount", options.sizeCount), gamma, delta, risk);
}

/** The inverse of {@link sampleSize}: the γ that `samples` give. Above 2 it promises nothing. */
export function sampleAccuracy(options: {
  sizeCount: number;
  samples: number;
  delta: Quantity;
}): number {
  const { numerator, denominator } = toProportion("delta", options.delta, "open");
  const byRisk = 8 * Math.log((2 * Number(denominator)) / Number(numerator));
  const bySizes = 4 * requireWhole("sizeCount", options.sizeCount);
  return Math.sqrt(Math.max(bySizes, byRisk) / requireWhole("samples", options.samples));
}

/** The paper's constants for a set of sizes. */
export interface PaperConstants {
  /** τ. */
  readonly binTypes: bigint;
  /** t_max. */
  readonly maxItems: bigint;
  /** GC's m(k, ε). */
  readonly profileSize: bigint;
  /** POGC's m(k, ε/2). */
  readonly pogcProfileSize: bigint;
  /** POGC's Φ, where δ is given. */
  readonly sampleSize?: bigint;
}

/** The constants of Algorithms 1 and 3, exactly. Sizes above the target count as the target. */
export function paperConstants(options: {
  sizes: Iterable<number>;
  target: number;
  epsilon: Quantity;
  delta?: Quantity;
}): PaperConstants {
  const { target } = options;
  const epsilon = toProportion("epsilon", options.epsilon, "open");
  const delta =
    options.delta === undefined ? undefined : toProportion("delta", options.delta, "open");
  const sizes = new Set([...options.sizes].map((size) => Math.min(size, target)));
  const counted = {
    binTypes: countBinTypes(sizes, target),
    maxItems: BigInt(maxItems(sizes, target)),
  };
  const profileSize = (factor: bigint): bigint =>
    ceilDivide(
      factor * counted.binTypes * counted.maxItems * epsilon.denominator,
      epsilon.numerator,
    ) + BigInt(sizes.size);
  const constants = { ...counted, profileSize: profileSize(3n), pogcProfileSize: profileSize(6n) };
  if (!delta) return constants;
  // Sample and remainder must both be accurate, each with probability √(1 − δ).
  const risk = (one: bigint): bigint =>
    one - squareRoot((one * one * (delta.denominator - delta.numerator)) / delta.denominator);
  const gamma = { numerator: 1n, denominator: 2n * (constants.pogcProfileSize + 1n) };
  return { ...constants, sampleSize: samplesFor(sizes.size, gamma, delta, risk) };
}
