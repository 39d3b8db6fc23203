import { randomUUID } from "node:crypto";
import { openSync, readSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const CHUNK_BYTES = 1 << 16;

export const scratchPath = (folder: string): string =>
  join(folder, `.bincover-${randomUUID()}.tmp`);

/** Opens a file without a name, which vanishes however the process ends. */
export function openScratch(folder: string): number {
  const path = scratchPath(folder);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

/** Reads a file from its start. Each chunk is valid until the next. */
export function* chunksOf(descriptor: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let position = 0; ;) {
    const length = readSync(descriptor, buffer, 0, CHUNK_BYTES, position);
    if (length === 0) return;
    position += length;
    yield buffer.subarray(0, length);
  }
}
