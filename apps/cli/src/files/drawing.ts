/** A document for charts to draw in. Loaded on demand, since most commands draw nothing. */
export async function drawingDocument(): Promise<Document> {
  const { parseHTML } = await import("linkedom");
  return parseHTML("<!doctype html><html><body></body></html>").document;
}

/** A chart as a file of its own, on white, so that it reads on any page that shows it. */
export function svgFile(chart: Element): string {
  chart.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  chart.setAttribute("style", "font-size: 12px; background: white; color: black");
  return `${chart.outerHTML}\n`;
}
