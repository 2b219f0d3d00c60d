import { clockTime } from "../../../models/physics/calendar.js";
import type { Aircraft } from "../../aircraft/aircraft.js";
import type { CommonFigure, Design } from "../../aircraft/figures.js";
import { formatDuration, formatList, formatNumber, formatPercent, formatSigned } from "../../format.js";
import type { Diagnosis } from "../../problem/summary.js";
import type { FlightCase, Remedy, Setting, SizeResult } from "../../results/types.js";
import { latitudeName, longitudeName, seasonName, siteName } from "../../study/site.js";
import { ENDURANCE, parameter, type Study } from "../../study/study.js";
import { samplesName, windUsed, type WindUsed } from "../../study/wind-samples.js";
import { isSpeed, windFactor } from "../../study/wind-settings.js";
import { heading, list, table, text, type Block, type Figure } from "../blocks.js";
import { energyUnit, lengthUnit } from "../design-units.js";
import type { Display } from "../display.js";

const MOST_LIMITS = 6;

export function designName({ config }: Study): string {
  return config.name ?? "Unnamed design";
}

/** The model, payload, place and season in a line. */
export function missionLine(study: Study, held: Aircraft | undefined, display: Display): string {
  const { choices, region, wind, parameters, launch } = study;
  const parts = [`${choices.model === "simple" ? "Simple" : "Detailed"} model${held ? " as built" : ""}`];
  parts.push(...payloadName(study, display));
  if (region) {
    const { latitudes } = region;
    parts.push(
      [...new Set(latitudes)].map(latitudeName).join(" to "),
      ...(wind?.longitude === undefined ? [] : [longitudeName(wind.longitude)]),
      seasonName(region),
    );
  }
  const [low, high] = ["min", "max"].map((end) => parameter(study, `mission.altitude.${end}`));
  const unit = lengthUnit(high);
  parts.push(
    study.aboveTropopause
      ? `tropopause to ${display.quantity(high, unit)}`
      : low < high
        ? display.range([low, high], unit)
        : display.quantity(high, unit),
  );
  const [endurance, clearness = 1] = ["mission.endurance", "sun.clearness"].map((path) =>
    parameters.get(path),
  );
  if (endurance !== undefined)
    parts.push(
      `for ${study.seeksLongest ? "as long as it can" : formatDuration(endurance)}${launch === undefined ? "" : ` from ${clockTime(launch)}`}`,
    );
  const ground = parameters.get("mission.launchAltitude");
  if (ground !== undefined) parts.push(`from the ground at ${display.quantity(ground, "m")}`);
  if (study.mayCycle) parts.push("cycling in altitude");
  if (clearness < 1) parts.push(`${formatPercent(clearness)} of the clear sky's light`);
  return (
    [
      ...parts,
      !wind
        ? "no wind"
        : wind.percentile === undefined
          ? isSpeed(study.config.wind?.source)
            ? `a steady wind of ${study.config.wind.source}`
            : "given wind"
          : `wind at percentile ${formatNumber(wind.percentile)}`,
      ...(windFactor(study) === 1 ? [] : [`times ${formatNumber(windFactor(study))}`]),
    ].join(", ") + windSentence(windUsed({ wind, region }).wind)
  );
}

function payloadName({ parameters, objective }: Study, display: Display): string[] {
  const [mass, power, night] = [
    ["payload.mass", "kg"],
    ["payload.power", "W"],
    ["payload.nightPower", "W"],
  ].map(([path, unit]) => {
    const value = path === objective ? undefined : parameters.get(path);
    return value === undefined ? undefined : display.quantity(value, unit);
  });
  const given = [mass, power].filter((one) => one !== undefined);
  return given.length > 0
    ? [`payload ${formatList(given)}${night === undefined ? "" : ` (${night} by night)`}`]
    : [];
}

/** It follows another sentence that has no full stop. */
export function windSentence(wind: WindUsed | undefined): string {
  return wind ? `. The wind is from ${wind.origin}: ${samplesName(wind.samples)}` : "";
}

