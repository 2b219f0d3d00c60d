import type { Breakdown } from "../../aircraft/figures.js";
import type { Dossier, SparStation } from "../../design/dossier.js";
import { formatSigned } from "../../format.js";
import type { SizeResult } from "../../results/types.js";
import { chart, table, text, type Block } from "../blocks.js";
import { INK } from "../charts/chart.js";
import type { Display } from "../display.js";
import { objectiveName } from "./answer.js";

const MOST_SENSITIVITIES = 12;
/** Nobody can change these, so they would only crowd out what can be. */
const NATURE = /^(aircraft\.gravity|atmosphere\.|mission\.date)/;

export function planBlocks(dossier: Dossier, display: Display): Block[] {
  const { design } = dossier.quickResult;
  if (!design) return [];
  const { span, wingArea, solarArea } = design;
  const [taper = 1] = dossier.values(["wing.taper"]) ?? [];
  const rootChord = (2 * wingArea) / span / (1 + taper);
  const length = (value: number): string => display.quantity(value, "m", 3);
  const tailValues = dossier.values(["tail.arm", "tail.horizontalArea", "tail.aspectRatio"]);
  const tail = tailValues && {
    arm: tailValues[0],
    span: Math.sqrt(tailValues[1] * tailValues[2]),
    chord: Math.sqrt(tailValues[1] / tailValues[2]),
  };
  const propellers = dossier.values(["propulsion.propellers", "propulsion.diameter"]);
  const view = chart({
    type: "plan",
    id: "plan",
    title: "From above, to scale",
    span,
    rootChord,
    tipChord: taper * rootChord,
    coverage: solarArea / wingArea,
    tail,
    propellers: propellers && { count: propellers[0], diameter: propellers[1] },
    podVolume: dossier.values(["pod.volume"])?.[0],
    labels: {
      span: `Span ${display.quantity(span, "m")}`,
      chords:
        taper < 1
          ? `Chord ${display.plain(rootChord, "m", 3)} to ${length(taper * rootChord)}`
          : `Chord ${length(rootChord)}`,
      arm: tail && `Tail arm ${length(tail.arm)}`,
      tailSpan: tail && `Tail span ${length(tail.span)}`,
    },
  });
  return [
    view,
    text(
      propellers
        ? `The propellers are ${length(propellers[1])} across. Their places along the span, and the shape of the pod, are not part of the model.`
        : "This model has a wing and nothing else to draw.",
    ),
  ];
}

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

function topSensitivities({ sensitivities }: SizeResult, count: number): [string, number][] {
  return Object.entries(sensitivities)
    .filter(([path, value]) => !NATURE.test(path) && Math.abs(value) >= 5e-4)
    .slice(0, count);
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
  ];
}

export function sparBlocks(dossier: Dossier, display: Display): Block[] {
  const stations = dossier.spar();
  const values = dossier.values([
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
