import { drawBars } from "./bars.js";
import type { Chart } from "./chart.js";
import { drawGrid } from "./grid.js";
import { drawLines } from "./lines.js";
import { drawPlan } from "./plan-view.js";

/** A chart as SVG text. `document` is the browser's, or a stand-in. */
export function drawChart(chart: Chart, document: Document): string {
  switch (chart.type) {
    case "lines":
      return drawLines(chart, document);
    case "bars":
      return drawBars(chart, document);
    case "grid":
      return drawGrid(chart, document);
    case "plan":
      return drawPlan(chart);
  }
}
