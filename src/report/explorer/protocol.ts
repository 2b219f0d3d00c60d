import type { Aircraft } from "../../aircraft/aircraft.js";
import type { Design } from "../../aircraft/figures.js";
import type { Component } from "../../algebra/component.js";
import type { Config, Value } from "../../study/types.js";
import type { Shifts } from "../../study/uncertainty.js";
import type { Section } from "../blocks.js";
import type { UnitSystem } from "../display.js";

/** A slider and its field. */
export interface Control {
  readonly path: string;
  readonly label: string;
  /** Added to the number to make a setting. */
  readonly unit: string;
  readonly value: number;
  readonly least: number;
  readonly most: number;
  readonly step: number;
  /** The baseline, where that is a band or a season. A single value replaces it. */
  readonly range?: string;
}

/** What a live page starts from. */
export interface PageData {
  readonly config: Config;
  readonly components: readonly Component[];
  /** Where the sliders fly one airframe, and size nothing. */
  readonly aircraft?: Aircraft;
  /** Where the config asks for a confidence: the values that the baseline was sized with. */
  readonly shifts?: Shifts;
  readonly units: UnitSystem;
  readonly baseline?: Design;
  readonly controls: readonly Control[];
}

export interface Request {
  /** Which parts of the report are wanted. */
  readonly pace: "quick" | "slow";
  readonly serial: number;
  readonly data: PageData;
  readonly settings: Readonly<Record<string, Value>>;
}

/** The worker answers a request in several of these, the answer first. */
export interface Reply {
  /** Whether the slow parts are now to be asked for. */
  readonly handsOver?: boolean;
  readonly serial: number;
  readonly sections: readonly Section[];
  readonly subtitle?: string;
  /** A line to keep beside the controls. */
  readonly summary?: string;
  readonly isLast?: boolean;
}
