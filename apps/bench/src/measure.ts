export function timed<T>(task: () => T): { result: T; seconds: number } {
  const started = performance.now();
  const result = task();
  return { result, seconds: (performance.now() - started) / 1000 };
}

export const mean = (values: readonly number[]): number =>
  values.reduce((a, b) => a + b) / values.length;

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export const seeds = (count: number): number[] =>
  Array.from({ length: count }, (_, index) => index + 1);

/** Starts a Markdown table, and returns the function that prints its rows as they are measured. */
export function table(...header: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => {
    console.log(`| ${cells.map((cell) => cell.toLocaleString("en-US")).join(" | ")} |`);
  };
  console.log();
  row(...header);
  row(...header.map(() => "---"));
  return row;
}
