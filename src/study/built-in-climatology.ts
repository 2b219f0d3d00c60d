import stored from "../../fits/wind-climatology.json" with { type: "json" };
import { Climatology } from "../../models/physics/climatology.js";
import { InputError } from "../errors.js";
import type { ClimatologyFit } from "../fitting/climatology-fit.js";
import { latitudeName } from "./site.js";

let climatology: Climatology | undefined;

export function builtInClimatology(): Climatology {
  return (climatology ??= new Climatology(stored as ClimatologyFit));
}

export function checkClimatologyLatitude(latitude: number): void {
  const [south, north] = builtInClimatology().fit.latitudes;
  if (latitude >= south && latitude <= north) return;
  throw new InputError(
    `The wind climatology covers ${latitudeName(south)} to ${latitudeName(north)}, not ${latitudeName(latitude)}. ` +
      'Download ERA5 winds for the place (see docs/wind.md) and give the file as wind.source, or use "none".',
  );
}
