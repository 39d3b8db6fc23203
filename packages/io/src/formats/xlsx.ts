import { BincoverError } from "@bincover/core";
import { LIMITS } from "../limits.ts";
import { isNumber } from "../number-cell.ts";
import type { ByteSource } from "../options.ts";
import { quoted, refuse, scanOf, type Cell, type Row, type RowSource } from "../rows.ts";
import { firstBytes } from "../text.ts";

interface Sheet {
  readonly name: string;
  readonly rows: Row[];
}

function toCell(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  if (value instanceof Date) return value.toJSON();
  return typeof value === "boolean" ? String(value) : "";
}

function tooLarge(limit: number, what: string): never {
  throw new BincoverError(
    "limit",
    `Workbooks are read up to ${limit / 1e6} MB ${what}. Save the sheet as CSV, which has no limit.`,
  );
}

async function readSheets(source: ByteSource): Promise<Sheet[]> {
  const bytes = firstBytes(source, LIMITS.workbookBytes + 1);
  if (bytes.length > LIMITS.workbookBytes) tooLarge(LIMITS.workbookBytes, "as saved");
  // Loaded here, so that reading text does not pay for them.
  const [{ unzipSync }, { default: readWorkbook }] = await Promise.all([
    import("fflate"),
    import("read-excel-file/universal"),
  ]);
  try {
    let unpacked = 0;
    unzipSync(bytes, { filter: ({ originalSize }) => (unpacked += originalSize) < 0 });
    if (unpacked > LIMITS.unpackedWorkbookBytes) tooLarge(LIMITS.unpackedWorkbookBytes, "unpacked");
    const sheets = await readWorkbook(bytes.slice().buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((cells, index) => ({ cells: cells.map(toCell), line: index + 1 })),
    }));
  } catch (error) {
    if (error instanceof BincoverError) throw error;
    return refuse(
      "This is not a readable xlsx workbook. Save it again as xlsx or CSV, without a password.",
    );
  }
}

/** The chosen sheet of a workbook, or the only one with numbers. */
export async function xlsxRows(
  source: ByteSource,
  choice: string | undefined,
  column: string | undefined,
): Promise<RowSource> {
  const sheets = await readSheets(source);
  const names = (some: readonly Sheet[]): string => some.map(({ name }) => quoted(name)).join(", ");
  const same = (cell: Cell, text: string): boolean =>
    String(cell).trim().toLowerCase() === text.trim().toLowerCase();
  const having = (among: Sheet[], test: (cell: Cell) => boolean): Sheet[] => {
    const some = among.filter(({ rows }) => rows.some(({ cells }) => cells.some(test)));
    return some.length > 0 ? some : among;
  };
  const candidates =
    choice === undefined
      ? having(
          having(sheets, isNumber),
          (cell) => column !== undefined && !/^\d+$/.test(column) && same(cell, column),
        )
      : [
          sheets.find(({ name }) => same(name, choice)) ??
            sheets.find((_, index) => same(index + 1, choice)) ??
            refuse(
              `There is no sheet ${quoted(choice)}. Set \`sheet\` to one of ${names(sheets)}.`,
            ),
        ];
  if (candidates.length !== 1)
    refuse(`Several sheets could hold the sizes. Set \`sheet\` to one of ${names(candidates)}.`);
  const notes =
    choice === undefined && sheets.length > 1 ? [`Using the sheet ${names(candidates)}.`] : [];
  return { scan: scanOf(candidates[0].rows), lineWord: "row", notes };
}
