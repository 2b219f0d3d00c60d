import { dayCode, wrapDay } from "../../models/physics/calendar.js";
import { YEAR } from "../../models/physics/sunlight.js";
import { unitOf } from "../algebra/component.js";
import { isWeight, splitQuantity, writeQuantity, type Written } from "../algebra/quantity.js";
import { parseUnit } from "../algebra/units.js";
import { lightAt } from "../environment/region.js";
import { InputError } from "../errors.js";
import type { Outcome } from "../sizing/optimise.js";
import { CELL_COUNT, fixable } from "../study/fixed.js";
import { RANGES } from "../study/parameters.js";
import type { Region } from "../study/site.js";
import { parameter, type Study } from "../study/study.js";
import type { Value } from "../study/types.js";
import type { Setting } from "./types.js";

/** A value of the config that might be moved to make a mission feasible, in the unit that the user wrote. */
export interface Lever {
  readonly path: string;
  readonly unit: string;
  /** SI per unit. */
  readonly scale: number;
  readonly from: number;
  /** The furthest that is worth suggesting. */
  readonly to: number;
  /** The setting for a value, unless it is that number in the unit. A band or a season is narrowed to it. */
  readonly write?: (value: number) => Value | readonly [Value, Value];
  /** Whether only whole numbers will do. Otherwise it is given to three significant digits. */
  readonly isWhole?: boolean;
}

export function settingOf({ unit, write }: Lever, value: number): Setting {
  return write ? (write(value) as Setting) : writeQuantity(value, unit);
}

/** A remedy that asks for more than this factor on a technology is no help. A load may go to nothing. */
const FURTHEST = 4;
/** A fixed size can be too large as well as too small, so each of these is tried as the far end. */
const FIXED_FACTORS = [20, 6, 3, 2, 1.5, 1.2];
const MOST_LEVERS = 12;
/** In seconds. */
const SHORTEST_FLIGHT = 1800;
/** In hours: the longest flight that is offered in place of a perpetual one. */
const LONGEST_FLIGHT = 240;

/** The user's constraints that are in conflict, the values that the certificate leans on, weightiest first, and those of the site. */
export function leversOf(
  { task: { study, environments }, proof: { trial } }: Outcome,
  conflict: readonly string[],
): Lever[] {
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

  for (const [name, value] of study.fixed) {
    add(
      `fixed.${name}`,
      study.config.fixed?.[name] ?? "",
      fixable(name, study).unit,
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
  const own = (study.config.constraints ?? []).flatMap((text, at) =>
    conflict.includes(text) ? constraintLevers(text, at) : [],
  );
  return [
    ...own,
    ...levers,
    ...siteLevers(study, environments[0].layers.at(-1)?.top ?? 0, environments[0].floor),
  ];
}

function nearerToo(lever: Lever): Lever[] {
  const isWhole = lever.path === `fixed.${CELL_COUNT}`;
  return FIXED_FACTORS.map((factor) => {
    const to = lever.from * factor ** Math.sign(lever.to - lever.from);
    return isWhole ? { ...lever, isWhole, to: Math.ceil(to) } : { ...lever, to };
  });
}

/** The number that one side of a constraint is, or else a factor on its right side. */
function constraintLevers(text: string, at: number): Lever[] {
  const [, left, comparison, right] = /^(.*?)\s*(<=|>=|[≤≥<>]|==?)\s*(.*)$/s.exec(text.trim()) ?? [];
  const [onRight, onLeft] = [right, left].map(plainQuantity);
  const quantity = onRight ?? onLeft;
  const { number = 1, unit = "" } = quantity ?? {};
  const write = (value: number): string => {
    const side = quantity ? `${value} ${unit}`.trim() : `${value} * (${right})`;
    return quantity && quantity === onLeft
      ? `${side} ${comparison} ${right}`
      : `${left} ${comparison} ${side}`;
  };
  const towards = (power: number): Lever => ({
    path: `constraints.${at}`,
    unit,
    scale: parseUnit(unit).scale,
    from: number,
    to: number * FIXED_FACTORS[0] ** power,
    write,
  });
  if (comparison.startsWith("=")) return [1, -1].flatMap((power) => nearerToo(towards(power)));
  return [towards(/[<≤]/.test(comparison) === (!quantity || quantity === onRight) ? 1 : -1)];
}

function plainQuantity(side: string): Written | undefined {
  try {
    const written = splitQuantity(side);
    return parseUnit(written.unit).scale > 0 && written.number > 0 ? written : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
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
    write: (latitude) => [Math.max(south, 0 - Math.abs(latitude)), Math.min(north, Math.abs(latitude))],
  };
}

/** One day, moved towards the brightest of the year or, should the wind rule that out, towards another season. */
function dayLevers({ latitudes, days: [day] }: Region): Lever[] {
  const half = Math.floor(YEAR / 2);
  const shifts = Array.from({ length: 2 * half + 1 }, (_, at) => at - half);
  const lights = shifts.map((shift) =>
    Math.min(...latitudes.map((latitude) => lightAt({ latitude, day: wrapDay(day + shift) }))),
  );
  const brightest = shifts[lights.indexOf(Math.max(...lights))];
  const side = Math.sign(brightest) || 1;
  return [brightest, ...[0.25, -0.25, 0.5].map((turn) => side * Math.floor(turn * YEAR))].map((to) => ({
    path: "mission.date",
    unit: "",
    scale: 1,
    from: 0,
    to,
    isWhole: true,
    write: (shift) => dayCode(Math.round(day) + shift),
  }));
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
    write(reach) {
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
  if (region)
    levers.push(
      latitudeLever(region.latitudes),
      ...(region.days[0] === region.days[1] ? dayLevers : seasonLevers)(region),
    );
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
  if (endurance === undefined && study.choices.model === "detailed")
    levers.push({
      path: "mission.endurance",
      unit: "h",
      scale: 3600,
      from: LONGEST_FLIGHT,
      to: SHORTEST_FLIGHT / 3600,
    });
  return levers.filter(({ from, to }) => from !== to);
}
