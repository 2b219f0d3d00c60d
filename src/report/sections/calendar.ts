import { dayName, dayOfYear, MONTH_NAMES } from "../../../models/physics/calendar.js";
import { YEAR } from "../../../models/physics/sunlight.js";
import type { Calendar } from "../../flight/calendar.js";
import { formatDuration, formatList } from "../../format.js";
import { latitudeName, readDay } from "../../study/site.js";
import { chart, text, type Block } from "../blocks.js";
import type { Axis, Point } from "../charts/chart.js";
import { CHARGE } from "./energy.js";

export const MONTH_TICKS = MONTH_NAMES.map((name, at) => [dayOfYear(at + 1, 1), name.slice(0, 3)] as const);

/** In hours. */
const LONGEST_DRAWN = 96;

export function calendarBlocks({ days, seasons, latitudes, sameWind, endurance }: Calendar): Block[] {
  const count = days.filter(({ closes }) => closes).length;
  const runs = seasons.map((ends) => [...new Set(ends)].map((end) => dayName(readDay(end))).join(" to "));
  const when =
    count === YEAR
      ? "all year"
      : count === 0
        ? "on no day of the year"
        : `on ${count} days of the year: ${formatList(runs)}`;
  const spans = days.filter(({ closes }) => !closes).map(({ day }): Point => [day, day + 1]);
  const mission = endurance === undefined ? "stay up" : `fly for ${formatDuration(endurance)}`;
  const hours = days.flatMap(({ hoursAloft }) => hoursAloft ?? []);
  const [least, most] = [Math.min(...hours), Math.max(...hours)].map((value) => formatDuration(3600 * value));
  const longest =
    Math.max(0, ...hours) > 0
      ? ` ${hours.length < YEAR ? "Where perpetual flight is not possible, its" : "Its"} endurance is from about ${least} to ${most}, were each day like that of its launch.`
      : "";
  const x: Axis = { label: "Date", domain: [1, YEAR + 1], ticks: MONTH_TICKS };
  const charge = days.map(({ day, closes, minimumCharge }): Point => [
    day + 0.5,
    closes ? 100 * minimumCharge : NaN,
  ]);
  const aloft = chart({
    type: "lines",
    id: "hours-aloft",
    title: "Endurance through the year",
    x,
    y: { label: "Endurance (h)", ...(Math.max(...hours) > LONGEST_DRAWN && { domain: [0, LONGEST_DRAWN] }) },
    series: [
      {
        name: "From the initial charge",
        points: days.map(({ day, hoursAloft }): Point => [
          day + 0.5,
          hoursAloft === null || hoursAloft > LONGEST_DRAWN ? NaN : hoursAloft,
        ]),
        style: "line",
        colour: 0,
      },
    ],
    shaded: {
      name: "More than four days, or perpetual",
      isGood: true,
      spans: days.flatMap(({ day, hoursAloft }): Point[] =>
        (hoursAloft ?? Infinity) > LONGEST_DRAWN ? [[day, day + 1]] : [],
      ),
    },
  });
  return [
    text(
      `At ${formatList(latitudes.map(latitudeName))}, flown at the best allowed altitude for each day, it can ${mission} ${when}.${longest}${sameWind ? " This takes the wind to be the same in every season." : ""}`,
    ),
    ...(charge.some(([, percent]) => percent > 0)
      ? [
          chart({
            type: "lines",
            id: "calendar",
            title: "Minimum state of charge through the year",
            x,
            y: { ...CHARGE, label: "Minimum state of charge (%)" },
            series: [
              {
                name: endurance === undefined ? "Stays up" : "Lasts the flight",
                points: charge,
                style: "line",
                colour: 0,
              },
            ],
            shaded: { name: `Cannot ${mission}`, spans },
          }),
        ]
      : []),
    ...(longest ? [aloft] : []),
  ];
}
