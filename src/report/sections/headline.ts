import { clockTime } from "../../../models/physics/calendar.js";
import type { CommonFigure, Design } from "../../aircraft/figures.js";
import { formatDuration, formatNumber, formatPercent, formatSigned } from "../../format.js";
import type { SizeResult } from "../../results/types.js";
import { type Figure } from "../blocks.js";
import { energyUnit } from "../design-units.js";
import type { Display } from "../display.js";

/** In metres: below this, an altitude could be taken for a height above the ground. */
const LOW = 5000;

/** With a `baseline`, each note is the change from it. */
export function headlineFigures(
  result: SizeResult,
  design: Design,
  display: Display,
  baseline?: Design,
  baselineName = "baseline",
): Figure[] {
  const changeFrom = (value: number, before: number): string | undefined =>
    before > 0 ? `${formatSigned(100 * (value / before - 1), 1)} % on the ${baselineName}` : undefined;
  const figure = (label: string, key: CommonFigure, unit: string, note?: string): Figure => ({
    label,
    field: key,
    value: display.quantity(design[key], unit),
    note: baseline ? changeFrom(design[key], baseline[key]) : note,
  });
  const levels = result.windLevels;
  const dataWind = `${display.quantity(design.dataWindSpeed, "m/s")} ${levels && levels[0] < levels[1] ? `interpolated between levels at ${levels.map((level) => display.quantity(level, "km", 3)).join(" and ")}` : "in the unfitted data"}`;
  return [
    ...(design.endurance === undefined
      ? []
      : [
          {
            label: "Endurance",
            field: "endurance" as const,
            value: design.endurance === null ? "perpetual" : formatDuration(design.endurance),
            note:
              design.endurance && baseline?.endurance
                ? changeFrom(design.endurance, baseline.endurance)
                : undefined,
          },
        ]),
    ...(result.objective === "payload.power"
      ? [
          figure(
            "Most payload power",
            "payloadPower",
            "W",
            `for a payload of ${display.quantity(design.payloadMass, "kg")}`,
          ),
        ]
      : []),
    ...(result.objective === "payload.mass"
      ? [figure("Most payload", "payloadMass", "kg", `drawing ${display.quantity(design.payloadPower, "W")}`)]
      : []),
    figure(
      "Take-off mass",
      "mass",
      "kg",
      `${display.system === "imperial" ? `weight ${display.quantity(design.weight, "N")}, ` : ""}wing loading ${display.quantity(design.mass / design.wingArea, "kg/m^2", 3)}`,
    ),
    figure("Span", "span", "m", `aspect ratio ${formatNumber(design.aspectRatio, 3)}`),
    figure(
      "Wing area",
      "wingArea",
      "m^2",
      design.solarArea === 0
        ? "no cells"
        : `${display.quantity(design.solarArea, "m^2")} of cells${design.cellCount ? `, ${formatNumber(design.cellCount)} in all` : ""}`,
    ),
    figure(
      "Altitude",
      "altitude",
      "m",
      `${design.altitude < LOW ? "above sea level; " : ""}air density ${display.quantity(design.airDensity, "kg/m^3", 3)}`,
    ),
    ...(design.glideTime === undefined
      ? []
      : [
          figure(
            "Altitude by day",
            "peakAltitude",
            "m",
            `with a glide of ${formatDuration(design.glideTime)} after dusk`,
          ),
        ]),
    ...(design.launchTime === undefined
      ? []
      : [
          {
            label: "Launch",
            field: "launchTime" as const,
            value: clockTime(design.launchTime),
            note: "in solar time",
          },
        ]),
    ...(design.descentTime === undefined
      ? []
      : [
          {
            label: "Climb",
            field: "climbTime" as const,
            value: formatDuration(design.climbTime ?? 0),
            note: `and a descent of ${formatDuration(design.descentTime)}`,
          },
        ]),
    figure("Airspeed", "airspeed", "m/s", `lift coefficient ${formatNumber(design.liftCoefficient, 3)}`),
    ...(design.windSpeed > 0 ? [figure("Wind", "windSpeed", "m/s", dataWind)] : []),
    figure("Power", "power", "W", `L/D ${formatNumber(design.liftToDrag, 3)}`),
    ...(Math.abs(design.nightPower / design.power - 1) > 1e-6
      ? [figure("Power by night", "nightPower", "W")]
      : []),
    design.batteryEnergy > 0
      ? figure(
          "Battery",
          "batteryEnergy",
          energyUnit(design.batteryEnergy),
          `${display.quantity(design.batteryMass, "kg")}, minimum state of charge ${(100 * design.minimumCharge).toFixed(0)} %`,
        )
      : { label: "Battery", field: "batteryEnergy", value: "none" },
    ...propellerFigure(design, display),
    ...headingFigure(result),
  ];
}

export function propellerFigure(design: Design, display: Display): Figure[] {
  const { propellerDiameter: diameter, propellerRpm: rpm, propellerEfficiency: efficiency = NaN } = design;
  if (diameter === undefined) return [];
  const note = `in diameter, ${rpm === undefined ? "" : `${formatNumber(rpm, 3)} rpm, `}${formatPercent(efficiency, 2)} efficient`;
  return [
    { label: "Propeller", field: "propellerDiameter", value: display.quantity(diameter, "m", 3), note },
  ];
}

function headingFigure({ cases, config: { mission, wind } }: SizeResult): Figure[] {
  const flown = cases.at(0)?.heading;
  if (!flown) return [];
  const { choice, degrees = 0 } = flown;
  const isAssumed = mission?.heading === undefined && wind?.source !== "atlas" && wind?.source !== "none";
  const note = isAssumed
    ? "assumed, as this wind has no direction; see mission.heading"
    : `${choice !== "into-wind" ? "" : flown.isUnsteady ? "the worse of east and west, as no wind direction prevails; " : "into the wind; "}its sunlight drives the design`;
  return [
    { label: "Heading", value: choice === "circling" ? choice : `${Math.round(degrees) % 360}°`, note },
  ];
}
