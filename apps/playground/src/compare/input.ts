import type { Settings } from "../settings.ts";

/** The settings that a comparison takes besides its target, in the order of its command's flags. */
export const COMPARE_SETTINGS = [
  "column",
  "id",
  "count",
  "sheet",
  "format",
  "decimal",
  "totals",
  "stations",
] as const;

export interface CompareInput extends Pick<Settings, "target" | (typeof COMPARE_SETTINGS)[number]> {
  readonly source: File | string;
}
