import { areaY, dot, line, rect, type Markish } from "@observablehq/plot";
import { PALETTE, type LineChart, type Point, type Series } from "./chart.js";
import { frame, SHADE, swatch, type LegendEntry } from "./frame.js";
import { HEIGHT, plotOnAxes, scaleOf } from "./plot.js";

const DASHES = { line: undefined, dashed: "6 4", dotted: "1.5 3.5" };

export function drawLines({ title, x, y, series, shaded }: LineChart, document: Document): string {
  const shown = series.filter(({ points }) => points.some((point) => Number.isFinite(point[0] + point[1])));
  const points = shown.flatMap((one) => one.points);
  const spans = joined(shaded?.spans ?? []);
  const xScale = scaleOf(x, [...points.map((point) => point[0]), ...spans.flat()], 6);
  const yScale = scaleOf(
    y,
    points.map((point) => point[1]),
    6,
  );
  const [bottom, top] = yScale.options.domain;
  const fill = shaded?.isGood ? `${PALETTE[2]}33` : SHADE;
  const shade = rect(spans, { x1: "0", x2: "1", y1: bottom, y2: top, fill });
  const legend = [
    ...shown.filter(({ name }) => name !== "").map(legendOf),
    ...(shaded && spans.length > 0 ? [swatch(shaded.name, fill)] : []),
  ];
  return frame(title, legend, plotOnAxes(document, xScale, yScale, [shade, ...shown.map(markOf)]), HEIGHT);
}

/** Spans that touch become one, so that no seam shows. */
function joined(spans: readonly Point[]): Point[] {
  const result: Point[] = [];
  for (const [from, to] of spans) {
    const last = result.at(-1);
    if (last && Math.abs(last[1] - from) < 1e-9 * Math.abs(from)) result[result.length - 1] = [last[0], to];
    else result.push([from, to]);
  }
  return result;
}

function markOf({ points, style, colour }: Series): Markish {
  const paint = PALETTE[colour % PALETTE.length];
  const at = { x: "0", y: "1" };
  if (style === "dots") return dot(points, { ...at, fill: paint, r: points.length > 100 ? 1.4 : 2.6 });
  if (style === "point") return dot(points, { ...at, stroke: paint, strokeWidth: 2.2, r: 6.5 });
  if (style === "band") return line(points, { ...at, fill: paint, fillOpacity: 0.45, stroke: "none" });
  if (style === "area") return areaY(points, { ...at, fill: paint, fillOpacity: 0.45 });
  return line(points, { ...at, stroke: paint, strokeWidth: 2, strokeDasharray: DASHES[style] });
}

function legendOf({ name, style, colour }: Series): LegendEntry {
  const paint = PALETTE[colour % PALETTE.length];
  if (style === "area" || style === "band") return swatch(name, `${paint}73`);
  if (style === "dots") return { name, sample: `<circle cx="10" r="3" fill="${paint}"/>` };
  if (style === "point")
    return { name, sample: `<circle cx="10" r="5.5" fill="none" stroke="${paint}" stroke-width="2.2"/>` };
  return {
    name,
    sample: `<path d="M0 0H20" stroke="${paint}" stroke-width="2" stroke-dasharray="${DASHES[style] ?? "none"}"/>`,
  };
}
