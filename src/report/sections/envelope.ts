import { SEA_LEVEL_DENSITY } from "../../../models/physics/standard-atmosphere.js";
import { Dossier } from "../../design/dossier.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import { formatDuration } from "../../format.js";
import type { SizeResult } from "../../results/types.js";
import { chart, text, type Block, type Figure } from "../blocks.js";
import { INK, type Point, type Series } from "../charts/chart.js";
import { lengthUnit } from "../design-units.js";
import { Display } from "../display.js";

/** The speeds, the loads that the spar was sized for, and the climb to the station. */
export function envelopeBlocks(dossier: Dossier, display: Display): Block[] {
  const { design, variables } = dossier.quickResult;
  const airframe = design && dossier.flight?.operation.airframe;
  if (!design || !airframe) return [];
  const { airspeed, airDensity, liftCoefficient, mass, weight, wingArea, altitude, climbTime } = design;
  const equivalent = Math.sqrt(airDensity / SEA_LEVEL_DENSITY);
  const maxLift = airframe.table?.maxLift(variables["wing.reynolds"]) ?? airframe.value("wing.maxLift");
  const stall = airspeed * Math.sqrt(liftCoefficient / maxLift);
  const dive = (airframe.aircraft.diveSpeed ?? NaN) / equivalent;
  const speed = (label: string, value: number, more = ""): Figure[] =>
    value > 0
      ? [
          {
            label,
            value: display.quantity(value * equivalent, "m/s", 3),
            note: `equivalent; ${display.quantity(value, "m/s", 3)} true on station${more}`,
          },
        ]
      : [];
  const figures: Block = {
    kind: "figures",
    items: [
      {
        label: "Wing loading",
        value: display.quantity(mass / wingArea, "kg/m^2", 3),
        note: display.quantity(weight / wingArea, "Pa", 3),
      },
      ...speed("Stall speed", stall),
      ...speed("Cruise speed", airspeed),
      ...speed("Dive speed", dive),
      ...(climbTime
        ? [
            {
              label: "Climb to the station",
              value: formatDuration(climbTime),
              note: `from sea level, at ${display.quantity(altitude / climbTime, "m/s", 2)} on average`,
            },
          ]
        : []),
    ],
  };
  const [limit, level, gust] =
    dossier.values(["structure.loadFactor", "structure.levelMoment[0]", "structure.worstGustMoment[0]"]) ??
    [];
  if (!(limit > 0 && stall > 0)) return [figures];

  const fastest = dive || airspeed;
  const at = (speedFlown: number, load: number): Point => [
    display.number(speedFlown * equivalent, "m/s"),
    load,
  ];
  const loadAt = (speedFlown: number): number => Math.min(limit, (speedFlown / stall) ** 2);
  const corner = Math.min(fastest, stall * Math.sqrt(limit));
  const series: Series[] = [
    {
      name: "Manoeuvres",
      points: [
        ...evenlySpaced(0, corner, 30).map((one) => at(one, loadAt(one))),
        at(fastest, loadAt(fastest)),
        at(fastest, 0),
      ],
      style: "line",
      colour: 0,
    },
    { name: "Limit load", points: [at(0, limit), at(fastest, limit)], style: "dotted", colour: INK },
    { name: "Cruise", points: [at(airspeed, 1)], style: "point", colour: 2 },
    {
      name: "Worst gust, by its root moment",
      points: [at(fastest, gust / level)],
      style: "point",
      colour: 1,
    },
  ];
  return [
    figures,
    chart({
      type: "lines",
      id: "v-n",
      title: "V-n diagram",
      x: { label: display.label("Equivalent airspeed", "m/s") },
      y: { label: "Load factor" },
      series,
    }),
    ...climbChart(variables, altitude, display),
    text(
      `The gust adds its lift towards the tips, and is shown as the load factor of the manoeuvre that bends the root as much. Negative loads size nothing.${climbTime ? " The climb is flown at the cruise's equivalent airspeed. Its energy, and its drift in the jet stream, are not budgeted." : ""}`,
    ),
  ];
}

function climbChart(variables: SizeResult["variables"], altitude: number, display: Display): Block[] {
  const stages = Object.entries(variables).flatMap(([name, time]) =>
    name.startsWith("launch.stageTime[") ? time : [],
  );
  if (stages.length === 0) return [];
  const unit = lengthUnit(altitude);
  const timeUnit = stages.reduce((sum, time) => sum + time) < 7200 ? "min" : "h";
  let elapsed = 0;
  const points = [0, ...stages].map((time, stage): Point => [
    display.number((elapsed += time), timeUnit),
    display.number((altitude * stage) / stages.length, unit),
  ]);
  return [
    chart({
      type: "lines",
      id: "climb",
      title: "The climb from sea level",
      x: { label: display.label("Time", timeUnit) },
      y: { label: display.label("Altitude", unit) },
      series: [{ name: "", points, style: "line", colour: 0 }],
    }),
  ];
}
