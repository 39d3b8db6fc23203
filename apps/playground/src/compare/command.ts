import type { CompareInput } from "./input.ts";

export const PASTED_FILE = "numbers.txt";

const forShell = (word: string): string =>
  /^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** The command line that gives the same comparison. */
export function commandFor({ source, stations, ...options }: CompareInput): string {
  const flags = Object.entries<string | undefined>({
    ...options,
    "max-open": stations?.trim(),
  }).flatMap(([name, value]) => (value ? [`--${name}`, value] : []));
  const path = typeof source === "string" ? PASTED_FILE : source.name.replace(/^-/, "./-");
  return ["bincover", "compare", path, ...flags].map(forShell).join(" ");
}
