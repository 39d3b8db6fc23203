import type { Budget } from "./budget.ts";
import { everySize, interpolate, spread, type Knots } from "./knots.ts";
import { GAIN_TOLERANCE, optimise } from "./lp/simplex.ts";
import { createTableau, priceOf, variable, type Variable } from "./lp/tableau.ts";
import { findCheapPatterns, roughBound, volumePrices, type Prices } from "./pricing.ts";
import { contentsOf, realize, type Contents, type Stock } from "./stock.ts";

/** The pattern LP of a stock whose counts may change between solves. */
export interface Relaxation {
  /** Solves over the patterns at hand, and returns the bins covered. */
  readonly resolve: () => number;
  /** Adds patterns until `isEnough` accepts the bins covered and the bound, or none would help. */
  readonly generate: (
    isEnough: (value: number, bound: number) => boolean,
    onPrices?: (prices: Prices) => void,
  ) => void;
  readonly value: () => number;
  /** The prices with the lowest bound so far. */
  readonly prices: () => Prices;
  /** The patterns in use, most used first. */
  readonly solution: () => { contents: Contents; bins: number }[];
  readonly patterns: () => Contents[];
}

export interface RelaxationOptions {
  readonly seeds: Iterable<Contents>;
  readonly budget: Budget;
  readonly random: () => number;
  /** With fewer rows than sizes, the prices still hold but the solution is of no use. */
  readonly knots?: Knots;
}

const SMOOTHING = 0.8;
const POOL_PER_ROW = 4;
const SMALLEST_POOL = 200;
const MAX_EFFORT = 64;

/** Sets up column generation over the sizes that `stock` has now. */
export function relax(stock: Stock, options: RelaxationOptions): Relaxation {
  const { sizes, counts } = stock;
  const { budget, random, knots = everySize(stock) } = options;
  const tableau = createTableau(knots.count, budget);
  // An item can stand in for a smaller one. Saying so keeps the duals in order, which saves rounds.
  for (let row = 1; row < knots.count; row++) {
    tableau.variables.push(variable([row - 1, row], [1, -1]));
  }
  const permanent = tableau.variables.length;
  const jitter = tableau.limits.map(() => 0.5 + random() / 2);
  let best = volumePrices(stock);
  // Prices bound only stocks within the counts that they were searched with.
  let searched = counts.map(() => Infinity);
  let value = 0;

  function toVariable(pattern: readonly number[]): Variable {
    const [rows, values]: number[][] = [[], []];
    for (let at = 0; at < pattern.length; at += 2) {
      spread(knots, pattern[at], pattern[at + 1], (row, amount) => {
        if (!rows.includes(row)) values[rows.push(row) - 1] = 0;
        values[rows.indexOf(row)] += amount;
      });
    }
    return variable(rows, values, contentsOf(stock, pattern));
  }

  const seen = new Set<string>();
  for (const contents of options.seeds) {
    const pattern = realize(stock, contents);
    if (!pattern || seen.has(pattern.join())) continue;
    seen.add(pattern.join());
    tableau.variables.push(toVariable(pattern));
  }
  budget.spend(300 * tableau.variables.length);

  function resolve(): number {
    const tolerance = Math.max(1e-9, 1e-15 * counts.reduce((a, b) => Math.max(a, b), 0));
    // Slightly raised limits keep the primal simplex from stalling on ties.
    const { limits, duals } = tableau;
    jitter.forEach((amount, row) => (limits[row] = 100 * tolerance * amount));
    counts.forEach((count, index) => {
      spread(knots, index, count, (row, amount) => (limits[row] += amount));
    });
    optimise(tableau, tolerance, random);
    value = counts.reduce((sum, count, row) => sum + count * interpolate(knots, row, duals), 0);
    return value;
  }

  function trimPool(): void {
    const room = Math.max(SMALLEST_POOL, POOL_PER_ROW * knots.count);
    const pool = tableau.variables.slice(permanent);
    if (pool.length <= 1.5 * room) return;
    const rank = (each: Variable): number => (each.isBasic ? 1 : Math.min(each.gain, -1e-9));
    const kept = pool.reverse().sort((a, b) => rank(b) - rank(a));
    tableau.variables = [
      ...tableau.variables.slice(0, permanent),
      ...kept.slice(0, room).reverse(),
    ];
  }

  function generate(
    isEnough: (value: number, bound: number) => boolean,
    onPrices?: (prices: Prices) => void,
  ): void {
    if (counts.some((count, row) => count > searched[row])) best = volumePrices(stock);
    searched = [...counts];
    const live = sizes.flatMap((_, row) => (counts[row] > 0 ? [row] : []));
    const liveStock = {
      ...stock,
      sizes: live.map((row) => sizes[row]),
      counts: live.map((row) => counts[row]),
    };
    let smoothing = SMOOTHING;
    let effort = 1;
    while (effort <= MAX_EFFORT && !isEnough(value, roughBound(stock, best))) {
      // Pricing between the duals and the best prices so far damps the duals' swings.
      const duals = live.map(
        (row) =>
          (smoothing * best.prices[row]) / best.binPrice +
          (1 - smoothing) * interpolate(knots, row, tableau.duals),
      );
      const { patterns, proved, isComplete } = findCheapPatterns(liveStock, duals, effort, budget);
      if (roughBound(liveStock, proved) < roughBound(stock, best)) {
        const prices = sizes.map(() => 0);
        live.forEach((row, index) => (prices[row] = proved.prices[index]));
        best = { prices, binPrice: proved.binPrice };
        onPrices?.(best);
      }
      const useful = patterns
        .map((pattern) => toVariable(pattern.map((each, at) => (at % 2 === 0 ? live[each] : each))))
        .filter((each) => 1 - priceOf(each, tableau.duals) > 10 * GAIN_TOLERANCE);
      if (useful.length > 0) {
        trimPool();
        tableau.variables = tableau.variables.concat(useful);
        resolve();
        smoothing = SMOOTHING;
      } else if (smoothing > 0) smoothing = smoothing > SMOOTHING / 2 ? smoothing / 2 : 0;
      else if (isComplete) return;
      else effort *= 8;
    }
  }

  resolve();
  return {
    resolve,
    generate,
    value: () => value,
    prices: () => best,
    solution: () =>
      tableau.basis
        .flatMap(({ contents }, position) =>
          contents && tableau.values[position] > 1e-4
            ? [{ contents, bins: tableau.values[position] }]
            : [],
        )
        .sort((a, b) => b.bins - a.bins),
    patterns: () => tableau.variables.flatMap(({ contents }) => (contents ? [contents] : [])),
  };
}
