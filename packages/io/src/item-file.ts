import {
  BincoverError,
  toFraction,
  toUnits,
  type Fraction,
  type Histogram,
  type Scale,
} from "@bincover/core";
import { openRows } from "./formats/detect.ts";
import { ColumnChoice, findLayout } from "./layout.ts";
import { LIMITS } from "./limits.ts";
import type { ByteSource, InputOptions } from "./options.ts";
import { recordsOf } from "./records.ts";
import { LineError, type Cell } from "./rows.ts";
import { POWERS_OF_TEN, survey } from "./survey.ts";
import { NotUtf8 } from "./text.ts";

/** Gets one row: a size in units, how many such items, its `id` cell, and where it stands. */
export type ItemVisitor = (
  size: number,
  count: number,
  id: string | undefined,
  line: number,
) => void;

/** A file that has been checked from end to end, and can now be read on any scale. */
export interface ItemFile {
  /** The target, if the file carries one. */
  readonly target?: string;
  /** The unit written in the cells, or an empty string. */
  readonly unit: string;
  /** Pass these to `chooseScale`. */
  readonly extremes: readonly Fraction[];
  /** The column of sizes, and all that hold numbers. */
  readonly column: string;
  readonly columns: readonly string[];
  /** What was skipped or chosen, for the user to read. Reading adds a note if it rounds. */
  readonly notes: () => string[];
  /** Streams the rows in order, in constant memory. */
  readonly forEach: (scale: Scale, visit: ItemVisitor) => void;
  readonly histogram: (scale: Scale) => Histogram;
}

/** Puts the file's name before an error's message. */
function named(error: unknown, name: string): unknown {
  if (!(error instanceof BincoverError)) return error;
  const message = `${name}${error instanceof LineError ? "," : ":"} ${error.message}`;
  return error instanceof ColumnChoice
    ? new ColumnChoice(message, error.choices)
    : new BincoverError(error.code, message);
}

async function open(source: ByteSource, options: InputOptions, name: string): Promise<ItemFile> {
  const rows = await openRows(source, options);
  const layout = findLayout(rows, options);
  const records = recordsOf(rows, layout, options);
  const { extremes, totalLines, countFactor, notes } = survey(
    records,
    layout,
    options,
    rows.lineWord,
  );
  const rounding = { sizes: 0, firstLine: 0 };

  function countOf(cells: readonly Cell[]): number {
    const { numerator, denominator } = toFraction(records.countIn(cells));
    return Number((numerator * countFactor) / denominator);
  }

  function forEach(scale: Scale, visit: ItemVisitor): void {
    const unitsPerDigit = POWERS_OF_TEN.map((power) => (scale % power === 0 ? scale / power : 0));
    const isTotal = (line: number): boolean => totalLines.size > 0 && totalLines.has(line);
    const emit = (size: number, line: number, cells: readonly Cell[] | undefined): void => {
      const count = cells && layout.count !== undefined ? countOf(cells) : 1;
      visit(
        size,
        count,
        cells && layout.id !== undefined ? String(cells.at(layout.id) ?? "").trim() : undefined,
        line,
      );
    };
    const written = (text: string, line: number, cells?: readonly Cell[]): void => {
      if (isTotal(line)) return;
      const { units, rounded } = toUnits(text, scale);
      if (rounded && rounding.sizes++ === 0) rounding.firstLine = line;
      emit(units, line, cells);
    };
    rounding.sizes = 0;
    try {
      records.scan({
        plain(digits, places, line, cells) {
          if (unitsPerDigit[places] === 0)
            written(String(digits / POWERS_OF_TEN[places]), line, cells);
          else if (!isTotal(line)) emit(digits * unitsPerDigit[places], line, cells);
        },
        written,
        missing: () => undefined,
      });
    } catch (error) {
      throw named(error, name);
    }
  }

  function histogram(scale: Scale): Histogram {
    const counts = new Map<number, number>();
    forEach(scale, (size, count) => {
      if (counts.set(size, (counts.get(size) ?? 0) + count).size <= LIMITS.distinctSizes) return;
      throw new BincoverError(
        "limit",
        `There are more than ${LIMITS.distinctSizes} distinct sizes. Lower the \`precision\`.`,
      );
    });
    return counts;
  }

  const roundingNote = (): string =>
    `Rounded ${rounding.sizes} ${rounding.sizes === 1 ? "size" : "sizes"} down to the precision in use, the first at ${rows.lineWord} ${rounding.firstLine}.`;
  return {
    target: rows.target,
    unit: records.unit(),
    extremes,
    column: layout.header.at(layout.column) || String(layout.column + 1),
    columns: layout.choices,
    notes: () =>
      [
        ...(rows.notes ?? []),
        ...layout.notes,
        ...notes,
        ...(rounding.sizes > 0 ? [roundingNote()] : []),
      ].map((note) => `${name}: ${note}`),
    forEach,
    histogram,
  };
}

/**
 * Opens a file of items in any supported format, and checks all of it. A doubt that the file cannot
 * settle is an error that names the option that does.
 */
export async function openItems(
  source: ByteSource | Uint8Array | string,
  options: InputOptions = {},
): Promise<ItemFile> {
  const name = options.name ?? "input";
  const whole = typeof source === "string" ? new TextEncoder().encode(source) : source;
  const bytes = typeof whole === "function" ? whole : (): Uint8Array[] => [whole];
  try {
    return await open(bytes, options, name).catch((error: unknown) => {
      if (error instanceof NotUtf8)
        return open(bytes, { ...options, encoding: "windows-1252" }, name);
      throw error;
    });
  } catch (error) {
    throw named(error, name);
  }
}
