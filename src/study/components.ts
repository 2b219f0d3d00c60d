import { singleLapse, standardAtmosphere } from "../../models/atmosphere.js";
import { amendmentsBy, effectComponents } from "../../models/detailed/effects.js";
import { detailedModel } from "../../models/detailed/index.js";
import { missionChanges } from "../../models/detailed/missions.js";
import { noBattery } from "../../models/detailed/no-battery.js";
import { noCells } from "../../models/detailed/no-cells.js";
import { DEFAULT_STATIONS } from "../../models/detailed/structure.js";
import { LEVEL, type Amendment, type MissionKind } from "../../models/mission-kind.js";
import { nightLoad, simpleNightLoad } from "../../models/night-load.js";
import { simpleModel } from "../../models/simple/index.js";
import { wind } from "../../models/wind.js";
import { extend, unitOf, type Component } from "../algebra/component.js";
import { checkComponentNames, Model } from "../algebra/model.js";
import { Symbols } from "../algebra/symbols.js";
import { valueAt } from "../documents/tree.js";
import { validate } from "../documents/validate.js";
import { EFFECTS, type Effect } from "../effects.js";
import { faultAt, InputError, quote, suggestion } from "../errors.js";
import { OWN_KEYS, ParameterReader } from "./parameters.js";

/** Everything in a config that decides which equations there are. */
export interface Choices extends MissionKind {
  readonly model: "detailed" | "simple";
  readonly atmosphere: "isa" | "single-lapse";
  readonly hasSite: boolean;
  readonly hasWind: boolean;
  readonly stations: number;
  /** Those that are on. The simple model has none. */
  readonly effects: readonly Effect[];
  /** The parameter to maximise, which becomes a variable. */
  readonly freed?: string;
}

export interface Options {
  /** Components to add. One with the name of a built-in component replaces it. */
  readonly components?: readonly Component[];
}

/** One set of components. The same choices give the same object, so what is compiled from it can be kept. */
export interface ComponentSet {
  readonly components: readonly Component[];
  readonly model: Model;
  readonly reader: ParameterReader;
  readonly extended: boolean;
  /** About effects that the components rule out. */
  readonly notes: readonly string[];
}

/** Solstice computes these components' variables from altitude itself, for the proof. */
const SURROUNDINGS = ["atmosphere", "wind", "sun", "mission"];
const NONE: readonly Component[] = [];
const sets = new WeakMap<readonly Component[], Map<string, ComponentSet>>();

function builtInComponents(choices: Choices): Component[] {
  const { model, atmosphere, hasSite, hasWind, stations, effects, hasBattery, hasCells } = choices;
  const air = atmosphere === "isa" ? standardAtmosphere : singleLapse;
  const parts =
    model === "simple"
      ? simpleModel(air, hasSite)
      : [
          ...detailedModel(air, stations, choices, effects.includes("heading")),
          ...effectComponents(
            effects.filter(
              (effect) => (hasBattery || effect !== "packs") && (hasCells || effect !== "heading"),
            ),
            stations,
          ),
        ];
  return hasWind ? [...parts, wind] : parts;
}

/** Some components, the built-in ones if none are given, as a kind of mission changes them. */
export function missionComponents(
  choices: Choices,
  parts: readonly Component[] = builtInComponents(choices),
): Component[] {
  const has = (name: string): boolean => parts.some((part) => part.name === name);
  const { amendments: ofMission, added } =
    choices.model === "simple"
      ? { amendments: choices.hasNightLoad ? [...nightLoad, simpleNightLoad] : [], added: [] }
      : missionChanges(choices, has, choices.effects.includes("cellRows"));
  const amendments = [...parts.flatMap(({ name }) => amendmentsBy(name, has)), ...ofMission];
  const taken = added.find(({ name }) => has(name));
  if (taken)
    throw new InputError(
      `This mission has a component ${quote(taken.name)} of its own. Give yours another name.`,
    );
  return [
    ...parts.map((part) => {
      if (part.name === "battery" && !choices.hasBattery) return noBattery;
      const whole = amendments.filter(({ name }) => name === part.name).reduce(amended, part);
      return part.name === "solarCells" && !choices.hasCells ? noCells(whole) : whole;
    }),
    ...added,
  ];
}

function amended(part: Component, { retitled, ...more }: Amendment): Component {
  const whole = extend(part, more);
  const limits = Object.entries(whole.limits ?? {}).map(
    ([title, equation]) => [title === retitled?.[0] ? retitled[1] : title, equation] as const,
  );
  return { ...whole, limits: Object.fromEntries(limits) };
}

/** One of the components that a model is made of, to `extend` into a replacement. */
export function builtInComponent(name: string, model: "detailed" | "simple" = "detailed"): Component {
  const components = builtInComponents({
    ...LEVEL,
    model,
    atmosphere: "isa",
    hasSite: true,
    hasWind: true,
    stations: DEFAULT_STATIONS,
    effects: EFFECTS,
  });
  const found = components.find((part) => part.name === name);
  if (found) return found;
  throw new InputError(
    `The ${model} model has no component ${quote(name)}.${suggestion(
      name,
      components.map((part) => part.name),
    )}`,
  );
}

