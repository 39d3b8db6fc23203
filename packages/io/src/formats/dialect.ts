import { BincoverError } from "@bincover/core";
import { isMissing, writtenNumber } from "../number-cell.ts";
import type { InputOptions } from "../options.ts";
import { quoted, refuse, type RowSource } from "../rows.ts";
import type { TextSource } from "../text.ts";
import { csvRows, parseSample } from "./csv.ts";
import { listRows, spacedRows, tokensOf } from "./list.ts";

const DELIMITERS = ["\t", ";", "|", ","];
const SPACES = /[ \t]+/;
const ANY_SEPARATOR = /[ \t;|,]+/;
const ALL_BUT_COMMAS = /,?[ \t;|]+/;

const isNumber = (cell: string): boolean => writtenNumber(cell) !== undefined;
const isValue = (cell: string): boolean => isMissing(cell) || isNumber(cell);
const hasDigit = (text: string): boolean => /\d/.test(text);

/** Rows of numbers alone are a table if they line up, and else a list wrapped over lines. */
function isRectangular(rows: readonly string[][]): boolean {
  const numeric = rows.filter((row) => row.every(isValue));
  return numeric.length > 1 && numeric.every(({ length }) => length === numeric[0].length);
}

function splitsMostRows(rows: readonly string[][]): boolean {
  const withDigits = rows.filter((row) => row.some(hasDigit));
  const judged = withDigits.length > 0 ? withDigits : rows;
  return judged.length > 0 && 2 * judged.filter(({ length }) => length > 1).length >= judged.length;
}

/** A header or a text column shows that the delimiter sets columns apart. */
function hasWords(rows: readonly string[][]): boolean {
  const width = rows.findLast((row) => row.some(isNumber))?.length ?? 2;
  return rows.some(
    (row) =>
      row.length >= Math.max(2, width - 1) && !row.every(isValue) && !/total|sum/i.test(row[0]),
  );
}

/** Whether each line is one number, though its commas or spaces could also part several. */
function isOneNumberEach(
  lines: readonly string[],
  hasHeader: boolean,
  options: InputOptions,
): boolean {
  const numbers = lines.filter(isNumber);
  const doubtful = numbers.filter((line) => /\d[, ]\d/.test(line));
  if (doubtful.length === 0) return true;
  if (options.decimal !== undefined || options.format === "csv")
    return lines.length > 1 || doubtful[0].split(/[, ]/).length < 3;
  // No line is one size of a hundred thousand or more written as 150 160 or 150,160,170.
  if (doubtful.some((line) => /^\d{3} \d{3}$|^\d+([, ]\d+){2,}$/.test(line)) && !hasHeader)
    return false;
  if (lines.length === 1)
    return /^\d+,\d{3}$|[^\d, ]/.test(lines[0]) && !/^\d+ \d+\//.test(lines[0]);
  const hasCommas = doubtful.every((line) => /^\d+,\d+$/.test(line));
  const isNumbered =
    hasCommas && doubtful.length > 2 && doubtful.every((line, at) => line.startsWith(`${at + 1},`));
  const couldBeColumns =
    (hasCommas || doubtful.every((line) => /^\d+ \d+$/.test(line))) &&
    numbers.slice(0, -1).every((line) => doubtful.includes(line));
  if (!couldBeColumns || (hasHeader && !isNumbered && options.column !== "2")) return true;
  if (options.count !== undefined || /^\d+$/.test(options.column ?? "")) return false;
  return refuse(
    `${quoted(doubtful[0])} can be one number or two. Set \`decimal\` to comma or point for one number a line, \`column\` 1 or 2 for a table, or \`format\` list for a list.`,
  );
}

function statedDelimiter({ delimiter }: InputOptions): string | undefined {
  const named = delimiter === "tab" || delimiter === "\\t" ? "\t" : delimiter;
  if (named === undefined || /^[^"\n\r]$/.test(named)) return named;
  throw new BincoverError("option", "`delimiter` must be one character, or the word tab.");
}

/** Tells from the start of a text whether it is a table or a list, and how it is separated. */
export function plainTextRows(
  source: TextSource,
  sample: string,
  options: InputOptions,
): RowSource {
  const list = (): RowSource =>
    listRows(source, options.decimal === undefined ? ANY_SEPARATOR : ALL_BUT_COMMAS);
  if (options.format === "list") {
    if (options.decimal === undefined && /(^|\s)\d{1,3},0\d\d(\s|$)/.test(sample)) {
      refuse("The commas seem to be inside numbers. Set `decimal` to point or comma.");
    }
    return list();
  }
  const declared = /^"?sep=(.)"?[^\n\w]*\n/i.exec(sample)?.[1];
  const stated = statedDelimiter(options) ?? declared;
  if (stated === " ") return spacedRows(source, SPACES);
  if (stated !== undefined) return csvRows(source, stated, declared === undefined ? 0 : 1);

  const lines = sample
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !/^#\D*$|^# /.test(line));
  const start = Math.max(0, lines.findIndex(isNumber));
  const body = lines
    .slice(start)
    .filter((line) => hasDigit(line) && !/^\D*(total|sum)/i.test(line));
  const looksSingle =
    body.length > 0 && body.every((line) => isNumber(line.replace(/^"(.*)"$/, "$1")));

  for (const delimiter of DELIMITERS) {
    const rows = parseSample(sample, delimiter);
    const isOnlyInTitle = !splitsMostRows(rows);
    if (isOnlyInTitle) continue;
    const isNamed =
      hasWords(rows) &&
      !(looksSingle && rows.at(start - 1)?.length === 1) &&
      !(looksSingle && start === 0);
    if (!isNamed && delimiter === "," && looksSingle && isOneNumberEach(body, start > 0, options))
      break;
    const isTable =
      isNamed ||
      isRectangular(rows) ||
      options.format === "csv" ||
      /^\d+$/.test(options.column ?? "");
    if (isTable) return csvRows(source, delimiter);
    return delimiter === "," ? listRows(source, ANY_SEPARATOR) : listRows(source, ALL_BUT_COMMAS);
  }

  if (looksSingle && isOneNumberEach(body, start > 0, options)) return listRows(source);
  const rows = lines.map((line) => tokensOf(line, SPACES));
  const data = rows.filter((row) => row.some(isNumber) && !/total|sum/i.test(row[0]));
  if (
    data.length > 0 &&
    data.every((row) => row.every(isValue)) &&
    !isRectangular(data) &&
    data.some(({ length }) => length > 1)
  ) {
    return listRows(source, ALL_BUT_COMMAS);
  }
  // Wide gaps first, so that a name such as "Body mass" stays one cell.
  const gaps = lines.every((line) => / {2}/.test(line)) ? / {2,}/ : SPACES;
  const isSpaced =
    data.length > 1 && 2 * data.filter(({ length }) => length > 1).length > data.length;
  return isSpaced
    ? spacedRows(source, gaps)
    : listRows(
        source,
        lines.some((line) => /\d, ?\d+,|\d, \d/.test(line)) ? ANY_SEPARATOR : undefined,
      );
}
