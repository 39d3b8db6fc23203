import { ALGORITHMS, type AlgorithmEntry, type AlgorithmSettings } from "@bincover/algorithms";
import { toUnits, type Prediction, type Scale, type Solver } from "@bincover/core";
import { FORMATS } from "@bincover/io";
import { InvalidArgumentError, Option, type Command } from "commander";
import { asListOf, asNumber, asSize } from "./values.ts";

export interface PredictionFlags {
  readonly history?: string;
  readonly historyColumn?: string;
  readonly historyCount?: string;
  readonly historyFormat?: (typeof FORMATS)[number];
  readonly historySheet?: string;
  readonly prediction?: string;
}

export interface SettingFlags
  extends PredictionFlags, Omit<AlgorithmSettings, "prediction" | "sizes"> {
  readonly sizes?: string[];
}

export interface AlgorithmFlags extends SettingFlags {
  readonly algorithm: string;
}

const takersOf = (setting: keyof AlgorithmSettings): string =>
  ALGORITHMS.filter(({ settings }) => settings.includes(setting))
    .map(({ name }) => name)
    .join(", ");

export function entryNamed(name: string): AlgorithmEntry {
  const entry = ALGORITHMS.find((each) => each.name === name.trim().toLowerCase());
  if (entry) return entry;
  throw new InvalidArgumentError(`Choose from ${ALGORITHMS.map((each) => each.name).join(", ")}.`);
}

export function addPredictionFlags(command: Command): Command {
  return command
    .optionsGroup("Prediction:")
    .option("--history <file>", "past items to learn frequencies from")
    .addOption(
      new Option(
        "--prediction <file>",
        "a file from `bincover learn`, or sizes with counts or shares",
      ).conflicts("history"),
    )
    .option("--history-column <name|number>", "--column for either file, if it differs")
    .option("--history-count <name|number>", "--count for either file")
    .option("--history-sheet <name|number>", "--sheet for either file")
    .addOption(
      new Option("--history-format <format>", "--format for either file").choices(FORMATS),
    );
}

export function addSettingFlags(command: Command): Command {
  return command
    .optionsGroup("Algorithm:")
    .option("--max-open <bins>", `a hard limit on open bins (${takersOf("maxOpen")})`, asNumber)
    .option("--epsilon <e>", `use the paper's profile size for this ε (${takersOf("epsilon")})`)
    .option("--profile-size <items>", "or set it directly; 1000 by default", asNumber)
    .option(
      "--grid-steps <steps>",
      "plan on sizes rounded down to target/steps; 0 for exact",
      asNumber,
    )
    .option("--delta <d>", `use the paper's sample size for this δ (${takersOf("delta")})`)
    .option("--sample-size <items>", "or set it directly; 1000 by default", asNumber)
    .option(
      "--sizes <list>",
      `the sizes that can come, for --epsilon (${takersOf("sizes")})`,
      asListOf(asSize),
    )
    .option(
      "--trust <share>",
      `the share of items for GC, such as 3/4; 1/2 by default (${takersOf("trust")})`,
    )
    .option(
      "--fallback <name>",
      `dnf or adaptive, for the other items; dnf by default (${takersOf("fallback")})`,
    );
}

export function addAlgorithmFlags(command: Command): Command {
  const lines = ALGORITHMS.map(({ name, summary }) => `  ${name.padEnd(10)}${summary}`);
  command
    .optionsGroup("Algorithm:")
    .option(
      "-a, --algorithm <name>",
      "one of those below",
      (name) => entryNamed(name).name,
      ALGORITHMS[0].name,
    )
    .addHelpText("after", `\nAlgorithms:\n${lines.join("\n")}`);
  return addSettingFlags(command);
}

export function addContendersFlag(command: Command): Command {
  return command
    .optionsGroup("Algorithm:")
    .option("-a, --algorithm <names>", "only these, such as dnf,adaptive", asListOf(entryNamed));
}

export function settingsFrom(
  flags: SettingFlags,
  scale: Scale,
  prediction?: Prediction,
): AlgorithmSettings {
  const { maxOpen, epsilon, profileSize, gridSteps, delta, sampleSize, trust, fallback } = flags;
  const sizes = flags.sizes?.map((size) => toUnits(size, scale).units);
  return {
    maxOpen,
    epsilon,
    profileSize,
    gridSteps,
    delta,
    sampleSize,
    trust,
    fallback,
    sizes,
    prediction,
  };
}

/** Loads WebAssembly, so only those who need a solver ask for one. */
export async function getSolver(): Promise<Solver> {
  return (await import("@bincover/opt")).loadSolver();
}

export async function solverFor(algorithm: string): Promise<Solver | undefined> {
  return entryNamed(algorithm).needsSolver ? getSolver() : undefined;
}
