import type { Breakdown } from "../../aircraft/figures.js";
import type { DesignAnalysis, SparStation } from "../../design/analysis.js";
import { formatList, formatSigned } from "../../format.js";
import type { SizeResult } from "../../results/types.js";
import { chart, list, table, text, type Block } from "../blocks.js";
import { INK } from "../charts/chart.js";
import type { Display } from "../display.js";
import { objectiveName } from "./objective.js";

const MOST_SENSITIVITIES = 12;
/** Nobody can change these, so they would only crowd out what can be. */
const NATURE = /^(aircraft\.gravity|atmosphere\.|mission\.date)/;

function shares(parts: Breakdown): { label: string; value: number; share: string }[] {
  const whole = Object.values(parts).reduce((sum, value) => sum + value, 0);
  return Object.entries(parts)
    .filter(([, value]) => value > 0)
    .map(([label, value]) => ({ label, value, share: `${((100 * value) / whole).toFixed(0)} %` }));
}

export function massTable(parts: Breakdown, display: Display): Block {
  return table(
    ["Part", display.label("Mass", "kg"), "Share"],
    "lr",
    shares(parts).map(({ label, value, share }) => [label, display.plain(value, "kg"), share]),
  );
}

export function breakdownBlocks({ breakdown }: SizeResult, display: Display): Block[] {
  const kinds = [
    ["mass", "Mass", "kg"],
    ["drag", "Drag", "N"],
    ["power", "Electrical power", "W"],
  ] as const;
  return (breakdown ? kinds : []).map(([id, title, unit]) => {
    const bars = shares(breakdown?.[id] ?? {}).map(({ label, value, share }) => ({
      label,
      value: display.number(value, unit),
      text: `${display.plain(value, unit, 3)} (${share})`,
    }));
    return chart({ type: "bars", id, title, axis: display.label(title, unit), bars });
  });
}

/** Factors of one product. The first of each that is there stands for the rest, which would say the same again. */
const PRODUCTS = [
  ["motorEfficiency", "viscousEfficiency", "controllerEfficiency", "gearboxEfficiency", "efficiency"].map(
    (name) => `propulsion.${name}`,
  ),
  ["specificEnergy", "depthOfDischarge", "endOfLife", "dischargeEfficiency"].map((name) => `battery.${name}`),
  ["solarCells.efficiency", "solarCells.camberEfficiency", "solarCells.trackerEfficiency", "sun.clearness"],
  ["structure.fittings", "structure.density"],
];
/** What is to be carried is shown however little it matters. */
const ALWAYS = ["payload.mass", "payload.power"];

function productsOf({ sensitivities }: SizeResult): string[][] {
  return PRODUCTS.map((paths) => paths.filter((path) => Math.abs(sensitivities[path]) >= 5e-4));
}

function topSensitivities(result: SizeResult, count: number): [string, number][] {
  const hidden = productsOf(result).flatMap((paths) => paths.slice(1));
  const all = Object.entries(result.sensitivities).filter(
    ([path, value]) =>
      !NATURE.test(path) &&
      !hidden.includes(path) &&
      Math.abs(value) >= (ALWAYS.includes(path) ? 1e-9 : 5e-4),
  );
  const others = all.filter(([path]) => !ALWAYS.includes(path));
  const kept = others.slice(0, count - (all.length - others.length));
  return all.filter((entry) => ALWAYS.includes(entry[0]) || kept.includes(entry));
}

function productSentences(result: SizeResult, shown: readonly string[]): string[] {
  return productsOf(result)
    .filter((paths) => paths.length > 1 && shown.includes(paths[0]))
    .map(
      ([first, ...rest]) =>
        `${first} stands for what multiplies it too: ${formatList(rest.map((path) => `${path} (${formatSigned(result.sensitivities[path], 2)})`))}.`,
    );
}

export function sensitivityTable(result: SizeResult): Block {
  const rows = topSensitivities(result, 8).map(([path, value]) => [path, `${formatSigned(value, 3)} %`]);
  return table(["Parameter", `Change in ${objectiveName(result).name} when it rises 1 %`], "lr", rows);
}

export function sensitivityBlocks(result: SizeResult): Block[] {
  const { name } = objectiveName(result);
  const bars = topSensitivities(result, MOST_SENSITIVITIES).map(([label, value]) => ({
    label,
    value,
    text: formatSigned(value, 2),
  }));
  if (bars.length === 0) return [];
  const products = productSentences(
    result,
    bars.map(({ label }) => label),
  );
  return [
    text(
      `The change in ${name} when one value rises by 1 % and the aircraft is sized again. They come from the solver's multipliers, and hold for small changes.`,
    ),
    chart({
      type: "bars",
      id: "sensitivities",
      title: "The largest sensitivities",
      axis: `Change in ${name} (%)`,
      bars,
    }),
    ...(products.length > 0 ? [list(products)] : []),
  ];
}

export function sparBlocks(analysis: DesignAnalysis, display: Display): Block[] {
  const stations = analysis.spar();
  const values = analysis.values([
    "structure.capStress",
    "structure.manoeuvreDeflection",
    "structure.gustDeflection",
    "structure.maxDeflection",
    "wing.span",
  ]);
  if (!stations || !values) return [];
  const [allowed, manoeuvre, gust, maxDeflection, span] = values;
  const x = {
    label: display.label("Distance from the root", "m"),
    domain: [0, display.number(span / 2, "m")] as const,
  };
  const along = (value: (station: SparStation) => number, unit: string): [number, number][] =>
    stations.map((station) => [display.number(station.distance, "m"), display.number(value(station), unit)]);
  const rise = (value: number): string => display.quantity(value, "m", 3);
  return [
    text(
      `The tip rises ${rise(manoeuvre)} in the manoeuvre and ${rise(gust)} in the gust. The limit is ${rise((maxDeflection * span) / 2)}.`,
    ),
    chart({
      type: "lines",
      id: "spar-moment",
      title: "Bending moment",
      x,
      y: { label: display.label("Moment", "N*m") },
      series: [
        {
          name: "Manoeuvre",
          points: along(({ manoeuvreMoment }) => manoeuvreMoment, "N*m"),
          style: "line",
          colour: 0,
        },
        { name: "Gust", points: along(({ gustMoment }) => gustMoment, "N*m"), style: "dashed", colour: 1 },
      ],
    }),
    chart({
      type: "lines",
      id: "spar-stress",
      title: "Stress in the caps",
      x,
      y: { label: display.label("Stress", "MPa") },
      series: [
        {
          name: "Worse of the two cases",
          points: along(({ capStress }) => capStress, "MPa"),
          style: "line",
          colour: 0,
        },
        { name: "Allowed", points: along(() => allowed, "MPa"), style: "dotted", colour: INK },
      ],
    }),
  ];
}
