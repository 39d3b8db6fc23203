import { histogramOf, requireWhole, type Prediction } from "@bincover/core";

/** Estimates frequencies from the latest items alone. */
export interface RecentEstimator {
  readonly observe: (size: number) => void;
  /** How many items it holds. */
  readonly count: () => number;
  /** The latest `count` sizes, oldest first. The view is valid until the next item. */
  readonly latest: (count: number) => Float64Array;
  /** Forgets all but the latest `count` items, as after a change in the stream. */
  readonly keep: (count: number) => void;
  readonly prediction: () => Prediction;
}

/** A sliding window over `capacity` items. It may start from earlier `sizes`, oldest first. */
export function recentEstimator(capacity: number, sizes: Iterable<number> = []): RecentEstimator {
  // Twice the room keeps the window in one piece, for one move in every `capacity` items.
  const buffer = new Float64Array(2 * requireWhole("capacity", capacity));
  const window = { start: 0, end: 0 };
  const count = (): number => Math.min(capacity, window.end - window.start);
  const latest = (most: number): Float64Array =>
    buffer.subarray(window.end - Math.min(most, count()), window.end);

  function slide(): void {
    buffer.copyWithin(0, capacity);
    window.start = Math.max(0, window.start - capacity);
    window.end = capacity;
  }

  function observe(size: number): void {
    if (window.end === buffer.length) slide();
    buffer[window.end++] = size;
  }

  for (const size of sizes) observe(size);
  return {
    observe,
    count,
    latest,
    keep(most) {
      window.start = window.end - Math.min(most, count());
    },
    prediction: () => histogramOf(latest(capacity)),
  };
}
