import { SEA_LEVEL_DENSITY } from "../../../models/physics/standard-atmosphere.js";
import { DesignAnalysis } from "../../design/analysis.js";
import { formatDuration } from "../../format.js";
import type { SizeResult } from "../../results/types.js";
import { chart, type Block, type Figure } from "../blocks.js";
import { type Point } from "../charts/chart.js";
import { lengthUnit } from "../design-units.js";
import { vnBlocks } from "./v-n.js";
import { Display } from "../display.js";

/** The speeds, the loads that the spar was sized for, and the climb to the station. */
export function envelopeBlocks(analysis: DesignAnalysis, display: Display): Block[] {
  const { design, variables } = analysis.quickResult;
  const airframe = design && analysis.flight?.operation.airframe;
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
  return [
    figures,
    ...climbChart(variables, altitude, display),
    ...vnBlocks(
      analysis,
      { stall: stall * equivalent, cruise: airspeed * equivalent, dive: dive * equivalent },
      display,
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
      title: "The climb from sea level that sizes the motors",
      x: { label: display.label("Time", timeUnit) },
      y: { label: display.label("Altitude", unit) },
      series: [{ name: "", points, style: "line", colour: 0 }],
    }),
  ];
}
