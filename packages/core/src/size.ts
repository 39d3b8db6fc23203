import { BincoverError } from "./errors.ts";
import { MAX_UNITS } from "./scale.ts";

function refuse(size: number, role: string): never {
  throw new BincoverError(
    "input",
    `A ${role} must be a whole number of units from 1 to 10^15, not ${size}. Convert decimals with exactSizes.`,
  );
}

/** Refuses a size or target that is not in whole units. Cheap enough to call for every item. */
export function checkSize(size: number, role: string = "size"): void {
  // The first test costs next to nothing for the usual, small sizes.
  if ((size | 0) === size && size > 0) return;
  if (!(Number.isInteger(size) && size > 0 && size <= MAX_UNITS)) refuse(size, role);
}

/** The largest step that divides every one of `sizes`. */
export function commonStep(sizes: Iterable<number>): number {
  let step = 0;
  for (let size of sizes) {
    while (step !== 0) [size, step] = [step, size % step];
    step = size;
    if (step === 1) break;
  }
  return step;
}
