import type { Design } from "../../aircraft/figures.js";
import { declared, unitOf } from "../../algebra/component.js";
import type { Built } from "../../design/built.js";
import type { Handover } from "../../design/handover.js";
import { parameter } from "../../study/study.js";
import { DESIGN_UNITS, STATION_UNITS } from "../design-units.js";
import { Display } from "../display.js";
import { renderCsv, type Cell } from "../render/csv.js";

/** One design, a figure a row. It starts with a byte-order mark, without which Excel misreads accents. */
export function designCsv({ name, design, layout }: Handover, { aircraft, study }: Built): string {
  const display = new Display();
  const row = (group: string, label: string, value: number, unit: string): Cell[] => [
    group,
    label,
    display.number(value, unit),
    unit,
  ];
  const variables = declared(study.components, "variables");
  const rows = [
    ["group", "name", "value", "unit"],
    ["design", "name", name, ""],
    ...(Object.entries(design) as [keyof Design, number][]).map(([key, value]) =>
      row("design", key, value, DESIGN_UNITS[key]),
    ),
    ...Object.entries(aircraft.masses).map(([part, mass]) => row("mass as built", part, mass, "kg")),
    ...["x", "y", "z"].map((axis, at) =>
      row("balance", `centreOfGravity.${axis}`, layout.centreOfGravity[at], "m"),
    ),
    row("balance", "neutralPoint", layout.neutralPoint, "m"),
    ...Object.entries(layout.inertia).map(([axes, value]) =>
      row("balance", `inertia.${axes}`, value, "kg*m^2"),
    ),
    ...Object.entries(aircraft.variables).map(([path, value]) =>
      row("variable", path, value, variables.get(path.replace(/\[.*/, ""))?.unit ?? ""),
    ),
    ...[...study.reader.declarations].map(([path, declaration]) =>
      row("input", path, parameter(study, path), unitOf(declaration)),
    ),
    ...(layout.cells?.rows ?? []).flatMap(({ count, first, step }, at) => [
      row("cell row", `count[${at}]`, count, ""),
      ...["x", "y"].flatMap((axis, which) => [
        row("cell row", `first.${axis}[${at}]`, first[which], "m"),
        row("cell row", `step.${axis}[${at}]`, step[which], "m"),
      ]),
    ]),
    ...STATION_UNITS.flatMap(([key, unit]) =>
      (layout.wing.stations ?? []).map((station, at) =>
        row("wing station", `${key}[${at}]`, station[key], unit),
      ),
    ),
    ...(["wing", "horizontalTail"] as const).map((surface) => [
      "balance",
      `${surface}.incidence`,
      (layout[surface].incidence * 180) / Math.PI,
      "deg",
    ]),
  ];
  return `\ufeff${renderCsv(rows)}`;
}
