import { clockTime, dayName, dayOfYear, MONTH_NAMES } from "../../../models/physics/calendar.js";
import { DAY, YEAR } from "../../../models/physics/sunlight.js";
import { latitudeName, readDay, siteName } from "../../study/site.js";
import type { Calendar } from "../../flight/calendar.js";
import { formatList, formatNumber } from "../../format.js";
import { chart, list, text, type Block, type Figure } from "../blocks.js";
import { INK, type Axis, type Point } from "../charts/chart.js";
import type { Display } from "../display.js";
import type { Flown } from "../../flight/fly.js";
import type { MarginName } from "../../flight/margins.js";

const HOURS: Axis = {
  label: "Local solar time (h)",
  domain: [0, 24],
  ticks: [0, 4, 8, 12, 16, 20, 24].map((hour) => [hour, String(hour)]),
};
const CHARGE: Axis = { label: "Charge (%)", domain: [0, 100] };

function placeOf({ latitude, date }: Pick<Flown, "latitude" | "date">): string {
  return latitude === null || date === null ? "" : ` at ${siteName({ latitude, day: readDay(date) })}`;
}

function verdictOf(flown: Flown): string {
  const { closes, sitesFlown, sitesFailed } = flown;
  const how = "under the unfitted sun, wind and polars";
  if (sitesFlown === 1)
    return `Flown through three days${placeOf(flown)}, ${how}, it ${closes ? "stays up" : "does not stay up"}.`;
  const outcome = closes
    ? "it stays up at them all"
    : `it does not stay up at ${sitesFailed < sitesFlown ? formatNumber(sitesFailed) : "any"} of them`;
  return `Flown at ${formatNumber(sitesFlown)} places and days, ${how}, ${outcome}. It is hardest${placeOf(flown)}.`;
}

function aloftFigure({ hoursAloft, launch, timeline, power }: Flown, where: string): Figure[] {
  if (hoursAloft === null || launch === null) return [];
  const lit = timeline
    .filter(({ time, solarPower }) => time < DAY && solarPower >= power)
    .map(({ time }) => clockTime(time));
  const onSun =
    lit.length > 1 && hoursAloft < 24 && where === ""
      ? `; on sunlight alone from ${lit[0]} to ${lit.at(-1)}`
      : "";
  const [hour, minute] = launch.split(":").map(Number);
  const landing = clockTime(3600 * (hour + hoursAloft) + 60 * minute);
  const note =
    hoursAloft < 24
      ? `from ${launch} to ${landing}`
      : `from ${launch}, ${formatNumber(hoursAloft / 24, 2)} days`;
  return [
    {
      label: "Hours aloft",
      value: `${formatNumber(hoursAloft, 3)} h`,
      note: `${note}, starting full${where}${onSun}`,
    },
  ];
}

export function flownBlocks(flown: Flown, display: Display): Block[] {
  const { reasons, windMargin, margins } = flown;
  const where = (name: MarginName): string => (flown.sitesFlown > 1 ? `,${placeOf(margins[name])}` : "");
  const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
  return [
    text(verdictOf(flown)),
    ...(reasons.length > 0 ? [list(reasons.map((reason) => display.message(reason)))] : []),
    {
      kind: "figures",
      items: [
        ...aloftFigure(flown, where("hoursAloft")),
        {
          label: "Lowest charge",
          value: percent(flown.minimumCharge),
          note: flown.closes
            ? `${percent(flown.plannedCharge)} planned${where("minimumCharge")}`
            : where("minimumCharge").slice(2),
        },
        {
          label: "Spare at dawn",
          value: `${flown.spareHours.toFixed(2)} h`,
          note: where("spareHours").slice(2),
        },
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
          note: `at ${display.quantity(flown.altitude, "m")}`,
        },
        {
          label: "Lift over drag",
          value: formatNumber(flown.liftToDrag, 3),
          note: `lift coefficient ${formatNumber(flown.liftCoefficient, 3)}`,
        },
      ],
    },
  ];
}

export function dayCharts({ timeline, power }: Flown): Block[] {
  const day = timeline.filter(({ time }) => time >= DAY && time <= 2 * DAY);
  const hour = (time: number): number => (time - DAY) / 3600;
  return [
    chart({
      type: "lines",
      id: "sunlight",
      title: "Sunlight and load over 24 hours",
      x: HOURS,
      y: { label: "Power (W)" },
      series: [
        {
          name: "From the cells",
          points: day.map(({ time, solarPower }) => [hour(time), solarPower]),
          style: "area",
          colour: 3,
        },
        {
          name: "Load",
          points: [
            [0, power],
            [24, power],
          ],
          style: "line",
          colour: INK,
        },
      ],
    }),
    chart({
      type: "lines",
      id: "charge",
      title: "Battery charge over 24 hours",
      x: HOURS,
      y: CHARGE,
      series: [
        {
          name: "",
          points: day.map(({ time, charge }) => [hour(time), 100 * charge]),
          style: "line",
          colour: 0,
        },
      ],
    }),
  ];
}

export const MONTH_TICKS = MONTH_NAMES.map((name, at) => [dayOfYear(at + 1, 1), name.slice(0, 3)] as const);

export function calendarBlocks({ days, seasons, latitudes, sameWind }: Calendar): Block[] {
  const count = days.filter(({ closes }) => closes).length;
  const runs = seasons.map((ends) => [...new Set(ends)].map((end) => dayName(readDay(end))).join(" to "));
  const when =
    count === YEAR
      ? "all year"
      : count === 0
        ? "on no day of the year"
        : `on ${count} days of the year: ${formatList(runs)}`;
  const spans = days.filter(({ closes }) => !closes).map(({ day }): Point => [day, day + 1]);
  return [
    text(
      `At ${formatList(latitudes.map(latitudeName))}, flown at the best allowed altitude for each day, it can stay up ${when}.${sameWind ? " This takes the wind to be the same in every season." : ""}`,
    ),
    chart({
      type: "lines",
      id: "calendar",
      title: "Lowest charge through the year",
      x: { label: "Date", domain: [1, YEAR + 1], ticks: MONTH_TICKS },
      y: { ...CHARGE, label: "Lowest charge (%)" },
      series: [
        {
          name: "Stays up",
          points: days.map(({ day, closes, minimumCharge }): Point => [
            day + 0.5,
            closes ? 100 * minimumCharge : NaN,
          ]),
          style: "line",
          colour: 0,
        },
      ],
      shaded: { name: "Cannot stay up", spans },
    }),
  ];
}
