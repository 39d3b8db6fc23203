// Engines may round Math.exp and Math.log differently, and a last digit can change a decision.
// These use only operations whose results the language fixes.

const bits = new DataView(new ArrayBuffer(8));

export function exp(x: number): number {
  const clamped = Math.max(-700, Math.min(700, x));
  const doublings = Math.round(clamped / Math.LN2);
  const rest = clamped - doublings * Math.LN2;
  let sum = 1;
  for (let term = 11; term > 0; term--) sum = 1 + (sum * rest) / term;
  bits.setUint32(0, (doublings + 1023) << 20);
  bits.setUint32(4, 0);
  return sum * bits.getFloat64(0);
}

export function log(x: number): number {
  bits.setFloat64(0, Math.max(1e-305, Math.min(1e305, x)));
  const high = bits.getUint32(0);
  bits.setUint32(0, (high & 0xfffff) | (1023 << 20));
  const mantissa = bits.getFloat64(0);
  const ratio = (mantissa - Math.SQRT2) / (mantissa + Math.SQRT2);
  let sum = 0;
  for (let odd = 15; odd > 0; odd -= 2) sum = 1 / odd + sum * ratio * ratio;
  return 2 * ratio * sum + ((high >>> 20) - 1022.5) * Math.LN2;
}
