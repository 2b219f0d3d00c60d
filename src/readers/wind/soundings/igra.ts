import { InputError } from "../../../errors.js";
import { Ascent } from "../ascent.js";
import type { UnitKind, WindFileOptions } from "../options.js";
import { momentOf } from "../times/moment.js";
import { RANGES } from "../values.js";
import { degrees, forEachLine, scaleOf, type Soundings } from "./fields.js";

export const IGRA_HEADER = /^#[A-Z]{2}[A-Z\d-]{9} \d{4} [ \d]\d [ \d]\d /m;

/** NOAA's Integrated Global Radiosonde Archive, version 2: fixed columns, with quality flags between them. */
export function readIgra(text: string, options: WindFileOptions): Soundings {
  for (const [unit, kind] of [
    ["m", "altitude"],
    ["Pa", "pressure"],
    ["m/s", "speed"],
  ] as const)
    scaleOf(unit, kind, options);
  const ascents: Ascent[] = [];
  const skipped: number[] = [];
  forEachLine(text, (line, number) => {
    const field = (start: number, end: number): number => Number(line.slice(start, end).trim() || NaN);
    if (IGRA_HEADER.test(line)) {
      // Where the nominal hour is missing, that of the release stands in.
      const hour = [field(24, 26), field(27, 29)].find((value) => value < 24);
      const moment = momentOf(field(13, 17), field(18, 20), field(21, 23), hour);
      const [latitude, longitude] = [degrees(field(55, 62) / 1e4, 90), degrees(field(63, 71) / 1e4, 180)];
      ascents.push(new Ascent({ latitude, longitude, moment }));
      return;
    }
    const ascent = ascents.at(-1);
    if (!ascent || line.trim() === "") return;
    if (line.length > 100 && line.trimEnd().length > 100)
      throw new InputError(
        'This is a file of derived parameters from IGRA. Download the sounding data instead, whose name ends in "-data.txt".',
      );
    const [pressure, altitude, speed] = [field(9, 15), field(16, 21), field(46, 51) / 10];
    if (line.length < 51 || line[45] !== " " || Number.isNaN(pressure + altitude + speed))
      throw new InputError(
        `Line ${number} is not a whole IGRA record in its fixed columns. Remove it, or download the file again.`,
      );
    // This takes in -9999 (missing) and -8888 (removed by the archive's checks).
    if (
      !ascent.add(
        possible(altitude, "altitude"),
        possible(pressure, "pressure"),
        possible(speed, "speed"),
        degrees(field(40, 45), 360),
      )
    )
      skipped.push(number);
  });
  return { ascents, skipped };
}

function possible(value: number, kind: UnitKind): number {
  return value >= RANGES[kind].least && value <= RANGES[kind].most ? value : NaN;
}
