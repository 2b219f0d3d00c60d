import { quote } from "../../../errors.js";

/** A time zone, or a name that does not settle one. */
export interface Zone {
  /** How many hours a local time is ahead of UTC, given that time in days since 1970. */
  ahead(local: number): number;
  /** Why its times cannot be trusted. They are then taken as UTC. */
  readonly doubt?: string;
  /** What a user should check. */
  readonly note?: string;
}

/** The abbreviations that have one meaning, by their hours ahead of UTC. */
const NAMES = new Map(
  Object.entries({
    "-10": "HST",
    "-9": "AKST",
    "-8": "AKDT",
    "-7": "PDT MST",
    "-6": "MDT",
    "-5": "EST",
    "-4": "EDT",
    "-3": "BRT ART",
    "0": "UTC UT GMT Z ZULU WET",
    "1": "CET MEZ WAT WEST",
    "2": "CEST MESZ EET CAT SAST",
    "3": "EEST MSK TRT EAT",
    "5": "PKT",
    "5.75": "NPT",
    "7": "ICT WIB",
    "8": "AWST HKT SGT MYT PHT WITA",
    "9": "JST KST WIT",
    "9.5": "ACST",
    "10": "AEST",
    "10.5": "ACDT",
    "11": "AEDT",
    "12": "NZST",
    "13": "NZDT",
  }).flatMap(([hours, names]) => names.split(" ").map((name) => [name, Number(hours)] as const)),
);
/** These mean North America's nearly always, though the Philippines and Cuba use them too. */
const USUAL = new Map([
  ["PST", -8],
  ["CDT", -5],
]);
const SEVERAL = /^(CST|IST|BST|AST|ADT|GST|SST|AMT|ECT|NST)$/;
const LOCAL = /^(LOCAL( (STANDARD|SOLAR|MEAN))?( TIME)?|LT|LST|LDT|LMT|SOLAR( TIME)?)$/;
const OFFSET = /^(?:UTC?|GMT)? ?([+-]) ?(\d\d?)(?::?([0-5]\d)|([.,]\d+))?(?: ?h)?(?![\d:.,-])/i;
const REGION = /[A-Z][A-Za-z]+(?:\/[A-Z][\w+-]+){1,2}/;
const PLACE =
  /[([]([A-Z][a-z]{2,}(?: [A-Za-z]+)*)[)\]]|(?<= )([A-Z][a-z]+(?: [A-Za-z]+)?) [Tt]ime\b|[Zz]one\W+([A-Z][a-z]+)/;
const NO_PLACE =
  /^(universal|coordinated|greenwich|unix|posix|epoch|excel|serial|iso|julian|decimal|elapsed|valid|launch|release|obs\w*|forecast|start|end|(year|month|day|date|hour|hr|min|minute|sec|second)s?|yyyy|hhmm)\b/i;

const fixed = (hours: number): Zone => ({ ahead: () => hours });
const doubtful = (doubt: string): Zone => ({ ...fixed(0), doubt });

/** The zone that a text is, or nothing if it is none. */
export function readZone(given: string): Zone | undefined {
  const text = given.trim().replace(/^[([](.*)[)\]]$/, "$1");
  const offset: (string | undefined)[] | null = OFFSET.exec(text);
  if (offset) {
    const [whole = "", sign, hour, minutes = "0", fraction = ""] = offset;
    const hours = Number(`${hour}${fraction.replace(",", ".")}`) + Number(minutes) / 60;
    // The zone's name may follow its offset.
    const name = text.slice(whole.length).trim();
    return hours <= 14 && (name === "" || /^[([].*[)\]]$/.test(name) || readZone(name))
      ? fixed(sign === "-" ? -hours : hours)
      : undefined;
  }
  const name = text.toUpperCase();
  const [hours, usual] = [NAMES.get(name), USUAL.get(name)];
  if (hours !== undefined) return fixed(hours);
  if (usual !== undefined)
    return {
      ...fixed(usual),
      note: `${name} was taken as North America's, UTC${usual}. For another, write its offset in its place.`,
    };
  if (SEVERAL.test(name)) return doubtful(`${quote(text)} is the name of more than one time zone`);
  if (LOCAL.test(name)) return doubtful(`${quote(text)} does not say which time zone`);
  return text.includes("/") ? regionalZone(text) : undefined;
}

/** The zone that a heading or a title mentions. */
export function zoneIn(text: string): Zone | undefined {
  const candidates = [
    REGION.exec(text)?.[0],
    /(?:UTC?|GMT) ?[+-] ?\d[\d:.,]*(?<![.,:])|(?<![\d:])[+-]\d\d:?\d\d\b/i.exec(text)?.[0],
    ...text.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z]{2})/),
  ];
  const zones = candidates.flatMap((candidate) => (candidate ? (readZone(candidate) ?? []) : []));
  const unknown = /(?<![A-Za-z])(?!DT)[A-Z]{1,4}T(?![A-Za-z])/.exec(/[a-z]/.test(text) ? text : "")?.[0];
  return (
    zones.find(({ doubt }) => !doubt) ??
    zones.at(0) ??
    (unknown ? doubtful(`${quote(unknown)} is not a known time zone`) : undefined)
  );
}

/** A place that stands where a zone should, as in "Time (Nairobi)" or "Kenya time". */
export function placeIn(text: string): Zone | undefined {
  const place = PLACE.exec(text)?.slice(1).find(Boolean);
  return place && !NO_PLACE.test(place) ? doubtful(`${quote(place)} is not a known time zone`) : undefined;
}

/** One like Europe/Berlin, with its summer time. */
function regionalZone(timeZone: string): Zone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  const atUtc = (days: number): number =>
    readZone(
      format
        .format(864e5 * days)
        .replace(/^.* /, "")
        .replace(/(:\d\d):\d\d$/, "$1"),
    )?.ahead(0) ?? 0;
  const byDay = new Map<number, number>();
  const onDay = (day: number): number => byDay.get(day) ?? byDay.set(day, atUtc(day)).get(day) ?? 0;
  return {
    ahead(local) {
      if (Number.isNaN(local)) return 0;
      const [before, after] = [onDay(Math.floor(local) - 1), onDay(Math.floor(local) + 2)];
      // Of the hour that autumn repeats, the first is taken.
      return before === after || atUtc(local - before / 24) === before ? before : after;
    },
  };
}
