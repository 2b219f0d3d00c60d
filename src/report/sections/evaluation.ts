import { hasFlutterCheck, hasLaunchCheck } from "../../design/evaluate.js";
import type { Flown } from "../../design/flown.js";
import { heading, type Block } from "../blocks.js";
import type { Display } from "../display.js";
import { massTable } from "./aircraft.js";
import { calendarBlocks } from "./calendar.js";
import { dayCharts, flownBlocks } from "./energy.js";
import { flutterFigures } from "./flutter.js";
import { launchBlocks } from "./launch.js";

export function evaluationBlocks(result: Flown, display: Display): Block[] {
  return [
    ...flownBlocks(result, display),
    ...dayCharts(result, display),
    ...(result.calendar ? calendarBlocks(result.calendar) : []),
    ...(hasLaunchCheck(result) ? [heading("Launch"), ...launchBlocks(result, result, display)] : []),
    heading(
      `The aircraft: ${display.quantity(result.design.mass, "kg")}, span ${display.quantity(result.design.span, "m")}`,
    ),
    massTable(result.masses, display),
    ...(hasFlutterCheck(result) ? [heading("Flutter and divergence"), flutterFigures(result, display)] : []),
  ];
}
