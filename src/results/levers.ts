import { dayCode, wrapDay } from "../../models/physics/calendar.js";
import { YEAR } from "../../models/physics/sunlight.js";
import { declared, unitOf } from "../algebra/component.js";
import { isWeight, splitQuantity } from "../algebra/quantity.js";
import { parseUnit } from "../algebra/units.js";
import { lightAt } from "../environment/region.js";
import type { Outcome } from "../sizing/optimise.js";
import { RANGES } from "../study/parameters.js";
import type { Region } from "../study/site.js";
import { parameter, type Study } from "../study/study.js";
import type { Value } from "../study/types.js";

/** A value of the config that might be moved to make a mission feasible, in the unit that the user wrote. */
export interface Lever {
  readonly path: string;
  readonly unit: string;
  /** SI per unit. */
  readonly scale: number;
  readonly from: number;
  /** The furthest that is worth suggesting. */
  readonly to: number;
  /** For a band, what is left of it within this distance of the equator; for a season, within so many days of one. */
  readonly narrowed?: (reach: number) => readonly [Value, Value];
}

/** A remedy that asks for more than this factor on a technology is no help. A load may go to nothing. */
const FURTHEST = 4;
/** A fixed size can be too large as well as too small, so each of these is tried as the far end. */
const FIXED_FACTORS = [20, 6, 3, 2, 1.5, 1.2];
const MOST_LEVERS = 12;
/** In seconds. */
const SHORTEST_FLIGHT = 1800;

/** The values that the certificate of infeasibility leans on, weightiest first, and then those of the site. */
export function leversOf({ task: { study, environments }, proof: { trial } }: Outcome): Lever[] {
  const weightOf = (key: string): number => trial.gradient(study.model.symbols.formula(key));
  const gravity = parameter(study, "aircraft.gravity");
  const weighted: { lever: Lever; weight: number }[] = [];
  const add = (
    path: string,
    written: Value,
    expected: string,
    value: number,
    reach: (lower: boolean) => number,
    weight: number,
  ): void => {
    const { unit } = splitQuantity(written);
    const scale = parseUnit(unit).scale / (isWeight(written, expected) ? gravity : 1);
    const to = reach(weight > 0);
    if (weight !== 0 && to !== value)
      weighted.push({
        lever: { path, unit, scale, from: value / scale, to: to / scale },
        weight: Math.abs(weight),
      });
  };

  const variables = declared(study.components, "variables");
  for (const [name, value] of study.fixed) {
    const unit = variables.get(name.replace(/\[.*/, ""))?.unit ?? "";
    add(
      `fixed.${name}`,
      study.config.fixed?.[name] ?? "",
      unit,
      value,
      (lower) => value * FIXED_FACTORS[0] ** (lower ? -1 : 1),
      1e3 * weightOf(`fixed.${name}`),
    );
  }
  for (const [path, declaration] of study.reader.declarations) {
    if (!declaration.lever) continue;
    const value = parameter(study, path);
    const { least, most, open } = RANGES[declaration.range ?? "positive"];
    const reach = (lower: boolean): number =>
      lower
        ? open === "least"
          ? value / FURTHEST
          : least
        : Math.min(open === "most" ? 0.95 * most : most, FURTHEST * value);
    add(
      path,
      study.given.get(path) ?? declaration.default,
      unitOf(declaration),
      value,
      reach,
      weightOf(path),
    );
  }
  const heaviest = Math.max(0, ...weighted.map(({ weight }) => weight));
  const levers = weighted
    .filter(({ weight }) => weight > 1e-9 * heaviest)
    .sort((first, second) => second.weight - first.weight)
    .slice(0, MOST_LEVERS)
    .flatMap(({ lever }) => (lever.path.startsWith("fixed.") ? nearerToo(lever) : lever));
  return [...levers, ...siteLevers(study, environments[0].layers.at(-1)?.top ?? 0, environments[0].floor)];
}

function nearerToo(lever: Lever): Lever[] {
  return FIXED_FACTORS.map((factor) => ({
    ...lever,
    to: lever.from * factor ** Math.sign(lever.to - lever.from),
  }));
}

function latitudeLever([south, north]: readonly [number, number]): Lever {
  const lever = {
    path: "mission.latitude",
    unit: "",
    scale: 1,
    from: north >= -south ? north : south,
    to: 0,
  };
  if (south === north) return lever;
  return {
    ...lever,
    to: Math.min(north, Math.max(south, 0)),
    narrowed: (latitude) => [Math.max(south, 0 - Math.abs(latitude)), Math.min(north, Math.abs(latitude))],
  };
}

/** The season, cut down about its brightest day or, should the wind rule that out, about either end. */
function seasonLevers({ latitudes, days: [first, last] }: Region): Lever[] {
  const isYear = last - first >= YEAR - 1;
  const days = Array.from({ length: Math.floor(last - first) + 1 }, (_, at) => first + at);
  const lights = days.map((day) =>
    Math.min(...latitudes.map((latitude) => lightAt({ latitude, day: wrapDay(day) }))),
  );
  const brightest = days[lights.indexOf(Math.max(...lights))];
  const centres = isYear
    ? [0, 0.25, 0.5, 0.75].map((turn) => brightest + Math.round(turn * YEAR))
    : [brightest, first, last];
  return [...new Set(centres)].map((centre) => ({
    path: "mission.date",
    unit: "",
    scale: 1,
    from: isYear ? (YEAR - 1) / 2 : Math.max(centre - first, last - centre),
    to: 0,
    narrowed(reach) {
      const [start, end] = [centre - Math.floor(reach), centre + Math.floor(reach)];
      return isYear
        ? [dayCode(start), dayCode(end)]
        : [dayCode(Math.max(first, start)), dayCode(Math.min(last, end))];
    },
  }));
}

function siteLevers(study: Study, ceiling: number, floor: number): Lever[] {
  const { wind, region } = study;
  const levers: Lever[] = [];
  if (wind?.percentile !== undefined && wind.percentileRange) {
    levers.push({
      path: "wind.percentile",
      unit: "",
      scale: 1,
      from: wind.percentile,
      to: Math.max(50, wind.percentileRange[0]),
    });
  }
  const endurance = study.given.get("mission.endurance");
  if (endurance !== undefined) {
    const { unit, number } = splitQuantity(endurance);
    const { scale } = parseUnit(unit);
    levers.push({
      path: "mission.endurance",
      unit,
      scale,
      from: number,
      to: Math.min(number, SHORTEST_FLIGHT / scale),
    });
  }
  if (region) levers.push(latitudeLever(region.latitudes), ...seasonLevers(region));
  for (const [path, to] of [
    ["mission.altitude.min", 0],
    ["mission.altitude.max", ceiling],
  ] as const) {
    if (path === "mission.altitude.min" && study.aboveTropopause) {
      levers.push({ path, unit: "km", scale: 1000, from: floor / 1000, to });
      continue;
    }
    const { unit } = splitQuantity(
      study.given.get(path) ?? study.reader.declarations.get(path)?.default ?? "",
    );
    const { scale } = parseUnit(unit);
    levers.push({ path, unit, scale, from: parameter(study, path) / scale, to: to / scale });
  }
  return levers.filter(({ from, to }) => from !== to);
}
