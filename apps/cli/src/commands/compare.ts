import type { AlgorithmEntry } from "@bincover/algorithms";
import { BincoverError, fromUnits, itemCount } from "@bincover/core";
import type { Command } from "commander";
import { deliver, optionalDestination } from "../files/destination.ts";
import { drawingDocument } from "../files/drawing.ts";
import { eachItem, openJob, showNotes } from "../files/job.ts";
import {
  addContendersFlag,
  addPredictionFlags,
  addSettingFlags,
  getSolver,
  settingsFrom,
  type SettingFlags,
} from "../flags/algorithm.ts";
import { addInputFlags, addJsonFlag, FILE_HELP, type InputFlags } from "../flags/input.ts";
import { asSeconds, withExamples } from "../flags/values.ts";
import { solveInterruptibly } from "../solving/interruptible.ts";
import { amount, count, printJson, printLines, printTable, withFlags } from "../terminal/output.ts";
import { withProgress } from "../terminal/progress.ts";
import { summaryFields } from "../terminal/summary.ts";

interface Flags extends InputFlags, SettingFlags {
  readonly algorithm?: AlgorithmEntry[];
  readonly timeLimit: number;
  readonly json?: boolean;
  readonly report?: string;
}

const MOST_ITEMS = 5e7;

async function compareFile(path: string, flags: Flags): Promise<void> {
  const report = optionalDestination(flags.report, [path, flags.history, flags.prediction]);
  const job = await openJob(path, flags);
  const { file, scale, target, source } = job;
  const histogram = file.histogram(scale);
  if (itemCount(histogram) > MOST_ITEMS) {
    throw new BincoverError(
      "limit",
      `compare holds up to ${count(MOST_ITEMS)} items. Use run and solve, which have room for more.`,
    );
  }
  const sizes = new Float64Array(itemCount(histogram));
  let filled = 0;
  eachItem(job, (size) => (sizes[filled++] = size));
  const notes = showNotes(file).map(withFlags);

  const [solution, solver, { compare, comparisonReport, comparisonTable }] = await Promise.all([
    solveInterruptibly({ instance: { target, histogram }, limits: { timeLimit: flags.timeLimit } }),
    getSolver(),
    import("@bincover/experiments"),
  ]);
  const settings = settingsFrom(flags, scale, job.prediction);
  const comparison = await withProgress("Comparing", (onProgress) =>
    compare({ sizes, target, solver, solution, settings, contenders: flags.algorithm, onProgress }),
  );
  const leftOut = comparison.leftOut.map((each) => ({ ...each, reason: withFlags(each.reason) }));
  if (report) {
    const page = { title: source.name, scale, notes, document: await drawingDocument() };
    deliver(report, comparisonReport({ ...comparison, leftOut }, page));
  }

  if (flags.json) {
    const { covered, upperBound, optimal } = comparison.optimum;
    const algorithms = comparison.rows.map(
      ({ algorithm, prediction, share, guarantee, ...row }) => ({
        algorithm,
        prediction,
        share,
        ...summaryFields(row, job),
        guarantee,
        notes: row.notes.map(withFlags),
      }),
    );
    printJson({
      target: fromUnits(target, scale),
      items: sizes.length,
      optimum: { covered, upperBound, optimal },
      algorithms,
      leftOut,
      notes,
    });
  } else {
    printLines([`${count(sizes.length)} items, target ${amount(target, scale, file.unit)}`, ""]);
    printTable(comparisonTable(comparison, scale));
  }
}

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("set all algorithms beside the optimum")
    .argument("<file>", FILE_HELP);
  addPredictionFlags(addSettingFlags(addContendersFlag(addInputFlags(command))))
    .optionsGroup("Limits:")
    .option(
      "--time-limit <seconds>",
      "for the optimum; then shares are of its bound",
      asSeconds,
      20,
    );
  addJsonFlag(command)
    .option("--report <file>", "write an HTML page with charts")
    .action(compareFile);
  withExamples(
    command,
    "bincover compare weights.csv --target 500 --report report.html",
    "bincover compare today.csv --target 500 --history yesterday.csv --max-open 8",
  );
}
