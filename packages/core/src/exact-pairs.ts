import type { Covering, Pattern } from "./covering.ts";
import { regroup, type Histogram, type Instance } from "./histogram.ts";

/**
 * Sets aside every two items that sum exactly to the target. The optimum stays the same: if such
 * items lie in two covered bins, the rest of those bins holds a whole target and covers a second.
 */
export function exactPairs({ target, histogram }: Instance): { pairs: Covering; rest: Histogram } {
  const rest = new Map(histogram);
  const pairs: Pattern[] = [];
  for (const [size, count] of histogram) {
    const partner = target - size;
    const bins =
      partner === size ? Math.floor(count / 2) : Math.min(count, histogram.get(partner) ?? 0);
    if (partner > size || bins === 0) continue;
    const items = new Map([[size, 1]]).set(partner, partner === size ? 2 : 1);
    for (const [each, copies] of items) rest.set(each, (rest.get(each) ?? 0) - copies * bins);
    pairs.push({ items, bins });
  }
  return { pairs, rest: regroup(rest, (size) => size) };
}
