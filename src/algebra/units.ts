import { InputError, quote, suggestion } from "../errors.js";

/** Powers of mass, length, time and temperature. */
export type Dimension = readonly [number, number, number, number];

export interface Unit {
  /** The size of the unit in SI. */
  readonly scale: number;
  readonly dimension: Dimension;
}

export const PURE: Dimension = [0, 0, 0, 0];
export const MASS: Dimension = [1, 0, 0, 0];
export const FORCE: Dimension = [1, 1, -2, 0];

const POUND = 0.45359237;
const POUND_FORCE = POUND * 9.80665;
const FOOT = 0.3048;

/** Each kind of quantity, with its SI unit first. */
const KINDS: readonly (readonly [string, Dimension, Record<string, number>])[] = [
  ["a plain number", PURE, { "": 1, "%": 0.01, percent: 0.01 }],
  [
    "a mass",
    MASS,
    {
      kg: 1,
      g: 1e-3,
      t: 1e3,
      tonne: 1e3,
      kilogram: 1,
      gram: 1e-3,
      lb: POUND,
      lbs: POUND,
      lbm: POUND,
      pound: POUND,
      oz: POUND / 16,
      slug: POUND_FORCE / FOOT,
    },
  ],
  [
    "a length",
    [0, 1, 0, 0],
    {
      m: 1,
      km: 1e3,
      cm: 1e-2,
      mm: 1e-3,
      meter: 1,
      metre: 1,
      kilometer: 1e3,
      kilometre: 1e3,
      gpm: 1,
      ft: FOOT,
      feet: FOOT,
      foot: FOOT,
      kft: 1e3 * FOOT,
      in: FOOT / 12,
      inch: FOOT / 12,
      mi: 5280 * FOOT,
      nmi: 1852,
    },
  ],
  [
    "a time",
    [0, 0, 1, 0],
    { s: 1, sec: 1, second: 1, min: 60, minute: 60, h: 3600, hr: 3600, hrs: 3600, hour: 3600, day: 86400 },
  ],
  ["a temperature", [0, 0, 0, 1], { K: 1 }],
  [
    "a speed",
    [0, 1, -1, 0],
    {
      "m/s": 1,
      mps: 1,
      kt: 1852 / 3600,
      kts: 1852 / 3600,
      kn: 1852 / 3600,
      knot: 1852 / 3600,
      kph: 1 / 3.6,
      kmh: 1 / 3.6,
      mph: 0.44704,
      fpm: FOOT / 60,
    },
  ],
  ["a force", FORCE, { N: 1, kN: 1e3, lbf: POUND_FORCE, kgf: 9.80665 }],
  ["an energy", [1, 2, -2, 0], { J: 1, kJ: 1e3, MJ: 1e6, Wh: 3600, Whr: 3600, kWh: 3.6e6, kWhr: 3.6e6 }],
  ["a power", [1, 2, -3, 0], { W: 1, watt: 1, mW: 1e-3, kW: 1e3, MW: 1e6, hp: 550 * FOOT * POUND_FORCE }],
  [
    "a pressure",
    [1, -1, -2, 0],
    {
      Pa: 1,
      hPa: 100,
      kPa: 1e3,
      MPa: 1e6,
      GPa: 1e9,
      mb: 100,
      mbar: 100,
      millibar: 100,
      bar: 1e5,
      psi: (144 * POUND_FORCE) / FOOT ** 2,
      ksi: (144e3 * POUND_FORCE) / FOOT ** 2,
      psf: POUND_FORCE / FOOT ** 2,
    },
  ],
  ["an area", [0, 2, 0, 0], { "m^2": 1 }],
  ["an energy per mass", [0, 2, -2, 0], { "J/kg": 1 }],
  ["an energy per area", [1, 0, -2, 0], { "J/m^2": 1 }],
  ["a mass per area", [1, -2, 0, 0], { "kg/m^2": 1 }],
  ["a density", [1, -3, 0, 0], { "kg/m^3": 1 }],
];

const NAMED = new Map<string, Unit>();
for (const [, dimension, units] of KINDS) {
  for (const name in units) NAMED.set(name, { scale: units[name], dimension });
}

/** A unit by its exact name, or else in any letter case or in the plural where that leaves no doubt. */
export function namedUnit(name: string): Unit | undefined {
  const exact = NAMED.get(name);
  if (exact) return exact;
  const lower = name.toLowerCase();
  const matches = [...NAMED].filter(
    ([known]) => lower === known.toLowerCase() || (known.length > 2 && lower === `${known}s`),
  );
  return matches.length === 1 ? matches[0][1] : undefined;
}