const OBJECTIVES: Readonly<Record<string, { name: string; unit: string }>> = {
  "aircraft.mass": { name: "mass", unit: "kg" },
  "aircraft.partsMass": { name: "mass of the parts", unit: "kg" },
  "wing.span": { name: "span", unit: "m" },
  "payload.mass": { name: "payload", unit: "kg" },
  "payload.power": { name: "payload power", unit: "W" },
  [ENDURANCE]: { name: "endurance", unit: "h" },
};

export function objectiveName({ objective }: Pick<SizeResult, "objective">): { name: string; unit: string } {
  return OBJECTIVES[objective] ?? { name: objective, unit: "" };
}

function isMaximised({ objective }: SizeResult): boolean {
  return objective.startsWith("payload.") || objective === ENDURANCE;
}

/** Whether an airframe was held and only flown, so that nothing was solved for. */
export function isOnlyFlown(result: SizeResult): boolean {
  return result.asBuilt === true && !result.objective.startsWith("payload.");
}

/** With a `baseline`, each note is the change from it. */
function headlineFigures(result: SizeResult, design: Design, display: Display, baseline?: Design): Block {
  const figure = (label: string, key: CommonFigure, unit: string, note?: string): Figure => ({
    label,
    value: display.quantity(design[key], unit),
    note: baseline
      ? baseline[key] > 0
        ? `${formatSigned(100 * (design[key] / baseline[key] - 1), 1)} % on the baseline`
        : undefined
      : note,
  });
  const wind = figure("Wind", "windSpeed", "m/s");
  const levels = result.windLevels;
  const dataWind = `${display.quantity(design.dataWindSpeed, "m/s")} ${levels && levels[0] < levels[1] ? `interpolated between levels at ${levels.map((level) => display.quantity(level, "km", 3)).join(" and ")}` : "in the unfitted data"}`;
  return {
    kind: "figures",
    items: [
      ...(design.endurance === undefined
        ? []
        : [
            {
              label: "Longest flight",
              value: design.endurance === null ? "for ever" : formatDuration(design.endurance),
            },
          ]),
      ...(result.objective === "payload.power"
        ? [
            figure(
              "Most payload power",
              "payloadPower",
              "W",
              `for a payload of ${display.quantity(design.payloadMass, "kg")}`,
            ),
          ]
        : []),
      ...(result.objective === "payload.mass"
        ? [
            figure(
              "Most payload",
              "payloadMass",
              "kg",
              `drawing ${display.quantity(design.payloadPower, "W")}`,
            ),
          ]
        : []),
      figure("Mass", "mass", "kg", `weight ${display.quantity(design.weight, "N")}`),
      figure("Span", "span", "m", `aspect ratio ${formatNumber(design.aspectRatio, 3)}`),
      figure(
        "Wing area",
        "wingArea",
        "m^2",
        design.solarArea === 0
          ? "no cells"
          : `${display.quantity(design.solarArea, "m^2")} of cells${design.cellCount ? `, ${formatNumber(design.cellCount)} in all` : ""}`,
      ),
      figure("Altitude", "altitude", "m", `air density ${display.quantity(design.airDensity, "kg/m^3", 3)}`),
      ...(design.glideTime === undefined
        ? []
        : [
            figure(
              "Altitude by day",
              "peakAltitude",
              "m",
              `with a glide of ${formatDuration(design.glideTime)} after dusk`,
            ),
          ]),
      ...(design.launchTime === undefined
        ? []
        : [{ label: "Launch", value: clockTime(design.launchTime), note: "in solar time" }]),
      ...(design.descentTime === undefined
        ? []
        : [
            {
              label: "Climb",
              value: formatDuration(design.climbTime ?? 0),
              note: `and a descent of ${formatDuration(design.descentTime)}`,
            },
          ]),
      figure("Airspeed", "airspeed", "m/s", `lift coefficient ${formatNumber(design.liftCoefficient, 3)}`),
      ...(design.windSpeed > 0
        ? [{ ...wind, note: wind.note ? `${wind.note}; ${dataWind}` : dataWind }]
        : []),
      figure("Power", "power", "W", `lift over drag ${formatNumber(design.liftToDrag, 3)}`),
      ...(Math.abs(design.nightPower / design.power - 1) > 1e-6
        ? [figure("Power by night", "nightPower", "W")]
        : []),
      design.batteryEnergy > 0
        ? figure(
            "Battery",
            "batteryEnergy",
            energyUnit(design.batteryEnergy),
            `${display.quantity(design.batteryMass, "kg")}, lowest charge ${(100 * design.minimumCharge).toFixed(0)} %`,
          )
        : { label: "Battery", value: "none" },
      ...propellerFigure(design, display),
      ...headingFigure(result.cases.at(0)?.heading),
    ],
  };
}

