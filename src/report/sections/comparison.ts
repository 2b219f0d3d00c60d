import { laysCells } from "../../aircraft/layout/cells.js";
import { isPlausible } from "../../aircraft/plausibility.js";
import { regimeName, type Comparison, type Regime } from "../../design/compare.js";
import type { DesignAnalysis } from "../../design/analysis.js";
import { realLevels } from "../../environment/wind.js";
import { formatList, formatNumber, formatPercent, formatSigned } from "../../format.js";
import { siteName } from "../../study/site.js";
import { windFactor } from "../../study/wind-settings.js";
import { chart, list, table, text, type Block } from "../blocks.js";
import { INK, type Point, type Series } from "../charts/chart.js";
import { lengthUnit } from "../design-units.js";
import type { Display } from "../display.js";
import { objectiveName } from "./objective.js";
import { windChart } from "./wind.js";

export function comparisonBlocks({ regimes, winner, site }: Comparison, display: Display): Block[] {
  const height = lengthUnit(Math.max(...regimes.map(({ altitudeRange }) => altitudeRange[1])));
  const units = [height, "N", "m", "m", "kg/m^3", "m/s", "m/s"].map((unit) => display.symbol(unit));
  const names = ["Range", "Weight", "Span", "Altitude", "Density", "Airspeed", "Wind"];
  const rows = regimes.map((regime, at) => {
    const { design, status } = regime.result;
    const figures = design
      ? [
          display.plain(design.weight, "N"),
          display.plain(design.span, "m"),
          display.plain(design.altitude, "m"),
          display.plain(design.airDensity, "kg/m^3", 3),
          display.plain(design.airspeed, "m/s"),
          display.plain(design.dataWindSpeed, "m/s"),
          `${formatSigned(100 * (design.windSpeed / design.dataWindSpeed - 1), 1)} %`,
        ]
      : [status, "-", "-", "-", "-", "-", "-"];
    return [
      regimeName(regime, at),
      regime.altitudeRange
        .map((end) => display.number(end, height).toFixed(height === "km" ? 1 : 0))
        .join("-"),
      ...figures,
    ];
  });
  const noted = new Map<string, string[]>();
  regimes.forEach((regime, at) => {
    const note = noteOn(regime);
    if (note) noted.set(note, [...(noted.get(note) ?? []), regimeName(regime, at)]);
  });
  const notes = [...noted].map(([note, those]) => `${formatList(those)}: ${note}`);
  return [
    ...(site ? [text(`Compared for ${siteName(site)} alone, which drives the design.`)] : []),
    table(["Regime", ...names, "Fit error"], "lr", [["", ...units, ""], ...rows]),
    text(
      `${verdict(regimes, winner, display)} Wind is the data's, interpolated to the design altitude, and the fit's error is at that altitude.`,
    ),
    ...(notes.length > 0 ? [list(notes)] : []),
  ];
}

export function methodBlocks(regimes: readonly Regime[], display: Display): Block[] {
  const { name, unit } = objectiveName(regimes[0].result);
  const rows = regimes.map((regime, at) => {
    const { status, method, gpSolves, objective, reachedOptimum } = regime.methodC;
    const { design, solver } = regime.result;
    return [
      regimeName(regime, at),
      `${gpSolves}${method === "B" ? ", with B" : ""}`,
      objective === null ? status : display.plain(objective, unit),
      reachedOptimum === null ? "-" : reachedOptimum ? "yes" : "no",
      `${solver.boundSolves} + ${design ? solver.iterations : 0}`,
      (1000 * solver.seconds).toFixed(1),
    ];
  });
  return [
    table(
      [
        "Regime",
        "GP solves",
        display.label(`Its ${name}`, unit),
        "Proved optimum",
        "Search + Method C",
        "Time (ms)",
      ],
      "lr",
      rows,
    ),
    text(
      "The first three columns are Method C alone, from no initial guess, which finds a local optimum. The last two are the search over altitude, which proves the best and hands it to Method C as its start.",
    ),
  ];
}

function noteOn({ result: { design, diagnosis, status } }: Regime): string | undefined {
  const leader = (diagnosis?.conflict ?? []).at(0);
  if (!design)
    return leader
      ? `${status}, above all for the constraint "${leader}".`
      : `${status}. ${diagnosis?.message}`;
  if (!isPlausible(design))
    return "a true optimum, but far too large an aircraft for the model to speak for.";
  const low = 1 - design.windSpeed / design.dataWindSpeed;
  return low > 0.02
    ? `${formatPercent(low, 2)} below the unfitted wind at its altitude, so it promises more than it can keep.`
    : undefined;
}

