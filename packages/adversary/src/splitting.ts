import { histogramOf, requireWhole } from "@bincover/core";

/**
 * The paper's ℓ-splitting, with ℓ = `partCount`: the items of each size are dealt out in turn, and
 * those of a last, incomplete round form the excess σ_e.
 */
export function splitting(
  sizes: Iterable<number>,
  partCount: number,
): { parts: number[][]; excess: number[] } {
  const all = [...sizes];
  const counts = histogramOf(all);
  const parts = Array.from({ length: requireWhole("partCount", partCount) }, (): number[] => []);
  const excess: number[] = [];
  const seen = new Map<number, number>();
  for (const size of all) {
    const [before, count] = [seen.get(size) ?? 0, counts.get(size) ?? 0];
    seen.set(size, before + 1);
    (before < count - (count % partCount) ? parts[before % partCount] : excess).push(size);
  }
  return { parts, excess };
}
