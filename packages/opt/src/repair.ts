import { dive } from "./dive.ts";
import { relax } from "./relaxation.ts";
import type { Search } from "./search.ts";
import { choose, entriesOf, lastAtLeast, NOTHING, remaining, type Contents } from "./stock.ts";

/**
 * Empties some bins of the best covering, about `sizeCount` sizes in all, and covers their items
 * anew with the leftovers. The bins that waste most hold the slack; random others give it room.
 */
export function repair(search: Search, sizeCount: number): void {
  const { stock, random } = search;
  const { of, prices, binPrice } = search.proof();
  const counts = [...stock.counts];
  const move = (contents: Contents, bins: number): void => {
    for (let at = 0; at < contents.length; at += 2) {
      counts[lastAtLeast(stock.sizes, contents[at])] += bins * contents[at + 1];
    }
  };
  const entries = [...entriesOf(search.best())].map(({ contents, bins }) => {
    move(contents, -bins);
    let price = 0;
    for (let at = 0; at < contents.length; at += 2) {
      price += prices[lastAtLeast(of.sizes, contents[at])] * contents[at + 1];
    }
    return { contents, bins, waste: (price / binPrice - 1) * bins, lot: random() };
  });
  search.budget.spend(300 * entries.length);

  const emptied = new Set<(typeof entries)[number]>();
  let room = sizeCount - counts.filter((count) => count > 0).length;
  const wasteful = entries.filter(({ waste }) => waste > 1e-9).sort((a, b) => b.waste - a.waste);
  const shuffled = entries.toSorted((a, b) => a.lot - b.lot);
  for (const [candidates, reserve] of [
    [wasteful, sizeCount / 2],
    [shuffled, 0],
  ] as const) {
    for (const entry of candidates) {
      if (room <= reserve) break;
      if (emptied.has(entry)) continue;
      emptied.add(entry);
      room -= entry.contents.length / 2;
      move(entry.contents, entry.bins);
    }
  }

  const kept = entries
    .filter((entry) => !emptied.has(entry))
    .reduce((chosen, { contents, bins }) => choose(chosen, contents, bins), NOTHING);
  const rest = remaining({ ...stock, counts });
  const seeds = [...emptied].map(({ contents }) => contents);
  dive(search, rest, kept, relax(rest, { ...search, seeds }), 1, 0);
}