function verdict(regimes: readonly Regime[], winner: number | null, display: Display): string {
  if (winner === null) return "No GP piece has a design.";
  const { altitudeRange, result } = regimes[winner];
  const { name, unit } = objectiveName(result);
  const cost = (regime: Regime): number => regime.result.variables[result.objective];
  const [polynomial, data] = regimes.slice(-2);
  const beside = (regime: Regime): string => {
    const difference = cost(regime) / cost(data) - 1;
    return Math.abs(difference) < 1e-4
      ? "the same"
      : `${formatNumber(Math.abs(100 * difference), 2)} % ${difference < 0 ? "less" : "more"}`;
  };
  const wins = `GP piece ${winner + 1}, from ${display.range(altitudeRange, "km")}, wins with a ${name} of ${display.quantity(cost(regimes[winner]), unit)}.`;
  if (!data.result.design) return `${wins} Under the unfitted data there is no design.`;
  return `${wins} Beside the unfitted data it gives ${beside(regimes[winner])}${polynomial.result.design ? `, and the SP polynomial ${beside(polynomial)}` : ""}.`;
}

export function siteWindChart(
  { study, environment: { wind, site }, quickResult: { design } }: DesignAnalysis,
  display: Display,
): Block[] {
  if (!wind || !study.wind) return [];
  const fits = {
    altitudes: wind.profile.altitudes,
    speeds: wind.profile.speeds,
    levels: realLevels(study.wind, site),
    pieces: wind.pieces,
    polynomial: wind.polynomial,
  };
  return [windChart(fits, display, design && [design.altitude, design.airspeed], windFactor(study))];
}

export function altitudeChart(analysis: DesignAnalysis, display: Display): Block[] {
  const { quickResult: result, study } = analysis;
  const { name, unit } = objectiveName(result);
  const title = `${name[0].toUpperCase()}${name.slice(1)}`;
  const height = lengthUnit(analysis.environment.range[1]);
  const point = ([altitude, value]: Point): Point => [
    display.number(altitude, height),
    display.number(value, unit),
  ];
  const looks = {
    gp: ["GP pieces", "line", 0],
    published: ["GP pieces", "line", 0],
    sp: ["SP polynomial", "dashed", 1],
    data: [study.wind ? "Interpolated, unfitted" : "No wind", "dotted", INK],
  } as const;
  const series = analysis.altitudeProfiles().map(({ fit, points }): Series => ({
    name: looks[fit][0],
    style: looks[fit][1],
    colour: looks[fit][2],
    points: points.map(point),
  }));
  const values = series.flatMap(({ points }) => points.map((one) => one[1])).filter(Number.isFinite);
  const { points } = series[series.length - 1];
  if (values.length === 0 || points[0][0] === points[points.length - 1][0]) return [];
  const [first, last] = [points[0][0], points[points.length - 1][0]];
  const half = (points[1][0] - first) / 2;
  const spans = points
    .filter((_, at) => series.every((one) => Number.isNaN(one.points[at][1])))
    .map(([x]): Point => [Math.max(first, x - half), Math.min(last, x + half)]);
  // Near the edge of feasibility the optimum grows without bound, and would flatten all the rest.
  const tallest = 1e4 * Math.min(...values);
  const clipped = (one: Series): Series => ({
    ...one,
    points: one.points.map(([x, y]) => [x, y > tallest ? NaN : y]),
  });
  const design: Point[] =
    result.design && result.solver.sitesChecked === 1
      ? [point([result.design.altitude, result.variables[result.objective]])]
      : [];
  return [
    chart({
      type: "lines",
      id: "altitude",
      title: `${title} of the best design at each altitude`,
      x: { label: display.label("Altitude", height), domain: [first, last] },
      y: { label: display.label(title, unit), log: Math.max(...values) > 6 * Math.min(...values) },
      series: [...series.map(clipped), { name: "Design", points: design, style: "point", colour: 2 }],
      shaded: { name: "Infeasible", spans },
    }),
    ...(laysCells(study)
      ? [
          text(
            "The curves let cells be cut to fit the wing, so they are bounds. The design has whole cells in rows.",
          ),
        ]
      : []),
  ];
}
