import { InputError } from "../../../errors.js";
import { Ascent } from "../ascent.js";
import type { WindFileOptions } from "../options.js";
import type { Origin } from "../samples.js";
import { momentOf } from "../times/moment.js";
import { readStamp } from "../times/stamp.js";
import {
  degrees,
  fieldValue,
  forEachLine,
  NOWHERE,
  scaleOf,
  stampedMoment,
  type Soundings,
} from "./fields.js";

export const WYOMING_HEADER = /^ *PRES +HGHT +[A-Z ]*DRCT +(SKNT|SPED)\b[A-Z ]*$/m;

/** The University of Wyoming's page. Each value ends under the end of its name, and a missing one is blank. */
export function readWyoming(text: string, options: WindFileOptions): Soundings {
  const ascents: Ascent[] = [];
  const skipped: number[] = [];
  let launch = NOWHERE;
  let table: { ends: number[]; speedAt: number; scales: number[]; isOpen: boolean } | undefined;
  const scalesOf = (units: readonly string[]): number[] =>
    (["pressure", "altitude", "speed"] as const).map((kind, at) => scaleOf(units[at], kind, options));
  forEachLine(text, (marked, number) => {
    const line = marked.replace(/<[^<>]*>/g, "");
    const words = Array.from(line.matchAll(/\S+/g));
    const fields = words.map(([word]) => word);
    const ends = words.map((word) => word.index + word[0].length);
    const ascent = ascents.at(-1);
    const header = WYOMING_HEADER.exec(line);
    if (header) {
      ascents.push(new Ascent(launch));
      launch = NOWHERE;
      const scales = scalesOf(["hPa", "m", header[1] === "SKNT" ? "kt" : "m/s"]);
      table = { ends, speedAt: fields.indexOf(header[1]), scales, isOpen: true };
    } else if (table?.isOpen && fields[0] === "hPa") {
      if (fields.length === table.ends.length)
        table.scales = scalesOf([fields[0], fields[1], fields[table.speedAt]]);
    } else if (ascent && table?.isOpen && /^ *-?\d[\d.]*( +-?[\d*]|\s*$)/.test(line)) {
      const isFull = fields.length === table.ends.length;
      if (isFull) table.ends = ends;
      const { ends: columnEnds, speedAt, scales } = table;
      if (fields.length > 2 && !ends.every((end) => columnEnds.includes(end)))
        throw new InputError(
          `Line ${number} has ${fields.length} of ${columnEnds.length} values, and it is not clear which are missing. Save the page again, with its spaces as they are.`,
        );
      const [pressure, altitude, speed] = (["pressure", "altitude", "speed"] as const).map((kind, at) =>
        fieldValue(fields[ends.indexOf(columnEnds[at < 2 ? at : speedAt])] ?? "", scales[at], kind, number),
      );
      const direction = degrees(Number(fields[ends.indexOf(columnEnds[speedAt - 1])]), 360);
      if (!ascent.add(altitude, pressure, speed, direction)) skipped.push(number);
    } else if (/[a-z]/i.test(line)) {
      // The title comes before its table. So does the place, unless it is among the indices that follow.
      const title = /Observations .*\bat (\d\d? ?(?:Z|UTC).*)/.exec(line);
      if (title) {
        const { year, month, day, hours } = readStamp(title[1], "day");
        launch = { ...NOWHERE, moment: momentOf(year, month, day, hours || 0) };
      }
      if (!/Station l|Observation time/.test(line)) launch = withFacts(launch, line);
      else if (ascent) ascent.launch = withFacts(ascent.launch, line);
      if (table && /Station information/.test(line)) table.isOpen = false;
    }
  });
  return { ascents, skipped };
}

function withFacts({ latitude, longitude, moment }: Origin, line: string): Origin {
  return {
    latitude: degrees(Number(/latitude: *(-?[\d.]+)/i.exec(line)?.[1] ?? latitude), 90),
    longitude: degrees(Number(/longitude: *(-?[\d.]+)/i.exec(line)?.[1] ?? longitude), 360),
    moment: Number.isNaN(moment.month) && line.includes("Observation time") ? stampedMoment(line) : moment,
  };
}
