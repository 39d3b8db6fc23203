import {
  closeSync,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  type Stats,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import { BincoverError } from "@bincover/core";
import { atPath } from "../terminal/failure.ts";
import { writeAll } from "../terminal/output.ts";
import { chunksOf, openScratch, scratchPath } from "./scratch.ts";

/** An output file that appears whole on `commit`, or not at all. */
export interface Destination {
  readonly write: (text: string) => void;
  readonly commit: () => void;
}

function statOf(path: string): Stats | undefined {
  return atPath(path, () =>
    path === "-" ? fstatSync(0) : statSync(path, { throwIfNoEntry: false }),
  );
}

/** Replaces a file in one step that survives a crash. */
export function replaceFile(
  path: string,
  chunks: Iterable<string | Uint8Array>,
  draft: string = scratchPath(dirname(path)),
): void {
  const descriptor = openSync(draft, "w", statSync(path, { throwIfNoEntry: false })?.mode);
  try {
    for (const chunk of chunks) writeAll(descriptor, chunk);
    fsyncSync(descriptor);
    renameSync(draft, path);
  } finally {
    closeSync(descriptor);
    rmSync(draft, { force: true });
  }
}

/** Checks an output path before the work begins. It may not be any of the `others`. */
function openDestination(path: string, others: readonly (string | undefined)[]): Destination {
  if (path === "-")
    throw new BincoverError(
      "option",
      "An output file needs a name. Use /dev/stdout for standard output.",
    );
  const existing = statOf(path);
  if (existing?.isDirectory())
    throw new BincoverError("option", `${path}: It is a folder. Name a file.`);
  for (const other of others.filter((each) => each !== undefined)) {
    const stats = statOf(other);
    const isSameFile =
      existing?.isFile() && existing.dev === stats?.dev && existing.ino === stats.ino;
    if (isSameFile || resolve(other) === resolve(path)) {
      throw new BincoverError(
        "option",
        `${path}: This command also uses that file. Choose another name for the output.`,
      );
    }
  }
  // A device or a pipe cannot be replaced, only written to.
  const isDevice = path === "/dev/stdout" || (existing !== undefined && !existing.isFile());
  const real = existing && !isDevice ? realpathSync(path) : path;
  const scratch = atPath(path, () => openScratch(isDevice ? tmpdir() : dirname(real)));
  const publish = (): void => {
    if (!isDevice) {
      replaceFile(real, chunksOf(scratch));
      return;
    }
    const device = path === "/dev/stdout" ? 1 : openSync(path, "w");
    for (const chunk of chunksOf(scratch)) writeAll(device, chunk);
  };
  return {
    write(text) {
      atPath(path, () => {
        writeAll(scratch, text);
      });
    },
    commit() {
      atPath(path, publish);
    },
  };
}

/** {@link openDestination} for a flag that may be absent. */
export function optionalDestination(
  path: string | undefined,
  others: readonly (string | undefined)[],
): Destination | undefined {
  return path === undefined ? undefined : openDestination(path, others);
}

export function deliver(destination: Destination, text: string): void {
  destination.write(text);
  destination.commit();
}
