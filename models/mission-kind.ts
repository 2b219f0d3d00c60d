import type { Component } from "../src/algebra/component.js";

/** What a mission's loads and way of flying decide of its equations. */
export interface MissionKind {
  /** Perpetual at one height, climbing by day and gliding by night, or for so many hours. With no battery or no cells there is nothing to plan, and it is level. */
  readonly flight: "level" | "cycling" | "ending";
  readonly hasNightLoad: boolean;
  readonly hasEndurance: boolean;
  /** Whether the mission gives the ground's elevation. */
  readonly hasGround: boolean;
  /** Whether the battery is less than full at launch. */
  readonly hasPartCharge: boolean;
  readonly hasBattery: boolean;
  readonly hasCells: boolean;
  readonly countsCells: boolean;
}

export const LEVEL: MissionKind = {
  flight: "level",
  hasNightLoad: false,
  hasEndurance: false,
  hasGround: false,
  hasPartCharge: false,
  hasBattery: true,
  hasCells: true,
  countsCells: false,
};

/** A change to the component of this name, whether that is built in or a user's. */
export interface Amendment extends Partial<Component> {
  readonly name: string;
  /** Gives the limit of the first title the second. */
  readonly retitled?: readonly [string, string];
}
