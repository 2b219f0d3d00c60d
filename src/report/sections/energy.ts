import { clockTime } from "../../../models/physics/calendar.js";
import { DAY } from "../../../models/physics/sunlight.js";
import type { CyclingGain } from "../../design/analysis.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import type { Flown, Moment } from "../../design/flown.js";
import type { MarginName } from "../../flight/margins.js";
import { formatDuration, formatNumber, formatPercent, formatSigned } from "../../format.js";
import { readDay, siteName } from "../../study/site.js";
import { chart, list, text, type Block, type Figure } from "../blocks.js";
import { INK, type Axis, type Point, type Series } from "../charts/chart.js";
import { lengthUnit } from "../design-units.js";
import type { Display } from "../display.js";
import { objectiveName } from "./objective.js";

export const CHARGE: Axis = { label: "State of charge (%)", domain: [0, 100] };

/** The charge that must not be used, from the `start` of a chart to its `end`. */
export function floorLine(floor: number, end: number, start = 0): Series {
  return {
    name: `Floor, ${formatPercent(floor)}`,
    points: [start, end].map((at) => [at, 100 * floor]),
    style: "dashed",
    colour: 1,
  };
}

export function placeOf({ latitude, date }: Pick<Flown, "latitude" | "date">): string {
  return latitude === null || date === null ? "" : ` at ${siteName({ latitude, day: readDay(date) })}`;
}

function verdictOf(flown: Flown): string {
  const { closes, sitesFlown, sitesFailed, endurance, design } = flown;
  const how = "under the unfitted sun, wind and polars";
  const [does, fails] =
    endurance === undefined
      ? ["stays up", "does not stay up"]
      : ["lasts the flight", "does not last the flight"];
  const span =
    endurance === undefined
      ? "through three days"
      : `for ${formatDuration(endurance)} ${design.descentTime === undefined ? "from" : "on station, from a take-off at"} ${clockTime(design.launchTime ?? 0)}`;
  if (sitesFlown === 1) return `Flown ${span}${placeOf(flown)}, ${how}, it ${closes ? does : fails}.`;
  const outcome = closes
    ? `it ${does} at them all`
    : `it ${fails} at ${sitesFailed < sitesFlown ? formatNumber(sitesFailed) : "any"} of them`;
  return `Flown at ${formatNumber(sitesFlown)} places and days, ${how}, ${outcome}. It is hardest${placeOf(flown)}.`;
}

function aloftFigure(flown: Flown, where: string): Figure[] {
  const { hoursAloft, launch, timeline, endurance, design, initialCharge } = flown;
  if (hoursAloft === null || launch === null) return [];
  const lit = timeline
    .filter(({ time, solarPower, load }) => time < DAY && solarPower >= load)
    .map(({ time }) => clockTime(time));
  const onSun =
    lit.length > 1 && hoursAloft < 24 && where === "" && endurance === undefined
      ? `; on sunlight alone from ${lit[0]} to ${lit.at(-1)}`
      : "";
  const [hour, minute] = launch.split(":").map(Number);
  const landing = clockTime(3600 * (hour + hoursAloft) + 60 * minute);
  const note =
    design.descentTime !== undefined
      ? `on station, after a take-off at ${launch}`
      : hoursAloft < 24
        ? `from ${launch} to ${landing}`
        : `from ${launch}, ${formatNumber(hoursAloft / 24, 2)} days`;
  const starting = initialCharge === 1 ? "full" : `at ${formatPercent(initialCharge)}`;
  return [
    {
      label: "Endurance",
      value: `${formatNumber(hoursAloft, 3)} h`,
      note: `${note}${design.batteryEnergy > 0 ? `, starting ${starting}` : ""}${where}${onSun}`,
    },
  ];
}

