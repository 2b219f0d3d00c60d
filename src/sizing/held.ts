import { SEA_LEVEL_DENSITY } from "../../models/physics/standard-atmosphere.js";
import { ROWS } from "../../models/row-names.js";
import { isHeld, type Aircraft } from "../aircraft/aircraft.js";
import { airframeOf, mostIrradiance, unallocatedLoad } from "../aircraft/as-built.js";
import type { Variable } from "../algebra/component.js";
import type { ModelRow } from "../algebra/model.js";
import type { ModelVariable } from "../algebra/symbols.js";
import { changedStudy, type Study } from "../study/study.js";
import { sizeMission, type MissionOutcome } from "./mission.js";

/** These components' limits are of stiffness, climb and room, unless they say that they ground the aircraft. */
const LENIENT =
  /^(structure|tail|propulsion|pod|boom|torsion|launch|edgewise|buckling|flutter|trim|propeller): /;
const REPLACED: readonly string[] = [ROWS.ownParts, ROWS.sumOfParts, ROWS.climbDisc, ROWS.trackers];

/** The spar's mass follows from parts that are all held, and nothing here would press it down. */
function stays(name: string, declaration: Variable): boolean {
  return isHeld(declaration) || name === "structure.sparMass";
}

/**
 * The most payload that one airframe can carry, with the reserves of energy that its config asks for. Limits of
 * stiffness, climb and room are left out, as they only give a warning in flight. The energy that it needs is multiplied by `allowance`.
 */
export function maximiseAsBuilt(aircraft: Aircraft, study: Study, allowance = 1): MissionOutcome {
  const { model, objective } = study;
  const airframe = airframeOf(aircraft, study);
  const rows = model.rows(0);
  const declarationOf = (index: number): ModelVariable | undefined => model.symbols.variables.get(index);
  const variablesOf = (row: ModelRow): ModelVariable[] =>
    row.terms.flatMap((term) => term.variables.flatMap((index) => declarationOf(index) ?? []));
  const isKept = (row: ModelRow): boolean =>
    row.grounds === true ||
    (!REPLACED.includes(row.name) &&
      !(row.isLimit && LENIENT.test(row.name)) &&
      variablesOf(row).some(({ name, declaration }) => name !== objective && !stays(name, declaration)));
  const kept = new Set(rows.filter(isKept).map((row) => row.name));
  const held = rows.flatMap(variablesOf).filter(({ name, declaration }) => stays(name, declaration));

  // The mass is that of the aircraft as it is, plus what each further unit of payload adds.
  const [unit, from] = [objective === "payload.mass" ? "kg" : "W", airframe.value(objective)];
  const mass = airframe.value("aircraft.mass");
  const gain =
    airframeOf(aircraft, changedStudy(study, { [objective]: `${from + 1} ${unit}` })).value("aircraft.mass") -
    mass;
  const slope = Math.max(0, Number(gain.toFixed(7)));
  const added: Record<string, string> = {
    [ROWS.ownParts + " as built"]:
      `aircraft.mass >= ${mass - slope * from} kg + ${slope} * ${objective} * 1 kg / 1 ${unit}`,
  };
  if (model.symbols.knows("propulsion.installedPower") && model.symbols.knows("propulsion.driveEfficiency"))
    added[ROWS.motors] = "propulsion.power * propulsion.driveEfficiency <= propulsion.installedPower";
  const { diveSpeed } = aircraft;
  if (diveSpeed)
    added[ROWS.dive] = `flight.dynamicPressure <= ${(SEA_LEVEL_DENSITY * diveSpeed ** 2) / 2} Pa`;

  const parameters = new Map(study.parameters);
  const [depth, margin] = ["battery.depthOfDischarge", "solarCells.energyMargin"].map((path) =>
    parameters.get(path),
  );
  if (depth !== undefined) parameters.set("battery.depthOfDischarge", depth / allowance);
  if (margin !== undefined) parameters.set("solarCells.energyMargin", (1 + margin) * allowance - 1);

  return sizeMission(
    { ...study, parameters, mostIrradiance: mostIrradiance(airframe) },
    {
      dropped: [...new Set(rows.map((row) => row.name))].filter((name) => !kept.has(name)),
      added,
      diveSpeed,
      unallocated: unallocatedLoad(aircraft, study),
      held: Object.fromEntries(held.map(({ name }) => [name, aircraft.variables[name]])),
    },
  );
}
