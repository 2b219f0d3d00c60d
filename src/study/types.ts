import type { Effect } from "../effects.js";
import type { AirfoilShape } from "../fitting/airfoil-shape.js";
import type { PolarFit } from "../fitting/polar-fit.js";
import type { Profile, WindPiece, WindPolynomial } from "../fitting/wind-fit.js";
import type { BatteryName, CellName } from "../part-names.js";
import type { MethodChoice } from "../solver/solution.js";

/** A number with its unit, such as `"5 kg"`, or a bare number where there is no unit. */
export type Value = string | number;

/** A box of latitudes and longitudes, in degrees. It runs eastwards from `west`. */
export interface Area {
  readonly north: number;
  readonly west: number;
  readonly south: number;
  readonly east: number;
}

/** With no longitude it is the whole parallel. */
export interface Place {
  readonly latitude: number;
  readonly longitude: number | null;
}

/** Which samples of a wind file count, where that is not left to the mission. */
export interface SampleChoice {
  readonly months?: readonly number[] | "all";
  readonly area?: Area | "all";
}

/** Where and when the samples behind some percentiles were taken, as far as their file says. */
export interface WindSamples {
  /** At the median level. Zero for percentiles that came ready made. */
  readonly count: number;
  /** Zero, no months and no area where the file does not say. */
  readonly days: number;
  readonly months: readonly number[];
  readonly area: Area | null;
}

/** The percentiles of one place and month. Null stands for all. */
export interface WindCell extends Pick<WindTable, "altitudes" | "speeds" | "warnings"> {
  readonly place: Place | null;
  readonly month: number | null;
  readonly samples: WindSamples;
}

/** A user's wind data, reduced to percentiles by altitude. */
export interface WindTable {
  readonly kind: "wind-table";
  readonly origin: string;
  readonly altitudes: readonly number[];
  /** Empty when the data is a single profile. */
  readonly percentiles: readonly number[];
  /** A profile for each percentile, or the single one. */
  readonly speeds: readonly (readonly number[])[];
  readonly samples?: WindSamples;
  /** Where there are any, a mission takes one of these in place of the profiles above. */
  readonly cells?: readonly WindCell[];
  /** The `wind.months` and `wind.area` that the file was read with. */
  readonly chosen?: SampleChoice;
  readonly warnings?: readonly string[];
}

/** What `solstice fit wind` saves: a profile and both fits of it. */
export interface WindFit extends Profile {
  readonly version: 1;
  readonly kind: "wind-fit";
  readonly origin: string;
  readonly percentile: number | null;
  /** Where the climatology was read, if that is the source. */
  readonly site?: { readonly latitude: number; readonly longitude?: number; readonly day: number };
  /** That climatology's own levels, between which `speeds` are interpolated. */
  readonly levels?: readonly number[];
  /** What it was fitted to, if that was a file. */
  readonly samples?: WindSamples;
  readonly pieces: readonly WindPiece[];
  readonly polynomial: WindPolynomial;
  readonly warnings?: readonly string[];
}

export type FitKind = "gp" | "sp" | "published" | "data";

export interface WindConfig {
  /** A built-in source or data. `loadConfig` turns the path of a file into data. */
  readonly source?: string | WindTable | WindFit;
  readonly percentile?: Value;
  /** Multiplies the design wind. */
  readonly factor?: Value;
  readonly fit?: FitKind;
  readonly degree?: number;
  readonly fitRange?: readonly Value[];
  /** Which samples of a file count, as the flags of `solstice wind` take them, or "all". */
  readonly months?: Value | readonly Value[];
  readonly area?: Value | readonly Value[];
}

/** It names the limits that it lacks, so that `altitude.min` can be read from any config. */
type OneAltitude = Value & { readonly min?: undefined; readonly max?: undefined };

/** The keys of a config that hold more than a component's parameters. */
interface Settings {
  readonly version?: number;
  readonly name?: string;
  readonly model?: "detailed" | "simple";
  readonly minimize?: "mass" | "span";
  /** In place of `minimize`. */
  readonly maximize?: "payload.mass" | "payload.power" | "mission.endurance";
  readonly mission?: {
    readonly latitude?: Value | readonly Value[];
    readonly longitude?: Value;
    readonly date?: Value | readonly Value[];
    /** One altitude stands for both limits. */
    readonly altitude?: OneAltitude | { readonly min?: Value; readonly max?: Value };
    /** The ground's elevation, for a flight from take-off to landing. */
    readonly launchAltitude?: Value;
    /** Left out, the flight is perpetual. */
    readonly endurance?: Value;
    /** In solar time, like "08:30". Left out, the best. */
    readonly launch?: Value;
    /** "circling", "into-wind", or degrees from north. */ readonly heading?: Value;
    readonly cycling?: boolean;
  };
  readonly solarCells?: { readonly type?: CellName; readonly [parameter: string]: Value | undefined };
  readonly battery?: { readonly type?: BatteryName; readonly [parameter: string]: Value | undefined };
  readonly atmosphere?: {
    readonly model?: "isa" | "single-lapse";
    readonly [parameter: string]: Value | undefined;
  };
  readonly wind?: WindConfig;
  readonly wing?: {
    readonly polar?: string | PolarFit;
    /** `loadConfig` turns the path of a .dat file into data. */
    readonly shape?: string | AirfoilShape;
    readonly [parameter: string]: Value | PolarFit | AirfoilShape | undefined;
  };
  readonly structure?: { readonly stations?: number; readonly [parameter: string]: Value | undefined };
  /** Each is on unless it is `false`. */
  readonly effects?: Readonly<Partial<Record<Effect, boolean>>>;
  readonly fixed?: Readonly<Record<string, Value>>;
  readonly constraints?: readonly string[];
  /** One standard deviation, by the path of a parameter. "*" stands for all that declare one. */
  readonly uncertainty?: Readonly<Record<string, Value>>;
  /** The probability of closing to size for. */
  readonly confidence?: Value;
  readonly solver?: {
    readonly method?: MethodChoice;
    readonly alpha?: number;
    /** The most work for a run, as a multiple of the default. */ readonly budget?: number;
  };
}

/** A mission and its technology. There is a key for each component; see docs/config.md. */
export interface Config extends Settings {
  readonly [component: string]: unknown;
}

/** The other keys that built-in components have. A test holds this to the config's schema. */
type BuiltInKey =
  | "$schema"
  | "aircraft"
  | "airframe"
  | "avionics"
  | "buckling"
  | "climbGust"
  | "dive"
  | "edgewise"
  | "flutter"
  | "heading"
  | "launch"
  | "layout"
  | "motorSize"
  | "motors"
  | "packs"
  | "payload"
  | "pod"
  | "profile"
  | "propeller"
  | "propulsion"
  | "sun"
  | "systems"
  | "tail"
  | "torsion"
  | "trim";

/** What a function takes when it is given no options, and so no components: a misspelt key does not compile. */
export type BuiltInConfig = { readonly [Key in keyof Settings | BuiltInKey]?: Config[Key] };
