import {
  createLedger,
  type Explanation,
  type LedgerOptions,
  type OnlineAlgorithm,
  type Placement,
} from "@bincover/core";

/** One item's placement, with the algorithm's reason and the score just after it. */
export interface Step extends Placement {
  readonly size: number;
  readonly explanation?: Explanation;
  readonly score: { readonly covered: number; readonly open: number; readonly giveaway: bigint };
}

/** Records every step of a short run, to replay or draw it. */
export function trace(
  algorithm: OnlineAlgorithm,
  sizes: Iterable<number>,
  options: LedgerOptions,
): Step[] {
  const ledger = createLedger(options);
  return Array.from(sizes, (size) => {
    const placement = ledger.record(size, algorithm.place(size));
    const { covered, open, giveaway } = ledger.summary();
    return {
      ...placement,
      size,
      explanation: algorithm.explain?.(),
      score: { covered, open, giveaway },
    };
  });
}
