import era5 from "../../fits/era5-95.json" with { type: "json" };
import eraInterim from "../../fits/wind-climatology.json" with { type: "json" };
import { Climatology } from "../../models/physics/climatology.js";
import { InputError } from "../errors.js";
import type { ClimatologyFit } from "../fitting/climatology-fit.js";
import { latitudeName } from "./site.js";

const FITS = { climatology: eraInterim, "era5-95": era5 };
export type ClimatologyName = keyof typeof FITS;

const made = new Map<ClimatologyName, Climatology>();

export function isClimatology(source: unknown): source is ClimatologyName {
  return typeof source === "string" && Object.hasOwn(FITS, source);
}

export function builtInClimatology(name: ClimatologyName = "climatology"): Climatology {
  let climatology = made.get(name);
  if (!climatology) made.set(name, (climatology = new Climatology(FITS[name] as ClimatologyFit)));
  return climatology;
}

/** A table that comes within a degree of both poles holds up to them. */
export function latitudesOf(name: ClimatologyName): readonly number[] {
  const { latitudes } = builtInClimatology(name).fit;
  return latitudes.every((end) => Math.abs(end) >= 89) ? [-90, 90] : latitudes;
}

export function checkClimatologyLatitude(name: ClimatologyName, latitude: number): void {
  const [south, north] = latitudesOf(name);
  if (latitude >= south && latitude <= north) return;
  throw new InputError(
    `The wind climatology covers ${latitudeName(south)} to ${latitudeName(north)}, not ${latitudeName(latitude)}. ` +
      'Set wind.source to "era5-95", which reaches the poles, with a percentile of 95. Or download ERA5 winds for the place (see docs/wind.md), or use "none".',
  );
}
