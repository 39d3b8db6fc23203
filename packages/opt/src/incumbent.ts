import {
  commonStep,
  exactPairs,
  regroup,
  type Certificate,
  type Covering,
  type Histogram,
  type Instance,
  type Pattern,
  type Solution,
} from "@bincover/core";
import { volumePrices, wholeBound, type Prices } from "./pricing.ts";
import { entriesOf, NOTHING, type Chosen, type Stock } from "./stock.ts";

/** The best covering and bound so far. Its counts leave out the bins that are settled at the start. */
export interface Incumbent {
  /** The items below the target, in multiples of their common step. */
  readonly stock: Stock;
  readonly best: () => Chosen;
  /** The prices behind the certificate, and the stock that they are for. */
  readonly proof: () => Prices & { of: Stock };
  readonly covered: () => number;
  readonly upperBound: () => number;
  readonly offer: (chosen: Chosen) => void;
  /** Takes prices for the stock, or for a copy whose sizes are rounded up. */
  readonly offerPrices: (prices: Prices, of?: Stock) => void;
  /** Records a search's proof that the upper bound cannot be reached. */
  readonly refuteBound: () => void;
  readonly solution: () => Solution;
}

// Exact pairs shrink a large LP by much. Small ones keep the plainer certificate.
const PAIRS_FROM_SIZES = 400;

function stockOf(target: number, histogram: Histogram): { stock: Stock; step: number } {
  const ascending = Float64Array.from(histogram.keys()).sort();
  const small = [...ascending.reverse()].filter((size) => size < target);
  const step = commonStep(small) || 1;
  const sizes = small.map((size) => size / step);
  const counts = small.map((size) => histogram.get(size) ?? 0);
  return { stock: { target: Math.ceil(target / step), sizes, counts }, step };
}

/** Translates between an instance and the stock that the solver works on. */
export function createIncumbent(
  instance: Instance,
  onProgress?: (best: Solution) => void,
): Incumbent {
  const { target } = instance;
  const histogram = regroup(instance.histogram, (size) => size);
  const { pairs, rest } =
    histogram.size > PAIRS_FROM_SIZES
      ? exactPairs({ target, histogram })
      : { pairs: [], rest: histogram };
  const singles = [...rest].flatMap(([size, bins]) =>
    size >= target ? [{ items: new Map([[size, 1]]), bins }] : [],
  );
  const settled = [...singles, ...pairs];
  const settledBins = settled.reduce((sum, { bins }) => sum + bins, 0);
  const { stock, step } = stockOf(target, rest);
  let best = NOTHING;
  let proof = { of: stock, ...volumePrices(stock) };
  let pricedBound = wholeBound(stock, proof);
  let upperBound = pricedBound;

  function covering(): Covering {
    const patterns: Pattern[] = [];
    for (const { contents, bins } of entriesOf(best)) {
      const items = new Map<number, number>();
      for (let at = 0; at < contents.length; at += 2)
        items.set(contents[at] * step, contents[at + 1]);
      if (bins > 0) patterns.push({ items, bins });
    }
    return [...settled, ...patterns.reverse()];
  }

  function certificate(): Certificate {
    const { of, binPrice } = proof;
    if (binPrice * step === target && proof.prices === stock.sizes) {
      // Exact pairs cost just what they cover at these prices, so they need not be set aside.
      const capped = [...histogram.keys()].map((size) => Math.min(size, target));
      return {
        binPrice: target,
        prices: new Map(capped.map((size) => [size, size])),
        pairsFirst: false,
      };
    }
    const prices = new Map(of.sizes.map((size, index) => [size * step, proof.prices[index]]));
    if (singles.length > 0) prices.set(target, binPrice);
    return { binPrice, prices, pairsFirst: pairs.length > 0 };
  }

  const solution = (): Solution => ({
    covering: covering(),
    covered: settledBins + best.total,
    upperBound: settledBins + upperBound,
    optimal: best.total === upperBound,
    proof: upperBound === pricedBound ? "prices" : "search",
    certificate: certificate(),
  });

  return {
    stock,
    best: () => best,
    proof: () => proof,
    covered: () => best.total,
    upperBound: () => upperBound,
    offer(chosen) {
      if (chosen.total <= best.total) return;
      best = chosen;
      onProgress?.(solution());
    },
    offerPrices(prices, of = stock) {
      const bound = wholeBound(of, prices);
      if (bound >= pricedBound) return;
      proof = { of, ...prices };
      pricedBound = bound;
      upperBound = Math.min(upperBound, bound);
      onProgress?.(solution());
    },
    refuteBound() {
      upperBound--;
      onProgress?.(solution());
    },
    solution,
  };
}
