import {
  closeSync,
  existsSync,
  fdatasyncSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { BincoverError } from "@bincover/core";
import { replaceFile } from "../files/destination.ts";
import { atPath } from "../terminal/failure.ts";
import { writeAll } from "../terminal/output.ts";
import { lockFolder } from "./lock.ts";
import { seal, unseal } from "./sealed.ts";

/** A folder with a checkpoint and a journal of what came after. Opening it changes nothing in it. */
export interface Store {
  readonly stored?: { readonly checkpoint: unknown; readonly records: readonly unknown[] };
  /** Returns once the records are on the disk. On failure none of them is. */
  readonly append: (records: readonly unknown[]) => void;
  /** Replaces the checkpoint and empties the journal. */
  readonly checkpoint: (value: unknown) => void;
  /** Whether the journal has grown enough to be worth a new checkpoint. */
  readonly isDue: () => boolean;
  readonly close: () => void;
}

const [CHECKPOINT, DRAFT, JOURNAL] = ["checkpoint", "checkpoint.draft", "journal"];
const JOURNAL_BYTES = 200_000;

export function refuseDamaged(folder: string, cause: string): never {
  throw new BincoverError(
    "state",
    `${folder}: The state is damaged: ${cause}. Restore it from a backup, or start anew in another folder.`,
  );
}

function syncFolder(folder: string): void {
  // Windows cannot open a folder, and needs no such step.
  if (process.platform === "win32") return;
  const descriptor = openSync(folder, "r");
  fsyncSync(descriptor);
  closeSync(descriptor);
}

function read(
  folder: string,
): Pick<Store, "stored"> & { wholeBytes: number; journalBytes: number } {
  const contents = (name: string): Buffer | undefined =>
    existsSync(join(folder, name)) ? readFileSync(join(folder, name)) : undefined;
  const [saved, journal] = [contents(CHECKPOINT), contents(JOURNAL)];
  if (!saved) {
    if (journal?.length) refuseDamaged(folder, "its checkpoint is missing");
    if (
      readdirSync(folder).some(
        (name) => ![JOURNAL, DRAFT, "lost+found"].includes(name) && !name.startsWith("."),
      )
    ) {
      throw new BincoverError(
        "state",
        `${folder}: This folder holds other files. Give \`state\` a new or empty one.`,
      );
    }
    return { wholeBytes: 0, journalBytes: 0 };
  }
  if (!journal) refuseDamaged(folder, "its journal is missing");
  const checkpoint =
    unseal(saved.toString().replace(/\n$/, "")) ??
    refuseDamaged(folder, "the checkpoint fails its checksum");
  const lines = journal.toString().split("\n");
  // A crash can leave the start of a record, which was never printed. More than a record is damage.
  const torn = lines.pop() ?? "";
  if (unseal(torn.slice(0, -1)) !== undefined)
    refuseDamaged(folder, "the journal's last line end is lost");
  const records = lines.map(
    (line, index) =>
      unseal(line) ?? refuseDamaged(folder, `line ${index + 1} of the journal fails its checksum`),
  );
  return {
    stored: { checkpoint, records },
    wholeBytes: journal.lastIndexOf("\n") + 1,
    journalBytes: journal.length,
  };
}

export async function openStore(folder: string): Promise<Store> {
  atPath(folder, () => {
    if (mkdirSync(folder, { recursive: true }) !== undefined) syncFolder(dirname(resolve(folder)));
  });
  const release = await lockFolder(folder);
  const { stored, ...journal } = atPath(folder, () => read(folder));
  let descriptor: number | undefined;
  let checkpointBytes = 0;

  function writable(): number {
    descriptor ??= openSync(join(folder, JOURNAL), "a");
    // The lock does not reach into other containers or machines, but their writing shows here.
    if (fstatSync(descriptor).size !== journal.journalBytes) {
      throw new BincoverError(
        "state",
        `${folder}: Another process has written to this state. Stop it and restart.`,
      );
    }
    return descriptor;
  }

  function cutJournal(file: number, length: number): void {
    ftruncateSync(file, length);
    fdatasyncSync(file);
    journal.journalBytes = journal.wholeBytes = length;
  }

  function append(records: readonly unknown[]): void {
    const file = writable();
    const bytes = Buffer.from(records.map(seal).join(""));
    if (journal.journalBytes > journal.wholeBytes) cutJournal(file, journal.wholeBytes);
    try {
      writeAll(file, bytes);
      fdatasyncSync(file);
    } catch (error) {
      cutJournal(file, journal.wholeBytes);
      throw error;
    }
    journal.journalBytes = journal.wholeBytes += bytes.length;
  }

  function checkpoint(value: unknown): void {
    const file = writable();
    const line = seal(value);
    replaceFile(join(folder, CHECKPOINT), [line], join(folder, DRAFT));
    // Only once the new checkpoint is sure to be there may the records that it covers go.
    syncFolder(folder);
    cutJournal(file, 0);
    checkpointBytes = line.length;
  }

  return {
    stored,
    append(records) {
      atPath(folder, () => {
        append(records);
      });
    },
    checkpoint(value) {
      atPath(folder, () => {
        checkpoint(value);
      });
    },
    isDue: () => journal.wholeBytes > Math.max(JOURNAL_BYTES, checkpointBytes),
    close() {
      if (descriptor !== undefined) closeSync(descriptor);
      release();
    },
  };
}
