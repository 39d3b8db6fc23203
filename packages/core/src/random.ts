import { requireWhole } from "./errors.ts";

/**
 * Seeded numbers in [0, 1), the same on every machine: a Weyl sequence through a 32-bit mixer.
 * Decisions depend on it, so it lives here and not in a dependency that could change.
 */
export function seededRandom(seed: number): () => number {
  const mix = (value: number): number => {
    value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
    value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
    return value ^ (value >>> 15);
  };
  let state = mix(requireWhole("seed", seed, 0, 2 ** 32 - 1) + 1);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (mix(state) >>> 0) / 2 ** 32;
  };
}
