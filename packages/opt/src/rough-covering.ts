import { dive } from "./dive.ts";
import { greedy } from "./greedy.ts";
import { relax } from "./relaxation.ts";
import type { Search } from "./search.ts";
import {
  entriesOf,
  lastAtLeast,
  merged,
  NOTHING,
  remaining,
  skipper,
  take,
  type Chosen,
  type Stock,
} from "./stock.ts";

const CLASSES = 250;
const GREEDY_TRIALS = 30;

/** Follows a plan for rounded-down sizes with real items, and finishes each bin as tightly as it can. */
function follow(search: Search, stock: Stock, plan: Chosen): Chosen {
  const { sizes, counts } = stock;
  const nextLarger = skipper(counts, -1);
  let chosen = NOTHING;
  for (const { contents, bins } of entriesOf(plan)) {
    for (const goal = chosen.total + bins; chosen.total < goal;) {
      const taken = new Map<number, number>();
      let need = stock.target;
      const draw = (size: number, copies: number): void => {
        let index = nextLarger(lastAtLeast(sizes, Math.min(size, need)));
        for (; copies > 0 && need > 0 && index >= 0; index = nextLarger(index - 1)) {
          const before = taken.get(index) ?? 0;
          const more = Math.min(copies, counts[index] - before, Math.ceil(need / sizes[index]));
          if (more > 0) taken.set(index, before + more);
          copies -= more;
          need -= more * sizes[index];
        }
      };
      for (let at = 0; at < contents.length; at += 2) {
        draw(contents[at], contents[at + 1] - (at + 2 === contents.length ? 1 : 0));
      }
      draw(need, 1);
      search.budget.spend(300 * contents.length);
      if (need > 0) break;
      chosen = take(
        stock,
        chosen,
        [...taken].sort(([a], [b]) => a - b).flat(),
        goal - chosen.total,
      );
    }
  }
  return chosen;
}

/** Covers a stock of many sizes by way of one with few. */
export function coverRoughly(search: Search): void {
  const { stock } = search;
  const width = (stock.sizes[0] - stock.sizes[stock.sizes.length - 1]) / CLASSES;
  const coarse = merged(stock, (size) => Math.floor(size / width), "smallest");
  let plan = NOTHING;
  const planning: Search = {
    ...search,
    covered: () => plan.total,
    offer(chosen) {
      if (chosen.total > plan.total) plan = chosen;
    },
  };
  dive(planning, coarse, NOTHING, relax(coarse, { ...search, seeds: [] }), 1, 0);
  const rest = remaining(stock);
  const chosen = follow(search, rest, plan);
  search.offer(chosen);
  search.offer(greedy(rest, chosen, GREEDY_TRIALS, search.budget));
}
