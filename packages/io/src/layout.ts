import { BincoverError } from "@bincover/core";
import { findHeader, isUnitsRow, namesSizes, normalised, numericColumns } from "./header.ts";
import type { InputOptions } from "./options.ts";
import { filledCells, quoted, refuse, sampleRows, type Row, type RowSource } from "./rows.ts";

/** Where the items are among the rows. Columns count from 0. */
export interface Layout {
  /** Rows up to this line are titles and the header. */
  readonly headerLine: number;
  readonly header: readonly string[];
  /** The cells that a row may have. */
  readonly width: number;
  readonly column: number;
  readonly id?: number;
  readonly count?: number;
  /** The names, or else the numbers, of the columns that hold numbers. */
  readonly choices: readonly string[];
  readonly notes: readonly string[];
}

/** Raised where several columns could hold the sizes, so that an app can offer them. */
export class ColumnChoice extends BincoverError {
  readonly choices: readonly string[];

  constructor(message: string, choices: readonly string[]) {
    super("input", message);
    this.choices = choices;
  }
}

const COUNT_NAME = /^(counts?|freq(uency)?|occurrences)$/;
const MAYBE_COUNT_NAME = /^(counts?|freq(uency)?|occurrences|qty|quantity|pieces|pcs|n|demand)$/;
const SHARE_NAME =
  /\b(counts?|freq(uency)?|share|percent(age)?|prob(ability)?)\b|%|^(n|p|qty|quantity)$/;
const LABEL_NAME = /^(#|no\.?|nr\.?|row|index|item)$|(^|[\s_-])id$/;

function findColumn(
  header: readonly string[],
  width: number,
  spec: string,
  option: string,
): number {
  const exact = [...header.keys()].filter((column) => header[column] === spec);
  const named =
    exact.length > 0
      ? exact
      : [...header.keys()].filter((column) => normalised(header[column]) === normalised(spec));
  if (named.length > 1) {
    refuse(
      `Columns ${named.map((column) => column + 1).join(" and ")} are both called ${quoted(spec)}. Set \`${option}\` to a number.`,
    );
  }
  const column = named.at(0) ?? (/^\d+$/.test(spec) ? Number(spec) - 1 : -1);
  if (column >= 0 && column < width) return column;
  const names = header.length > 0 ? `one of ${header.map(quoted).join(", ")}, or ` : "";
  return refuse(
    `There is no column ${quoted(spec)}. Set \`${option}\` to ${names}a number from 1 to ${width}.`,
  );
}

/** Row numbers and the like. Without a header they cannot be told from sizes. */
function isLabel(header: readonly string[], rows: readonly Row[], column: number): boolean {
  const name = header.at(column);
  if (name === undefined || namesSizes(name)) return false;
  const first = Number(rows[0].cells[column]);
  const countsUp =
    rows.length > 2 &&
    rows.slice(0, -1).every(({ cells }, at) => Number(cells[column]) === first + at);
  return countsUp || LABEL_NAME.test(normalised(name));
}

function guessCount(
  header: readonly string[],
  numeric: readonly number[],
  column: number | undefined,
  options: InputOptions,
): number | undefined {
  const named = (pattern: RegExp): number | undefined =>
    [...header.keys()].find((each) => each !== column && pattern.test(normalised(header[each])));
  if (!options.weighted)
    return filledCells(header) === 2 && numeric.some((each) => each !== named(COUNT_NAME))
      ? named(COUNT_NAME)
      : undefined;
  return (
    named(SHARE_NAME) ??
    (numeric.length === 2 ? numeric.findLast((each) => each !== column) : undefined)
  );
}

/** Finds the header and the columns from the first rows, and refuses to guess between several. */
export function findLayout(source: RowSource, options: InputOptions): Layout {
  const sample = sampleRows(source);
  if (sample.length === 0) refuse("There are no sizes in it.");
  const isName = (spec: string | undefined): boolean =>
    spec !== undefined && !/^\d{1,3}$/.test(spec);
  const wanted = [options.column, options.likely?.column, options.id].find(isName);
  const headerRow = source.header ? undefined : findHeader(sample, wanted);
  const below = headerRow && sample.at(sample.indexOf(headerRow) + 1);
  const headerLine = (below && isUnitsRow(below) ? below : headerRow)?.line ?? 0;
  const header = source.header ?? headerRow?.cells.map((cell) => String(cell).trim()) ?? [];
  const rows = sample.filter(({ line }) => line > headerLine);
  const widths = rows.map(({ cells }) => cells.length);
  const width = Math.max(
    1,
    header.length || (widths.sort((a, b) => a - b).at((widths.length - 1) >> 1) ?? 1),
  );
  const numeric = numericColumns(rows).filter((column) => column < width);
  const nameOf = (column: number): string => header.at(column) || String(column + 1);
  const resolve = (option: "column" | "id" | "count", likely?: string): number | undefined => {
    const spec =
      options[option] ??
      header.find((name) => likely !== undefined && normalised(name) === normalised(likely));
    return spec === undefined ? undefined : findColumn(header, width, spec, option);
  };

  const notes: string[] = [];
  const id = resolve("id");
  const statedColumn = resolve("column", options.likely?.column) ?? source.roles?.column;
  const statedCount = resolve("count", options.likely?.count) ?? source.roles?.count;
  const count =
    statedCount ?? (source.roles ? undefined : guessCount(header, numeric, statedColumn, options));
  const free = numeric.filter((column) => column !== id && column !== count);
  const unlabelled = free.filter((column) => !isLabel(header, rows, column));
  const plausible = unlabelled.length > 0 || width > 1 ? unlabelled : free;
  const choices = numeric.map(nameOf);
  if (statedColumn === undefined && width > 1 && rows.length > 0 && plausible.length !== 1) {
    const listed = (plausible.length > 0 ? plausible : [...Array(width).keys()])
      .map((column) => quoted(nameOf(column)))
      .join(", ");
    const orList =
      header.length === 0 && source.lineWord === "line"
        ? " If every number is a size, set `format` list."
        : "";
    const cause =
      plausible.length > 0
        ? "Several columns could hold the sizes"
        : "No column plainly holds sizes";
    throw new ColumnChoice(`${cause}. Set \`column\` to one of ${listed}.${orList}`, choices);
  }
  const column = statedColumn ?? plausible.at(0) ?? 0;
  if (column === count) refuse("`column` and `count` name the same column.");

  if (statedColumn === undefined && header.length > 0)
    notes.push(`Using the column ${quoted(nameOf(column))}.`);
  if (count !== undefined && statedCount === undefined)
    notes.push(`Using the column ${quoted(nameOf(count))} as counts.`);
  const ignored = numeric.find(
    (each) => each !== column && MAYBE_COUNT_NAME.test(normalised(nameOf(each))),
  );
  if (count === undefined && ignored !== undefined) {
    notes.push(
      `Each row is one item. Set \`count\` ${quoted(nameOf(ignored))} if that column says how many there are.`,
    );
  }
  const titles = sample.filter(({ line }) => line < (headerRow?.line ?? 0)).length;
  if (titles > 0)
    notes.push(`Passed over ${titles} ${titles === 1 ? "line" : "lines"} above the header.`);
  return { headerLine, header, width, column, id, count, choices, notes };
}
