import { BincoverError } from "@bincover/core";
import type { Layout } from "./layout.ts";
import {
  checkUnit,
  isMissing,
  plainNumeral,
  possibleMarks,
  refuseAmbiguous,
  requireNumber,
  writtenNumber,
  type DecimalMark,
  type WrittenNumber,
} from "./number-cell.ts";
import type { InputOptions } from "./options.ts";
import { filledCells, isBlank, LineError, refuse, type Cell, type RowSource } from "./rows.ts";

/** Gets the data rows of a table, with numbers as exact text that core can read. */
export interface RecordVisitor {
  /** A size that is digits / 10^places. Its row is given unless it has no other cell. */
  readonly plain: (digits: number, places: number, line: number, cells?: readonly Cell[]) => void;
  readonly written: (size: string, line: number, cells: readonly Cell[]) => void;
  readonly missing: (line: number) => void;
}

/** The data rows of a file. */
export interface Records {
  readonly scan: (visitor: RecordVisitor) => void;
  /** The count in a row, as exact text. */
  readonly countIn: (cells: readonly Cell[]) => string;
  /** The unit in the cells of sizes, once they have been scanned. */
  readonly unit: () => string;
}

const PLAIN = /^(?=.{1,15}$)(\d+)(?:\.(\d+))?$/;

/** The decimal mark that the first telling number of the columns shows, if there is one. */
function markShown(
  source: RowSource,
  { headerLine, column, count }: Layout,
): DecimalMark | undefined {
  let shown: DecimalMark | undefined;
  source.scan({
    // Whole numbers and three decimal places say nothing.
    plain: (_, places) => places === 0 || places === 3,
    row: (cells, line) =>
      line > headerLine &&
      [column, count ?? column].some((at) => {
        const written = writtenNumber(cells[at]);
        const marks = written ? possibleMarks(written) : "any";
        if (marks !== "any" && marks.length === 1) shown = marks[0];
        return shown !== undefined;
      }),
  });
  return shown;
}

export function recordsOf(source: RowSource, layout: Layout, options: InputOptions): Records {
  const { headerLine, header, column, count, width } = layout;
  let mark = options.decimal;
  let isAssumed = false;
  let unit: string | undefined;

  function markOf(written: WrittenNumber): DecimalMark {
    if (mark === undefined) {
      mark = markShown(source, layout);
      isAssumed = mark === undefined;
      mark ??= "point";
    }
    // A point is taken as decimal, except where semicolons suggest a country that groups with it.
    if (isAssumed && (written.numeral.includes(",") || source.delimiter === ";"))
      refuseAmbiguous(written);
    return mark;
  }

  const isPlainNow = (places: number): boolean =>
    unit === "" && (places === 0 || (mark === "point" && !(isAssumed && source.delimiter === ";")));

  function visitRow(cells: readonly Cell[], line: number, visitor: RecordVisitor): void {
    const cell = cells.at(column) ?? "";
    if (
      source.delimiter !== undefined &&
      cells.length > width &&
      !cells.slice(width).every(isBlank)
    ) {
      refuse(
        `It has ${cells.length} cells where the table has ${width}. Quote any cell that holds a "${source.delimiter}".`,
      );
    }
    const plain: (string | undefined)[] | null = typeof cell === "string" ? PLAIN.exec(cell) : null;
    const [, whole = "", decimals = ""] = plain ?? [];
    if (Number(whole + decimals) > 0 && isPlainNow(decimals.length)) {
      visitor.plain(Number(whole + decimals), decimals.length, line, cells);
    } else if (isMissing(cell)) {
      if (filledCells(cells) > 0) visitor.missing(line);
    } else if (
      header.length === 0 ||
      header.some((name, at) => name !== String(cells.at(at) ?? "").trim())
    ) {
      // Otherwise the header has come again, as in exports joined end to end.
      const written = requireNumber(cell);
      checkUnit(written, unit);
      unit ??= written.unit;
      visitor.written(plainNumeral(written, markOf), line, cells);
    }
  }

  function scan(visitor: RecordVisitor): void {
    let current = 0;
    try {
      source.scan({
        plain(digits, places, line) {
          if (!isPlainNow(places) || layout.id !== undefined) return false;
          visitor.plain(digits, places, (current = line));
          return true;
        },
        row(cells, line) {
          if (line > headerLine) visitRow(cells, (current = line), visitor);
          return false;
        },
      });
    } catch (error) {
      if (!(error instanceof BincoverError) || error instanceof LineError || current === 0)
        throw error;
      throw new LineError(error.code, `${source.lineWord} ${current}: ${error.message}`);
    }
  }

  return {
    scan,
    countIn(cells) {
      const cell = count === undefined ? 1 : (cells.at(count) ?? "");
      if (isMissing(cell)) refuse("This size has no count. Write 0 if there are none.");
      return plainNumeral(requireNumber(cell), markOf);
    },
    unit: () => unit ?? "",
  };
}
