import { FAR, type Replay } from "../../design/replay.js";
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

/** Solstice 0.2 saved none of these. */
type Later = "days" | "driftedAway" | "hasBattery";

export function replayBlocks(saved: Omit<Replay, Later> & Partial<Replay>, display: Display): Block[] {
  const replay: Replay = { days: [], driftedAway: NaN, hasBattery: true, ...saved };
  const { hours, onStation, largestDrift, minimumCharge, lost, driftedAway, flights, losses, record } =
    replay;
  const { altitudes, hasBattery, days, worstWeek } = replay;
  const place =
    record.latitude === null
      ? ""
      : `, at ${latitudeName(record.latitude)}${record.longitude === null ? "" : `, ${formatNumber(Math.abs(record.longitude))}° ${record.longitude < 0 ? "W" : "E"}`}`;
  const distance = display.system === "si" ? "km" : "nmi";
  const far = display.quantity(FAR, distance, 3);
  const ofFlights = `of ${formatNumber(flights)} flight${flights === 1 ? "" : "s"}`;
  const lowest = {
    label: "Minimum state of charge",
    value: `${(100 * minimumCharge).toFixed(1)} %`,
    note: `its floor is ${formatPercent(replay.chargeFloor)}`,
  };
  const isLong = days.length > 8;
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
        ...(hasBattery ? [lowest] : []),
        {
          label: hasBattery ? "Out of charge" : "Out of sunlight",
          value: formatNumber(lost),
          note: ofFlights,
        },
        ...(driftedAway >= 0
          ? [{ label: "Blown away", value: formatNumber(driftedAway), note: `${ofFlights}, beyond ${far}` }]
          : []),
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
            `It was lost at ${formatList(losses.map(spoken), 4)} UTC. It gives up its station to stay up, so a flight is lost where the sun does not keep it up at its most frugal.`,
          ),
        ]
      : []),
    ...(driftedAway > 0
      ? [
          text(
            `Count a flight that was blown away as a failed one. Beyond ${far} it was still flown under the station's wind and sun, which would not have been its own.`,
          ),
        ]
      : []),
    ...(isLong ? charts(replay, days, "record", display, distance) : []),
    ...charts(replay, worstWeek, "week", display, distance),
  ];
}

const SPANS = {
  record: { title: "The whole record", gap: 1.5, of: ", at its worst on each day" },
  week: { title: "The worst week", gap: 0.05, of: "" },
};

function timeAxis(first: string, length: number): Axis {
  const midnight = Date.parse(first.slice(0, 10));
  const dateOf = (day: number): Date => new Date(midnight + day * 864e5);
  const days = evenlySpaced(0, length, length + 1);
  // Long records are marked at the start of each month, or of each year.
  const [marks, name]: [number[], (date: Date) => string] =
    length <= 62
      ? [days, (date) => String(date.getUTCDate())]
      : length <= 1100
        ? [days.filter((day) => dateOf(day).getUTCDate() === 1), (date) => date.toISOString().slice(0, 7)]
        : [
            days.filter((day) => dateOf(day).toISOString().includes("-01-01T")),
            (date) => String(date.getUTCFullYear()),
          ];
  const every = Math.ceil(marks.length / (length <= 62 ? 12 : 6));
  return {
    label: length <= 62 ? `Day of the month from ${first.slice(0, 10)}, in UTC` : "Date",
    domain: [0, length],
    ticks: marks.filter((_, at) => at % every === 0).map((day) => [day, name(dateOf(day))]),
  };
}

function charts(
  { chargeFloor, altitudes, hasBattery }: Replay,
  hours: readonly Hour[],
  span: keyof typeof SPANS,
  display: Display,
  distance: string,
): Block[] {
  const { title, gap, of } = SPANS[span];
  const midnight = Date.parse(hours[0].time.slice(0, 10));
  const dayOf = ({ time }: Hour): number => (Date.parse(time) - midnight) / 864e5;
  const days = Math.floor(dayOf(hours[hours.length - 1])) + 1;
  const x = timeAxis(hours[0].time, days);
  const along = (name: string, colour: number, value: (hour: Hour) => number): Series => ({
    name,
    colour,
    style: "line",
    points: hours.flatMap((hour, at): Point[] => [
      ...(at > 0 && dayOf(hour) - dayOf(hours[at - 1]) > gap ? [[NaN, NaN] as const] : []),
      [dayOf(hour), value(hour)],
    ]),
  });
  const draw = (id: string, subject: string, y: Axis, ...series: Series[]): Block =>
    chart({ type: "lines", id: `${span}-${id}`, title: `${title}: ${subject}`, x, y, series });
  const unit = lengthUnit(altitudes[1]);
  const wind = along("Wind where it flies", 1, ({ windSpeed }) => display.number(windSpeed, "m/s"));
  const airspeed = along("Airspeed", 0, (hour) => display.number(hour.airspeed, "m/s"));
  const charge = along("State of charge", 0, (hour) => 100 * hour.charge);
  return [
    draw("wind", `wind and airspeed${of}`, { label: display.label("Speed", "m/s") }, wind, airspeed),
    draw(
      "drift",
      `distance from the station${of}`,
      { label: display.label("Drift", distance) },
      along("", 0, ({ drift }) => display.number(drift, distance)),
    ),
    ...(hasBattery
      ? [draw("charge", `state of charge${of}`, CHARGE, charge, floorLine(chargeFloor, days))]
      : []),
    draw(
      "altitude",
      "altitude",
      { label: display.label("Altitude", unit) },
      along("", 0, ({ altitude }) => display.number(altitude, unit)),
    ),
  ];
}
