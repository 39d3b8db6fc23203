import { formatUnits, toUnits, type Certificate, type Scale } from "@bincover/core";
import { refuse } from "./rows.ts";

const FORMAT = "bincover-certificate";
const VERSION = 1;

/** A certificate as JSON text, with sizes as exact text in the user's unit. */
export function formatCertificate(
  { binPrice, pairsFirst, prices }: Certificate,
  target: number,
  scale: Scale,
): string {
  const head = {
    format: FORMAT,
    version: VERSION,
    target: formatUnits(target, scale),
    binPrice,
    pairsFirst,
  };
  const rows = [...prices]
    .sort(([a], [b]) => a - b)
    .map(([size, price]) => `    { "size": "${formatUnits(size, scale)}", "price": ${price} }`);
  return `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "prices": [\n${rows.join(",\n")}\n  ]\n}\n`;
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return (value ?? {}) as Record<string, unknown>;
}

/** Reads the text of {@link formatCertificate}, and refuses one that was made for another target. */
export function parseCertificate(text: string, target: number, scale: Scale): Certificate {
  let fields: Record<string, unknown> = {};
  try {
    fields = fieldsOf(JSON.parse(text.trim()));
  } catch {
    // Refused below, like any other text that is not a certificate.
  }
  const { format, version, binPrice, pairsFirst, prices } = fields;
  if (format !== FORMAT) refuse("This is not a whole bincover certificate.");
  if (version !== VERSION) {
    refuse(
      `The certificate has format version ${String(version)}, and this release reads ${VERSION}. Upgrade bincover.`,
    );
  }
  if (fields.target !== formatUnits(target, scale)) {
    refuse(
      `The certificate is for the target ${String(fields.target)}, not ${formatUnits(target, scale)}.`,
    );
  }
  const damaged = (): never => refuse("The certificate is damaged. Write it again.");
  if (typeof binPrice !== "number" || typeof pairsFirst !== "boolean" || !Array.isArray(prices))
    return damaged();
  const entries = prices
    .map(fieldsOf)
    .map(({ size, price }): [number, number] =>
      typeof size === "string" && typeof price === "number"
        ? [toUnits(size, scale).units, price]
        : damaged(),
    );
  return { binPrice, pairsFirst, prices: new Map(entries) };
}
