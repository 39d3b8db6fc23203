import { createAlgorithm, type AlgorithmSettings } from "@bincover/algorithms";
import {
  BincoverError,
  createLedger,
  formatUnits,
  fromUnits,
  openScale,
  toUnits,
  type Scale,
} from "@bincover/core";
import { readSize } from "@bincover/io";
import { formatPrediction } from "@bincover/learning";
import type { Command } from "commander";
import {
  checkpointOf,
  decide,
  resumeLine,
  type Decision,
  type JournalRecord,
  type Line,
  type Setup,
} from "../feed/line.ts";
import { lineBatches, LONGEST_LINE } from "../feed/lines.ts";
import { fingerprint } from "../feed/sealed.ts";
import { openStore, type Store } from "../feed/store.ts";
import { openPrediction } from "../files/prediction.ts";
import {
  addAlgorithmFlags,
  addPredictionFlags,
  settingsFrom,
  solverFor,
  type AlgorithmFlags,
} from "../flags/algorithm.ts";
import { addNumberFlags, targetOption, type NumberFlags } from "../flags/input.ts";
import { withExamples } from "../flags/values.ts";
import { print, printJson, withFlags } from "../terminal/output.ts";

interface Flags extends NumberFlags, AlgorithmFlags {
  readonly target: string;
  readonly state?: string;
}

// Lines that are already waiting share one write to the disk, up to this many.
const BATCH = 100;

function setupOf(
  flags: Flags,
  { prediction, sizes, ...settings }: AlgorithmSettings,
  scale: Scale,
): Setup {
  const byValue = (text: string | number | undefined): Setup[string] =>
    text === undefined ? undefined : Number(text) || String(text);
  return {
    target: formatUnits(toUnits(flags.target, scale).units, scale),
    algorithm: flags.algorithm,
    precision: flags.precision,
    decimal: flags.decimal,
    ...settings,
    ...Object.fromEntries(
      (["epsilon", "delta", "trust"] as const).map((name) => [name, byValue(settings[name])]),
    ),
    sizes: sizes?.map((size) => formatUnits(size, scale)).join(),
    prediction:
      prediction && `data with the checksum ${fingerprint(formatPrediction(prediction, scale))}`,
  };
}

function announce({ ledger, items, scale }: Line, replayed: readonly Decision[]): void {
  const open = ledger.openBins().map((bin) => ({ ...bin, level: fromUnits(bin.level, scale) }));
  // Only the last batch can have been recorded and not printed.
  printJson({
    resumed: true,
    lastItem: items,
    binsCovered: ledger.summary().covered,
    open,
    recent: replayed.slice(-BATCH),
  });
}

async function startLine(flags: Flags): Promise<{ line: Line; store?: Store }> {
  if ((flags.history ?? flags.prediction) === "-")
    throw new BincoverError(
      "option",
      "Standard input carries the feed. Give the history as a file.",
    );
  const scale = openScale(flags.target, flags.precision);
  const target = toUnits(flags.target, scale).units;
  const settings = settingsFrom(flags, scale, (await openPrediction(flags))?.read(scale));
  const solver = await solverFor(flags.algorithm);
  const setup = setupOf(flags, settings, scale);
  const store = flags.state === undefined ? undefined : await openStore(flags.state);
  if (store?.stored && flags.state !== undefined) {
    const { line, replayed } = resumeLine(flags.state, store.stored, setup, solver);
    announce(line, replayed);
    return { line, store };
  }
  const { maxOpen } = flags;
  const algorithm = createAlgorithm(flags.algorithm, { ...settings, target, solver });
  const line = {
    setup,
    scale,
    target,
    maxOpen,
    algorithm,
    ledger: createLedger({ target, maxOpen }),
    items: 0,
  };
  store?.checkpoint(checkpointOf(line));
  return { line, store };
}

/** The record to print for one line of input, and for an item the record to keep. */
function answer(
  line: Line,
  text: string,
  lineNumber: number,
  flags: Flags,
): { printed: object; kept?: JournalRecord } {
  let read: { unit: string; units: number; rounded: boolean };
  try {
    if (text.length > LONGEST_LINE)
      throw new BincoverError("limit", `The line is longer than ${LONGEST_LINE} characters.`);
    const { size, unit } = readSize(text, { decimal: flags.decimal, unit: line.unit });
    read = { unit, ...toUnits(size, line.scale) };
  } catch (error) {
    if (!(error instanceof BincoverError)) throw error;
    return {
      printed: { error: withFlags(error.message), line: lineNumber, input: text.slice(0, 100) },
    };
  }
  const decision = decide(line, read.units, read.unit);
  return {
    printed: read.rounded ? { ...decision, rounded: true } : decision,
    kept: [decision.item, read.units, decision.bin, read.unit],
  };
}

async function stream(flags: Flags): Promise<void> {
  const { line, store } = await startLine(flags);
  const itemsAtStart = line.items;
  let lines = 0;
  for await (const batch of lineBatches(process.stdin, BATCH)) {
    const answers = batch.flatMap((text, at) =>
      text.trim() === "" ? [] : [answer(line, text, lines + at + 1, flags)],
    );
    lines += batch.length;
    const records = answers.flatMap(({ kept }) => (kept ? [kept] : []));
    if (records.length > 0) store?.append(records);
    print(answers.map(({ printed }) => `${JSON.stringify(printed)}\n`).join(""));
    if (store?.isDue()) store.checkpoint(checkpointOf(line));
  }
  if (line.items > itemsAtStart) store?.checkpoint(checkpointOf(line));
  store?.close();
}

export function addStream(program: Command): void {
  const command = program
    .command("stream")
    .description("a size in and a decision out, line by line")
    .addOption(targetOption().makeOptionMandatory())
    .option(
      "--state <folder>",
      "record each decision there first, and go on from it after a restart",
    );
  addPredictionFlags(addAlgorithmFlags(addNumberFlags(command))).action(stream);
  withExamples(
    command,
    "read-scale | bincover stream --target 500 --max-open 8 --state line-1 | drive-sorter",
  );
}
