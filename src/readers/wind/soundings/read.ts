import { InputError, quote } from "../../../errors.js";
import { formatCount } from "../../../format.js";
import { isMissing } from "../../text/numbers.js";
import { poolAscents } from "../pool/ascents.js";
import { Ascent } from "../ascent.js";
import { momentOf, readMoment, UNKNOWN_MOMENT, type Moment } from "../times/dates.js";
import type { LevelPool } from "../pool/level.js";
import { chooseScale, unitScale, type UnitKind, type WindFileOptions } from "../options.js";
import { isChosen, warnOfSkipped, type Origin } from "../samples.js";
import { inRange, RANGES } from "../values.js";

/** What a file of soundings holds. */
interface Soundings {
  readonly ascents: Ascent[];
  /** Lines with no wind or no level. */
  readonly skipped: number[];
}

const NOWHERE: Origin = { latitude: NaN, longitude: NaN, moment: UNKNOWN_MOMENT };
const IGRA_HEADER = /^#[A-Z]{2}[A-Z\d-]{9} \d{4} [ \d]\d [ \d]\d /m;
const WYOMING_HEADER = /^ *PRES +HGHT +[A-Z ]*DRCT +(SKNT|SPED)\b[A-Z ]*$/m;
const SPC_START = /^[ \t]*%RAW%/m;

/** Pools a text in one of the archives' own formats. False if it is in none. */
export function poolSoundings(text: string, options: WindFileOptions, pool: LevelPool): boolean {
  const read = readerOf(plainSpaces(text.slice(0, 100_000)), options);
  if (!read) return false;
  const { ascents, skipped } = read(plainSpaces(text), options);
  const { months, area } = options;
  for (const [asked, what, flag, part] of [
    [months, "date", "--months", ({ moment }: Origin) => moment.month],
    [area, "latitude and longitude", "--area", ({ latitude }: Origin) => latitude],
  ] as const) {
    const unknown = asked ? ascents.filter(({ launch }) => Number.isNaN(part(launch))).length : 0;
    if (unknown === 0) continue;
    if (unknown === ascents.length)
      throw new InputError(`This sounding states no ${what} to choose by. Leave ${flag} out.`);
    pool.warnings.push(`For lack of a ${what}, ${flag} left out ${formatCount(unknown, "ascent")}.`);
  }
  poolAscents(
    ascents.filter(({ launch, speeds }) => speeds.length > 0 && isChosen(launch, options)),
    options.bin,
    pool,
  );
  warnOfSkipped(skipped, pool);
  return true;
}

/** Text that is copied from a web page keeps its columns with spaces that do not break. */
function plainSpaces(text: string): string {
  return text.replace(/[\u00a0\u2007\u202f]|&nbsp;/g, " ");
}

function readerOf(start: string, { columns = {} }: WindFileOptions): typeof readIgra | undefined {
  if (IGRA_HEADER.test(start)) return readIgra;
  if (SPC_START.test(start)) return readSpc;
  if (WYOMING_HEADER.test(start.replace(/<pre>/gi, "")))
    return Object.values(columns).some(Boolean) ? undefined : readWyoming;
  if (/^\s*<(!doctype html|html|body)/i.test(start) && !/<pre/i.test(start))
    throw new InputError(
      'This web page holds no sounding. Check that the archive has one for that station and time, and save its "Text: List" page.',
    );
  return undefined;
}

/** Without splitting the text, which may be as large as the memory allows. */
function forEachLine(text: string, visit: (line: string, number: number) => void): void {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    visit(text.slice(start, end), number);
    start = end + 1;
  }
}

function scaleOf(unit: string, kind: UnitKind, options: WindFileOptions): number {
  return chooseScale(unitScale(unit, kind), kind, `The ${kind} of this sounding`, options);
}

function fieldValue(field: string, scale: number, kind: UnitKind, line: number): number {
  if (isMissing(field)) return NaN;
  const place = (): string => `Line ${line}`;
  if (Number.isNaN(Number(field)))
    throw new InputError(
      `${place()}: ${quote(field)} is not a number. Correct it, or download the file again.`,
    );
  return inRange(field, Number(field) * scale, kind, place);
}

/** From "181222/1200". */
function stampedMoment(line: string): Moment {
  const parts = /\b(\d{4}|\d\d)(\d\d)(\d\d)\/(\d\d)/.exec(line)?.slice(1).map(Number);
  return parts ? momentOf(parts[0], parts[1], parts[2], parts[3]) : UNKNOWN_MOMENT;
}

function degrees(value: number, most: number): number {
  return Math.abs(value) <= most ? value : NaN;
}

/** NOAA's Integrated Global Radiosonde Archive, version 2: fixed columns, with quality flags between them. */
function readIgra(text: string, options: WindFileOptions): Soundings {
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
      const hour = field(24, 26);
      const moment = momentOf(field(13, 17), field(18, 20), field(21, 23), hour < 24 ? hour : 0);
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
    if (!ascent.add(possible(altitude, "altitude"), possible(pressure, "pressure"), possible(speed, "speed")))
      skipped.push(number);
  });
  return { ascents, skipped };
}

function possible(value: number, kind: UnitKind): number {
  return value >= RANGES[kind].least && value <= RANGES[kind].most ? value : NaN;
}

/** The Storm Prediction Center's and SHARPpy's text: hPa, m, two temperatures, a direction and knots. */
function readSpc(text: string, options: WindFileOptions): Soundings {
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
      if (!ascent.add(altitude, pressure, fieldValue(fields[5], speedScale, "speed", number)))
        skipped.push(number);
    }
  });
  return { ascents, skipped };
}

/** The University of Wyoming's page. Each value ends under the end of its name, and a missing one is blank. */
function readWyoming(text: string, options: WindFileOptions): Soundings {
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
      if (!ascent.add(altitude, pressure, speed)) skipped.push(number);
    } else if (/[a-z]/i.test(line)) {
      // The title comes before its table. So does the place, unless it is among the indices that follow.
      const title = /Observations .*\bat (\d\d? ?(?:Z|UTC).*)/.exec(line);
      if (title) launch = { ...NOWHERE, moment: readMoment(title[1], "day") };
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
