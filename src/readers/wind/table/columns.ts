import { InputError, quote, suggestion } from "../../../errors.js";
import { formatList } from "../../../format.js";
import { cellAt, type Table } from "../../text/table.js";
import { chooseScale, unitScale, type Role, type UnitKind, type WindFileOptions } from "../options.js";
import { readZone, zoneIn } from "../times/zones.js";

export interface Column {
  readonly index: number;
  readonly kind: UnitKind;
  readonly scale: number;
}

/** What the columns of a wind table hold. */
export interface WindColumns extends Partial<Record<Role, Column>> {
  readonly percentiles: readonly (Column & { readonly percentile: number })[];
  /** Columns that need no unit, or -1. */
  readonly plain: Readonly<Record<keyof typeof PLAIN, number>>;
}

/** Names without their units, in lower case and with nothing between the words. The first pattern is preferred. */
const NAMES: Readonly<Record<Role, readonly RegExp[]>> = {
  altitude: [
    /^(mean)?(geopotential|geopot|geo|gp)(height|altitude|hgt)?$|^(hght|gph|gh)$/,
    /^(geometric|gps|flight)?(altitude|alt|height|hgt|höhe|hoehe)(a?msl|asl)?$|^[zh]$/,
    /^(elevation|level)$/,
  ],
  pressure: [
    /^(air|baro|barometric|static)?(pressure|press?|prs|druck)(level)?$|^(p|plev|isobaricinhpa)$/,
    /^(level|lev)$/,
  ],
  speed: [
    /^(horizontal)?wind(speed|spd|velocity|vel|geschwindigkeit)$|^(wspd|wspeed|ws|sknt|sped|smps|ff)$/,
    /^(speed|spd|velocity|wind)$/,
  ],
  u: [
    /^(wind)?u(wind?|wnd|comp|component|componentofwind|windcomponent)?$|^(ua|ugrd|(eastward|zonal)(wind)?)$/,
  ],
  v: [
    /^(wind)?v(wind?|wnd|comp|component|componentofwind|windcomponent)?$|^(va|vgrd|(northward|meridional)(wind)?)$/,
  ],
};
const PLAIN = {
  month: /^(month|mon|mo)$/,
  date: /^(valid|obs|observation|launch|release|sounding)?(date|datum|datetime|timestamp)$|^valid$/,
  time: /^(valid|obs|observation|launch|release)?(time|zeit|uhrzeit)(ofday|s|sec|seconds|min|hhmm|hhmmss)?$|^hhmm$/,
  year: /^(year|yr|yyyy|yy)$/,
  day: /^(day|dy|dd)$/,
  hour: /^(hour|hr|hh)$/,
  minute: /^(minute|min|mi|mn)$/,
  half: /^(ampm|meridiem)$/,
  zone: /^(timezone|tz|utcoffset(s|seconds|h|hours)?)$/,
  latitude: /^(latitude|lat)(deg|degrees)?(n|north)?$/,
  longitude: /^(longitude|long?|lng)(deg|degrees)?(e|east)?$/,
  percentile: /^(percentile|pct|quantile)$/,
  direction:
    /^((wind)?(from)?(direction|dir|from|richtung)|wdir|wd|drct)(°|deg|degrees?|rad|radians)?(true|t)?$/,
};
/** Names that carry their unit by convention. */
const IMPLIED: Readonly<Record<string, string>> = { sknt: "kt", smps: "m/s", isobaricinhpa: "hPa" };
const PERCENTILE =
  /^(?:wind)?(?:speed|spd)?(?:(?:p|q|pct|perc|percentile)(\d\d?(?:\.\d+)?)|(\d\d?(?:\.\d+)?)(?:th|st|nd|rd|%)(?:percentile|pct|ile)?|(median))(?:wind)?(?:speed)?$/;
const KINDS: Readonly<Record<Role, UnitKind>> = {
  altitude: "altitude",
  pressure: "pressure",
  speed: "speed",
  u: "speed",
  v: "speed",
};

function squeeze(name: string): string {
  return name.toLowerCase().replace(/[\s_()[\],:/-]|\.(?!\d)/g, "");
}

