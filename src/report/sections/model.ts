import { BATTERY_TYPES, CELL_TYPES } from "../../../models/parts.js";
import { equationText, unitOf, type Component, type Equations } from "../../algebra/component.js";
import { EFFECTS, type Effect } from "../../effects.js";
import { TROPOPAUSE_CREDIT } from "../../environment/tropopause.js";
import { windOrigin } from "../../environment/wind.js";
import { formatList, formatNumber } from "../../format.js";
import { parameter, type Study } from "../../study/study.js";
import { heading, list, table, text, type Block, type NamedEquation } from "../blocks.js";
import type { Display } from "../display.js";

export function inputBlocks(study: Study, display: Display): Block[] {
  const { config, choices, wind, polar, reader, given } = study;
  const [cells, battery] = [config.solarCells?.type, config.battery?.type];
  const mark = (value: unknown): string => (value === undefined ? "default" : "config");
  const written = (value: unknown): string => (Array.isArray(value) ? value.join(" to ") : String(value));
  const settings: [string, unknown, unknown, string][] = [
    ["model", choices.model, config.model, "Aircraft model"],
    config.maximize
      ? ["maximize", config.maximize, true, "Objective"]
      : ["minimize", config.minimize ?? "mass", config.minimize, "Objective"],
    ["mission.latitude", config.mission?.latitude, true, "Degrees north"],
    ["mission.longitude", config.mission?.longitude, true, "Degrees east"],
    ["mission.date", config.mission?.date, true, "Date or season"],
    ["mission.launch", config.mission?.launch, true, "Solar time at which the flight starts"],
    ["mission.heading", config.mission?.heading, true, "Where the aircraft points on station"],
    ["mission.cycling", config.mission?.cycling, true, "Whether it may climb by day and glide by night"],
    ["solarCells.type", cells, true, cells ? CELL_TYPES[cells].about : ""],
    ["battery.type", battery, true, battery ? BATTERY_TYPES[battery].about : ""],
    ["atmosphere.model", choices.atmosphere, config.atmosphere?.model, "Atmosphere"],
    [
      "wind.source",
      typeof wind?.source === "object" ? wind.source.origin : (wind?.source ?? "none"),
      config.wind?.source,
      "Wind data",
    ],
    [
      "wind.percentile",
      wind?.percentile,
      config.wind?.percentile,
      "Percentile of the wind for station-keeping",
    ],
    [
      "wind.months",
      config.wind?.months && [config.wind.months].flat().join(),
      true,
      "Months whose samples count",
    ],
    ["wind.area", config.wind?.area && [config.wind.area].flat().join(), true, "Area whose samples count"],
    ["wind.fit", wind?.fit, config.wind?.fit, "Fit of the wind"],
    ["wing.polar", polar?.origin, config.wing?.polar, "Airfoil polars"],
    [
      "effects",
      choices.model === "simple" ? undefined : effectsName(choices.effects),
      config.effects,
      "Parts of the model that can be turned off",
    ],
    ["solver.method", study.solver.method, config.solver?.method, "SP method"],
    ...Object.entries(config.fixed ?? {}).map(([name, value]): (typeof settings)[number] => [
      `fixed.${name}`,
      value,
      true,
      "Fixed variable",
    ]),
  ];
  const rows = [
    ...settings
      .filter(([, value]) => value !== undefined)
      .map(([path, value, own, about]) => [path, written(value), mark(own), about]),
    ...[...reader.declarations]
      .filter(([path]) => path !== study.objective)
      .map(([path, declaration]) => [
        path,
        path === "mission.altitude.min" && study.aboveTropopause
          ? "tropopause"
          : display.quantity(parameter(study, path), unitOf(declaration), 5),
        study.fromParts.get(path)?.part ?? mark(given.get(path)),
        study.fromParts.has(path)
          ? `${declaration.about}. Source: ${study.fromParts.get(path)?.source}`
          : declaration.about,
      ]),
  ];
  return [table(["Input", "Value", "From", "Meaning"], "l", rows)];
}

function effectsName(on: readonly Effect[]): string {
  const off = EFFECTS.filter((effect) => !on.includes(effect));
  return off.length === 0 ? "all on" : on.length === 0 ? "all off" : `${formatList(off)} off`;
}

export function equationsOf(part: Component): NamedEquation[] {
  const named = (equations: Equations | undefined, suffix = ""): NamedEquation[] =>
    Object.entries(equations ?? {}).map(([name, equation]) => ({
      name: name + suffix,
      equation: equationText(equation),
    }));
  const definitions = Object.entries(part.definitions ?? {}).map(([name, { formula, about }]) => ({
    name: about,
    equation: `${name}${/\[i\b|\bi\b/.test(formula) ? "[i]" : ""} = ${formula}`,
  }));
  const totals = Object.entries(part.adds ?? {}).map(([total, terms]) => ({
    name: `adds to total.${total}`,
    equation: `${total}Added = ${Object.values(terms).join(" + ")}`,
  }));
  return [
    ...definitions,
    ...named(part.constraints),
    ...Object.entries(part.alternatives ?? {}).flatMap(([choice, equations]) =>
      named(equations, `, ${choice}`),
    ),
    ...named(part.limits, " (limit)"),
    ...totals,
  ];
}

export function equationBlocks({ components, constraints }: Study): Block[] {
  const parts = components.flatMap((part): Block[] => {
    const items = equationsOf(part);
    return items.length === 0
      ? []
      : [
          heading(part.name),
          text(`${part.about}.${part.source ? ` Source: ${part.source}.` : ""}`),
          { kind: "equations", items },
        ];
  });
  const own: Block[] = [
    heading("Added by the config"),
    {
      kind: "equations",
      items: constraints.map((equation, at) => ({ name: `constraints[${at}]`, equation })),
    },
  ];
  return [
    text("A bare name belongs to the component that it stands under."),
    ...parts,
    ...(constraints.length > 0 ? own : []),
  ];
}

export function creditBlocks({ wind, polar, choices, region }: Study): Block[] {
  return [
    list([
      "Method: Opgenoord, Cohen and Hoburg, Comparison of Algorithms for Including Equality Constraints in Signomial Programming, MIT ACDL TR-2017-1.",
      "Charts: Observable Plot and D3, by Observable, Inc. and Mike Bostock, under the ISC licence.",
      ...(wind ? [`Wind: ${windOrigin(wind.source)}.`] : []),
      ...(wind && region && wind.source !== "tr-2017-1"
        ? (["atlas", "climatology", "era5-95"] as const)
            .filter((source) => source !== wind.source)
            .map((source) => `The second opinion on the wind: ${windOrigin(source)}.`)
        : []),
      ...(polar
        ? [
            `Airfoil: ${polar.origin}, at Reynolds numbers from ${formatNumber(polar.polars[0].reynolds)} to ${formatNumber(polar.polars[polar.polars.length - 1].reynolds)}.`,
          ]
        : []),
      ...(choices.atmosphere === "isa" ? ["Air: U.S. Standard Atmosphere (1976)."] : []),
      ...(region && choices.model === "detailed" ? [`Tropopause: ${TROPOPAUSE_CREDIT}.`] : []),
      ...(region ? ["Sun: Spencer (1971) for its path, Meinel (1976) for the losses in clear air."] : []),
    ]),
  ];
}
