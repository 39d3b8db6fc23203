import { createAlgorithm } from "@bincover/algorithms";
import { createLedger } from "@bincover/core";
import { assignmentWriter } from "@bincover/io";
import type { Command } from "commander";
import { optionalDestination } from "../files/destination.ts";
import { eachItem, openJob, showNotes } from "../files/job.ts";
import {
  addAlgorithmFlags,
  addPredictionFlags,
  entryNamed,
  settingsFrom,
  solverFor,
  type AlgorithmFlags,
} from "../flags/algorithm.ts";
import { addInputFlags, addJsonFlag, FILE_HELP, type InputFlags } from "../flags/input.ts";
import { withExamples } from "../flags/values.ts";
import { printFacts, printJson, withFlags } from "../terminal/output.ts";
import { withProgress } from "../terminal/progress.ts";
import { summaryFacts, summaryFields } from "../terminal/summary.ts";

interface Flags extends InputFlags, AlgorithmFlags {
  readonly json?: boolean;
  readonly out?: string;
}

const ITEMS_BETWEEN_REPORTS = 50_000;

async function run(path: string, flags: Flags): Promise<void> {
  const out = optionalDestination(flags.out, [path, flags.history, flags.prediction]);
  const job = await openJob(path, flags);
  const { file, scale, target } = job;
  const settings = settingsFrom(flags, scale, job.prediction);
  // The paper's algorithms know S in advance, and the file shows it.
  const needsSizes =
    flags.epsilon !== undefined && entryNamed(flags.algorithm).settings.includes("sizes");
  const sizes = settings.sizes ?? (needsSizes ? [...file.histogram(scale).keys()] : undefined);
  const algorithm = createAlgorithm(flags.algorithm, {
    ...settings,
    sizes,
    target,
    solver: await solverFor(flags.algorithm),
  });
  const ledger = createLedger({ target, maxOpen: flags.maxOpen });
  const writer = out && assignmentWriter(scale, out.write);

  await withProgress("Placing", (report) => {
    let items = 0;
    eachItem(job, (size, id) => {
      const { bin } = ledger.record(size, algorithm.place(size));
      writer?.add(size, bin, id);
      if (++items % ITEMS_BETWEEN_REPORTS === 0) report(job.source.position());
    });
  });
  writer?.flush();
  out?.commit();

  const inputNotes = showNotes(file);
  const summary = ledger.summary();
  const { guarantee, notes } = algorithm.describe();
  if (flags.json) {
    const allNotes = [...inputNotes, ...notes].map(withFlags);
    printJson({
      algorithm: flags.algorithm,
      ...summaryFields(summary, job),
      guarantee,
      notes: allNotes,
    });
  } else {
    printFacts({ Algorithm: flags.algorithm, ...summaryFacts(summary, job) }, [
      `Guarantee: ${guarantee ?? "none is claimed"}.`,
      ...notes,
    ]);
  }
}

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .description("place the items online, in file order")
    .argument("<file>", FILE_HELP);
  addJsonFlag(addPredictionFlags(addAlgorithmFlags(addInputFlags(command))))
    .option("-o, --out <file>", "write each item's bin as CSV")
    .action(run);
  withExamples(
    command,
    "bincover run weights.csv --target 500 --max-open 8 --out bins.csv",
    "bincover run today.csv --target 500 --algorithm hyb --history yesterday.csv --trust 3/4",
  );
}
