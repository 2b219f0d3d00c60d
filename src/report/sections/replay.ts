import type { Replay } from "../../design/replay.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import type { Hour } from "../../design/replay-hours.js";
import { formatDuration, formatList, formatNumber, formatPercent } from "../../format.js";
import { latitudeName } from "../../study/site.js";
import { chart, text, type Block } from "../blocks.js";
import type { Axis, Point, Series } from "../charts/chart.js";
import { lengthUnit } from "../design-units.js";
import { Display } from "../display.js";
import { CHARGE, floorLine } from "./energy.js";

const spoken = (time: string): string => time.replace("T", " ").replace("Z", "");

export function replayBlocks(replay: Replay, display: Display): Block[] {
  const { hours, onStation, largestDrift, minimumCharge, lost, flights, losses, record, altitudes } = replay;
  const place =
    record.latitude === null
      ? ""
      : `, at ${latitudeName(record.latitude)}${record.longitude === null ? "" : `, ${formatNumber(Math.abs(record.longitude))}° ${record.longitude < 0 ? "W" : "E"}`}`;
  const distance = display.system === "si" ? "km" : "nmi";
  return [
    text(
      `Flown through ${record.origin}${place}, from ${spoken(record.from)} to ${spoken(record.to)} UTC, under each date's own sun.`,
    ),
    {
      kind: "figures",
      items: [
        // Rounding up would claim time on station that it did not have.
        {
          label: "On station",
          value: `${Math.floor(1000 * onStation + 1e-9) / 10} %`,
          note: `of ${formatDuration(3600 * hours)}`,
        },
        { label: "Largest drift", value: display.quantity(largestDrift, distance, 3) },
        {
          label: "Lowest charge",
          value: `${(100 * minimumCharge).toFixed(1)} %`,
          note: `its floor is ${formatPercent(replay.chargeFloor)}`,
        },
        { label: "Flights lost", value: formatNumber(lost), note: `of ${formatNumber(flights)}` },
        {
          label: "Altitude",
          value:
            altitudes[1] - altitudes[0] < 1
              ? display.quantity(altitudes[0], lengthUnit(altitudes[1]), 3)
              : `${display.plain(altitudes[0], lengthUnit(altitudes[1]), 3)} to ${display.quantity(altitudes[1], lengthUnit(altitudes[1]), 3)}`,
        },
      ],
    },
    ...(lost > 0
      ? [
          text(
            `It ran out of charge at ${formatList(losses.map(spoken), 4)} UTC. It gives up its station to save its battery, so a flight is lost where the sun does not keep it up at its most frugal.`,
          ),
        ]
      : []),
    ...weekCharts(replay, display, distance),
  ];
}

function weekCharts(
  { worstWeek, chargeFloor, altitudes }: Replay,
  display: Display,
  distance: string,
): Block[] {
  const midnight = Date.parse(worstWeek[0].time.slice(0, 10));
  const dayOf = ({ time }: Hour): number => (Date.parse(time) - midnight) / 864e5;
  const days = Math.floor(dayOf(worstWeek[worstWeek.length - 1])) + 1;
  const x: Axis = {
    label: `Day of the month from ${worstWeek[0].time.slice(0, 10)}, in UTC`,
    domain: [0, days],
    ticks: evenlySpaced(0, days, days + 1).map((day) => [
      day,
      String(new Date(midnight + day * 864e5).getUTCDate()),
    ]),
  };
  const along = (name: string, colour: number, value: (hour: Hour) => number): Series => ({
    name,
    colour,
    style: "line",
    points: worstWeek.flatMap((hour, at): Point[] => [
      ...(at > 0 && dayOf(hour) - dayOf(worstWeek[at - 1]) > 0.05 ? [[NaN, NaN] as const] : []),
      [dayOf(hour), value(hour)],
    ]),
  });
  const draw = (id: string, title: string, y: Axis, ...series: Series[]): Block =>
    chart({ type: "lines", id, title, x, y, series });
  const unit = lengthUnit(altitudes[1]);
  return [
    draw(
      "week-wind",
      "The worst week: wind and airspeed",
      { label: display.label("Speed", "m/s") },
      along("Wind where it flies", 1, ({ windSpeed }) => display.number(windSpeed, "m/s")),
      along("Airspeed", 0, ({ airspeed }) => display.number(airspeed, "m/s")),
    ),
    draw(
      "week-drift",
      "Distance from the station",
      { label: display.label("Drift", distance) },
      along("", 0, ({ drift }) => display.number(drift, distance)),
    ),
    draw(
      "week-charge",
      "Battery charge",
      CHARGE,
      along("Charge", 0, ({ charge }) => 100 * charge),
      floorLine(chargeFloor, days),
    ),
    draw(
      "week-altitude",
      "Altitude",
      { label: display.label("Altitude", unit) },
      along("", 0, ({ altitude }) => display.number(altitude, unit)),
    ),
  ];
}