export function propellerFigure(design: Design, display: Display): Figure[] {
  const { propellerDiameter: diameter, propellerRpm: rpm, propellerEfficiency: efficiency = NaN } = design;
  if (diameter === undefined) return [];
  const note = `in diameter, ${rpm === undefined ? "" : `${formatNumber(rpm, 3)} rpm, `}${formatPercent(efficiency, 2)} efficient`;
  return [{ label: "Propeller", value: display.quantity(diameter, "m", 3), note }];
}

function headingFigure(flown: FlightCase["heading"]): Figure[] {
  if (!flown) return [];
  const { choice, degrees = 0 } = flown;
  const note = `${choice === "into-wind" ? "into the wind; " : ""}its sunlight drives the design`;
  return [
    { label: "Heading", value: choice === "circling" ? choice : `${Math.round(degrees) % 360}°`, note },
  ];
}

export function proofSentence(result: SizeResult, display: Display): string {
  if (isOnlyFlown(result))
    return `This is the aircraft as built. It was flown, with nothing sized, and it ${result.design?.launchTime === undefined ? "stays up" : "lasts the flight"}.`;
  if (result.confidence) {
    const { asked, probability, error, samples, shifts } = result.confidence;
    const how = Object.values(shifts).every((shift) => shift === 0)
      ? "the best design for the config's own values is sure enough, thanks to its reserves"
      : "it is the best design for pessimistic values of the unsure parameters, shown under their own values";
    const found =
      probability === null
        ? "The baseline's pessimistic values were kept, and no draws were flown."
        : `It closed in ${formatPercent(probability)} of ${formatNumber(samples)} fresh draws, give or take ${formatNumber(100 * (error ?? 0), 1)} points.`;
    return `Sized to close with a probability of ${formatPercent(asked)}: ${how}. ${found}`;
  }
  if (result.design?.endurance === null)
    return "It can stay up for ever, with every day like this one. This is the lightest aircraft found that does.";
  const { optimality, gap, lowerBound, upperBound = null } = result.solver;
  const bound = lowerBound ?? upperBound;
  const { name, unit } = objectiveName(result);
  if (optimality !== "global" || gap === null || bound === null)
    return "This is a local optimum: it has not been proved the best.";
  const within = gap < 1e-5 ? "0.001 %" : formatPercent(gap, 2);
  const { fit, fitRange, source } = result.config.wind ?? {};
  const isSaved = typeof source === "object" && source.kind === "wind-fit";
  const under =
    fit === "sp" && !fitRange && !isSaved ? ", under the polynomial fitted to these altitudes" : "";
  return `Proved the best to within ${within}${under}: ${result.asBuilt ? "on this airframe, with its reserves of energy kept, " : ""}at no allowed altitude is the ${name} ${isMaximised(result) ? "above" : "below"} ${display.quantity(bound, unit, 5)}.`;
}

/** What the proof does not say. */
function doubtSentence(result: SizeResult, display: Display): Block[] {
  const { design, likelyRange: range, solver } = result;
  if (isOnlyFlown(result)) return [];
  const { name, unit } = objectiveName(result);
  const [low = 0, high] = range ?? [];
  const lost = result.likelyInfeasible;
  const spread =
    lost === undefined
      ? `is likely ${display.plain(low, unit, 2)} to ${display.quantity(high ?? 0, unit, 2)} (8 times in 10)`
      : `is likely ${high === null ? `at least ${display.quantity(low, unit, 2)}` : `at most ${display.quantity(high ?? 0, unit, 2)}`}, and about ${Math.round(10 * lost)} time${lost < 0.15 ? "" : "s"} in 10 there is no aircraft at all`;
  const sentences = [
    solver.optimality === "global" &&
      "The proof is about the model, and not about the aircraft that you would build.",
    range && `With the inputs as uncertain as they are, the ${name} ${spread}; "solstice risk" says more.`,
    design?.growthFactor !== undefined &&
      `The growth factor is ${formatNumber(design.growthFactor, 2)}: 1 ${display.unit("kg")} more payload adds ${formatNumber(design.growthFactor, 2)} ${display.unit("kg")} to the aircraft.`,
  ].filter((sentence) => typeof sentence === "string");
  return sentences.length > 0 ? [text(sentences.join(" "))] : [];
}

