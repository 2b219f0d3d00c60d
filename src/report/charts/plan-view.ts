import { escapeHtml } from "../render/escape.js";
import { PALETTE, type Fill, type PlanView } from "./chart.js";
import { frame, swatch, WIDTH } from "./frame.js";

const MARGIN = 12;
const TALLEST = 230;
const FILLS: Readonly<Record<Fill, readonly [name: string, colour: string]>> = {
  cells: ["Cells", PALETTE[0]],
  control: ["Controls", PALETTE[3]],
  pack: ["Packs", PALETTE[2]],
  disc: ["Propellers", "#88888833"],
  skin: ["", "#eeeeee"],
};
const MARKS = {
  gravity: [
    "Centre of gravity",
    `<circle r="3.5" fill="#fff" stroke="#222"/><path d="M0 0H3.5A3.5 3.5 0 0 1 0 3.5V-3.5A3.5 3.5 0 0 0 -3.5 0Z"/>`,
  ],
  neutral: ["Neutral point", `<path d="M0 -9V9" stroke="${PALETTE[1]}" stroke-width="1.5"/>`],
} as const;

export function drawPlan({ title, views }: PlanView): string {
  const extents = views.map(({ shapes }) => {
    const points = shapes.flatMap((shape) => shape.points);
    return [0, 1].flatMap((axis) =>
      [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis]))),
    );
  });
  const scale = Math.min(
    ...extents.flatMap(([left, right, low, high]) => [
      (WIDTH - 2 * MARGIN) / (right - left),
      TALLEST / (high - low),
    ]),
  );
  let top = 0;
  const drawings = views.map(({ label, shapes, marks }, view) => {
    const [left, right, low, high] = extents[view];
    const start = top;
    const x = (metres: number): string => (WIDTH / 2 + scale * (metres - (left + right) / 2)).toFixed(1);
    const y = (metres: number): string => (start + 34 + scale * (high - metres)).toFixed(1);
    top += 48 + scale * (high - low);
    return [
      `<text x="${WIDTH / 2}" y="${(start + 16).toFixed(1)}" text-anchor="middle">${escapeHtml(label)}</text>`,
      `<path d="M${x(left)} ${(start + 19).toFixed(1)}v8m0 -4H${x(right)}m0 -4v8" fill="none" stroke="#222" stroke-width="0.7"/>`,
      ...shapes.map(
        (shape) =>
          `<polygon points="${shape.points.map((point) => `${x(point[0])},${y(point[1])}`).join(" ")}" fill="${FILLS[shape.fill][1]}" stroke="#222" stroke-width="${shape.fill === "cells" ? 0 : 0.5}"/>`,
      ),
      ...marks.map(
        ({ at, kind }) => `<g transform="translate(${x(at[0])},${y(at[1])})">${MARKS[kind][1]}</g>`,
      ),
    ].join("");
  });
  const fills = new Set(views.flatMap(({ shapes }) => shapes.map(({ fill }) => fill)));
  const kinds = new Set(views.flatMap(({ marks }) => marks.map(({ kind }) => kind)));
  const legend = [
    ...[...fills].filter((fill) => fill !== "skin").map((fill) => swatch(...FILLS[fill])),
    ...[...kinds].map((kind) => ({
      name: MARKS[kind][0],
      sample: `<g transform="translate(10,0) scale(0.8)">${MARKS[kind][1]}</g>`,
    })),
  ];
  return frame(title, legend, drawings.join(""), Math.ceil(top));
}
