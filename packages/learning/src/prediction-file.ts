import {
  BincoverError,
  checkPrediction,
  formatUnits,
  type Prediction,
  type Scale,
} from "@bincover/core";

const FORMAT = "bincover-prediction";
const VERSION = 1;

/** One size of a stored prediction, as exact text in the user's unit. */
export interface PredictedSize {
  readonly size: string;
  readonly weight: number;
}

/** A prediction as JSON text. It names no target or scale, so it serves any. */
export function formatPrediction(prediction: Prediction, scale: Scale): string {
  checkPrediction(prediction);
  const rows = [...prediction]
    .sort(([a], [b]) => a - b)
    .map(([size, weight]) => `    { "size": "${formatUnits(size, scale)}", "weight": ${weight} }`);
  return `{\n  "format": "${FORMAT}",\n  "version": ${VERSION},\n  "sizes": [\n${rows.join(",\n")}\n  ]\n}\n`;
}

function isPredictedSize(entry: unknown): entry is PredictedSize {
  const { size, weight } = (entry ?? {}) as Record<string, unknown>;
  return typeof size === "string" && typeof weight === "number" && weight >= 0;
}

/** Reads the text of {@link formatPrediction}. */
export function parsePrediction(text: string): PredictedSize[] {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text.trim());
  } catch {
    throw new BincoverError("input", "The prediction is not whole JSON. Learn it again.");
  }
  const { format, version, sizes } = (parsed ?? {}) as Record<string, unknown>;
  if (format !== FORMAT) throw new BincoverError("input", "This is not a bincover prediction.");
  if (version !== VERSION) {
    throw new BincoverError(
      "input",
      `The prediction has format version ${String(version)}, and this release reads ${VERSION}. Upgrade bincover.`,
    );
  }
  if (Array.isArray(sizes) && sizes.every(isPredictedSize)) return sizes;
  throw new BincoverError(
    "input",
    'Each entry of "sizes" must look like { "size": "12.5", "weight": 3 }, with a weight of 0 or more.',
  );
}
