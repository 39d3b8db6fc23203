import { chooseScale, formatUnits } from "@bincover/core";
import { openItems } from "../src/index.ts";

/** A file's items as exact text, with rows of counts written out as size×count. */
export async function read(source, options = {}) {
  const file = await openItems(source, { name: "f", ...options });
  const scale = chooseScale(1, file.extremes, options.precision);
  const [sizes, ids] = [[], []];
  file.forEach(scale, (size, count, id) => {
    sizes.push(formatUnits(size, scale) + (count === 1 ? "" : `×${count}`));
    ids.push(id);
  });
  return {
    sizes: sizes.join(" "),
    ids,
    notes: file.notes().join("\n"),
    target: file.target,
    unit: file.unit,
  };
}

/** A source that hands out its bytes a few at a time. */
export const inChunks = (bytes, length) =>
  function* () {
    for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
  };
