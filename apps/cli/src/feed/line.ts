import { restore } from "@bincover/algorithms";
import {
  BincoverError,
  createLedger,
  fromUnits,
  type Ledger,
  type LedgerSnapshot,
  type OnlineAlgorithm,
  type Scale,
  type Snapshot,
  type Solver,
} from "@bincover/core";
import { refuseDamaged, type Store } from "./store.ts";

/** What a feed was started with, by the name of the flag. A restart must give the same. */
export type Setup = Readonly<Record<string, string | number | undefined>>;

/** What is printed for an item. */
export interface Decision {
  readonly item: number;
  readonly size: number;
  readonly bin: number;
  readonly covered: boolean;
  readonly station?: number;
  readonly level: number;
}

/** A feed under way. */
export interface Line {
  readonly setup: Setup;
  readonly scale: Scale;
  readonly target: number;
  readonly maxOpen?: number;
  readonly algorithm: OnlineAlgorithm;
  readonly ledger: Ledger;
  items: number;
  /** The unit written beside the sizes so far. */
  unit?: string;
}

/** A line of the journal. The size is in units. */
export type JournalRecord = readonly [item: number, size: number, bin: number, unit: string];

interface Checkpoint extends Omit<Line, "algorithm" | "ledger"> {
  readonly format: string;
  readonly version: number;
  readonly algorithm: Snapshot;
  readonly ledger: LedgerSnapshot;
}

const FORMAT = "bincover-stream-state";
const VERSION = 1;

export function decide(line: Line, size: number, unit: string): Decision {
  const { bin, covered, station, level } = line.ledger.record(size, line.algorithm.place(size));
  line.unit = unit;
  return {
    item: ++line.items,
    size: fromUnits(size, line.scale),
    bin,
    covered,
    station,
    level: fromUnits(level, line.scale),
  };
}

export function checkpointOf({ algorithm, ledger, ...rest }: Line): object {
  return {
    format: FORMAT,
    version: VERSION,
    ...rest,
    algorithm: algorithm.snapshot?.(),
    ledger: ledger.snapshot(),
  };
}

function checkSetup(folder: string, made: Setup, given: Setup): void {
  for (const name of new Set([...Object.keys(made), ...Object.keys(given)])) {
    if (made[name] === given[name]) continue;
    const [then, now] = [made[name], given[name]].map((value) =>
      value === undefined ? "not given" : String(value),
    );
    throw new BincoverError(
      "state",
      `${folder}: This state was made with other options: \`${name}\` was ${then} and is now ${now}. Give the same options, or another \`state\`.`,
    );
  }
}

/** Restores the checkpoint and places the journal's items again, which must give the same bins. */
export function resumeLine(
  folder: string,
  stored: NonNullable<Store["stored"]>,
  setup: Setup,
  solver: Solver | undefined,
): { line: Line; replayed: Decision[] } {
  const { format, version, ...saved } = stored.checkpoint as Checkpoint;
  if (format !== FORMAT || version !== VERSION) {
    throw new BincoverError(
      "state",
      `${folder}: The state has format version ${version}, and this release reads ${VERSION}. Upgrade bincover.`,
    );
  }
  checkSetup(folder, saved.setup, setup);
  const line: Line = {
    ...saved,
    algorithm: restore(saved.algorithm, { solver }),
    ledger: createLedger(saved, saved.ledger),
  };
  // A crash between a checkpoint and the emptying of the journal leaves records that it covers.
  const later = (stored.records as JournalRecord[]).filter(([item]) => item > saved.items);
  const replayed = later.map(([item, size, bin, unit]) => {
    const decision = decide(line, size, unit);
    if (decision.item !== item || decision.bin !== bin)
      refuseDamaged(folder, `item ${item} does not follow from those before it`);
    return decision;
  });
  return { line, replayed };
}
