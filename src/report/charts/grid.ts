import { contour, line, rect, type Markish } from "@observablehq/plot";
import { intervalOf } from "../../fitting/interpolation.js";
import { formatNumber } from "../../format.js";
import { coastlines } from "../coastlines.js";
import { INFEASIBLE, PALETTE, UNSOLVED, type GridChart, type Point } from "./chart.js";
import { frame, SHADE, swatch, type LegendEntry } from "./frame.js";
import { HEIGHT, plotOnAxes, scaleOf } from "./plot.js";

/** Viridis, from light to dark: its order can be seen without colour. */
const RAMP = ["#fde725", "#a0da39", "#4ac16d", "#1fa187", "#277f8e", "#365c8d", "#46327e", "#440154"];

export function drawGrid(
  { title, x, y, columns, contours, classes, order, ramp, globe }: GridChart,
  document: Document,
): string {
  const rows = classes.length / columns;
  const layers = [
    ...(contours ? [contourLayer(contours, columns, rows)] : []),
    classLayer(classes, columns, order, ramp),
    ...(globe ? [coastLayer(globe)] : []),
    // The application tells by this where a click fell.
    {
      marks: [
        rect([0], {
          x1: -0.5,
          x2: columns - 0.5,
          y1: -0.5,
          y2: rows - 0.5,
          fillOpacity: 0,
          className: "cells",
        }),
      ],
      legend: [],
    },
  ];
  const xScale = scaleOf({ ...x, domain: [-0.5, columns - 0.5] }, [], 1);
  const yScale = scaleOf({ ...y, domain: [-0.5, rows - 0.5] }, [], 1);
  const drawing = plotOnAxes(
    document,
    xScale,
    yScale,
    layers.flatMap(({ marks }) => marks),
    false,
  );
  return frame(
    title,
    layers.flatMap(({ legend }) => legend),
    drawing,
    HEIGHT,
  );
}

interface Layer {
  readonly marks: Markish[];
  readonly legend: LegendEntry[];
}

function contourLayer(
  { values, unit, even }: NonNullable<GridChart["contours"]>,
  width: number,
  height: number,
): Layer {
  const sorted = values.filter(Number.isFinite).sort((first, second) => first - second);
  if (sorted.length === 0) return { marks: [], legend: [] };
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  // Most of a map lies near its lightest design, so the levels crowd there.
  const digits = most > 1.5 * least ? 2 : 3;
  const levelAt = (share: number): number =>
    even ? least + (most - least) * share : least * (most / least) ** (share ** 1.5);
  const steps = RAMP.slice(1).map((_, at) => Number(levelAt((at + 1) / RAMP.length).toPrecision(digits)));
  const levels = [...new Set(steps)].filter((level) => level > 1.005 * least && level < most / 1.005);
  const colour = (band: number): string =>
    RAMP[Math.round((band * (RAMP.length - 1)) / Math.max(1, levels.length))];
  const filled = values.map((value) => (Number.isFinite(value) ? value : even ? least : most));
  const extent = { x1: -0.5, x2: width - 0.5, y1: -0.5, y2: height - 0.5 };
  const bands = levels.map((level, at) =>
    contour(filled, {
      ...extent,
      width,
      height,
      thresholds: [level],
      fill: colour(at + 1),
      stroke: "#fff",
      strokeWidth: 0.5,
    }),
  );
  const names = [least, ...levels].map(
    (level, at) => `${formatNumber(level, 3)} to ${formatNumber(levels.at(at) ?? most, 3)} ${unit}`,
  );
  return {
    marks: [rect([0], { ...extent, fill: colour(0) }), ...bands],
    legend: names.map((name, band) => swatch(name, colour(band))),
  };
}

function classLayer(
  classes: GridChart["classes"],
  columns: number,
  order?: readonly string[],
  ramp?: readonly string[],
): Layer {
  const names = [...new Set(classes)].filter((name) => name !== undefined);
  const ordinary = (ramp ?? names).filter(
    (name) => names.includes(name) && name !== INFEASIBLE && name !== UNSOLVED,
  );
  const colour = (name: string): string => {
    if (name === UNSOLVED) return "#ffffff";
    if (name === INFEASIBLE || name === ramp?.[0]) return SHADE;
    return ramp
      ? RAMP[ramp.length - 1 - ramp.indexOf(name)]
      : PALETTE[(order ?? ordinary).indexOf(name) % PALETTE.length];
  };
  // Neighbours of one class make one rectangle, which keeps a large map small.
  const runs: { name: string; x1: number; x2: number; y1: number; y2: number }[] = [];
  classes.forEach((name, cell) => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    if (name === undefined) return;
    if (column > 0 && classes[cell - 1] === name) runs[runs.length - 1].x2++;
    else runs.push({ name, x1: column - 0.5, x2: column + 0.5, y1: row - 0.5, y2: row + 0.5 });
  });
  const marks = names.map((name) =>
    rect(
      runs.filter((run) => run.name === name),
      { x1: "x1", x2: "x2", y1: "y1", y2: "y2", fill: colour(name), shapeRendering: "crispEdges" },
    ),
  );
  return {
    marks,
    legend: [...ordinary, ...names.filter((name) => !ordinary.includes(name))].map((name) =>
      swatch(name, colour(name)),
    ),
  };
}

/** The coasts in cells, twice round the globe for a map that crosses the date line. They break at the map's edges. */
function coastLayer({ longitudes, latitudes }: NonNullable<GridChart["globe"]>): Layer {
  const cellOf = (knots: readonly number[], value: number): number => {
    const at = intervalOf(knots, value);
    const cell = at + (value - knots[at]) / (knots[at + 1] - knots[at]);
    return cell >= -0.5 && cell <= knots.length - 0.5 ? cell : NaN;
  };
  const points = [0, 360].flatMap((turn) =>
    coastlines().map(([east, north]): Point => [cellOf(longitudes, east + turn), cellOf(latitudes, north)]),
  );
  // A halo keeps them visible on the darkest colours.
  const strokes = [
    { stroke: "#fff", strokeWidth: 1.9, strokeOpacity: 0.45 },
    { stroke: "#000", strokeWidth: 0.8 },
  ];
  return { marks: strokes.map((stroke) => line(points, { x: "0", y: "1", ...stroke })), legend: [] };
}
