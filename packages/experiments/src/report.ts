import { formatUnits, type Scale } from "@bincover/core";
import { timelineChart } from "./charts/charts.ts";
import type { Comparison } from "./compare.ts";
import { comparisonTable } from "./tables.ts";

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.5rem; overflow-wrap: anywhere }
h2 { font-size: 1.1rem; margin-top: 2rem }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.35rem 0.5rem; border-bottom: 1px solid #8884; text-align: right }
th:first-child, td:first-child { text-align: left }`;

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
const tag = (name: string, text: string): string => `<${name}>${escaped(text)}</${name}>`;

/** A comparison as one HTML page that needs no network and runs no script. */
export function comparisonReport(
  comparison: Comparison,
  options: {
    readonly title: string;
    readonly scale: Scale;
    readonly notes?: readonly string[];
    readonly document?: Document;
  },
): string {
  const { title, scale } = options;
  const table = comparisonTable(comparison, scale);
  const row = (cell: string, cells: readonly string[]): string =>
    `<tr>${cells.map((text) => tag(cell, text)).join("")}</tr>`;
  const chart = (measure: "giveaway" | "open"): string =>
    timelineChart(comparison, measure, { ...options, width: 720 }).outerHTML;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${tag("title", `Bin covering: ${title}`)}
<style>${STYLE}</style>
${tag("h1", `Bin covering: ${title}`)}
${tag("p", `${comparison.items.toLocaleString("en-US")} items, each placed for good as it came, in bins that must reach ${formatUnits(comparison.target, scale)}.`)}
<table>${row("th", table.header)}${table.rows.map((cells) => row("td", cells)).join("\n")}</table>
<ul>${[...table.notes, ...(options.notes ?? [])].map((note) => tag("li", note)).join("\n")}</ul>
<h2>Giveaway: the total above the target in covered bins</h2>
${chart("giveaway")}
<h2>Open bins: those that hold items and are not yet covered</h2>
${chart("open")}
</html>
`;
}
