import type { Description, OnlineAlgorithm, Snapshot } from "@bincover/core";

/** One of this package's algorithms. Its bins count from 1 in order of first use. */
export interface Algorithm extends OnlineAlgorithm {
  readonly describe: () => Description;
  readonly snapshot: () => Snapshot;
}

export const SNAPSHOT_VERSION = 1;

/** Copies a state through JSON, so that the snapshot is just what a file would give back. */
export function snapshotOf(algorithm: string, state: object): Snapshot {
  return { algorithm, version: SNAPSHOT_VERSION, state: JSON.parse(JSON.stringify(state)) };
}