/** Every way to read a heading as a name followed by a unit of this kind, then as a name alone. */
function readings(heading: string, kind: UnitKind): { name: string; scale?: number }[] {
  const spaced = heading.slice(0, 100).replace(/([a-z]{2})(?=[A-Z])(?!Pa)/g, "$1 ");
  const split = Array.from(spaced.matchAll(/\s+in\s+|[\s_([,:/.-]+/g)).flatMap((gap) => {
    const scale = unitScale(spaced.slice(gap.index + gap[0].length).replace(/[)\]\s]+$/, ""), kind);
    return scale === undefined ? [] : { name: squeeze(spaced.slice(0, gap.index)), scale };
  });
  const name = squeeze(heading.replace(/[([].*/, ""));
  return [
    ...split,
    { name, scale: Object.hasOwn(IMPLIED, name) ? unitScale(IMPLIED[name], kind) : undefined },
  ];
}

function candidates(
  headings: readonly string[],
  role: Role,
  { columns }: WindFileOptions,
): { index: number; scale?: number }[] {
  const wanted = columns?.[role];
  const tests =
    wanted === undefined
      ? NAMES[role].map((pattern) => (name: string) => pattern.test(name))
      : [(name: string, heading: string) => [name, squeeze(heading)].includes(squeeze(wanted))];
  for (const test of tests) {
    const found = headings.flatMap((heading, index) => {
      const reading = readings(heading, KINDS[role]).find(({ name }) => test(name, heading));
      // "level" could be either, so only its unit can say.
      const unclear =
        wanted === undefined &&
        reading?.name.startsWith("lev") &&
        reading.scale === undefined &&
        role === "altitude";
      return reading &&
        !unclear &&
        !(reading.name.startsWith("lev") && role === "pressure" && readings(heading, "altitude").length > 1)
        ? { index, scale: reading.scale }
        : [];
    });
    if (found.length > 0) return found;
  }
  return [];
}

function percentileColumns(
  headings: readonly string[],
): { index: number; scale?: number; percentile: number }[] {
  return headings.flatMap((heading, index) => {
    const bracketed = heading.replace(/[([]\s*(p\d+|\d+\s*(%|th))\s*[)\]]/i, " $1");
    for (const { name, scale } of readings(bracketed, "speed")) {
      const [found] = PERCENTILE.exec(name)?.slice(1).filter(Boolean) ?? [];
      if (found)
        return {
          index,
          scale,
          percentile: found === "median" ? 50 : Number(found) * (Number(found) < 1 ? 100 : 1),
        };
    }
    return [];
  });
}

export function isWindHeader(headings: readonly string[], options: WindFileOptions): boolean {
  if (headings.length > 1000) return false;
  const has = (role: Role): boolean => candidates(headings, role, options).length > 0;
  return (
    (has("altitude") || has("pressure")) &&
    (has("speed") || has("v") || has("u") || percentileColumns(headings).length > 0)
  );
}

function noColumn(name: string, headings: readonly string[]): string {
  return `There is no column ${quote(name)}.${suggestion(name, headings)} The columns are ${formatList(headings.map(quote), 15)}.`;
}

/** Says what a header lacks. */
export function explainHeader(headings: readonly string[], options: WindFileOptions): string {
  for (const role of Object.keys(NAMES) as Role[]) {
    const name = options.columns?.[role];
    if (name && candidates(headings, role, options).length === 0) return noColumn(name, headings);
  }
  const hasLevel =
    candidates(headings, "altitude", options).length + candidates(headings, "pressure", options).length > 0;
  const [what, flags] = hasLevel
    ? ["wind speed, u and v, or percentiles", "--speed-column"]
    : ["altitude or pressure", "--altitude-column or --pressure-column"];
  return `No column of ${what} was found among ${formatList(headings.map(quote), 15)}. Use a header like "altitude (m),speed (m/s)", or name the column with ${flags}.`;
}

function plainColumns(headings: readonly string[]): WindColumns["plain"] {
  const names = headings.map((heading) => {
    const words = heading.replace(/[([].*/, "").split(/[\s_]+|(?<=[a-z])(?=[A-Z]{2})/);
    // The zone of a time may stand before or after its name, or alone.
    const named = words.filter(
      (word) =>
        !readZone(word) && !/^in$/.test(word) && !(/^[A-Z]{1,4}T$/.test(word) && /[a-z]/.test(heading)),
    );
    const isZoneAlone = named.length === 0 && /^[a-z]{3}/i.test(heading);
    return {
      whole: squeeze(words.join("")),
      time: isZoneAlone ? "time" : squeeze(named.join("")).replace(/(utc|gmt)$|^utc/, ""),
    };
  });
  // A forecast has the time of its start too, and a log may have both local time and UTC.
  const rank = (at: number): number =>
    /^valid/i.test(headings[at]) ? 0 : zoneIn(headings[at])?.doubt ? 2 : 1;
  const find = (key: string, pattern: RegExp): number =>
    names
      .flatMap(({ whole, time }, at) =>
        pattern.test(/^(date|time|hour)$/.test(key) ? time : whole) ? at : [],
      )
      .sort((first, second) => rank(first) - rank(second))
      .at(0) ?? -1;
  const plain = Object.fromEntries(
    Object.entries(PLAIN).map(([key, pattern]) => [key, find(key, pattern)]),
  ) as WindColumns["plain"];
  // "MM" is the month before the day, and the minute after the hour.
  const [month, minute] = [false, true].map((isAfter) =>
    names.findIndex(({ whole }, at) => whole === "mm" && (plain.hour >= 0 && at > plain.hour) === isAfter),
  );
  return {
    ...plain,
    month: plain.month < 0 && plain.day >= 0 ? month : plain.month,
    minute: plain.hour < 0 ? -1 : plain.minute < 0 ? minute : plain.minute,
  };
}

/** The columns that the user names and, where no heading says "time", the only one that holds clock readings. */
function withNamed(
  plain: WindColumns["plain"],
  { header, rows }: Table,
  { columns = {} }: WindFileOptions,
): WindColumns["plain"] {
  const [time, direction] = [columns.time, columns.direction].map((name) => {
    if (name === undefined) return undefined;
    const index = header.cells.findIndex((heading) =>
      [heading, heading.replace(/[([].*/, "")].map(squeeze).includes(squeeze(name)),
    );
    if (index < 0) throw new InputError(`Line ${header.line}: ${noColumn(name, header.cells)}`);
    return index;
  });
  // The first row may hold units.
  const sample = rows.slice(1, 4);
  const holds = (index: number, form: RegExp): boolean =>
    sample.length > 0 && sample.every((row) => form.test(cellAt(row, index)));
  const clocks = header.cells.flatMap((_, index) => (holds(index, /^\d\d?:\d\d/) ? index : []));
  const lacksClock = plain.time < 0 && plain.hour < 0 && !holds(plain.date, /\d:\d\d/);
  return {
    ...plain,
    time: time ?? (lacksClock && clocks.length === 1 ? clocks[0] : plain.time),
    direction: direction ?? plain.direction,
  };
}

/** With `asVector`, u and v are taken before a speed. */
export function readColumns(table: Table, options: WindFileOptions, asVector = false): WindColumns {
  const { header, rows } = table;
  const headings = header.cells;
  const unitRow = rows.at(0)?.cells ?? [];
  const withUnit = ({ index, scale }: { index: number; scale?: number }, kind: UnitKind): Column => {
    if (scale === undefined && /[([].*\b(10+|0\.0*1)\b/.test(headings[index]))
      throw new InputError(
        `Line ${header.line}: the unit of the column ${quote(headings[index])} has a factor in it. Convert the column to a plain unit.`,
      );
    // A row of units, or a first value that has its own.
    const beneath = unitScale((unitRow.at(index) ?? "").replace(/^[([]|[)\]]$|^[+-]?[\d.,]+/g, ""), kind);
    return {
      index,
      kind,
      scale: chooseScale(
        scale ?? beneath,
        kind,
        `Line ${header.line}: the column ${quote(headings[index])}`,
        options,
      ),
    };
  };
  const has = (role: Role): boolean => candidates(headings, role, options).length > 0;
  const find = (role: Role, as = role): Column | undefined => {
    const found = candidates(headings, role, options);
    // The same quantity in two units is no doubt; two in one unit is.
    if (found.length > 1 && found[0].scale === found[1].scale) {
      throw new InputError(
        `Line ${header.line}: both ${quote(headings[found[0].index])} and ${quote(headings[found[1].index])} could be the ${as}. Rename one, or choose with --${as}-column.`,
      );
    }
    return found.length > 0 ? withUnit(found[0], KINDS[role]) : undefined;
  };

  const { columns = {} } = options;
  const byComponents =
    (columns.u ?? columns.v) !== undefined ||
    (asVector && columns.speed === undefined && has("u") && has("v"));
  const ready = byComponents || columns.speed !== undefined ? [] : percentileColumns(headings);
  const levels = {
    altitude: find("altitude"),
    pressure: find("pressure"),
    plain: withNamed(plainColumns(headings), table, options),
  };
  if (ready.length > 0)
    return {
      ...levels,
      percentiles: ready.map((column) => ({ ...withUnit(column, "speed"), percentile: column.percentile })),
    };
  if (has("speed") && !byComponents) return { ...levels, percentiles: [], speed: find("speed") };
  if (has("u") && has("v")) return { ...levels, percentiles: [], u: find("u"), v: find("v") };
  throw new InputError(
    `Line ${header.line}: there is a column for one of u and v, but not for the other. Add it, or if this one is the speed, name it with --speed-column.`,
  );
}