function limitBlocks(result: SizeResult, display: Display): Block[] {
  const { limits, cases, solver } = result;
  if (isOnlyFlown(result)) {
    const hardest =
      solver.sitesChecked > 1
        ? ` Of ${formatNumber(solver.sitesChecked)} places and days, the hardest is ${siteName(cases[0])}.`
        : "";
    return [text(`Its tightest limit is "${limits[0].name}".${hardest}`)];
  }
  const rows = limits
    .slice(0, MOST_LIMITS)
    .map(({ name, sensitivity }) => [name, `${sensitivity.toFixed(2)} %`]);
  const blocks =
    rows.length > 0
      ? [
          heading("What limits it"),
          table(
            [
              "Limit",
              `${isMaximised(result) ? "Gain" : "Saving"} in ${objectiveName(result).name} from 1 % more room`,
            ],
            "lr",
            rows,
          ),
        ]
      : [];
  if (result.solver.sitesChecked === 1) return blocks;
  const header = [
    "Sized for",
    display.label("Altitude", "m"),
    display.label("Wind", "m/s"),
    "Power (W)",
    "Lowest charge",
  ];
  const sized = cases.map((one) => [
    siteName(one),
    display.plain(one.altitude, "m"),
    display.plain(one.windSpeed, "m/s"),
    formatNumber(one.power),
    formatPercent(one.minimumCharge, 2),
  ]);
  return [
    ...blocks,
    text(
      `${siteName(cases[0])} drives the design. It was checked at ${formatNumber(result.solver.sitesChecked)} places and days.`,
    ),
    table(header, "lr", sized),
  ];
}

function remedyLine(
  { path, bound, setting, mass, span, plausibleSetting }: Remedy,
  display: Display,
): string {
  const written = (value: Setting): string =>
    typeof value === "object" ? `[${value.map((end) => JSON.stringify(end)).join(", ")}]` : `${value}`;
  const better =
    plausibleSetting === undefined ? "" : `; ${written(plausibleSetting)} for an aircraft of plausible size`;
  const change =
    typeof setting === "object"
      ? "narrowed to"
      : path === "mission.date"
        ? `moved ${bound === "at least" ? "on" : "back"} to`
        : path.startsWith("constraints.")
          ? "loosened to"
          : `of ${bound}`;
  return `${path} ${change} ${written(setting)} (giving ${display.quantity(mass, "kg", 3)} and a span of ${display.quantity(span, "m", 3)}${better})`;
}

export function verdictBlocks(
  status: string,
  { message = "", conflict = [] }: Partial<Diagnosis>,
  display: Display,
): Block[] {
  return [
    text(`${status[0].toUpperCase()}${status.slice(1).replace("-", " ")}. ${display.message(message)}`),
    ...(conflict.length > 0 ? [heading("In conflict"), list(conflict)] : []),
  ];
}

/** Why there is no answer, and what to do about it. */
export function failureBlocks(
  status: string,
  diagnosis: Diagnosis | undefined,
  remedies: readonly Remedy[],
  display: Display,
): Block[] {
  return [
    ...verdictBlocks(status, diagnosis ?? {}, display),
    ...(remedies.length > 0
      ? [
          heading("Remedies, each enough alone and confirmed by a solve"),
          list(remedies.map((remedy) => remedyLine(remedy, display))),
        ]
      : []),
    heading("Next step"),
    text(diagnosis?.nextStep ?? ""),
  ];
}

export function answerBlocks(result: SizeResult, display: Display, baseline?: Design): Block[] {
  const { design, status, diagnosis, remedies } = result;
  if (!design) return failureBlocks(status, diagnosis, remedies, display);
  return [
    headlineFigures(result, design, display, baseline),
    text(proofSentence(result, display)),
    ...doubtSentence(result, display),
    ...limitBlocks(result, display),
  ];
}
