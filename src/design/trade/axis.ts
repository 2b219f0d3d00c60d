import { YEAR } from "../../../models/physics/sunlight.js";
import { splitQuantity, writeQuantity } from "../../algebra/quantity.js";
import { describeDimension, parseUnit, sameDimension } from "../../algebra/units.js";
import { InputError, labelled, quote } from "../../errors.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import { formatCount, formatNumber } from "../../format.js";
import { LIMITS } from "../../limits.js";
import { readLaunch } from "../../study/mission-kind.js";
import { readLongitude, signedLongitude } from "../../study/sample-choice.js";
import { readDay, readDays, readLatitude } from "../../study/site.js";
import type { Value } from "../../study/types.js";

/** One config value and the settings that it runs through. */
export interface Axis {
  readonly path: string;
  /** Numbers in `unit`, or else words such as the names of fits. A date is a day of the year. */
  readonly values: readonly Value[];
  readonly unit: string;
}

export function settingOf({ path, unit }: Axis, value: Value): Value {
  if (typeof value === "string") return value;
  if (path === "mission.longitude") return signedLongitude(value);
  return path === "mission.date" ? ((value - 1) % YEAR) + 1 : writeQuantity(value, unit);
}

export function gridSize(axes: readonly Pick<Axis, "values">[]): number {
  return axes.reduce((size, { values }) => size * values.length, 1);
}

/** A point's place along each axis. The last axis runs fastest. */
export function placesOf(axes: readonly Axis[], index: number): number[] {
  return axes.map(({ values }, at) => Math.floor(index / gridSize(axes.slice(at + 1))) % values.length);
}

/** Reads `PATH=FROM:TO:COUNT` and `PATH=A,B,C`, refusing too large a grid before any of it is made. */
export function readAxes(texts: readonly string[]): Axis[] {
  const plans = texts.map((text) => ({ text, ...labelled(quote(text), () => planAxis(text)) }));
  const size = plans.reduce((product, { count }) => product * count, 1);
  if (size > LIMITS.gridPoints) {
    throw new InputError(
      `This grid has ${formatNumber(size)} points, and the limit is ${formatNumber(LIMITS.gridPoints)}. Use fewer steps, or split the study.`,
    );
  }
  const twice = plans.find(({ path }, at) => plans.findIndex((other) => other.path === path) < at);
  if (twice) throw new InputError(`${twice.path} is varied twice. Give all its values in one list.`);
  return plans.map(({ text, path, unit, values }) => ({ path, unit, values: labelled(quote(text), values) }));
}

function planAxis(text: string): { path: string; unit: string; count: number; values: () => Value[] } {
  const [path, rest = ""] = text.split(/=(.*)/s).map((part) => part.trim());
  if (path === "mission.launch") return launchAxis(rest);
  const parts = rest.split(":").map((part) => part.trim());
  if (path === "" || rest === "" || (parts.length !== 1 && parts.length !== 3)) {
    throw new InputError('Write PATH=FROM:TO:COUNT or PATH=A,B,C, like "payload.mass=1kg:10kg:10".');
  }
  if (parts.length === 1) {
    const items = splitList(rest);
    const isWords =
      (path === "mission.cycling" || !path.startsWith("mission.")) &&
      items.some((item) => !/^[−+-]?[.\d]/.test(item));
    const { numbers, unit } = isWords ? { numbers: items, unit: "" } : readNumbers(path, items);
    return { path, unit, count: items.length, values: () => numbers };
  }
  const count = Number(parts[2]);
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`The count ${quote(parts[2])} is not a whole number of 1 or more.`);
  const { numbers, unit } =
    path === "mission.date"
      ? { numbers: readDays(parts.slice(0, 2)), unit: "" }
      : path === "mission.longitude"
        ? { numbers: eastwards(parts[0], parts[1]), unit: "" }
        : readNumbers(path, parts.slice(0, 2));
  const values = (): number[] => {
    const even = evenlySpaced(numbers[0], numbers[1], count);
    if (path !== "mission.date") return even.map((value) => Number(value.toPrecision(12)));
    const days = numbers[1] - numbers[0] + 1;
    if (count > days)
      throw new InputError(
        `This range has only ${formatCount(days, "day")}. Give a count of no more than that.`,
      );
    return even.map(Math.round);
  };
  return { path, unit, count, values };
}

/** A range of longitudes runs eastwards, over the date line if need be. */
function eastwards(from: string, to: string): number[] {
  const [west, east] = [readLongitude(from), readLongitude(to)];
  return [west, east < west || (east === west && from !== to) ? east + 360 : east];
}

/** Times of day have colons of their own, and are kept as hours. */
function launchAxis(text: string): ReturnType<typeof planAxis> {
  const hours = (time: string): number => {
    const launch = readLaunch(/^[\d.]+$/.test(time.trim()) ? `${time} h` : time);
    if (launch === undefined)
      throw new InputError('Give times like "06:00,08:00". Without the key, the launch is the best.');
    return launch / 3600;
  };
  const range = /^(\d\d?:\d\d|[\d.]+ *h?):(\d\d?:\d\d|[\d.]+ *h?):(\d+)$/.exec(text);
  const listed = (range ? range.slice(1, 3) : text.split(",")).map(hours);
  const count = range ? Number(range[3]) : listed.length;
  if (count < 1) throw new InputError("The count must be 1 or more.");
  const values = (): number[] =>
    (range ? evenlySpaced(listed[0], listed[1] || 24, count) : listed).map((value) =>
      Number(value.toPrecision(12)),
    );
  return { path: "mission.launch", unit: "h", count, values };
}

/** Commas separate values, but for those that group the thousands of one that has its own unit. */
export function splitList(text: string): string[] {
  const afterUnits = text.split(/(?<=[^\d\s]|\^\d)\s*,/);
  const grouped = afterUnits.length > 1 && afterUnits.every((item) => /^\s*[^,]*(,\d{3})*[^,]*$/.test(item));
  return (grouped ? afterUnits : text.split(/,(?!0\d\d\b)/)).map((item) => item.trim()).filter(Boolean);
}

/** The numbers of some values in one unit. A unit written once serves for all. */
function readNumbers(path: string, items: readonly string[]): { numbers: number[]; unit: string } {
  if (path === "mission.date") return { numbers: items.map(readDay), unit: "" };
  if (path === "mission.latitude") return { numbers: items.map(readLatitude), unit: "" };
  if (path === "mission.longitude") return { numbers: items.map(readLongitude), unit: "" };
  const written = items.map(splitQuantity);
  const unit = written.find((item) => item.unit !== "")?.unit ?? "";
  const common = parseUnit(unit);
  const numbers = written.map((item) => {
    // Beside "30 %", a bare 0.2 is still a fraction.
    const own = item.unit === "" && !(unit === "%" && item.number < 1) ? common : parseUnit(item.unit);
    if (sameDimension(own.dimension, common.dimension))
      return Number(((item.number * own.scale) / common.scale).toPrecision(12));
    throw new InputError(
      `This mixes ${describeDimension(common.dimension)} and ${describeDimension(own.dimension)}. Use one unit.`,
    );
  });
  return { numbers, unit };
}
