import { isStepped } from "../../models/detailed/endurance.js";
import { UNALLOCATED_INPUT } from "../../models/row-names.js";
import { unitOf } from "../algebra/component.js";
import { isWeight } from "../algebra/quantity.js";
import { layersOf } from "../environment/air.js";
import type { Inputs } from "../environment/band.js";
import { isSingleSite } from "../environment/region.js";
import { SiteSun } from "../environment/sun.js";
import { tropopauseAt } from "../environment/tropopause.js";
import { windCurve } from "../environment/wind.js";
import type { Candidate } from "../sizing/candidate.js";
import { isTurnedOff } from "../study/effects.js";
import type { Site } from "../study/site.js";
import { parameter, type Study } from "../study/study.js";

const STEP = 1e-4;
/** Parameters that also enter through the sun's figures, which are computed outside the equations. */
const THROUGH_THE_SUN = [
  "battery.chargeEfficiency",
  "battery.dischargeEfficiency",
  "solarCells.coverIndex",
  "heading.cellTilt",
  "sun.clearness",
  "mission.endurance",
];

const THROUGH_THE_STEPS = [
  "battery.initialCharge",
  "battery.depthOfDischarge",
  "battery.reserve",
  "mission.launchAltitude",
  "profile.climbRate",
  "profile.descentRate",
];

/** d ln(objective) / d ln(value) for every value of the config, from the duals. Only those that are `wanted` need be right. */
export function sensitivitiesOf(
  candidate: Candidate,
  wanted: (path: string) => boolean = () => true,
): Record<string, number> {
  const { task, bands, gradient } = candidate;
  const { study, environments } = task;
  const sensitivity = (key: string): number => gradient(study.model.symbols.formula(key));
  const paths = [...study.parameters.keys(), ...Array.from(study.fixed.keys(), (name) => `fixed.${name}`)];
  const result = new Map(
    paths
      .filter((path) => path !== study.objective && !isTurnedOff(study.choices, path))
      .map((path) => [path, sensitivity(path)]),
  );

  // A mass that was given as a weight falls as gravity rises.
  const asWeights = [...study.reader.declarations].filter(([path, declaration]) =>
    isWeight(study.given.get(path) ?? declaration.default, unitOf(declaration)),
  );
  const byWeights = asWeights.reduce((sum, [path]) => sum + (result.get(path) ?? 0), 0);
  result.set("aircraft.gravity", (result.get("aircraft.gravity") ?? 0) - byWeights);

  const { fixedBy, range } = environments[0];
  if (range[0] === range[1]) {
    const byAltitude = bands.reduce((sum, _, flightCase) => sum + sensitivity(`floor@${flightCase}`), 0);
    const slope = fixedBy ? range[0] * bands[0].curves[fixedBy].slope(...range)[0] : 1;
    result.set(
      fixedBy ? `fixed.${fixedBy}` : `mission.altitude.${byAltitude > 0 ? "min" : "max"}`,
      byAltitude / slope,
    );
  }

  let responses: ReturnType<typeof responseTo>[] | undefined;
  const add = (
    path: string,
    change: (factor: number, site: Site | undefined) => [Study, Site | undefined],
  ): void => {
    if (!wanted(path)) return;
    responses ??= environments.map((_, flightCase) => responseTo(candidate, flightCase));
    const all = responses;
    const total = (factor: number): number =>
      all.reduce((sum, respond, at) => sum + respond(...change(factor, environments[at].site)), 0);
    result.set(path, (result.get(path) ?? 0) + (total(1 + STEP) - total(1 - STEP)) / (2 * STEP));
  };
  const { region, wind } = study;
  if (region) {
    const margin =
      study.choices.flight === "ending"
        ? ["solarCells.energyMargin", ...(isStepped(study.choices) ? THROUGH_THE_STEPS : [])]
        : [];
    for (const path of [...THROUGH_THE_SUN, ...margin].filter((one) => result.has(one))) {
      add(path, (factor, site) => [
        { ...study, parameters: new Map(study.parameters).set(path, factor * parameter(study, path)) },
        site,
      ]);
    }
  }
  if (study.choices.flight === "cycling" && wanted("mission.altitude.max")) {
    const byCeiling = environments.reduce(
      (sum, _, flightCase) => sum + ceilingPull(candidate, flightCase),
      0,
    );
    result.set("mission.altitude.max", (result.get("mission.altitude.max") ?? 0) + byCeiling);
  }
  // For a band, this scales the whole band.
  if (region)
    add("mission.latitude", (factor, site) => [study, site && { ...site, latitude: factor * site.latitude }]);
  if (region && isSingleSite(region))
    add("mission.date", (factor, site) => [study, site && { ...site, day: factor * site.day }]);
  if (wind?.percentileRange && wind.percentileRange[0] < wind.percentileRange[1]) {
    const [least, most] = wind.percentileRange;
    const centre = Math.max(least * (1 + STEP), Math.min(most * (1 - STEP), wind.percentile ?? least));
    add("wind.percentile", (factor, site) => [
      { ...study, wind: { ...wind, percentile: factor * centre } },
      site,
    ]);
  }
  // Heavier parts leave less of a fixed mass to load the spar, and a larger fixed mass leaves more.
  const load = task.variant.unallocated;
  if (load && !task.variant.held) {
    const perLoad = gradient(study.model.symbols.input(UNALLOCATED_INPUT, 0)) / load;
    result.set(
      "fixed.aircraft.mass",
      (result.get("fixed.aircraft.mass") ?? 0) + perLoad * candidate.value("aircraft.mass"),
    );
    const relief =
      study.objective === "aircraft.partsMass" ? 1 + perLoad * candidate.value("aircraft.partsMass") : 1;
    for (const [path, value] of result) result.set(path, value / relief);
  }
  return Object.fromEntries(
    Array.from(result, ([path, value]) => [path, study.sense * value + 0] as const).sort(
      (first, second) => Math.abs(second[1]) - Math.abs(first[1]),
    ),
  );
}

