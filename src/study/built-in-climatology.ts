import era5 from "../../fits/era5-95.json" with { type: "json" };
import atlas from "../../fits/wind-atlas.json" with { type: "json" };
import eraInterim from "../../fits/wind-climatology.json" with { type: "json" };
import { Atlas } from "../../models/physics/atlas.js";
import { Climatology, type WindClimate } from "../../models/physics/climatology.js";
import { InputError } from "../errors.js";
import type { AtlasFit } from "../fitting/atlas/form.js";
import type { ClimatologyFit } from "../fitting/climatology-fit.js";
import { latitudeName } from "./site.js";

const CLIMATES = {
  atlas: new Atlas(atlas as AtlasFit),
  climatology: new Climatology(eraInterim as ClimatologyFit),
  "era5-95": new Climatology(era5 as ClimatologyFit),
};
export type ClimatologyName = keyof typeof CLIMATES;

export function isClimatology(source: unknown): source is ClimatologyName {
  return typeof source === "string" && Object.hasOwn(CLIMATES, source);
}

export function builtInClimatology(name: ClimatologyName = "climatology"): WindClimate {
  return CLIMATES[name];
}

export function checkClimatologyLatitude(name: ClimatologyName, latitude: number): void {
  const [south, north] = CLIMATES[name].latitudes;
  if (latitude >= south && latitude <= north) return;
  throw new InputError(
    `The pooled wind climatology covers ${latitudeName(south)} to ${latitudeName(north)}, not ${latitudeName(latitude)}. ` +
      'Give a longitude and use the wind source "atlas", which reaches the poles. Or download ERA5 winds for the place (see docs/wind.md).',
  );
}
