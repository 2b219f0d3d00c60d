import { axisX, axisY, gridX, gridY, plot, type Markish, type ScaleOptions } from "@observablehq/plot";
import { formatNumber } from "../../format.js";
import type { Axis, Point } from "./chart.js";
import { FONT_SIZE, LETTER, WIDTH } from "./frame.js";

export const HEIGHT = 280;

export interface Scale {
  readonly options: ScaleOptions & { readonly domain: Point };
  readonly ticks: ReadonlyMap<number, string>;
  readonly label: string;
}

/** Ticks are chosen here and not by Plot, so that the margins can be made to fit their labels. */
export function scaleOf(axis: Axis, values: readonly number[], count: number): Scale {
  const known = values.filter((value) => Number.isFinite(value) && (!axis.log || value > 0));
  let [low, high] =
    axis.domain ??
    (known.length > 0
      ? [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))]
      : [1, 2]);
  if (high - low <= 1e-6 * Math.abs(high))
    [low, high] = low === 0 ? [0, 1] : [low - 0.1 * Math.abs(low), high + 0.1 * Math.abs(high)];
  let ticks: number[];
  if (axis.log) {
    const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
    const stride = Math.ceil((last - first) / count);
    const decades = Array.from(
      { length: Math.ceil((last - first) / stride) + 1 },
      (_, at) => first + at * stride,
    );
    const all = decades.flatMap((decade) =>
      (high / low < 300 ? [1, 2, 5] : [1]).map((digit) => Number(`${digit}e${decade}`)),
    );
    [low, high] = [all.findLast((tick) => tick <= low) ?? low, all.find((tick) => tick >= high) ?? high];
    ticks = all.filter((tick) => tick >= low && tick <= high);
  } else {
    const power = 10 ** Math.floor(Math.log10((high - low) / count));
    const step = power * ([1, 2, 5].find((digit) => (high - low) / (digit * power) <= count) ?? 10);
    if (!axis.domain)
      [low, high] = [step * Math.floor(low / step + 1e-9), step * Math.ceil(high / step - 1e-9)];
    const first = Math.ceil(low / step - 1e-9);
    ticks = Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, at) =>
      Number(((first + at) * step).toPrecision(12)),
    );
  }
  const labelled = axis.ticks ?? ticks.map((tick) => [tick, formatNumber(tick, 7)] as const);
  return {
    options: { type: axis.log ? "log" : "linear", domain: [low, high] },
    ticks: new Map(labelled),
    label: axis.label,
  };
}

/** The inside of a Plot, to go into a frame. */
export function inner(svg: Element): string {
  svg.querySelector("style")?.remove();
  // The frame has the chart's label, and a group may not have one.
  for (const group of svg.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  return `<g text-anchor="middle">${svg.innerHTML.replace(/(\.\d\d)\d{3,}(?=[^<>]*>)/g, "$1")}</g>`;
}

export function plotOnAxes(
  document: Document,
  x: Scale,
  y: Scale,
  marks: readonly Markish[],
  withGrid = true,
): string {
  const widest = (scale: Scale): number =>
    LETTER * Math.max(...[...scale.ticks.values()].map((label) => label.length));
  const along = (
    scale: Scale,
  ): { ticks: number[]; tickFormat: (tick: number) => string; label: string; labelArrow: false } => ({
    ticks: [...scale.ticks.keys()],
    tickFormat: (tick) => scale.ticks.get(tick) ?? "",
    label: scale.label,
    labelArrow: false,
  });
  return inner(
    plot({
      document,
      width: WIDTH,
      height: HEIGHT,
      marginTop: 26,
      marginRight: Math.max(14, widest(x) / 2 + 4),
      marginBottom: 3 * FONT_SIZE + 4,
      marginLeft: Math.max(widest(y) + 16, widest(x) / 2 + 4),
      x: x.options,
      y: y.options,
      marks: [
        withGrid && [gridX([...x.ticks.keys()]), gridY([...y.ticks.keys()])],
        ...marks,
        axisX({ ...along(x), labelAnchor: "center", labelOffset: 36 }),
        axisY(along(y)),
      ].filter((mark) => mark !== false),
    }),
  );
}
