import { BincoverError, requireWhole } from "./errors.ts";
import { bigGcd, bigLcm, reduced, toFraction, type Fraction, type Quantity } from "./fraction.ts";

/** How many integer units make 1 of the user's unit: 10 for grams weighed to 0.1 g. */
export type Scale = number;

/** The largest size or target in units. A level of twice this is still a safe integer. */
export const MAX_UNITS = 1e15;

/** Reads a size or a target, and refuses one that is not above zero. */
export function toPositive(value: Quantity, role: string = "size"): Fraction {
  const fraction = toFraction(value);
  if (fraction.numerator > 0n) return fraction;
  throw new BincoverError("input", `A ${role} must be above zero, and ${value} is not.`);
}

/**
 * The coarsest scale on which the target and all `values` are whole. If there is none within
 * {@link MAX_UNITS} or `precision` decimal places, the finest that fits. The target stays exact.
 */
export function chooseScale(
  target: Quantity,
  values: Iterable<Fraction>,
  precision?: number,
): Scale {
  const exactTarget = toPositive(target, "target");
  const limit = BigInt(MAX_UNITS);
  let largest = exactTarget.numerator > exactTarget.denominator ? exactTarget : toFraction(1);
  let exact = exactTarget.denominator;
  for (const value of values) {
    if (exact <= limit) exact = bigLcm(exact, value.denominator);
    if (value.numerator * largest.denominator > largest.numerator * value.denominator) {
      largest = value;
    }
  }
  const fits = (scale: bigint): boolean => scale * largest.numerator <= limit * largest.denominator;
  if (precision === undefined && fits(exact)) return Number(exact);
  for (let places = requireWhole("precision", precision ?? 15, 0, 15); places >= 0; places--) {
    const scale = bigLcm(exactTarget.denominator, 10n ** BigInt(places));
    if (!fits(scale)) continue;
    if (precision !== undefined && 10n ** BigInt(precision) % exactTarget.denominator !== 0n) {
      throw new BincoverError("option", `The target ${target} is finer than \`precision\` allows.`);
    }
    return Number(scale % exact === 0n ? exact : scale);
  }
  throw new BincoverError(
    "limit",
    "A size or the target needs more than 15 digits. Use a larger unit or fewer decimals.",
  );
}

/**
 * A scale for sizes not yet seen, as in a live feed. It keeps `precision` decimal places, or else
 * as many decimals, thirds, sevenths and so on as leave room for sizes of 100 times the target.
 */
export function openScale(target: Quantity, precision?: number): Scale {
  const { numerator, denominator } = toPositive(target, "target");
  let scale = BigInt(chooseScale(target, [], precision));
  const finer =
    precision === undefined
      ? [10n, 100n, 1000n, 3n, 10n ** 4n, 10n ** 6n, 9n, 7n, 11n, 13n, 10n ** 9n]
      : [10n ** BigInt(precision)];
  for (const step of finer) {
    const next = bigLcm(scale, step);
    const room = BigInt(MAX_UNITS / 100);
    if (next <= room && next * numerator <= room * denominator) scale = next;
  }
  return Number(scale);
}

/** A quantity in whole units, rounded down, and whether that lost anything. */
export function toUnits(value: Quantity, scale: Scale): { units: number; rounded: boolean } {
  const { numerator, denominator } = toPositive(value);
  const scaled = numerator * BigInt(scale);
  const units = Number(scaled / denominator);
  if (units === 0) {
    const step = formatUnits(1, scale);
    throw new BincoverError("input", `${value} rounds down to zero at a precision of ${step}.`);
  }
  if (units > MAX_UNITS) {
    const most = formatUnits(MAX_UNITS, scale);
    throw new BincoverError(
      "limit",
      `${value} is above ${most}, the largest size at this precision.`,
    );
  }
  return { units, rounded: scaled % denominator !== 0n };
}

/** Units in the user's unit, exactly: a decimal where one exists, and else a fraction. */
export function formatUnits(units: number | bigint, scale: Scale): string {
  if (scale === 1) return String(units);
  const { numerator, denominator } = reduced(BigInt(units), BigInt(scale));
  if (bigGcd(10n ** 50n, denominator) !== denominator) return `${numerator}/${denominator}`;
  let places = 0;
  while (10n ** BigInt(places) % denominator !== 0n) places++;
  const digits = String((numerator * 10n ** BigInt(places)) / denominator).padStart(
    places + 1,
    "0",
  );
  // More digits than this would be read back as float noise.
  if (typeof units === "number" && places > 0 && digits.replace(/^0+/, "").length > 15)
    return `${numerator}/${denominator}`;
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** Units in the user's unit, as the nearest plain number. */
export function fromUnits(units: number | bigint, scale: Scale): number {
  const { numerator, denominator } = reduced(BigInt(units), BigInt(scale));
  return Number(numerator) / Number(denominator);
}

/** Items and their target in whole units. */
export interface ExactSizes {
  readonly sizes: number[];
  readonly target: number;
  readonly scale: Scale;
  /** How many sizes were finer than the scale, and so were rounded down. */
  readonly rounded: number;
}

/** Turns decimals or fractions, and their target, into whole units on one scale. */
export function exactSizes(
  values: Iterable<Quantity>,
  target: Quantity,
  options: { precision?: number } = {},
): ExactSizes {
  const all = [...values];
  const fractions = all.map((value, index) => {
    try {
      return toPositive(value);
    } catch (error) {
      if (!(error instanceof BincoverError)) throw error;
      throw new BincoverError(error.code, `Item ${index + 1}: ${error.message}`);
    }
  });
  const scale = chooseScale(target, fractions, options.precision);
  const converted = all.map((value) => toUnits(value, scale));
  return {
    sizes: converted.map(({ units }) => units),
    target: toUnits(target, scale).units,
    scale,
    rounded: converted.filter(({ rounded }) => rounded).length,
  };
}
