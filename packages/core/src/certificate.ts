import { BincoverError } from "./errors.ts";
import { exactPairs } from "./exact-pairs.ts";
import { checkInstance, regroup, type Instance } from "./histogram.ts";
import { patternSearch } from "./pattern-search.ts";
import { checkSize, commonStep } from "./size.ts";

/**
 * Whole prices under which every covered bin costs at least `binPrice`, so that the items can pay
 * for no more than ⌊total price / binPrice⌋ bins.
 */
export interface Certificate {
  readonly binPrice: number;
  /** Size to price. An item counts as the next listed size at or above it, the target at most. */
  readonly prices: ReadonlyMap<number, number>;
  /** If true, the {@link exactPairs} count as bins, and the prices are for the other items. */
  readonly pairsFirst: boolean;
}

const MAX_PRICE = 2 ** 50;
const MAX_WORK = 2e10;

function refuse(cause: string): never {
  throw new BincoverError("input", `The certificate does not hold: ${cause}.`);
}

function nextListed(descending: readonly number[], size: number): number {
  let [low, high] = [0, descending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (descending[middle] >= size) low = middle + 1;
    else high = middle;
  }
  return low > 0 ? descending[low - 1] : refuse("an item has no price");
}

/** Refuses prices under which these items, all below the target, cover a bin too cheaply. */
function checkCheapestBin(classes: Instance, { binPrice, prices }: Certificate): void {
  const descending = [...classes.histogram.keys()].sort((a, b) => b - a);
  // Levels are multiples of the common step, so a covered bin reaches the next such multiple.
  const step = commonStep(descending) || 1;
  const items = {
    target: Math.ceil(classes.target / step),
    sizes: descending.map((size) => size / step),
    counts: descending.map((size) => classes.histogram.get(size) ?? 0),
    prices: descending.map((size) => prices.get(size) ?? 0),
  };
  const paysItsShare = (size: number, index: number): boolean =>
    BigInt(items.prices[index]) * BigInt(items.target) >= BigInt(binPrice) * BigInt(size);
  if (items.sizes.every(paysItsShare)) return;

  const search = patternSearch(items);
  const visit = (_: unknown, price: number): never =>
    refuse(`a bin can be covered for ${price}, which is less than ${binPrice}`);
  for (let first = 0; first < descending.length && search.floor < binPrice; first++) {
    if (!search.run({ first, below: binPrice, maxWork: MAX_WORK - search.work(), visit })) {
      throw new BincoverError("limit", "The certificate takes too long to check.");
    }
  }
}

/** The upper bound that a certificate proves, in exact arithmetic. Refuses a false certificate. */
export function checkCertificate(instance: Instance, certificate: Certificate): number {
  checkInstance(instance);
  const { target } = instance;
  const { binPrice, prices } = certificate;
  const isPrice = (price: number): boolean =>
    Number.isInteger(price) && price >= 0 && price <= MAX_PRICE;
  if (binPrice === 0 || ![binPrice, ...prices.values()].every(isPrice)) {
    refuse("prices must be whole numbers up to 2^50, and a bin's price above 0");
  }
  for (const size of prices.keys()) checkSize(size);
  const listed = [...prices.keys()].sort((a, b) => b - a);
  const { pairs, rest } = certificate.pairsFirst
    ? exactPairs(instance)
    : { pairs: [], rest: instance.histogram };
  const classes = regroup(rest, (size) => nextListed(listed, Math.min(size, target)));
  let total = 0n;
  for (const [size, count] of classes) {
    const price = prices.get(size) ?? 0;
    total += BigInt(price) * BigInt(count);
    if (size < target) continue;
    if (price < binPrice) refuse(`one item covers a bin for ${price}, less than ${binPrice}`);
    classes.delete(size);
  }
  checkCheapestBin({ target, histogram: classes }, certificate);
  return pairs.reduce((sum, { bins }) => sum + bins, Number(total / BigInt(binPrice)));
}
