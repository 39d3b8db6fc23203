import { auditAssignment, BincoverError, checkCertificate, formatUnits } from "@bincover/core";
import { parseCertificate } from "@bincover/io";
import type { Command } from "commander";
import { openJob, showNotes, type Job } from "../files/job.ts";
import { openSource, textOf } from "../files/source.ts";
import { addJsonFlag, targetOption } from "../flags/input.ts";
import { asNumber, withExamples } from "../flags/values.ts";
import { inFile } from "../terminal/failure.ts";
import { count, printFacts, printJson } from "../terminal/output.ts";
import { summaryFacts, summaryFields } from "../terminal/summary.ts";

interface Flags {
  readonly target: string;
  readonly maxOpen?: number;
  readonly items?: string;
  readonly column?: string;
  readonly count?: string;
  readonly certificate?: string;
  readonly json?: boolean;
}

/** A check that fails is a finding and not bad usage, so it has the other exit code. */
function fail(message: string): never {
  throw new BincoverError("contract", message);
}

async function provedBound(path: string, { file, scale, target }: Job): Promise<number> {
  const source = await openSource(path);
  const certificate = inFile(source.name, () => parseCertificate(textOf(source), target, scale));
  const histogram = file.histogram(scale);
  try {
    return checkCertificate({ target, histogram }, certificate);
  } catch (error) {
    if (error instanceof BincoverError) fail(`${source.name}: ${error.message}`);
    throw error;
  }
}

function checkSameItems(assignment: Job, original: Job): void {
  const [assigned, given] = [assignment, original].map(
    ({ file, scale }) =>
      new Map([...file.histogram(scale)].map(([size, items]) => [formatUnits(size, scale), items])),
  );
  for (const size of new Set([...assigned.keys(), ...given.keys()])) {
    const [has, wants] = [assigned.get(size) ?? 0, given.get(size) ?? 0];
    if (has !== wants)
      fail(
        `${assignment.source.name} has ${has} items of size ${size}, and ${original.source.name} has ${wants}.`,
      );
  }
}

async function verify(path: string | undefined, flags: Flags): Promise<void> {
  const { target, column, maxOpen, certificate } = flags;
  const original =
    flags.items === undefined
      ? undefined
      : await openJob(flags.items, { target, column, count: flags.count });
  if (original) showNotes(original.file);
  if (path === undefined) {
    if (!original || certificate === undefined) {
      throw new BincoverError(
        "option",
        "Name an assignment file, or give `items` and `certificate` to check a bound alone.",
      );
    }
    const upperBound = await provedBound(certificate, original);
    if (flags.json) printJson({ valid: true, upperBound });
    else printFacts({ "Upper bound": count(upperBound) }, ["The certificate holds."]);
    return;
  }

  const job = await openJob(path, { target, column: "size", id: "bin", totals: "keep" });
  const audit = auditAssignment({ target: job.target, maxOpen });
  job.file.forEach(job.scale, (size, _count, bin) => {
    audit.record(size, bin || undefined);
  });
  showNotes(job.file);
  if (original) checkSameItems(job, original);
  const summary = audit.summary();
  const upperBound = certificate === undefined ? undefined : await provedBound(certificate, job);
  const optimal = upperBound === undefined ? undefined : upperBound === summary.covered;
  if (flags.json) {
    printJson({ valid: true, ...summaryFields(summary, job), upperBound, optimal });
    return;
  }
  const proof = optimal
    ? "The certificate holds, and proves it optimal."
    : `The certificate holds, and bounds the optimum by ${count(upperBound ?? 0)}.`;
  printFacts(summaryFacts(summary, job), [
    "The assignment is valid.",
    ...(optimal === undefined ? [] : [proof]),
  ]);
}

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("check an assignment and a certificate, without a solver")
    .argument("[assignment]", "a CSV file with the columns size and bin, as --out writes it")
    .addOption(targetOption().makeOptionMandatory())
    .option("--max-open <bins>", "also check this limit on open bins", asNumber)
    .option("--certificate <file>", "also check the bound from solve --certificate")
    .option("--items <file>", "also check that it holds exactly the items of this file")
    .option("--column <name|number>", "the column of sizes in --items")
    .option("--count <column>", "the column of counts in --items");
  addJsonFlag(command).action(verify);
  withExamples(
    command,
    "bincover verify bins.csv --target 500 --items weights.csv --certificate proof.json",
  );
}
