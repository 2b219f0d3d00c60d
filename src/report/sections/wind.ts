import type { WindLevel } from "../../environment/wind-data.js";
import { evenlySpaced, MonotoneCubic } from "../../fitting/interpolation.js";
import { pieceAt } from "../../fitting/pieces.js";
import { polynomialAt } from "../../fitting/polynomial.js";
import { formatCount, formatNumber, formatPercent } from "../../format.js";
import type { WindFit } from "../../study/types.js";
import { chart, table, type Block } from "../blocks.js";
import { INK, type Point } from "../charts/chart.js";
import { lengthUnit } from "../design-units.js";
import type { Display } from "../display.js";

type Fits = Pick<WindFit, "altitudes" | "speeds" | "pieces" | "polynomial" | "levels">;

const MOST_DOTS = 600;

/** `design` is an altitude and an airspeed. The wind is drawn times its `factor`. */
export function windChart(
  { altitudes, speeds, pieces, polynomial, levels = altitudes }: Fits,
  display: Display,
  design?: Point,
  factor = 1,
): Block {
  const unit = lengthUnit(altitudes[altitudes.length - 1]);
  const point = (altitude: number, speed: number): Point => [
    display.number(factor * speed, "m/s"),
    display.number(altitude, unit),
  ];
  const curve = ([low, high]: Point, count: number, speedAt: (altitude: number) => number): Point[] =>
    evenlySpaced(low, high, count).map((altitude) => point(altitude, speedAt(altitude)));
  const between = new MonotoneCubic(altitudes, speeds);
  const shown = levels.filter((level) => level >= altitudes[0] && level <= altitudes[altitudes.length - 1]);
  const stride = Math.ceil(shown.length / MOST_DOTS);
  return chart({
    type: "lines",
    id: "wind",
    title: "Wind against altitude",
    x: { label: display.label("Wind speed", "m/s") },
    y: { label: display.label("Altitude", unit) },
    series: [
      {
        name: "Data",
        points: shown.flatMap((altitude, at) =>
          at % stride === 0 ? [point(altitude, between.at(altitude))] : [],
        ),
        style: "dots",
        colour: INK,
      },
      {
        name: "Interpolated",
        points:
          shown.length < altitudes.length ? altitudes.map((altitude, at) => point(altitude, speeds[at])) : [],
        style: "dotted",
        colour: INK,
      },
      {
        name: formatCount(pieces.length, "GP piece"),
        points: pieces.flatMap((piece) => [
          ...curve(piece.range, 20, (altitude) => pieceAt(piece, altitude)),
          [NaN, NaN] as const,
        ]),
        style: "line",
        colour: 0,
      },
      {
        name: `SP polynomial, degree ${polynomial.coefficients.length - 1}`,
        points: curve(polynomial.range, 80, (altitude) => polynomialAt(polynomial, altitude)),
        style: "dashed",
        colour: 1,
      },
      {
        name: "Design's airspeed",
        points: design ? [point(design[0], design[1] / factor)] : [],
        style: "point",
        colour: 2,
      },
    ],
  });
}

export function windFitTable({ pieces, polynomial }: Fits, display: Display): Block {
  const row = (
    name: string,
    form: string,
    { range, rmsError, maxError }: Fits["polynomial"] | Fits["pieces"][number],
  ): string[] => [
    name,
    display.range(range, "km"),
    form,
    rmsError.toFixed(4),
    formatPercent(Math.expm1(maxError), 2),
  ];
  return table(["Fit", "Altitudes", "Form", "RMS log error", "Worst error"], "lllr", [
    ...pieces.map((piece, at) => row(`GP piece ${at + 1}`, formatCount(piece.terms.length, "term"), piece)),
    row("SP polynomial", `degree ${polynomial.coefficients.length - 1}`, polynomial),
  ]);
}

export function levelTable(levels: readonly WindLevel[], display: Display): Block {
  const percentiles = [...new Set(levels.flatMap((level) => Object.keys(level.percentiles)))].sort(
    (first, second) => Number(first) - Number(second),
  );
  const columns: [string, (level: WindLevel) => string | undefined][] = [
    [
      display.label("Altitude", "m"),
      ({ altitude }) => formatNumber(Math.round(display.number(altitude, "m"))),
    ],
    ["Pressure (hPa)", ({ pressure }) => (pressure === null ? undefined : formatNumber(pressure / 100))],
    ["Samples", ({ count }) => (count === undefined ? undefined : formatNumber(count))],
    ...percentiles.map((key): (typeof columns)[number] => [
      display.label(`p${key}`, "m/s"),
      (level) =>
        key in level.percentiles ? display.number(level.percentiles[key], "m/s").toFixed(2) : undefined,
    ]),
    ["Strong winds from (°)", ({ direction }) => direction?.toFixed(0)],
  ];
  const used = columns.filter(([, cell]) => levels.some((level) => cell(level) !== undefined));
  return table(
    used.map(([name]) => name),
    "r",
    levels.map((level) => used.map(([, cell]) => cell(level) ?? "-")),
  );
}
