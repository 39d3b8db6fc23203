import type { ByteSource, InputOptions } from "../options.ts";
import { refuse, type RowSource } from "../rows.ts";
import { firstBytes, firstText, textOf } from "../text.ts";
import { bpplibRows } from "./bpplib.ts";
import { plainTextRows } from "./dialect.ts";
import { jsonRows, looksLikeJson } from "./json.ts";
import { xlsxRows } from "./xlsx.ts";

const SAMPLE_CHARACTERS = 30_000;

/** Opens a file as rows, in the stated format or the one that its contents show. */
export async function openRows(source: ByteSource, options: InputOptions): Promise<RowSource> {
  const { format = "auto" } = options;
  const signature = String.fromCharCode(...firstBytes(source, 4));
  if (signature === "\xd0\xcf\x11\xe0")
    refuse("This is an old or password-protected workbook. Save it as plain xlsx or CSV.");
  if (format === "xlsx" || (format === "auto" && signature === "PK\x03\x04")) {
    return xlsxRows(source, options.sheet, options.column);
  }
  if (options.sheet !== undefined) refuse("`sheet` is for xlsx workbooks, and this is not one.");

  const text = textOf(source, options.encoding);
  const start = firstText(text, SAMPLE_CHARACTERS);
  const lastLineEnd = start.isWhole ? -1 : start.text.lastIndexOf("\n");
  const sample = lastLineEnd > 0 ? start.text.slice(0, lastLineEnd + 1) : start.text;
  if (format === "json" || (format === "auto" && looksLikeJson(sample, options.name)))
    return jsonRows(text, sample);
  const mayBeBpplib = format === "bpplib" || (format === "auto" && options.column === undefined);
  return (
    (mayBeBpplib ? bpplibRows(text, sample, options) : undefined) ??
    plainTextRows(text, sample, options)
  );
}