export function combine(first: Dimension, second: Dimension, power: number): Dimension {
  if (second === PURE) return first;
  return [
    first[0] + power * second[0],
    first[1] + power * second[1],
    first[2] + power * second[2],
    first[3] + power * second[3],
  ];
}

export function sameDimension(first: Dimension, second: Dimension): boolean {
  return first === second || first.every((power, base) => Math.abs(power - second[base]) < 1e-9);
}

/** The SI unit of a dimension, as text that `parseUnit` reads. */
export function siUnit(dimension: Dimension): string {
  const kind = KINDS.find(([, known]) => sameDimension(known, dimension));
  if (kind) return Object.keys(kind[2])[0];
  const powers = dimension.map((power) => Number(power.toPrecision(6)));
  return ["kg", "m", "s", "K"]
    .flatMap((base, at) => (powers[at] === 0 ? [] : powers[at] === 1 ? base : `${base}^${powers[at]}`))
    .join("*");
}

export function describeDimension(dimension: Dimension): string {
  return (
    KINDS.find(([, known]) => sameDimension(known, dimension))?.[0] ?? `a quantity in ${siUnit(dimension)}`
  );
}

/** Maps typographic signs, spaces and superscripts to the ASCII that means the same. */
export function plainSigns(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, "^$&")
    .normalize("NFKC")
    .replace(/[−‐‑‒–—]/g, "-")
    .replace(/[·⋅•×∙]/g, "*")
    .replace(/[÷∕⁄]/g, "/")
    .replace(/≤/g, "<=")
    .replace(/≥/g, ">=")
    .replace(/[\u200b\ufeff]/g, "");
}

const parsed = new Map<string, Unit>();

/**
 * Reads units such as `Wh/kg`, `kWh/m²`, `m s**-1` and `J/(kg*K)`. A space binds tighter than a slash.
 * `expected` only guides what an error suggests.
 */
export function parseUnit(text: string, expected?: Dimension): Unit {
  let unit = NAMED.get(text) ?? parsed.get(text);
  if (unit) return unit;
  unit = { scale: 1, dimension: PURE };
  const cleaned = plainSigns(text)
    .replaceAll("**", "^")
    .replace(/\bper\b/gi, "/");
  for (const [at, part] of cleaned.split("/").entries()) {
    const factors = part
      .trim()
      .replace(/^\((.*)\)$/, "$1")
      .replace(/\s*\^\s*/g, "^")
      .split(/[\s*]+|[-.](?=[a-z])/i);
    for (const factor of factors) {
      if (at === 0 && factor === "1" && cleaned.includes("/")) continue;
      const [, name = factor, written = "1"] = /^([a-z%]+)(?:\^?(-?\d+(?:\.\d+)?))?$/i.exec(factor) ?? [];
      const named = name === "" ? undefined : namedUnit(name);
      if (!named)
        throw new InputError(
          `${quote(name || text)} is not a known unit.${cureFor(name, cleaned, expected)}`,
        );
      const power = (at > 0 ? -1 : 1) * Number(written);
      unit = {
        scale: unit.scale * named.scale ** power,
        dimension: combine(unit.dimension, named.dimension, power),
      };
    }
  }
  if (parsed.size < 1000) parsed.set(text, unit);
  return unit;
}

/** What to write in place of the unknown `name` in the unit `text`. */
function cureFor(name: string, text: string, expected: Dimension | undefined): string {
  if (/^[mk]?(ah|ahr|amp(ere)?hours?)$/i.test(name))
    return " It is a charge: multiply by the voltage to get an energy, as 5,000 mAh at 3.6 V is 18 Wh. A battery is given by its energy per mass, in Wh/kg.";
  if (/^[mk]?(a|amps?|v|volts?)$/i.test(name))
    return " Multiply the current by the voltage, and give the power in W.";
  const fits = (candidate: string): boolean => {
    // With no dimension to go by, a short name is one letter from too many others.
    if (!expected) return name.length > 4;
    try {
      return sameDimension(parseUnit(text.replace(name, candidate)).dimension, expected);
    } catch {
      return false;
    }
  };
  const near = [...NAMED.keys()].filter(
    (candidate) => candidate !== "" && suggestion(name, [candidate]) !== "",
  );
  const needed = expected ? ` Here ${describeDimension(expected)} is needed.` : "";
  return (
    suggestion(name, near.filter(fits)) ||
    `${needed} Units are written like kg, ft, h, days, W, Wh/kg or kWh/m^2.`
  );
}
