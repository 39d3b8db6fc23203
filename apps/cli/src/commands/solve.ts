import {
  BincoverError,
  checkCovering,
  dealInto,
  fromUnits,
  itemCount,
  requireWhole,
  type Solution,
} from "@bincover/core";
import { assignmentWriter, formatCertificate } from "@bincover/io";
import type { Command } from "commander";
import { deliver, optionalDestination } from "../files/destination.ts";
import { eachItem, openJob, showNotes } from "../files/job.ts";
import { addInputFlags, addJsonFlag, FILE_HELP, type InputFlags } from "../flags/input.ts";
import { asNumber, asSeconds, withExamples } from "../flags/values.ts";
import { solveInterruptibly } from "../solving/interruptible.ts";
import { count, printFacts, printJson, withFlags } from "../terminal/output.ts";
import { summaryFacts, summaryFields } from "../terminal/summary.ts";

interface Flags extends InputFlags {
  readonly timeLimit?: number;
  readonly workLimit?: number;
  readonly json?: boolean;
  readonly out?: string;
  readonly certificate?: string;
  readonly patterns?: boolean;
}

const DEFAULT_SECONDS = 60;
const MOST_WRITTEN_ITEMS = 1e8;

function verdict({ optimal, proof, upperBound }: Solution): string {
  if (!optimal)
    return `Not proved: the optimum is at most ${count(upperBound)}. A longer \`timeLimit\` may close the gap.`;
  return proof === "prices"
    ? "Optimal, proved by item prices that anyone can check (`certificate`)."
    : "Optimal, proved by exhaustive search. The certificate's prices alone give a weaker bound.";
}

async function solve(path: string, flags: Flags): Promise<void> {
  const { workLimit, timeLimit = workLimit === undefined ? DEFAULT_SECONDS : undefined } = flags;
  if (workLimit !== undefined) requireWhole("workLimit", workLimit, 0);
  const out = optionalDestination(flags.out, [path, flags.certificate]);
  const certificateFile = optionalDestination(flags.certificate, [path]);
  const job = await openJob(path, flags);
  const { file, scale, target } = job;
  const instance = { target, histogram: file.histogram(scale) };
  const items = itemCount(instance.histogram);
  if (out && items > MOST_WRITTEN_ITEMS) {
    throw new BincoverError(
      "limit",
      `\`out\` writes a row for each item, up to ${count(MOST_WRITTEN_ITEMS)}. Use \`patterns\` instead.`,
    );
  }
  const notes = showNotes(file).map(withFlags);
  const solution = await solveInterruptibly({ instance, limits: { timeLimit, workLimit } });
  const score = { items, ...checkCovering(instance, solution.covering) };

  if (out) {
    const writer = assignmentWriter(scale, out.write);
    const binOf = dealInto(solution.covering);
    eachItem(job, (size, id) => {
      writer.add(size, binOf(size), id);
    });
    writer.flush();
    out.commit();
  }
  if (certificateFile)
    deliver(certificateFile, formatCertificate(solution.certificate, target, scale));
  const { upperBound, optimal, proof } = solution;
  const patterns = flags.patterns
    ? solution.covering.map(({ bins, items: held }) => ({
        bins,
        items: [...held].map(([size, copies]) => ({ size: fromUnits(size, scale), copies })),
      }))
    : undefined;
  if (flags.json) {
    printJson({ ...summaryFields(score, job), upperBound, optimal, proof, patterns, notes });
  } else {
    const listed = patterns?.map(
      ({ bins, items: held }) =>
        `${count(bins)} × [${held.map(({ size, copies }) => (copies > 1 ? `${copies} × ${size}` : size)).join(", ")}]`,
    );
    printFacts(summaryFacts(score, job), [verdict(solution), ...(listed ?? [])]);
  }
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find the offline optimum")
    .argument("<file>", FILE_HELP);
  addInputFlags(command)
    .optionsGroup("Limits:")
    .option(
      "--time-limit <seconds>",
      `then take the best so far; ${DEFAULT_SECONDS} by default, or none`,
      asSeconds,
    )
    .option(
      "--work-limit <steps>",
      "a limit that gives the same result on every machine, such as 1e9",
      asNumber,
    );
  addJsonFlag(command)
    .option("-o, --out <file>", "write each item's bin as CSV")
    .option("--patterns", "list the bins by their contents")
    .option("--certificate <file>", "write the prices that prove the bound")
    .action(solve);
  withExamples(
    command,
    "bincover solve offcuts.csv --target 2400 --out bins.csv --certificate proof.json",
    "bincover solve stock.csv --column length --count pieces --target 6 --patterns",
  );
}
