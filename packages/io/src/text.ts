import { BincoverError } from "@bincover/core";
import { LIMITS } from "./limits.ts";
import type { ByteSource } from "./options.ts";
import { LineError, refuse } from "./rows.ts";

/** A file's text in chunks, with every line end as "\n". */
export type TextSource = () => Iterable<string>;

/** The bytes turned out not to be UTF-8, which had only been assumed. */
export class NotUtf8 extends Error {}

const CHUNK_BYTES = 1 << 16;

export function firstBytes(source: ByteSource, most: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (const chunk of source()) {
    chunks.push(Uint8Array.from(chunk.subarray(0, most - length)));
    if ((length += chunk.length) >= most) break;
  }
  const bytes = new Uint8Array(Math.min(length, most));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

function markedEncoding(start: Uint8Array): string | undefined {
  if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) return "utf-8";
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows as a zero in every other byte of digits and separators.
  const zeros = [0, 1].map(
    (side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  if (zeros[1] > start.length / 4 && zeros[0] === 0) return "utf-16le";
  return zeros[0] > start.length / 4 && zeros[1] === 0 ? "utf-16be" : undefined;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new BincoverError(
      "option",
      `\`encoding\` does not know "${encoding}". Try utf-8 or windows-1252.`,
    );
  }
}

/** Decodes by the file's own mark, else by `stated`, else as UTF-8. */
export function textOf(source: ByteSource, stated: string | undefined): TextSource {
  const known = markedEncoding(firstBytes(source, 200)) ?? stated;
  return function* () {
    const decoder = decoderFor(known ?? "utf-8");
    const decode = (bytes?: Uint8Array): string => {
      try {
        return decoder.decode(bytes, { stream: bytes !== undefined });
      } catch {
        if (known === undefined) throw new NotUtf8();
        return refuse(
          `The text is not valid ${known}. Save it as UTF-8, or name its \`encoding\`.`,
        );
      }
    };
    let endedInReturn = false;
    for (const chunk of source()) {
      for (let at = 0; at < chunk.length; at += CHUNK_BYTES) {
        const raw = decode(chunk.subarray(at, at + CHUNK_BYTES));
        if (raw === "") continue;
        if (raw.includes("\0")) refuse("This is binary data, not text. Save it as CSV or xlsx.");
        const text = endedInReturn && raw.startsWith("\n") ? raw.slice(1) : raw;
        endedInReturn = raw.endsWith("\r");
        yield text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
      }
    }
    yield decode();
  };
}

/** The text up to about `most` characters, and whether that is all of it. */
export function firstText(source: TextSource, most: number): { text: string; isWhole: boolean } {
  let text = "";
  for (const chunk of source()) {
    if ((text += chunk).length > most) return { text, isWhole: false };
  }
  return { text, isWhole: true };
}

export function checkLineLength(unfinished: string, line: number): void {
  if (unfinished.length <= LIMITS.lineLength) return;
  throw new LineError(
    "limit",
    `line ${line}: It runs past the limit of ${LIMITS.lineLength} characters. Look for a missing line end or closing quote.`,
  );
}

/** Calls `visit` with each line until it returns true. */
export function eachLine(source: TextSource, visit: (text: string, line: number) => boolean): void {
  let unfinished = "";
  let line = 0;
  for (const chunk of source()) {
    const lines = (unfinished + chunk).split("\n");
    unfinished = lines.pop() ?? "";
    if (lines.some((text) => visit(text, ++line))) return;
    checkLineLength(unfinished, line + 1);
  }
  visit(unfinished, line + 1);
}
