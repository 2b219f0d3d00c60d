import { execFileSync } from "node:child_process";
import { join } from "node:path";
import {
  singleLapse,
  standardAtmosphere,
  withConstantViscosity,
  withFrost,
  withSutherlandViscosity,
} from "../models/atmosphere.js";
import { cellAtTip, cellRows, cellSize } from "../models/detailed/cell-size.js";
import { cycling, cyclingBalance } from "../models/detailed/cycling.js";
import { dayBalance } from "../models/detailed/day-balance.js";
import { amendmentsBy, effectComponents } from "../models/detailed/effects.js";
import {
  endingFlight,
  endurance,
  enduranceFromGround,
  flightTime,
  plannedBattery,
} from "../models/detailed/endurance.js";
import { ground, profile } from "../models/detailed/ground.js";
import { detailedModel } from "../models/detailed/index.js";
import { sunlightAlone } from "../models/detailed/no-battery.js";
import { batteryAlone } from "../models/detailed/no-cells.js";
import { DEFAULT_STATIONS } from "../models/detailed/structure.js";
import type { Amendment } from "../models/mission-kind.js";
import { nightLoad } from "../models/night-load.js";
import { AIRFOILS, BATTERY_TYPES, CELL_TYPES, type PartType } from "../models/parts.js";
import { dailySun } from "../models/simple/energy.js";
import { simpleModel } from "../models/simple/index.js";
import { wind } from "../models/wind.js";
import type { Component } from "../src/algebra/component.js";
import { EFFECTS } from "../src/effects.js";
import { formatPercent } from "../src/format.js";
import { heading, table, text, type Block, type Section } from "../src/report/blocks.js";
import { renderMarkdown } from "../src/report/render/markdown.js";
import { equationsOf } from "../src/report/sections/model.js";
import { RANGES } from "../src/study/parameters.js";

const GENERATED = 'This page is written by "npm run generate".';

function componentBlocks(part: Component): Block[] {
  const { name, about, source, parameters = {}, variables = {}, inputs = {} } = part;
  const listed = (own: string, count: number | undefined): string =>
    `${name}.${own}${count === undefined ? "" : "[i]"}`;
  const tables = [
    table(
      ["Parameter", "Default", "Allowed", "Meaning", "Source", "Standard deviation"],
      "l",
      Object.entries(parameters).map(([own, one]) => [
        `${name}.${own}`,
        String(one.default),
        RANGES[one.range ?? "positive"].words,
        one.about,
        one.source ?? "an assumption",
        one.uncertainty
          ? `${formatPercent(one.uncertainty.share)}: ${one.uncertainty.source ?? "an assumption"}`
          : "",
      ]),
    ),
    table(
      ["Variable", "Shown in", "Meaning"],
      "l",
      Object.entries(variables).map(([own, one]) => [
        listed(own, one.count),
        one.unit,
        one.about + (one.eachCase ? ", for each case" : ""),
      ]),
    ),
    table(
      ["Computed input", "Unit", "Meaning"],
      "l",
      Object.entries(inputs).map(([own, one]) => [listed(own, one.count), one.unit, one.about]),
    ),
  ];
  const items = equationsOf(part);
  return [
    heading(name),
    text(`${about}.${source ? ` Source: ${source}.` : ""}`),
    ...tables.filter(({ rows }) => rows.length > 0),
    ...(items.length > 0 ? [{ kind: "equations", items } as const] : []),
  ];
}

/** Each change as a component of its own. */
function changes(about: string, amendments: readonly Amendment[]): Component[] {
  return amendments.map((amendment) => ({ ...amendment, about }));
}

function effectParts(): Component[] {
  return effectComponents(EFFECTS).flatMap((part) => [
    part,
    ...changes(
      `With the effect ${part.name}`,
      amendmentsBy(part.name, () => true),
    ),
  ]);
}

