import type { AlgorithmEntry } from "@bincover/algorithms";
import { toUnits } from "@bincover/core";
import type { ChartOptions, SWEEPS, Table } from "@bincover/experiments";
import { formatCsv } from "@bincover/io";
import { Argument, Option, type Command } from "commander";
import { deliver, optionalDestination } from "../files/destination.ts";
import { drawingDocument, svgFile } from "../files/drawing.ts";
import {
  addContendersFlag,
  addPredictionFlags,
  addSettingFlags,
  getSolver,
  settingsFrom,
  type SettingFlags,
} from "../flags/algorithm.ts";
import {
  addGeneratorFlags,
  DISTRIBUTIONS,
  openGenerator,
  type GeneratorFlags,
} from "../flags/generator.ts";
import { addJsonFlag, targetOption } from "../flags/input.ts";
import { asListOf, asNumber, withExamples } from "../flags/values.ts";
import { print, printJson, printTable } from "../terminal/output.ts";
import { withProgress, type Report } from "../terminal/progress.ts";

interface Flags extends GeneratorFlags, SettingFlags {
  readonly target: string;
  readonly distribution?: (typeof DISTRIBUTIONS)[number];
  readonly algorithm?: AlgorithmEntry[];
  readonly values?: number[];
  readonly repeats: number;
  readonly k?: number;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly out?: string;
  readonly chart?: string;
}

type Kind = keyof typeof SWEEPS | "tradeoff";

interface Measured {
  readonly result: { readonly points: readonly object[] };
  readonly table: Table;
  readonly draw: (options: ChartOptions) => Element;
}

// Listed here, since importing SWEEPS would load the plotting library for every command.
const KINDS: readonly Kind[] = ["trust", "error", "profile-size", "length", "max-open", "tradeoff"];

async function measure(
  kind: Kind,
  flags: Flags,
  command: Command,
  onProgress: Report,
): Promise<Measured> {
  const [experiments, solver] = await Promise.all([import("@bincover/experiments"), getSolver()]);
  if (kind === "tradeoff") {
    const n = command.getOptionValueSource("items") === "default" ? undefined : flags.items;
    const result = experiments.tradeoff({
      solver,
      n,
      k: flags.k,
      epsilon: flags.epsilon,
      trusts: flags.values,
      onProgress,
    });
    return {
      result,
      table: experiments.tradeoffTable(result),
      draw: (options) => experiments.tradeoffChart(result, options),
    };
  }
  const distribution =
    flags.distribution ??
    ((flags.history ?? flags.prediction) === undefined ? "normal" : "histogram");
  const { stream, scale, frequencies } = await openGenerator(distribution, flags);
  const { values, items, repeats, seed } = flags;
  const result = experiments.sweep({
    parameter: kind,
    target: toUnits(flags.target, scale).units,
    contenders: flags.algorithm,
    settings: settingsFrom(flags, scale, frequencies),
    values,
    stream,
    solver,
    items,
    repeats,
    seed,
    onProgress,
  });
  return {
    result,
    table: experiments.sweepTable(result),
    draw: (options) => experiments.sweepChart(result, options),
  };
}

async function sweep(kind: Kind, flags: Flags, command: Command): Promise<void> {
  const out = optionalDestination(flags.out, [flags.history, flags.prediction, flags.chart]);
  const chart = optionalDestination(flags.chart, [flags.history, flags.prediction]);
  const { result, table, draw } = await withProgress("Sweeping", (report) =>
    measure(kind, flags, command, report),
  );
  const csv = formatCsv([
    Object.keys(result.points.at(0) ?? {}),
    ...result.points.map((point) => Object.values(point).map(String)),
  ]);
  if (out) deliver(out, csv);
  if (chart) deliver(chart, svgFile(draw({ document: await drawingDocument() })));
  if (flags.json) printJson(result);
  else if (flags.csv) print(csv);
  else printTable(table);
}

export function addSweep(program: Command): void {
  const command = program
    .command("sweep")
    .description("measure the algorithms as one parameter varies")
    .addArgument(
      new Argument("<kind>", "the parameter; tradeoff is consistency against robustness").choices(
        KINDS,
      ),
    )
    .addOption(targetOption().default("500"))
    .option("--values <list>", "the values to try, such as 1,2,4,8", asListOf(asNumber))
    .option("--repeats <count>", "streams for each value", asNumber, 3)
    .addOption(
      new Option("--distribution <kind>", "normal by default, or histogram with --history").choices(
        DISTRIBUTIONS,
      ),
    )
    .option("-k, --k <number>", "tradeoff: the paper's k; 20 by default", asNumber);
  addJsonFlag(addPredictionFlags(addSettingFlags(addContendersFlag(addGeneratorFlags(command)))))
    .addOption(new Option("--csv", "print CSV").conflicts("json"))
    .option("-o, --out <file>", "write CSV")
    .option("--chart <file>", "write an SVG chart")
    .action(sweep);
  withExamples(
    command,
    "bincover sweep max-open --history weights.csv --target 500 --chart stations.svg",
    "bincover sweep error --distribution uniform --min 1 --max 9 --target 10 --csv",
    "bincover sweep tradeoff --chart tradeoff.svg",
  );
}
