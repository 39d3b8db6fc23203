/** An algorithm's whole state as plain data that survives JSON. */
export interface Snapshot {
  readonly algorithm: string;
  readonly version: number;
  readonly state: unknown;
}

/** Why an item went where it did. */
export interface Explanation {
  /** A group's placeholder, GC's extra bins, HYB's fallback or POGC's sample. */
  readonly part: "group" | "extra" | "fallback" | "sample";
  /** The group, counted from 1. */
  readonly group?: number;
  /** The placeholders of the item's bin, as `[size, copies]`. */
  readonly placeholders?: readonly (readonly [number, number])[];
}

/** What a run can claim. */
export interface Description {
  /** The proved guarantee that holds for these settings, or `null` if none does. */
  readonly guarantee: string | null;
  readonly notes: readonly string[];
}

/** Sees one item at a time and answers with a bin, at once and for good. */
export interface OnlineAlgorithm {
  /**
   * Takes a size in units. Returns the number of an open bin, or opens a new bin by returning a
   * whole number above all it has used. It never returns a bin that is already covered.
   */
  readonly place: (size: number) => number;
  /** Explains the latest placement. */
  readonly explain?: () => Explanation | undefined;
  readonly describe?: () => Description;
  readonly snapshot?: () => Snapshot;
}
