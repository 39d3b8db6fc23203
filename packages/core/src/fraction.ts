import { BincoverError } from "./errors.ts";

/** A plain number, or text such as `"12.5"`, `"1.2e3"`, `"1/3"` or `"1 1/2"`. */
export type Quantity = number | string;

/** An exact value in lowest terms, with a positive denominator. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

// Spreadsheets keep this many digits; what follows them is binary noise.
const SIGNIFICANT_DIGITS = 15;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,3}))?$/i;
const RATIO = /^([+-]?)(?:(\d{1,400}) +)?(\d{1,400}) *\/ *(\d{1,400})$/;

export function bigGcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export function bigLcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / bigGcd(a, b)) * b;
}

export function reduced(numerator: bigint, denominator: bigint): Fraction {
  const divisor = bigGcd(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

function fromDecimal(sign: bigint, whole: string, decimals: string, exponent: number): Fraction {
  let digits = BigInt(whole + decimals);
  const power = exponent - decimals.length;
  const noise = Math.min(String(digits).length - SIGNIFICANT_DIGITS, -power);
  if (noise > 0) {
    const step = 10n ** BigInt(noise);
    digits = ((digits + step / 2n) / step) * step;
  }
  const shift = 10n ** BigInt(Math.abs(power));
  return power < 0 ? reduced(sign * digits, shift) : reduced(sign * digits * shift, 1n);
}

/** Reads a quantity exactly. Float noise goes: 0.30000000000000004 is 3/10. */
export function toFraction(value: Quantity): Fraction {
  const text = String(value).trim();
  const sign = text.startsWith("-") ? -1n : 1n;
  const decimal: (string | undefined)[] | null = DECIMAL.exec(text);
  if (decimal) {
    return fromDecimal(sign, decimal[2] ?? "", decimal[3] ?? "", Number(decimal[4] ?? 0));
  }
  const ratio: (string | undefined)[] = RATIO.exec(text) ?? [];
  const [whole, above, below] = [2, 3, 4].map((group) => BigInt(ratio[group] ?? 0));
  if (below > 0n) return reduced(sign * (whole * below + above), below);
  throw new BincoverError(
    "input",
    `${JSON.stringify(text.slice(0, 40))} is not a number. Write a decimal such as 12.5 or a fraction such as 1/3.`,
  );
}

/** Reads an option that lies between 0 and 1, such as ε, δ or the trust. */
export function toProportion(option: string, value: Quantity, ends: "open" | "closed"): Fraction {
  const margin = ends === "open" ? 1n : 0n;
  try {
    const fraction = toFraction(value);
    const { numerator, denominator } = fraction;
    if (numerator >= margin && numerator <= denominator - margin) return fraction;
  } catch {
    // Refused below, with the option's name.
  }
  const range = ends === "open" ? "above 0 and below 1" : "from 0 to 1";
  throw new BincoverError("option", `\`${option}\` must be a number ${range}, not "${value}".`);
}
