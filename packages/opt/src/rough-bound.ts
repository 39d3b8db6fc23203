import { someSizes } from "./knots.ts";
import { relax } from "./relaxation.ts";
import { wholeBins, type Search } from "./search.ts";
import { merged, patternsOf, type Stock } from "./stock.ts";

const MOST_STAIRS = 200;
const MOST_PRICED_SIZES = 2800;

/** Which of `stairs` equal stairs below the target a size is on, counted from 1. */
const stairOf = ({ target }: Stock, stairs: number, size: number): number =>
  Math.ceil((stairs * size) / (target - 1));

/** Each size raised to the largest on its stair, which can only raise the optimum. */
const roundedUp = (stock: Stock, stairs: number): Stock =>
  merged(stock, (size) => stairOf(stock, stairs, size), "largest");

function boundBy(search: Search, of: Stock, knotCount: number): void {
  const relaxation = relax(of, {
    ...search,
    seeds: patternsOf(search.best()),
    knots: of.sizes.length > knotCount ? someSizes(of, knotCount) : undefined,
  });
  relaxation.generate(
    (value, bound) => wholeBins(value) >= Math.min(wholeBins(bound), search.upperBound()),
    (prices) => {
      search.offerPrices(prices, of);
    },
  );
}

/**
 * Bounds by prices that rise in equal stairs, as the best ones often do. With k stairs below the
 * target, a covered bin needs k + 1 of them.
 */
export function boundByStairs(search: Search): void {
  const { stock } = search;
  let best = { stairs: 0, bound: search.upperBound() };
  for (let stairs = 1; stairs <= MOST_STAIRS; stairs++) {
    let total = 0;
    stock.sizes.forEach(
      (size, index) => (total += stock.counts[index] * stairOf(stock, stairs, size)),
    );
    if (total / (stairs + 1) < best.bound) best = { stairs, bound: total / (stairs + 1) };
    search.budget.spend(10 * stock.sizes.length);
  }
  if (best.stairs > 0) boundBy(search, roundedUp(stock, best.stairs), MOST_STAIRS);
}

/** Bounds by prices that are straight between a few knots, which takes an LP of few rows. */
export function boundByKnots(search: Search, knotCount: number): void {
  const { stock } = search;
  const isPriceable = stock.sizes.length <= MOST_PRICED_SIZES;
  boundBy(search, isPriceable ? stock : roundedUp(stock, MOST_PRICED_SIZES), knotCount);
}
