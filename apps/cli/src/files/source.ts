import { createReadStream, fstatSync, openSync } from "node:fs";
import { tmpdir } from "node:os";
import { BincoverError } from "@bincover/core";
import type { ByteSource } from "@bincover/io";
import { atPath } from "../terminal/failure.ts";
import { note, writeAll } from "../terminal/output.ts";
import { chunksOf, openScratch } from "./scratch.ts";

export interface Source {
  readonly name: string;
  readonly bytes: ByteSource;
  /** How far the latest pass has come, from 0 to 1. */
  readonly position: () => number;
}

/** Opens a file, or standard input for `-`. A pipe is kept on disk, since reading takes two passes. */
export async function openSource(path: string): Promise<Source> {
  const name = path === "-" ? "standard input" : path;
  let descriptor = path === "-" ? 0 : atPath(path, () => openSync(path, "r"));
  const stats = fstatSync(descriptor);
  if (stats.isDirectory())
    throw new BincoverError("input", `${name}: It is a folder. Name a file.`);
  if (path === "-" || !stats.isFile()) {
    if (path === "-" && process.stdin.isTTY)
      note("Reading sizes from the keyboard. End with Ctrl-D.");
    const pipe: AsyncIterable<Buffer> =
      path === "-" ? process.stdin : createReadStream(path, { fd: descriptor });
    const copy = (descriptor = atPath(tmpdir(), () => openScratch(tmpdir())));
    for await (const chunk of pipe)
      atPath(tmpdir(), () => {
        writeAll(copy, chunk);
      });
  }
  // A file that grows meanwhile, such as a scale's log, is read as it was when it was opened.
  const { size } = fstatSync(descriptor);
  let read = 0;
  return {
    name,
    *bytes() {
      let done = 0;
      for (const chunk of chunksOf(descriptor)) {
        yield chunk.subarray(0, size - done);
        read = done += chunk.length;
        if (done >= size) return;
      }
    },
    position: () => read / size,
  };
}

export function textOf({ bytes }: Source): string {
  const all = Buffer.concat(Array.from(bytes(), (chunk) => Buffer.from(chunk)));
  return all.toString(all[0] === 0xff ? "utf16le" : "utf8");
}
