import { BincoverError, requireWhole } from "./errors.ts";
import type { OnlineAlgorithm } from "./online-algorithm.ts";
import { checkSize } from "./size.ts";

/** A bin that holds items and is not covered. */
export interface OpenBin {
  /** Counts from 1 in order of first use. */
  readonly bin: number;
  readonly level: number;
  /** From 1 to `maxOpen`, where there is such a limit. */
  readonly station?: number;
}

/** A bin just after it took an item. */
export interface Placement extends OpenBin {
  readonly covered: boolean;
}

/** The score so far. Sizes are in units. */
export interface Summary {
  readonly items: number;
  readonly covered: number;
  readonly open: number;
  /** The most bins that were open after any placement. */
  readonly peakOpen: number;
  /** The total above the target in covered bins. */
  readonly giveaway: bigint;
  /** The total in open bins. */
  readonly leftover: bigint;
}

/** A ledger as plain data. */
export interface LedgerSnapshot {
  readonly version: 1;
  readonly items: number;
  readonly covered: number;
  readonly peakOpen: number;
  readonly giveaway: string;
  readonly highestLabel: number;
  readonly open: readonly (OpenBin & { readonly label: number })[];
}

/** Keeps the score from (size, bin) pairs alone, in memory that follows the open bins. */
export interface Ledger {
  /** Refuses a placement that breaks the {@link OnlineAlgorithm} contract or the limit. */
  readonly record: (size: number, bin: number) => Placement;
  readonly summary: () => Summary;
  readonly openBins: () => OpenBin[];
  readonly snapshot: () => LedgerSnapshot;
}

/** The target in units, and the number of stations if they are limited. */
export interface LedgerOptions {
  readonly target: number;
  readonly maxOpen?: number;
}

interface Entry {
  readonly label: number;
  readonly bin: number;
  readonly station?: number;
  level: number;
}

/** Starts a ledger, or goes on from a snapshot of one with the same options. */
export function createLedger({ target, maxOpen }: LedgerOptions, from?: LedgerSnapshot): Ledger {
  checkSize(target, "target");
  if (maxOpen !== undefined) requireWhole("maxOpen", maxOpen);
  if (from && (from.version as number) !== 1) {
    throw new BincoverError("state", "This ledger snapshot is from a later release. Upgrade.");
  }
  const open = new Map<number, Entry>(from?.open.map((entry) => [entry.label, { ...entry }]));
  const busyStations = new Set(from?.open.map(({ station }) => station));
  const counts = { items: 0, covered: 0, peakOpen: 0, highestLabel: -1, ...from };
  // Plain additions are fast; they move into the BigInt before they could lose a digit.
  const giveaway = { recent: 0, earlier: BigInt(from?.giveaway ?? 0) };
  // The latest bin stays out of the map, which spares a next-fit run all hashing.
  let latest: Entry | undefined;

  function claimStation(limit: number): number {
    let station = 1;
    while (busyStations.has(station)) station++;
    if (station > limit) {
      throw new BincoverError("contract", `This takes more than the limit of ${limit} open bins.`);
    }
    busyStations.add(station);
    return station;
  }

  function switchTo(label: number): Entry {
    if (latest) open.set(latest.label, latest);
    latest = undefined;
    if (label > counts.highestLabel && Number.isSafeInteger(label)) {
      const station = maxOpen === undefined ? undefined : claimStation(maxOpen);
      counts.highestLabel = label;
      return { label, bin: counts.covered + open.size + 1, station, level: 0 };
    }
    const entry = open.get(label);
    if (entry && open.delete(label)) return entry;
    throw new BincoverError(
      "contract",
      `Item ${counts.items + 1} went to bin ${label}, which is not open. A covered bin takes no more items, and a new bin needs a whole number above all earlier ones.`,
    );
  }

  function record(size: number, label: number): Placement {
    checkSize(size);
    const entry = latest && latest.label === label ? latest : switchTo(label);
    const level = (entry.level += size);
    const covered = level >= target;
    counts.items++;
    latest = covered ? undefined : entry;
    if (covered) {
      counts.covered++;
      if (maxOpen !== undefined) busyStations.delete(entry.station);
      giveaway.recent += level - target;
      if (giveaway.recent > 2 ** 52) {
        giveaway.earlier += BigInt(giveaway.recent);
        giveaway.recent = 0;
      }
    } else if (open.size >= counts.peakOpen) {
      counts.peakOpen = open.size + 1;
    }
    return { bin: entry.bin, level, covered, station: entry.station };
  }

  const entries = (): Entry[] => [...open.values(), ...(latest ? [latest] : [])];
  const described = ({ bin, level, station }: Entry): OpenBin =>
    station === undefined ? { bin, level } : { bin, level, station };
  const byBin = (a: OpenBin, b: OpenBin): number => a.bin - b.bin;

  function summary(): Summary {
    const { items, covered, peakOpen } = counts;
    const bins = entries();
    return {
      items,
      covered,
      open: bins.length,
      peakOpen,
      giveaway: giveaway.earlier + BigInt(giveaway.recent),
      leftover: bins.reduce((total, { level }) => total + BigInt(level), 0n),
    };
  }

  return {
    record,
    summary,
    openBins: () => entries().map(described).sort(byBin),
    snapshot: () => ({
      ...counts,
      version: 1,
      giveaway: String(summary().giveaway),
      open: entries()
        .map((entry) => ({ ...described(entry), label: entry.label }))
        .sort(byBin),
    }),
  };
}

/** Feeds `sizes` to an algorithm and returns the ledger's score. */
export function runOnline(
  algorithm: OnlineAlgorithm,
  sizes: Iterable<number>,
  options: LedgerOptions,
): Summary {
  const ledger = createLedger(options);
  for (const size of sizes) ledger.record(size, algorithm.place(size));
  return ledger.summary();
}
