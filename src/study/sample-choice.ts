import { plainSigns } from "../algebra/units.js";
import { InputError, quote, within } from "../errors.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import { readMonth } from "./site.js";
import type { Area, Config, Place, SampleChoice, Value, WindConfig } from "./types.js";

export function readSampleChoice({ months, area }: WindConfig): SampleChoice {
  const read = <Choice>(
    key: string,
    value: WindConfig["months"],
    reader: (text: string) => Choice,
  ): Choice | "all" | undefined => {
    if (value === undefined) return undefined;
    const text = [value].flat().join();
    return /^\s*all\s*$/i.test(text) ? "all" : within(["wind", key], () => reader(text));
  };
  return { months: read("months", months, readMonths), area: read("area", area, readArea) };
}

export function readMonths(text: string): number[] {
  return plainSigns(text)
    .split(",")
    .flatMap((part) => {
      const [first, last = first] = part.split("-").map(readMonth);
      return Array.from({ length: ((last - first + 12) % 12) + 1 }, (_, at) => ((first - 1 + at) % 12) + 1);
    });
}

export function readArea(text: string): Area {
  const numbers = plainSigns(text)
    .split(/[,/]/)
    .map((part) => (part.trim() === "" ? NaN : Number(part)));
  const [north, west, south, east] = numbers;
  if (
    numbers.length === 4 &&
    north >= south &&
    north <= 90 &&
    south >= -90 &&
    Math.abs(west) <= 360 &&
    Math.abs(east) <= 360
  )
    return { north, west, south, east };
  throw new InputError(
    "Write NORTH,WEST,SOUTH,EAST in degrees, as ECMWF's form has them, like 30,-19,27,-13.",
  );
}

export function missionLongitude({ mission }: Config): number | undefined {
  const value = mission?.longitude;
  return value === undefined ? undefined : within(["mission", "longitude"], () => readLongitude(value));
}

/** Reads -15.5, "15.5 W" or "344.5° E", as degrees east from -180 to 180. */
export function readLongitude(value: Value): number {
  const text = plainSigns(String(value))
    .replace(/[°º˚]|deg(rees?)?/gi, " ")
    .trim()
    .replace(/^([EW])\s*(\d.*)$/i, "$2 $1");
  const [, digits = "", side = ""] = /^([+-]?\d+(?:[.,]\d+)?)\s*(e|w|east|west)?$/i.exec(text) ?? [];
  const degrees = digits === "" ? NaN : Number(digits.replace(",", "."));
  if (degrees >= (side ? 0 : -180) && degrees <= 360)
    return signedLongitude(/^w/i.test(side) ? 0 - degrees : degrees);
  throw new InputError(
    `${quote(String(value))} is not a longitude. Write degrees east, like -15.5 or "15.5 W".`,
  );
}

export function signedLongitude(degrees: number): number {
  return degrees > 180 ? degrees - 360 : degrees < -180 ? degrees + 360 : degrees;
}

/** Near enough to the angle between two places for choosing the nearer. What one does not say counts for nothing. */
export function degreesBetween(first: Place, second: Place): number {
  const east = signedLongitude((first.longitude ?? NaN) - (second.longitude ?? NaN)) || 0;
  return Math.hypot(
    first.latitude - second.latitude || 0,
    east * (Math.cos((first.latitude * Math.PI) / 180) || 1),
  );
}

/** The latitudes of a band whose samples are kept apart. */
export function latitudesAcross([south, north]: readonly [number, number]): number[] {
  return evenlySpaced(south, north, Math.ceil(north - south) + 1);
}
