export function ceilDivide(numerator: bigint, denominator: bigint): bigint {
  return (numerator + denominator - 1n) / denominator;
}

/** ⌊√value⌋ by Newton's method. */
export function squareRoot(value: bigint): bigint {
  let root = 1n << BigInt(2 * value.toString(16).length);
  while (root * root > value) root = (root + value / root) / 2n;
  return root;
}

/** ln(value / one) · one, for a fixed-point value of at least one. */
export function logarithm(value: bigint, one: bigint): bigint {
  const bySeries = (near: bigint): bigint => {
    const ratio = ((near - one) * one) / (near + one);
    let sum = 0n;
    for (let power = ratio, odd = 1n; power > 0n; odd += 2n) {
      sum += power / odd;
      power = (power * ratio * ratio) / (one * one);
    }
    return 2n * sum;
  };
  const halvings = BigInt((value / one).toString(2).length - 1);
  return halvings * bySeries(2n * one) + bySeries(value >> halvings);
}
