import { axisX, axisY, barX, plot, ruleX, text } from "@observablehq/plot";
import { PALETTE, type BarChart } from "./chart.js";
import { frame, LETTER, shorten, WIDTH } from "./frame.js";
import { inner, scaleOf } from "./plot.js";

const ROW = 21;

export function drawBars({ title, axis, bars }: BarChart, document: Document): string {
  const labels = bars.map(({ label }) => shorten(label, 31));
  const longest = (texts: readonly string[]): number =>
    LETTER * Math.max(1, ...texts.map((one) => one.length));
  const values = bars.map(({ value }) => value);
  const x = scaleOf({ label: axis, domain: [Math.min(0, ...values), Math.max(0, ...values)] }, [], 4);
  const height = ROW * bars.length + 46;
  const rows = bars.map((bar, row) => ({ ...bar, row }));
  const svg = plot({
    document,
    width: WIDTH,
    height,
    marginTop: 6,
    marginBottom: 40,
    marginLeft: longest(labels) + 12,
    marginRight: longest(bars.map((bar) => bar.text)) + 10,
    x: x.options,
    y: { type: "band", domain: rows.map(({ row }) => row), padding: 0.25 },
    marks: [
      barX(rows, {
        x1: 0,
        x2: "value",
        y: "row",
        fill: ({ value }: { value: number }) => PALETTE[value < 0 ? 1 : 0],
      }),
      ruleX([0]),
      text(rows, {
        x: ({ value }: { value: number }) => Math.max(0, value),
        y: "row",
        text: "text",
        textAnchor: "start",
        dx: 5,
      }),
      axisX({
        ticks: [...x.ticks.keys()],
        tickFormat: (tick: number) => x.ticks.get(tick) ?? "",
        label: null,
      }),
      axisY({ tickFormat: (row: number) => labels[row], tickSize: 0, tickPadding: 6, label: null }),
      text([axis], { frameAnchor: "bottom", dy: 36 }),
    ],
  });
  return frame(title, [], inner(svg), height);
}
