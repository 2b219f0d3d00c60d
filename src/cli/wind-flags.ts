import type { InferredOptionTypes } from "yargs";
import { middleOfMonth, type WindPlace } from "../../models/physics/climatology.js";
import { readQuantity } from "../algebra/quantity.js";
import { InputError, quote } from "../errors.js";
import type { Source } from "../readers/source.js";
import type { WindFileOptions } from "../readers/wind/options.js";
import type { WindData } from "../readers/wind/pool/read.js";
import type { ClimatologyName } from "../study/built-in-climatology.js";
import { readArea, readLongitude, readMonths } from "../study/sample-choice.js";
import { readDay, readLatitude, readMonth } from "../study/site.js";
import { valued, withFlag } from "./command.js";

const files = (describe: string): ReturnType<typeof valued> & { group: string } => ({
  ...valued(describe),
  group: "For files:",
});
const site = (describe: string): ReturnType<typeof files> => ({
  ...valued(describe),
  group: "For the built-in winds:",
});

export const DECIMAL_FLAG = {
  decimal: { ...files("The decimal mark, where 1,500 could be read two ways"), choices: ["point", "comma"] },
} as const;

/** What a file does not say for itself. */
export const LAYOUT_FLAGS = {
  "altitude-column": files("Name of the column or variable"),
  "pressure-column": files("Likewise"),
  "speed-column": files("Likewise"),
  "u-column": files("Likewise"),
  "v-column": files("Likewise"),
  "direction-column": files("Name of a table's column of wind directions"),
  "time-column": files("Name of a table's column of times"),
  "altitude-unit": files("m, km or ft, where the file does not say"),
  "pressure-unit": files("hPa, mb or Pa, likewise"),
  "speed-unit": files("m/s, kt or km/h, likewise"),
  "time-zone": { ...files("Of times that do not say, like UTC+9 or Asia/Tokyo (UTC)"), nargs: 1 },
  ...DECIMAL_FLAG,
} as const;

export const WIND_FLAGS = {
  latitude: site('Degrees north, or like "30 S"'),
  longitude: { ...site('Degrees east, or like "16 W". It selects the atlas'), nargs: 1 },
  month: site("1 to 12, or a name"),
  date: site('A day in place of a month, like "12-21"'),
  months: files("Months to keep, like 12,1,2 or Jun-Aug"),
  area: { ...files("NORTH,WEST,SOUTH,EAST in degrees"), nargs: 1 },
  bin: files('Pool a table\'s samples in bands of this height, like "500 m"'),
  ...LAYOUT_FLAGS,
} as const;

type WindFlags = InferredOptionTypes<typeof WIND_FLAGS>;

export function decimalMark(flag: "point" | "comma" | undefined): WindFileOptions["decimal"] {
  return flag && (flag === "point" ? "." : ",");
}

export function layoutOptions(flags: InferredOptionTypes<typeof LAYOUT_FLAGS>): WindFileOptions {
  return {
    columns: {
      altitude: flags["altitude-column"],
      pressure: flags["pressure-column"],
      speed: flags["speed-column"],
      u: flags["u-column"],
      v: flags["v-column"],
      direction: flags["direction-column"],
      time: flags["time-column"],
    },
    units: {
      altitude: flags["altitude-unit"],
      pressure: flags["pressure-unit"],
      speed: flags["speed-unit"],
    },
    timeZone: flags["time-zone"],
    decimal: decimalMark(flags.decimal),
  };
}

export function climatologySite(
  { latitude, longitude, month, date, months, area }: WindFlags,
  source: ClimatologyName,
): WindPlace {
  if (
    latitude === undefined ||
    (month === undefined) === (date === undefined) ||
    (months ?? area) !== undefined
  ) {
    throw new InputError(
      "Give a wind file or, for a built-in wind, --latitude and one of --month and --date, as in --latitude 28 --longitude -16 --month 12.",
    );
  }
  if ((source === "atlas") !== (longitude !== undefined))
    throw new InputError(
      source === "atlas"
        ? "The atlas needs a longitude. Add one, like --longitude -16."
        : `${quote(source)} is pooled over longitude. Leave out --longitude, or ask for the atlas.`,
    );
  const day =
    month === undefined
      ? withFlag("date", () => readDay(date ?? ""))
      : middleOfMonth(withFlag("month", () => readMonth(month)));
  return {
    latitude: withFlag("latitude", () => readLatitude(latitude)),
    ...(longitude !== undefined && { longitude: withFlag("longitude", () => readLongitude(longitude)) }),
    day,
  };
}

export async function readFilesByFlags(sources: readonly Source[], flags: WindFlags): Promise<WindData> {
  const { area, bin, latitude, date } = flags;
  if (date !== undefined)
    throw new InputError("--date is for the climatology. Choose from a file with --months.");
  if (flags.longitude !== undefined)
    throw new InputError("--longitude is for the atlas. Choose a place from a file with --area.");
  const months = flags.months ?? flags.month;
  const parallel = latitude === undefined ? undefined : withFlag("latitude", () => readLatitude(latitude));
  const [{ readWindFiles }, { Progress }] = await Promise.all([
    import("../readers/wind/pool/read.js"),
    import("./progress.js"),
  ]);
  const progress = new Progress("Reading");
  try {
    return await readWindFiles(sources, {
      months: months === undefined ? undefined : withFlag("months", () => readMonths(months)),
      area:
        area !== undefined
          ? withFlag("area", () => readArea(area))
          : parallel === undefined
            ? undefined
            : { north: parallel, south: parallel, west: 0, east: 360 },
      bin: bin === undefined ? undefined : withFlag("bin", () => Math.max(1, readQuantity(bin, "m"))),
      ...layoutOptions(flags),
      onProgress: (share) => progress.update(share),
    });
  } finally {
    progress.stop();
  }
}
