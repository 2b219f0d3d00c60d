import { UNALLOCATED_INPUT } from "../../models/row-names.js";
import { valueAt } from "../documents/tree.js";
import { layersOf } from "../environment/air.js";
import { polarInputs } from "../environment/environment.js";
import { darkestSite } from "../environment/region.js";
import { SiteSun } from "../environment/sun.js";
import { faultAt } from "../errors.js";
import type { Options } from "../study/components.js";
import { fixable } from "../study/fixed.js";
import { keysOf, withSettings } from "../study/paths.js";
import { changedStudy, readStudy, type Study } from "../study/study.js";
import type { Aircraft } from "./aircraft.js";
import { Airframe } from "./airframe.js";
import { UNALLOCATED } from "./figures.js";
import type { Reading } from "./reading.js";

/**
 * The study of an aircraft as built, with some values of its config changed. What the config fixed of the airframe
 * is now the aircraft's own, and a payload that is set is no longer one to maximise.
 */
export function studyAsBuilt(
  aircraft: Aircraft,
  settings: Readonly<Record<string, unknown>>,
  options: Options = {},
  config = aircraft.config,
): Study {
  const { maximize } = config;
  const isSet =
    maximize !== undefined && Object.hasOwn(settings, maximize) && !Object.hasOwn(settings, "maximize");
  const study = readStudy(
    withSettings(config, { ...settings, ...(isSet && { maximize: undefined }) }),
    options,
  );
  const ofAirframe = [...study.fixed].filter(([name]) => !fixable(name, study).eachCase);
  const asBuilt = (name: string): number =>
    Object.hasOwn(aircraft.variables, name)
      ? aircraft.variables[name]
      : airframeOf(aircraft, readStudy(aircraft.config, options)).value(name);
  for (const [name, value] of ofAirframe) {
    const isAsSized = study.config.fixed?.[name] === aircraft.config.fixed?.[name];
    if (!isAsSized && !(Math.abs(value / asBuilt(name) - 1) < 1e-6))
      throw faultAt(
        ["fixed", name],
        "An aircraft as built keeps its airframe, and its mass follows its payload. To change this, size it again.",
      );
  }
  if (ofAirframe.length === 0) return study;
  return changedStudy(study, Object.fromEntries(ofAirframe.map(([name]) => [`fixed.${name}`, undefined])));
}

/** The study that an aircraft has just been sized for, with the payload or the endurance that was found if that was maximised. */
export function studyAsSized({ config }: Aircraft, study: Study): Study {
  const { maximize } = study.config;
  if (!maximize) return study;
  const found = valueAt(config, keysOf(maximize));
  return { ...changedStudy(study, { maximize: undefined, [maximize]: found }), warnings: study.warnings };
}

/** An aircraft under a study's parameters, with the payload that the config has. */
export function airframeOf(aircraft: Aircraft, given: Study): Airframe {
  const study = given.config.maximize ? changedStudy(given, { maximize: undefined }) : given;
  const { latitude, day } = aircraft.plan.at(0) ?? {};
  // A component that uses the sun's figures gets those that it was built for.
  const site =
    study.region &&
    (latitude === undefined || day === undefined ? darkestSite(study.region) : { latitude, day });
  const sun = site && new SiteSun(study, site, layersOf(study));
  return new Airframe(aircraft, study, {
    ...(study.polar && polarInputs(study.polar)),
    ...sun?.inputs,
    [UNALLOCATED_INPUT]: unallocatedLoad(aircraft, study),
  });
}

/** The part of an aircraft's mass that no component accounts for, where that loads its spar. */
export function unallocatedLoad({ masses }: Aircraft, { choices }: Study): number {
  return choices.effects.includes("wholeMass") && Object.hasOwn(masses, UNALLOCATED)
    ? masses[UNALLOCATED]
    : 0;
}

/** The irradiance at which the cells give all that their MPPTs can take. */
export function mostIrradiance(airframe: Reading): number {
  const rating = airframe.value("solarCells.trackerPower", Infinity);
  return rating / (airframe.value("solarCells.efficiency", 1) * airframe.value("solarCells.area", 1));
}
