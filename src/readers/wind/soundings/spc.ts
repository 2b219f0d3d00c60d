import { InputError } from "../../../errors.js";
import { Ascent } from "../ascent.js";
import type { WindFileOptions } from "../options.js";
import {
  degrees,
  fieldValue,
  forEachLine,
  NOWHERE,
  scaleOf,
  stampedMoment,
  type Soundings,
} from "./fields.js";

export const SPC_START = /^[ \t]*%RAW%/m;

/** The Storm Prediction Center's and SHARPpy's text: hPa, m, two temperatures, a direction and knots. */
export function readSpc(text: string, options: WindFileOptions): Soundings {
  const [pressureScale, altitudeScale] = [
    scaleOf("hPa", "pressure", options),
    scaleOf("m", "altitude", options),
  ];
  const speedScale = scaleOf("kt", "speed", options);
  const ascents: Ascent[] = [];
  const skipped: number[] = [];
  let launch = NOWHERE;
  let ascent: Ascent | undefined;
  forEachLine(text, (line, number) => {
    if (SPC_START.test(line)) {
      ascents.push((ascent = new Ascent(launch)));
      launch = NOWHERE;
    } else if (/^\s*%(END|TITLE)%/.test(line)) ascent = undefined;
    else if (!ascent) {
      const moment = stampedMoment(line);
      const place = /\/\d{4}\s+(-?[\d.]+), ?(-?[\d.]+)/.exec(line);
      if (!Number.isNaN(moment.month))
        launch = {
          moment,
          latitude: degrees(Number(place?.[1]), 90),
          longitude: degrees(Number(place?.[2]), 360),
        };
    } else if (line.trim() !== "") {
      const fields = line.trim().split(/\s*,\s*|\s+/);
      if (fields.length < 6)
        throw new InputError(
          `Line ${number} has ${fields.length} of the 6 values of an SPC sounding. Write -9999 for a missing one, or download the file again.`,
        );
      const altitude = fieldValue(fields[1], altitudeScale, "altitude", number);
      const pressure = fieldValue(fields[0], pressureScale, "pressure", number);
      if (
        !ascent.add(
          altitude,
          pressure,
          fieldValue(fields[5], speedScale, "speed", number),
          degrees(Number(fields[4]), 360),
        )
      )
        skipped.push(number);
    }
  });
  return { ascents, skipped };
}
