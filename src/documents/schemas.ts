import { RANGE_NAMES, TOTAL_UNITS } from "../algebra/component.js";
import { EFFECTS } from "../effects.js";
import { SHAPE_STATIONS } from "../fitting/airfoil-shape.js";
import { MOST_FLOORS } from "../fitting/guarded-polar.js";
import { MOST_TERMS } from "../fitting/pieces.js";
import { MOST_POLAR_TERMS } from "../fitting/polar-fit.js";
import { HIGHEST_DEGREE } from "../fitting/polynomial.js";
import { LIMITS } from "../limits.js";
import { AIRFOIL_NAMES, BATTERY_NAMES, CELL_NAMES } from "../part-names.js";
import { METHODS } from "../solver/solution.js";

/** The part of JSON Schema that is used here. `expected` says in words what a value must be. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly expected?: string;
  readonly enum?: readonly (string | number)[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema;
  readonly [keyword: string]: unknown;
}

export const FORMAT_VERSION = 1;

const text: Schema = { type: "string", expected: "text in quotes" };
const number: Schema = { type: "number", expected: "a number" };
const positive: Schema = { type: "number", exclusiveMinimum: 0, expected: "a number above 0" };
const value: Schema = {
  type: ["string", "number"],
  expected: 'a number, or a number and its unit in quotes like "5 kg"',
};
const flag: Schema = { type: "boolean", expected: "true or false" };
const version: Schema = { enum: [FORMAT_VERSION], expected: String(FORMAT_VERSION) };
const choice = (options: readonly string[]): Schema => ({
  enum: options,
  expected: `one of ${options.map((option) => `"${option}"`).join(", ")}`,
});
const whole = (minimum: number, maximum: number): Schema => ({
  type: "integer",
  minimum,
  maximum,
  expected: `a whole number from ${minimum} to ${maximum}`,
});
const list = (items: Schema, minItems = 0, maxItems?: number): Schema => ({
  type: "array",
  items,
  minItems,
  ...(maxItems && { maxItems }),
  expected: `a list in square brackets${minItems === maxItems ? ` of ${minItems} values` : maxItems ? ` of ${minItems} to ${maxItems} values` : minItems ? ` of at least ${minItems} values` : ""}`,
});
const section = (
  properties: Record<string, Schema>,
  additionalProperties: Schema | boolean = false,
): Schema => ({
  type: "object",
  properties,
  additionalProperties,
  expected: "keys and values in curly brackets",
});
/** Every key is required, and unknown ones are let through. */
const record = (properties: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema => ({
  ...section({ ...properties, ...optional }, true),
  required: Object.keys(properties),
});
const oneOrTwo = (expected: string): Schema => ({
  type: ["string", "number", "array"],
  items: value,
  minItems: 2,
  maxItems: 2,
  expected,
});
const fileOrData = (expected: string): Schema => ({ type: ["string", "object"], expected });

/** The shape of a config. The parameters of its components are checked against their declarations. */
const config = section(
  {
    $schema: text,
    version,
    name: text,
    model: choice(["detailed", "simple"]),
    minimize: choice(["mass", "span"]),
    maximize: choice(["payload.mass", "payload.power", "mission.endurance"]),
    mission: section(
      {
        latitude: oneOrTwo("a latitude like 28, or a band like [-30, 30]"),
        longitude: { type: ["string", "number"], expected: 'a longitude like -15.5 or "15.5 W"' },
        date: oneOrTwo('a date like "12-21", a season like ["05-01", "08-31"], or "all-year"'),
        launch: { type: ["string", "number"], expected: 'a solar time like "08:30", or "best"' },
        heading: { type: ["string", "number"], expected: '"circling", "into-wind", or degrees from north' },
        cycling: flag,
      },
      true,
    ),
    atmosphere: section({ model: choice(["isa", "single-lapse"]) }, true),
    wind: section({
      source: fileOrData(
        '"atlas", "climatology", "era5-95", "tr-2017-1", "none", a speed like "8 m/s", or the path of a file',
      ),
      percentile: value,
      factor: value,
      fit: choice(["gp", "sp", "published", "data"]),
      degree: whole(1, HIGHEST_DEGREE),
      fitRange: list(value, 2, 2),
      months: {
        type: ["string", "number", "array"],
        items: value,
        expected: 'months like "Dec-Feb" or [12, 1, 2], or "all"',
      },
      area: {
        type: ["string", "array"],
        items: value,
        expected: 'north, west, south and east, like [30, -19, 27, -13], or "all"',
      },
    }),
    wing: section(
      {
        polar: fileOrData(`${choice(AIRFOIL_NAMES).expected}, or the path of a file`),
        shape: fileOrData("the path of a .dat file"),
      },
      true,
    ),
    solarCells: section({ type: choice(CELL_NAMES) }, true),
    battery: section({ type: choice(BATTERY_NAMES) }, true),
    structure: section({ stations: whole(4, 200) }, true),
    effects: section(Object.fromEntries(EFFECTS.map((effect) => [effect, flag]))),
    fixed: section({}, value),
    constraints: list(text),
    uncertainty: section({}, value),
    confidence: value,
    solver: section({ method: choice(METHODS), alpha: positive, budget: positive }),
  },
  true,
);

const problem = section({
  $schema: text,
  version,
  name: text,
  minimize: text,
  maximize: text,
  constants: section({}, number),
  constraints: list(text),
  start: section({}, positive),
});

const range = list(positive, 2, 2);
const errors = { rmsError: number, maxError: number };
const warnings = { warnings: list(text) };

const orNull = (schema: Schema): Schema => ({ ...schema, type: [schema.type ?? [], "null"].flat() });
const area = record({ north: number, west: number, south: number, east: number });
const samples = record({ count: number, days: number, months: list(whole(1, 12)), area: orNull(area) });
const profiles = { altitudes: list(positive, 2), speeds: list(list(number, 2), 1) };
const windCell = record(
  {
    place: orNull(record({ latitude: number, longitude: orNull(number) })),
    month: orNull(whole(1, 12)),
    samples,
    ...profiles,
  },
  warnings,
);

const windTable = record(
  {
    kind: choice(["wind-table"]),
    origin: text,
    percentiles: list(number),
    ...profiles,
  },
  { ...warnings, samples, cells: list(windCell, 1), chosen: section({}, true) },
);

const windFit = record(
  {
    version,
    kind: choice(["wind-fit"]),
    origin: text,
    percentile: { type: ["number", "null"], expected: "a number or null" },
    altitudes: list(positive, 2),
    speeds: list(number, 2),
    pieces: list(
      record({
        range,
        reference: positive,
        softness: positive,
        terms: list(list(number, 2, 2), 1, MOST_TERMS),
        ...errors,
      }),
      1,
    ),
    polynomial: record({
      range,
      origin: number,
      scale: positive,
      coefficients: list(number, 1, HIGHEST_DEGREE + 1),
      ...errors,
    }),
  },
  {
    ...warnings,
    samples,
    levels: list(positive, 2),
    site: record({ latitude: number, day: number }, { longitude: number }),
  },
);

const polarFit = record(
  {
    version,
    kind: choice(["polar-fit"]),
    origin: text,
    reference: positive,
    softness: positive,
    terms: list(list(number, 3, 3), 1, MOST_POLAR_TERMS),
    maxLift: positive,
    maxLiftPower: number,
    leastLift: positive,
    mostLift: positive,
    ...errors,
    polars: list(
      record(
        { reynolds: positive, lift: list(number, 2), drag: list(positive, 2) },
        { moment: list(number, 2) },
      ),
      2,
    ),
  },
  {
    ...warnings,
    moment: number,
    guard: record({
      floors: list(list(number, 3, 3), 0, MOST_FLOORS),
      correction: { ...number, minimum: 1, expected: "a number, 1 or more" },
    }),
  },
);

const aircraft = record({
  config: section({}, true),
  variables: section({}, { ...number, minimum: 0, expected: "a number, 0 or more" }),
  masses: section({}, number),
  plan: list(record({ altitude: positive })),
});

/** What is read from a saved result that has a design. */
const result = record({
  objective: text,
  design: section({}, { type: ["number", "null"], expected: "a number" }),
  variables: section({}, { ...number, minimum: 0, expected: "a number, 0 or more" }),
  breakdown: record({ mass: section({}, number) }),
  cases: list(record({ latitude: number, day: number, altitude: positive, minimumCharge: number })),
  sensitivities: section({}, number),
  ...warnings,
});

const sweep = record(
  {
    version,
    config: section({}, true),
    axes: list(record({ path: text, unit: text, values: list(value, 1) }), 1),
    points: list(
      record(
        { index: whole(0, 1e9), inputs: section({}, value), status: text },
        {
          design: section({}, { type: ["number", "null"], expected: "a number" }),
          months: whole(0, 12),
          limit: text,
          message: text,
          ...warnings,
        },
      ),
    ),
  },
  {
    aircraft,
    edges: list(record({ path: text, value: number, setting: value, feasible: choice(["below", "above"]) })),
  },
);

/** These keys are required, and no others but the optional ones are allowed. */
const declaration = (properties: Record<string, Schema>, optional: Record<string, Schema>): Schema => ({
  ...record(properties, optional),
  additionalProperties: false,
});
const named = (entry: Schema): Schema => section({}, entry);
const count = whole(1, 10_000);
const indices = list(whole(0, 10_000), 2, 2);
const equations = named({
  ...declaration({ equation: text }, { each: indices, over: indices, grounds: flag }),
  type: ["string", "object"],
  expected: "an equation in quotes",
});

const component = declaration(
  { name: text, about: text },
  {
    source: text,
    parameters: named({
      ...declaration(
        { default: value, about: text },
        {
          unit: text,
          source: text,
          range: choice(RANGE_NAMES),
          lever: flag,
          uncertainty: declaration({ share: positive }, { source: text }),
        },
      ),
      expected: 'a declaration like { default: "2 kg", about: "What it is" }',
    }),
    inputs: named(declaration({ unit: text, about: text }, { count, internal: flag, shared: flag })),
    definitions: named(declaration({ formula: text, about: text }, {})),
    variables: named(
      declaration(
        { unit: text, about: text },
        {
          count,
          eachCase: flag,
          minimal: flag,
          follows: flag,
          internal: flag,
          byAltitude: choice(["=", ">=", "<="]),
        },
      ),
    ),
    constraints: equations,
    limits: equations,
    alternatives: named(equations),
    adds: section(
      Object.fromEntries(
        Object.keys(TOTAL_UNITS).map((total) => [
          total,
          { ...named(text), expected: 'expressions by their labels, like { Antenna: "2 * mass" }' },
        ]),
      ),
    ),
  },
);

const heights = list(number, SHAPE_STATIONS.length, SHAPE_STATIONS.length);
const airfoilShape = record({ kind: choice(["airfoil-shape"]), name: text, upper: heights, lower: heights });

/** What the library's functions take beside a config. */
const options = section({
  components: list(component),
  units: choice(["si", "imperial"]),
  xml: choice(["xflr5", "flow5"]),
  samples: whole(10, LIMITS.samples),
  seed: whole(0, 2 ** 31),
  timeZone: { type: "string", expected: 'a zone like "UTC+9" or "Asia/Tokyo"' },
  asBuilt: { type: ["boolean", "object"], expected: "true, false or a result of size" },
});

export const SCHEMAS = {
  config,
  problem,
  windTable,
  windFit,
  polarFit,
  airfoilShape,
  result,
  aircraft,
  sweep,
  options,
};
export type DocumentKind = keyof typeof SCHEMAS;
