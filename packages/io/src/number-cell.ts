import { quoted, refuse, type Cell } from "./rows.ts";

export type DecimalMark = "point" | "comma";

/** A number as written: its digits and separators, and the unit or currency sign beside it. */
export interface WrittenNumber {
  readonly numeral: string;
  readonly unit: string;
  /** The file gave it as a number, so no local convention applies. */
  readonly isTyped: boolean;
}

const MISSING = /^(|n\/?a|#n\/a|nan|null|none|nil|[-–—.]|--)$/i;
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|DKK|SEK|NOK|CAD|AUD|JPY|kr\.?`;
const NUMERAL = String.raw`(?:\d+ )?\d+ ?/ ?\d+|[.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*(?:[eE][+-]?\d+)?`;
const WRITTEN = new RegExp(
  String.raw`^([+-]?) ?(${CURRENCY})? ?([+-]?)(${NUMERAL}) ?((?![eE]$)\p{L}{1,12}\.?|[\p{Sc}%"])?$`,
  "u",
);
const COMMON_UNIT = /^[[(]?([mk]?g|grams?|lbs?|oz|[mc]?m|in|ft|m?l|\p{Sc}|eur|usd|gbp)[\])]?$/iu;
const LONGEST_CELL = 500;

const grouped = (group: string, mark: string): RegExp =>
  new RegExp(
    `^[+-]?(\\d*|[1-9]\\d{0,2}([${group} '’]\\d{3})+|[1-9]\\d?(${group === "," ? "," : " "}\\d\\d)+[${group}]\\d{3})([${mark}]\\d*)?([eE][+-]?\\d+)?$`,
  );
const VALID = { point: grouped(",", "."), comma: grouped(".", ",") };

export function isCommonUnit(text: string): boolean {
  return COMMON_UNIT.test(text);
}

export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell !== "number" && MISSING.test(cell?.trim() ?? "");
}

/** Splits a cell into numeral and unit, or returns `undefined` if it is no number at all. */
export function writtenNumber(cell: Cell | undefined): WrittenNumber | undefined {
  if (typeof cell === "number") return { numeral: String(cell), unit: "", isTyped: true };
  if (cell === undefined || cell.length > LONGEST_CELL) return undefined;
  const text = cell
    .replace(/[¼-¾⅐-⅞]/gu, (glyph) => ` ${glyph.normalize("NFKD")}`)
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .replace("⁄", "/")
    .replace("−", "-")
    .trim()
    // How spreadsheets mark a number as text.
    .replace(/^'|^="(.*)"$/, "$1");
  const parts: (string | undefined)[] | null = WRITTEN.exec(text);
  if (!parts) return undefined;
  const [, outerSign = "", before = "", innerSign = "", digits = "", after = ""] = parts;
  const numeral = outerSign + innerSign + digits;
  const isValid = digits.includes("/") || VALID.point.test(numeral) || VALID.comma.test(numeral);
  return isValid ? { numeral, unit: before + after, isTyped: false } : undefined;
}

export function isNumber(cell: Cell | undefined): boolean {
  return writtenNumber(cell) !== undefined;
}

/** The decimal marks under which a numeral makes sense. Both are left for one such as 1,250. */
export function possibleMarks({ numeral, isTyped }: WrittenNumber): DecimalMark[] | "any" {
  if (isTyped || !/[.,]/.test(numeral)) return "any";
  return (["point", "comma"] as const).filter((mark) => VALID[mark].test(numeral));
}

export function refuseAmbiguous({ numeral }: WrittenNumber): never {
  const [whole, decimal] = [numeral.replace(/[.,]/, ""), numeral.replace(",", ".")];
  const [forWhole, forDecimal] = numeral.includes(",") ? ["point", "comma"] : ["comma", "point"];
  return refuse(
    `${quoted(numeral)} can mean ${whole} or ${decimal}. Set \`decimal\` ${forWhole} for the first, or \`decimal\` ${forDecimal} for the second.`,
  );
}

/** A numeral as core reads it. `markOf` is asked only if the numeral has a point or a comma. */
export function plainNumeral(
  written: WrittenNumber,
  markOf: (written: WrittenNumber) => DecimalMark,
): string {
  const { numeral } = written;
  if (numeral.includes("/")) return numeral;
  const marks = possibleMarks(written);
  if (marks === "any") return numeral.replace(/[ '’]/g, "");
  const mark = markOf(written);
  if (!marks.includes(mark)) {
    refuse(
      `${quoted(numeral)} does not fit the decimal ${mark} in use. Write all numbers one way, or set \`decimal\`.`,
    );
  }
  return mark === "point"
    ? numeral.replace(/[, '’]/g, "")
    : numeral.replace(/[. '’]/g, "").replace(",", ".");
}

export function requireNumber(cell: Cell): WrittenNumber {
  return (
    writtenNumber(cell) ??
    refuse(`${quoted(cell)} is not a number. Mend it, or leave the cell empty to skip it.`)
  );
}

export function checkUnit({ unit }: WrittenNumber, earlier: string | undefined): void {
  if (earlier === undefined || unit.toLowerCase() === earlier.toLowerCase()) return;
  const name = (each: string): string => (each === "" ? "no unit" : `the unit ${quoted(each)}`);
  refuse(
    `This value has ${name(unit)}, and earlier ones have ${name(earlier)}. Give all in one unit.`,
  );
}

/**
 * Reads one size from a live feed, where no later line can settle a doubt. Returns exact text for
 * core and the unit beside it, which must match the `unit` of earlier lines.
 */
export function readSize(
  text: string,
  options: { readonly decimal?: DecimalMark; readonly unit?: string } = {},
): { size: string; unit: string } {
  const written = requireNumber(text);
  if (/\d \d{3}/.test(written.numeral))
    refuse(`${quoted(text)} may be two sizes. Send one on each line, without spaces.`);
  checkUnit(written, options.unit);
  const size = plainNumeral(written, () => {
    if (options.decimal) return options.decimal;
    return written.numeral.includes(",") && possibleMarks(written).length === 2
      ? refuseAmbiguous(written)
      : "point";
  });
  return { size, unit: written.unit };
}
