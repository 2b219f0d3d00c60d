import { clockTime } from "../../../models/physics/calendar.js";
import { DAY } from "../../../models/physics/sunlight.js";
import type { Flown } from "../../design/flown.js";
import type { LaunchCheck, LaunchMoment } from "../../design/launch.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import type { Period } from "../../flight/launch.js";
import { formatDuration, formatList, formatPercent } from "../../format.js";
import { chart, text, type Block, type Figure } from "../blocks.js";
import type { Axis, LineChart, Point, Series } from "../charts/chart.js";
import { lengthUnit } from "../design-units.js";
import type { Display } from "../display.js";
import { CHARGE, floorLine, placeOf } from "./energy.js";

const HOUR = 3600;
/** In hours. */
const TICK = 6;

export function launchBlocks(check: LaunchCheck, flown: Flown, display: Display): Block[] {
  const { ground } = check.launchClimb;
  const hardest = flown.sitesFlown > 1 ? ", which is the mission's hardest site" : "";
  const from = ground > 0 ? `from ${display.quantity(ground, "m")}` : "from sea level";
  const hasBattery = flown.design.batteryEnergy > 0;
  const charged = hasBattery ? `, with a state of charge of ${formatPercent(flown.initialCharge)}` : "";
  const [altitudeChart, chargeChart] = profileCharts(check, flown, display);
  return [
    text(
      `It takes off ${from}${placeOf(flown)}${hardest}${charged}, and climbs in the design wind of each height.`,
    ),
    { kind: "figures", items: launchFigures(check, flown, display) },
    altitudeChart,
    ...(hasBattery ? [chargeChart] : []),
    ...(hasBattery && check.launchClimb.lowestCharges.length > 0 ? [windowChart(check, flown)] : []),
  ];
}

function launchFigures(check: LaunchCheck, { altitude }: Flown, display: Display): Figure[] {
  const { launchWindow, launchDrift, launchReturn, launchClimb } = check;
  const { duration, takeOff } = launchClimb;
  const window = {
    label: "Launch window",
    value: windowText(launchWindow),
    note: launchWindow.length > 0 ? `solar time; best at ${clockTime(takeOff)}` : "",
  };
  if (duration === null) return [window];
  const distance = display.system === "si" ? "km" : "nmi";
  const back =
    launchReturn === null
      ? { value: "never", note: "it cannot make headway against the design wind" }
      : launchReturn === 0
        ? { value: "none", note: "the climb ends on station" }
        : { value: formatDuration(launchReturn), note: "at the airspeed that it can sustain" };
  return [
    window,
    {
      label: "Time to climb",
      value: formatDuration(duration),
      note: `to ${display.quantity(altitude, "m")}`,
    },
    { label: "Drift in the climb", value: display.quantity(Math.round(launchDrift), distance, 3) },
    { label: "Flight back", ...back },
  ];
}

/** The two parts of a period over midnight are read as one. */
function windowText(periods: readonly Period[]): string {
  const [first, last] = [periods.at(0), periods.at(-1)];
  if (!first || !last) return "none";
  const wraps = first.from === 0 && last.to === DAY;
  if (wraps && first === last) return "any time";
  const joined = wraps ? [...periods.slice(1, -1), { from: last.from, to: first.to }] : periods;
  return formatList(joined.map(({ from, to }) => `${clockTime(from)} to ${clockTime(to)}`));
}

function profileCharts({ launchClimb, launchWindow }: LaunchCheck, flown: Flown, display: Display): Block[] {
  const { profile, takeOff, duration } = launchClimb;
  const end = profile[profile.length - 1].time;
  const [first, last] = [Math.floor(takeOff / HOUR / TICK), Math.ceil(end / HOUR / TICK)];
  const domain: Point = [TICK * first, TICK * last];
  const ticks = evenlySpaced(...domain, last - first + 1).map((hour) => [hour, String(hour % 24)] as const);
  const line = (value: (moment: LaunchMoment) => number): Series => ({
    name: "",
    points: profile.map((moment) => [moment.time / HOUR, value(moment)]),
    style: "line",
    colour: 0,
  });
  const draw = (id: string, name: string, rest: Pick<LineChart, "y" | "series">): Block =>
    chart({
      type: "lines",
      id,
      title: `${name} after ${launchWindow.length > 0 ? "the best" : "a"} take-off, at ${clockTime(takeOff)}`,
      x: { label: "Local solar time (h)", domain, ticks },
      shaded: {
        name: "Climb",
        spans: [[takeOff / HOUR, (duration === null ? end : takeOff + duration) / HOUR]],
      },
      ...rest,
    });
  const unit = lengthUnit(flown.design.peakAltitude);
  return [
    draw("launch-altitude", "Altitude", {
      y: { label: display.label("Altitude", unit) },
      series: [line(({ altitude }) => display.number(altitude, unit))],
    }),
    draw("launch-charge", "State of charge", {
      y: CHARGE,
      series: [line(({ charge }) => 100 * charge), floorLine(flown.chargeFloor, domain[1], domain[0])],
    }),
  ];
}

function windowChart(
  { launchClimb: { lowestCharges }, launchWindow }: LaunchCheck,
  { chargeFloor }: Flown,
): Block {
  const points = lowestCharges.map(({ takeOff, charge }): Point => [takeOff / HOUR, 100 * charge]);
  const x: Axis = {
    label: "Local solar time of take-off (h)",
    domain: [0, 24],
    ticks: evenlySpaced(0, 24, 7).map((hour) => [hour, String(hour)]),
  };
  // A design has only its reserve above the floor, which the whole scale would hide.
  const top = Math.min(
    100,
    10 * Math.ceil(Math.max(100 * chargeFloor, ...points.map(([, percent]) => percent)) / 10 + 0.2),
  );
  return chart({
    type: "lines",
    id: "launch-window",
    title: "Lowest state of charge by the time of take-off",
    x,
    y: { label: "Lowest state of charge (%)", domain: [0, top] },
    series: [
      { name: "Through the first night", points: [...points, [24, points[0][1]]], style: "line", colour: 0 },
      floorLine(chargeFloor, 24),
    ],
    shaded: {
      name: "Launch window",
      isGood: true,
      spans: launchWindow.map(({ from, to }) => [from / HOUR, to / HOUR]),
    },
  });
}
