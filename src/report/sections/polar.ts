import { evenlySpaced } from "../../fitting/interpolation.js";
import { fittedDrag, type PolarFit } from "../../fitting/polar-fit.js";
import { formatCount, formatNumber, formatPercent } from "../../format.js";
import { chart, table, text, type Block } from "../blocks.js";
import type { Point, Series } from "../charts/chart.js";

const MOST_SHOWN = 5;

export function polarBlocks(fit: PolarFit): Block[] {
  const { polars, leastLift } = fit;
  const highestLift = (reynolds: number): number =>
    fit.mostLift * fit.maxLift * (reynolds / fit.reference) ** fit.maxLiftPower;
  const inRange = ({ reynolds, lift, drag }: PolarFit["polars"][number]): Point[] =>
    lift.flatMap((value, at) =>
      value >= leastLift && value <= highestLift(reynolds) ? [[drag[at], value] as const] : [],
    );
  const rows = polars.map((polar) => {
    const errors = inRange(polar).map(([drag, lift]) =>
      Math.abs(fittedDrag(fit, lift, polar.reynolds) / drag - 1),
    );
    return [
      formatNumber(polar.reynolds),
      polar.lift[polar.lift.length - 1].toFixed(2),
      `${leastLift.toFixed(2)} to ${highestLift(polar.reynolds).toFixed(2)}`,
      formatPercent(Math.max(0, ...errors), 2),
    ];
  });
  const shown = [...new Set(evenlySpaced(0, polars.length - 1, MOST_SHOWN).map(Math.round))].map(
    (at) => polars[at],
  );
  const series = shown.flatMap((polar, colour): Series[] => [
    { name: "", points: inRange(polar), style: "dots", colour },
    {
      name: `Re ${formatNumber(polar.reynolds)}`,
      points: evenlySpaced(leastLift, highestLift(polar.reynolds), 40).map((lift) => [
        fittedDrag(fit, lift, polar.reynolds),
        lift,
      ]),
      style: "line",
      colour,
    },
  ]);
  return [
    text(
      `${formatCount(fit.terms.length, "term")} fit the drag with an RMS log error of ${fit.rmsError.toFixed(4)}. Designs are held inside these ranges.`,
    ),
    ...(fit.moment === undefined
      ? []
      : [text(`The mean pitching moment coefficient is ${fit.moment.toFixed(3)}.`)]),
    table(["Reynolds number", "Stall CL", "Fitted CL", "Worst error"], "r", rows),
    chart({
      type: "lines",
      id: "polars",
      title: "The polars (dots) and their fit (lines)",
      x: { label: "Drag coefficient" },
      y: { label: "Lift coefficient" },
      series,
    }),
  ];
}
