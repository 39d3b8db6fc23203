import { formatUnits, type Scale } from "@bincover/core";
import Papa from "papaparse";

/** Writes the rows of `item,size,bin`. */
export interface AssignmentWriter {
  /** `id` replaces the item's number, and no `bin` means that the item is left over. */
  readonly add: (size: number, bin: number | undefined, id?: string) => void;
  /** Passes on what is still held. */
  readonly flush: () => void;
}

const CHUNK_CHARACTERS = 1 << 14;
const CACHED_SIZES = 1 << 16;
// Unlike the parser's own pattern, this also catches a formula that runs over several lines.
const FORMULA = /^[=+\-@\t\r]/;

/** Rows as CSV text. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function formatCsv(rows: readonly (readonly (string | number)[])[]): string {
  return `${Papa.unparse([...rows], { escapeFormulae: FORMULA, newline: "\n" })}\n`;
}

/** Streams an assignment as CSV text to `write`, with sizes in the user's unit. */
export function assignmentWriter(scale: Scale, write: (text: string) => void): AssignmentWriter {
  const sizes = new Map<number, string>();
  let text = "item,size,bin\n";
  let items = 0;
  const flush = (): void => {
    write(text);
    text = "";
  };
  return {
    add(size, bin, id) {
      let shown = sizes.get(size);
      if (shown === undefined) {
        if (sizes.size === CACHED_SIZES) sizes.clear();
        sizes.set(size, (shown = formatUnits(size, scale)));
      }
      items++;
      text +=
        id === undefined ? `${items},${shown},${bin ?? ""}\n` : formatCsv([[id, shown, bin ?? ""]]);
      if (text.length > CHUNK_CHARACTERS) flush();
    },
    flush,
  };
}