function missionParts(): Component[] {
  return [
    ...changes("With payload.nightPower", [...nightLoad, ...dayBalance("flight.nightPower * night")]),
    ...changes("With solarCells.cellSize", [cellSize]),
    ...changes("With solarCells.cellSize and the effect cellRows", [cellRows]),
    ...changes("With solarCells.cellSize, without that effect", [cellAtTip]),
    ...changes("With mission.cycling", cyclingBalance("flight.nightPower")),
    cycling(() => true),
    ...changes("With mission.endurance", [flightTime, ...endingFlight.slice(0, 2)]),
    endurance(true),
    ...changes("With no battery", [sunlightAlone]),
    ...changes("With no cells", batteryAlone(true, false)),
    ...changes("With mission.launchAltitude", [ground, plannedBattery]),
    profile(() => true, "cycle"),
    { ...enduranceFromGround(false), about: "A flight of finite endurance, with mission.launchAltitude" },
  ];
}

function partsSection(): Section {
  const rows = Object.entries({
    "solarCells.type": CELL_TYPES,
    "battery.type": BATTERY_TYPES,
    "wing.polar": AIRFOILS,
  }).flatMap(([key, types]) =>
    Object.entries<PartType>(types).flatMap(([name, { about, figures }]) => [
      [`${key} = ${name}`, about, ""],
      ...Object.entries(figures).map(([path, [value, source]]) => ["", `${path} = ${value}`, source]),
    ]),
  );
  return { id: "", title: "Parts by name", blocks: [table(["Part", "Figures", "Source"], "l", rows)] };
}

export function modelReference(): string {
  const detailed = detailedModel(standardAtmosphere, DEFAULT_STATIONS);
  const section = (
    title: string,
    note: string,
    parts: readonly Component[],
  ): { id: string; title: string; blocks: Block[] } => ({
    id: "",
    title,
    blocks: [text(note), ...parts.flatMap(componentBlocks)],
  });
  const [isa, lapse] = [
    withFrost(withSutherlandViscosity(standardAtmosphere)),
    withConstantViscosity(singleLapse),
  ];
  const sections = [
    section(
      "The detailed model",
      `The spar is shown with ${DEFAULT_STATIONS} intervals. Its atmosphere and wind are in the last section.`,
      detailed.slice(0, -1),
    ),
    section(
      "Its effects",
      "These components can be turned off under effects. Some also replace equations of others.",
      effectParts(),
    ),
    section(
      "Its missions",
      "What a load by night, a stated size of cell, altitude cycling, a flight of finite endurance and one with no battery or no cells each add or replace.",
      missionParts(),
    ),
    section(
      "The simple model",
      "The second sun replaces the first when the mission has a latitude and a date.",
      [...simpleModel(singleLapse, false).slice(0, -1), dailySun],
    ),
    section(
      "Atmosphere and wind",
      "Either model can use either atmosphere: isa is first, then single-lapse. The detailed model adds Sutherland's viscosity to it, and the simple model a constant one.",
      [isa, lapse, wind],
    ),
    partsSection(),
  ];
  const subtitle = `Every parameter, default, source and equation, from the components themselves. A bare name belongs to the component that it stands under. ${GENERATED}`;
  return renderMarkdown({ title: "Model reference", subtitle, sections }, () => "");
}

export const COMMAND_NAMES = [
  "app",
  "init",
  "size",
  "compare",
  "report",
  "evaluate",
  "risk",
  "replay",
  "export",
  "diff",
  "sweep",
  "map",
  "merge",
  "wind",
  "fit wind",
  "fit polar",
  "fit climatology",
  "fit atlas",
  "solve",
  "methods",
];

export function commandReference(): string {
  const help = (name: string): string =>
    execFileSync(process.execPath, [join("dist", "solstice.cjs"), ...name.split(" "), "--help"], {
      encoding: "utf8",
    }).trim();
  const sections = COMMAND_NAMES.map((name) => `## ${name}\n\n\`\`\`text\n${help(name)}\n\`\`\``);
  return `${["# Command reference", `What each \`--help\` prints. [Results](results.md) has the exit statuses and the JSON. ${GENERATED}`, ...sections].join("\n\n")}\n`;
}
