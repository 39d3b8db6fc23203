import { isCommonUnit, isMissing, isNumber } from "./number-cell.ts";
import { filledCells, type Cell, type Row } from "./rows.ts";

const HEADER_SEARCH_ROWS = 40;
const SIZE_WORDS = /size|weight|mass|length|value|amount|price|gram|gewicht|poids|peso|\bk?g\b/i;

export const normalised = (cell: Cell): string =>
  String(cell)
    .normalize("NFKC")
    .replace(/[\s\u200b\ufeff]+/g, " ")
    .trim()
    .toLowerCase();

export const namesSizes = (name: Cell): boolean => SIZE_WORDS.test(String(name));

/** The columns in which numbers are not outnumbered by other values. */
export function numericColumns(rows: readonly Row[]): number[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return [...Array(width).keys()].filter((column) => {
    const values = rows.map(({ cells }) => cells.at(column)).filter((cell) => !isMissing(cell));
    const first = values.findIndex(isNumber);
    return first >= 0 && 2 * values.filter(isNumber).length >= values.length - first;
  });
}

/** Instruments often put a row of units under the header. */
export function isUnitsRow({ cells }: Row): boolean {
  return (
    !cells.some((cell) => /\d/.test(String(cell))) &&
    cells.some((cell) => isCommonUnit(normalised(cell)))
  );
}

/** The header among the first rows. Rows above it are titles, so none may look like data. */
export function findHeader(rows: readonly Row[], wanted: string | undefined): Row | undefined {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const fullest = (some: readonly Row[]): Row[] => {
    const most = Math.max(...some.map(({ cells }) => filledCells(cells)));
    return some.filter(({ cells }) => filledCells(cells) === most);
  };
  if (wanted !== undefined) {
    const named = top.filter(({ cells }) =>
      cells.some((cell) => normalised(cell) === normalised(wanted)),
    );
    if (named.length > 0) return fullest(named)[0];
  }
  const numeric = numericColumns(rows);
  const hasNumbers = ({ cells }: Row): boolean => numeric.some((column) => isNumber(cells[column]));
  const isWord = (cell: Cell | undefined): boolean =>
    !isMissing(cell) &&
    /^\s*[^\d\s.+-]/.test(String(cell)) &&
    !/^\s*(infinity|inf)\s*$|^#[A-Z]/i.test(String(cell));
  const dataWidth = (before: readonly Row[]): number =>
    Math.max(0, ...before.filter(hasNumbers).map(({ cells }) => filledCells(cells)));
  const candidates = top.filter(
    (row, index) =>
      !hasNumbers(row) &&
      (index === 0 || !isUnitsRow(row)) &&
      (numeric.length === 0 || numeric.some((column) => isWord(row.cells[column]))) &&
      dataWidth(top.slice(0, index)) < filledCells(row.cells),
  );
  const best = fullest(candidates);
  return (
    best.findLast(({ cells }) => cells.some(namesSizes)) ?? best.at(numeric.length === 0 ? 0 : -1)
  );
}