export function flownBlocks(flown: Flown, display: Display): Block[] {
  const { reasons, windMargin, margins } = flown;
  const where = (name: MarginName): string => (flown.sitesFlown > 1 ? `,${placeOf(margins[name])}` : "");
  const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
  const { peakAltitude, glideTime, batteryEnergy } = flown.design;
  const ofBattery: Figure[] = [
    {
      label: "Minimum state of charge",
      value: percent(flown.minimumCharge),
      note: flown.closes
        ? `${percent(flown.plannedCharge)} planned${where("minimumCharge")}`
        : where("minimumCharge").slice(2),
    },
    {
      label: flown.endurance === undefined ? "Spare at dawn" : "Spare at its lowest",
      value: `${flown.spareHours.toFixed(2)} h`,
      note: where("spareHours").slice(2),
    },
  ];
  return [
    text(verdictOf(flown)),
    ...(reasons.length > 0 ? [list(reasons.map((reason) => display.message(reason)))] : []),
    {
      kind: "figures",
      items: [
        ...aloftFigure(flown, where("hoursAloft")),
        ...(batteryEnergy > 0 ? ofBattery : []),
        {
          label: "Wind margin",
          value: windMargin === null ? "none" : display.quantity(windMargin, "m/s", 2),
          note: `over a wind of ${display.quantity(margins.windMargin.windSpeed, "m/s")}${where("windMargin")}`,
        },
        {
          label: "Power",
          value: display.quantity(flown.power, "W"),
          note: `${display.quantity(flown.propulsionPower, "W")} for propulsion`,
        },
        {
          label: "Airspeed",
          value: display.quantity(flown.airspeed, "m/s"),
          note: `at ${display.quantity(flown.altitude, "m")}${glideTime ? `, climbing by day to ${display.quantity(peakAltitude, "m")}` : ""}`,
        },
        {
          label: "L/D",
          value: formatNumber(flown.liftToDrag, 3),
          note: `lift coefficient ${formatNumber(flown.liftCoefficient, 3)}`,
        },
      ],
    },
  ];
}

/** One whole day or, for a flight of finite endurance, its first three days. */
export function dayCharts({ timeline, endurance, design, chargeFloor }: Flown, display: Display): Block[] {
  const ends = endurance !== undefined;
  const moments = ends ? timeline : timeline.filter(({ time }) => time >= DAY && time <= 2 * DAY);
  const hour = (time: number): number => (ends ? time : time - DAY) / 3600;
  const along = (value: (moment: Moment) => number): Point[] =>
    moments.map((moment) => [hour(moment.time), value(moment)]);
  const days = Math.max(1, Math.ceil(hour(moments[moments.length - 1].time) / 24));
  const x: Axis = {
    label: "Local solar time (h)",
    domain: [0, 24 * days],
    ticks: evenlySpaced(0, 24 * days, days === 1 ? 7 : 2 * days + 1).map((at) => [
      at,
      String(days === 1 ? at : at % 24),
    ]),
  };
  const over = !ends
    ? "over 24 hours"
    : endurance > 3 * DAY
      ? design.descentTime === undefined
        ? "over the first three days"
        : "over the flight, less its middle days"
      : "over the flight";
  const line = (
    id: string,
    title: string,
    y: Axis,
    value: (moment: Moment) => number,
    ...more: Series[]
  ): Block =>
    chart({
      type: "lines",
      id,
      title,
      x,
      y,
      series: [{ name: "", points: along(value), style: "line", colour: 0 }, ...more],
    });
  const unit = lengthUnit(design.peakAltitude);
  return [
    chart({
      type: "lines",
      id: "sunlight",
      title: `Sunlight and load ${over}`,
      x,
      y: { label: "Power (W)" },
      series: [
        { name: "From the cells", points: along(({ solarPower }) => solarPower), style: "area", colour: 3 },
        { name: "Load", points: along(({ load }) => load), style: "line", colour: INK },
      ],
    }),
    ...(design.batteryEnergy > 0
      ? [
          line(
            "charge",
            `Battery charge ${over}`,
            CHARGE,
            ({ charge }) => 100 * charge,
            floorLine(chargeFloor, 24 * days),
          ),
        ]
      : []),
    ...(design.glideTime || design.descentTime !== undefined
      ? [
          line("profile", `Altitude ${over}`, { label: display.label("Altitude", unit) }, ({ altitude }) =>
            display.number(altitude, unit),
          ),
        ]
      : []),
  ];
}

/** What a design that flies level would gain by cycling. */
export function cyclingSentence({ level, cycling, site }: CyclingGain, display: Display): Block {
  const where = site ? ` at ${siteName(site)} alone` : "";
  const { design, objective, variables } = cycling;
  if (!design?.glideTime) return text(`Altitude cycling would gain nothing${where}, within these altitudes.`);
  const how = `Climbing to ${display.quantity(design.peakAltitude, "m")} by day and gliding for ${formatDuration(design.glideTime)} after dusk`;
  const { name, unit } = objectiveName(cycling);
  const change = (after: number, before: number): string =>
    `${formatSigned(100 * (after / before - 1), 1)} %`;
  const outcome = level.design
    ? `would make the ${name}${where} ${display.quantity(variables[objective], unit)} (${change(variables[objective], level.variables[objective])}), and change the battery by ${change(design.batteryEnergy, level.design.batteryEnergy)}`
    : `would make this mission feasible${where}, with an aircraft of ${display.quantity(design.mass, "kg")}`;
  return text(`${how} ${outcome}. To size for that, set mission.cycling to true.`);
}