export function checkOptions<Given extends Options>(options: Given): Given {
  return validate("options", options, ["options"]) as Given;
}

export function componentSet(choices: Choices, options: Options): ComponentSet {
  const { components: extra = NONE } = checkOptions(options);
  let byChoices = sets.get(extra);
  if (!byChoices) sets.set(extra, (byChoices = new Map<string, ComponentSet>()));
  const key = Object.values(choices).join();
  let set = byChoices.get(key);
  if (set) return set;

  checkComponentNames(extra, [...OWN_KEYS, "total"]);
  const surrounding = extra.find((part) => SURROUNDINGS.includes(part.name));
  if (surrounding) {
    throw new InputError(
      `"${surrounding.name}" cannot be replaced, since the proof computes it from altitude. Set it in the config, or add a component of another name.`,
    );
  }
  const builtIn = builtInComponents(choices);
  for (const part of extra)
    checkOwnParts(
      part,
      builtIn.find(({ name }) => name === part.name),
    );
  const { parts: kept, notes } = withoutStranded(
    [...new Map([...builtIn, ...extra].map((part) => [part.name, part])).values()],
    extra,
    builtIn,
  );
  const parts = missionComponents(choices, kept);
  const { freed } = choices;
  const components = freed === undefined ? parts : parts.map((part) => withVariable(part, freed));
  set = {
    components,
    model: new Model(components),
    reader: new ParameterReader(parts),
    extended: extra.length > 0,
    notes,
  };
  byChoices.set(key, set);
  return set;
}

/** Leaves out each effect's component that needs a name which a replacement lacks, or would undo what one has changed. */
function withoutStranded(
  all: readonly Component[],
  extra: readonly Component[],
  builtIn: readonly Component[],
): { parts: readonly Component[]; notes: string[] } {
  const notes: string[] = [];
  const added = effectComponents(extra.length > 0 ? EFFECTS : []).map(({ name }) => name);
  let parts = all;
  // An effect uses only those listed before it, so one pass is enough.
  for (const part of all.filter((one) => added.includes(one.name) && !extra.includes(one))) {
    const symbols = new Symbols(parts);
    const amendments = amendmentsBy(part.name, (name) => parts.some((one) => one.name === name));
    const formulas = JSON.stringify([
      Object.values(part.definitions ?? {}).map(({ formula }) => formula),
      part.constraints,
      part.limits,
      part.adds,
    ]);
    const missing = formulas.match(/\b[a-z]\w*\.[a-z]\w*/gi)?.find((name) => !symbols.knows(name));
    const undone = extra.find((own) =>
      amendments.some((amendment) => amendment.name === own.name && differs(own, builtIn, amendment)),
    );
    if (missing === undefined && !undone) continue;
    parts = parts.filter((other) => other !== part);
    const reason = undone
      ? `would undo what you have changed in ${quote(undone.name)}`
      : `needs ${missing}, which your components lack`;
    notes.push(`The component ${quote(part.name)} ${reason}, so it was left out.`);
  }
  return { parts, notes };
}

/** Whether a replacement is not as built in, in any entry that an amendment writes. */
function differs(own: Component, builtIn: readonly Component[], amendment: Amendment): boolean {
  const plain = builtIn.find(({ name }) => name === own.name);
  return (["definitions", "constraints", "limits", "adds"] as const).some((kind) =>
    Object.keys(amendment[kind] ?? {}).some(
      (key) => JSON.stringify(valueAt(own, [kind, key])) !== JSON.stringify(valueAt(plain, [kind, key])),
    ),
  );
}

/** Solstice computes inputs and the variables that altitude sets, and can do so only for its own components. */
function checkOwnParts(part: Component, builtIn: Component | undefined): void {
  const refuse = (key: string, cure: string): never => {
    throw new InputError(
      `The component ${quote(part.name)} has ${key}, which only Solstice's own components can. ${cure}`,
    );
  };
  for (const [name, { byAltitude }] of Object.entries(part.variables ?? {}))
    if (byAltitude)
      refuse(
        `"byAltitude" on ${quote(name)}`,
        "Give it eachCase, and a constraint on flight.altitude or the atmosphere.",
      );
  for (const name of Object.keys(part.inputs ?? {}))
    if (!Object.hasOwn(builtIn?.inputs ?? {}, name))
      refuse(`the input ${quote(name)}`, "Make it a parameter.");
  if (Object.keys(part.alternatives ?? {}).length > 0)
    refuse('"alternatives"', "Put the equations under constraints.");
}

/** A component with the parameter at `path`, if that is its own, made into a variable. */
function withVariable(part: Component, path: string): Component {
  const [owner, name] = path.split(".");
  if (part.name !== owner) return part;
  const { [name]: parameter, ...parameters } = part.parameters ?? {};
  if (!Object.hasOwn(part.parameters ?? {}, name))
    throw faultAt(["maximize"], `The replacement for ${owner} has no parameter ${quote(name)}. Declare it.`);
  const variable = { unit: unitOf(parameter), about: parameter.about, follows: true };
  return { ...part, parameters, variables: { ...part.variables, [name]: variable } };
}
