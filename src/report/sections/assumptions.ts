import { EFFECTS } from "../../effects.js";
import { formatList, formatNumber } from "../../format.js";
import { isTurnedOff } from "../../study/effects.js";
import type { Study } from "../../study/study.js";
import { heading, list, type Block } from "../blocks.js";
import { Display } from "../display.js";

const LEFT_OUT = [
  "The coupling of a bent wing with the flight of the whole aircraft. The flutter analysis is of a straight, clamped wing.",
  "Cloud that comes and goes, icing, and the temperature of the cells.",
  "The length of storms, which a percentile does not give. To see it, replay a record of winds.",
];

/** What a reviewer should know before trusting the figures. */
export function assumptionBlocks(study: Study, display: Display): Block[] {
  const { choices, wind, parameters, reader, given, fromParts } = study;
  const says = (path: string, sentence: (value: string) => string, unit = "%"): string[] => {
    const value = parameters.get(path);
    return value === undefined || isTurnedOff(choices, path)
      ? []
      : [sentence(display.quantity(value, unit, 3))];
  };
  const assumed = [...reader.declarations].filter(
    ([path, { source, default: usual }]) =>
      source === undefined && !fromParts.has(path) && (given.get(path) ?? usual) === usual,
  );
  const off = choices.model === "simple" ? [] : EFFECTS.filter((effect) => !choices.effects.includes(effect));
  return [
    list(
      [
        !wind
          ? "The air is still."
          : wind.percentile === undefined
            ? "It keeps station in the wind that was given, and in no stronger one."
            : `It keeps station in the wind at percentile ${formatNumber(wind.percentile)}. For the rest of the time it may drift.`,
        ...(choices.hasBattery
          ? [
              [
                ...says(
                  "battery.specificEnergy",
                  (value) => `The battery stores ${value} as a pack.`,
                  "Wh/kg",
                ),
                ...says("battery.endOfLife", (value) => `It has aged to ${value} of that.`),
                ...says("battery.depthOfDischarge", (value) => `Of its capacity, ${value} may be used.`),
                ...says("battery.reserve", (value) => `It keeps a reserve of ${value}.`, "min"),
              ].join(" "),
            ]
          : []),
        !choices.hasCells
          ? "It has no cells, and flies on its battery alone."
          : [
              ...says("solarCells.efficiency", (value) => `The cells are ${value} efficient.`),
              ...says("heading.cellTilt", (value) => `They slope ${value}° aft.`, ""),
              ...says("sun.clearness", (value) => `They get ${value} of a clear sky's light.`),
            ].join(" "),
        ...says(
          "structure.loadFactor",
          (value) => `The spar is sized for a load factor of ${value}, and for gusts.`,
          "",
        ),
        ...says("aircraft.massMargin", (value) => `Of the mass, ${value} is kept for what is not modelled.`),
        `${formatNumber(assumed.length)} of the ${formatNumber(parameters.size)} parameters are at defaults that are assumptions, with no source. The inputs below list every value.`,
      ].filter(Boolean),
    ),
    heading("What the model leaves out"),
    list([
      ...(choices.model === "simple"
        ? ["The tail, the spar's loads, the twilight and every margin: this is the paper's model."]
        : []),
      ...(off.length > 0 ? [`These effects, which the config turns off: ${formatList(off)}.`] : []),
      choices.hasEndurance
        ? choices.hasGround
          ? "Drift on the way up and down, the take-off run and the landing."
          : "The climb and the descent, unless mission.launchAltitude is given."
        : "The take-off run, the weather near the ground, the descent and the landing. The climb's drift and the launch window are flown, and do not size the aircraft.",
      ...LEFT_OUT,
    ]),
  ];
}