/**
 * ln(objective), up to a constant and to first order, as one case's wind and sun change under the same design.
 * It uses the unfitted wind, since a fit of that made afresh is smooth only to within its own error.
 */
function responseTo(
  candidate: Candidate,
  flightCase: number,
): (study: Study, site: Site | undefined) => number {
  const { model, wind, fixed, parameters } = candidate.task.study;
  const environment = candidate.task.environments[flightCase];
  const altitude = candidate.altitude(flightCase);
  const pull = (name: string): number => candidate.pullOn(name, flightCase);
  const byWind = wind && !fixed.has("wind.speed") ? pull("wind.speed") : 0;
  const ofSun = Object.keys(candidate.bands[flightCase].curves).flatMap((path) =>
    path.startsWith("sun.") ? [[path, pull(path)] as const] : [],
  );
  // What a change leaves as it was is part of the constant.
  return (study, site) => {
    const isMoved = site !== environment.site;
    const speed = (isMoved || study.wind !== wind) && study.wind && windCurve(study.wind, site)(altitude);
    let sum = speed ? byWind * Math.log(speed) : 0;
    if (!site || (!isMoved && study.parameters === parameters && !environment.plan)) return sum;
    if (study.aboveTropopause)
      sum +=
        candidate.gradient(model.symbols.formula(`tropopause@${flightCase}`)) * Math.log(tropopauseAt(site));
    const sun = new SiteSun(study, site, layersOf(study));
    const [{ curves }] = sun.bands([altitude, altitude]);
    for (const [path, weight] of ofSun) sum += weight * curves[path].log(altitude);
    const near = environment
      .planUnder(study, site, sun)
      ?.inputsNear(candidate.centres[flightCase], candidate.bands[flightCase].range[0], environment.plan);
    return sum + responseToInputs(candidate, flightCase, { ...sun.inputs, ...near });
  };
}

function responseToInputs({ task, gradient }: Candidate, flightCase: number, inputs: Inputs): number {
  return task.study.model.symbols
    .givenInputs(inputs, flightCase)
    .reduce(
      (sum, [formula, value]) => (value ? sum + gradient(formula) * Math.log(Math.abs(value)) : sum),
      0,
    );
}

/** The sensitivity to the ceiling of the day's climb, where that is the mission's own. */
function ceilingPull({ task, centres, gradient }: Candidate, flightCase: number): number {
  const { study, environments } = task;
  const inputs = environments[flightCase].plan?.inputsNear(centres[flightCase], centres[flightCase][0]) ?? {};
  if (Number(inputs["cycling.heldCeiling"]) < parameter(study, "mission.altitude.max")) return 0;
  const pullOf = (name: string): number => gradient(study.model.symbols.input(`cycling.${name}`, flightCase));
  return pullOf("heldCeiling") + Number(inputs["cycling.windPower"]) * pullOf("heldTopWind");
}
