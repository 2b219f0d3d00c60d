import fits from "../../../fits/airfoil-shapes.json" with { type: "json" };
import { quote } from "../../errors.js";
import { nacaShape, shapeOfFit, thicknessOf, type AirfoilShape } from "../../fitting/airfoil-shape.js";
import { formatNumber, formatPercent } from "../../format.js";
import { airfoilName } from "../../study/parts.js";
import type { Study } from "../../study/study.js";
import type { Design } from "../figures.js";
import type { Reading } from "../reading.js";
import { balanceOf, type Balance } from "./balance.js";
import { cellsOf, type Cells } from "./cells.js";
import type { Frame, Surface, Vector } from "./geometry.js";
import { inertiaOf, type Inertia, type PlacedMass } from "./masses.js";
import { incidencesOf } from "./stability.js";
import { stationsOf, type WingStation } from "./stiffness.js";

/** Every part in its place, in SI. Angles are in radians. */
export interface Layout {
  readonly wing: Surface & {
    readonly incidence: number;
    readonly airfoil: string;
    /** From root to tip. Left out where a replaced component does not give them. */
    readonly stations?: readonly WingStation[];
  };
  readonly horizontalTail: Surface & { readonly incidence: number };
  readonly verticalTail: Surface;
  /** The mean aerodynamic chord, of which the static margin is a share. */
  readonly meanChord: number;
  readonly boom: { readonly from: Vector; readonly to: Vector; readonly diameter: number };
  /** An ellipsoid. */
  readonly pod: { readonly centre: Vector; readonly length: number; readonly diameter: number };
  readonly packs: Frame["packs"];
  /** Only where cells have a size, and are laid in rows. */
  readonly cells?: Cells;
  readonly propellers: Balance["propellers"];
  readonly masses: readonly PlacedMass[];
  readonly centreOfGravity: Vector;
  readonly inertia: Inertia;
  /** Its x. */
  readonly neutralPoint: number;
  readonly staticMargin: number;
}

/** The wing's airfoil: the config's, a built-in one's, or else a stand-in of the right thickness. */
export function wingShape({ config, shape, parameters }: Study): { shape: AirfoilShape; doubt?: string } {
  const name = airfoilName(config);
  const sized = parameters.get("wing.thickness") ?? 0.12;
  const known = shape ?? (name && shapeOfFit(fits.shapes[name]));
  if (!known) {
    const standIn = nacaShape(0.04, Math.min(0.4, sized));
    return {
      shape: standIn,
      doubt: `The polars do not give the airfoil's shape, so a ${standIn.name} stands in for it. Set wing.shape to its .dat file.`,
    };
  }
  const thickness = thicknessOf(known);
  if (Math.abs(thickness - sized) > 0.01)
    return {
      shape: known,
      doubt: `The airfoil ${quote(known.name)} is ${formatPercent(thickness)} thick, and the wing was sized for ${formatPercent(sized)}. Make wing.thickness and wing.shape agree.`,
    };
  if (!shape || !name) return { shape: known };
  return {
    shape,
    doubt: `The wing has the shape of ${quote(shape.name)}, but was sized with the polars of ${name}. Give that airfoil's own as wing.polar.`,
  };
}

/** Nothing, for a model that has no tail. */
export function layoutOf(reading: Reading, study: Study): Layout | undefined {
  const balance = balanceOf(reading);
  if (!balance) return undefined;
  const { frame, podCentre, boom, propellers, masses, centreOfGravity, neutralPoint, staticMargin } = balance;
  const { shape } = wingShape(study);
  const incidence = incidencesOf(frame, shape, reading.value("wing.liftCoefficient"), centreOfGravity[0]);
  const stations = stationsOf(reading, frame.wing, study);
  const cells = cellsOf(reading, frame.wing, study);
  return {
    wing: { ...frame.wing, incidence: incidence.wing, airfoil: shape.name, ...(stations && { stations }) },
    horizontalTail: { ...frame.horizontalTail, incidence: incidence.tail },
    verticalTail: frame.verticalTail,
    meanChord: frame.meanChord,
    boom: { from: boom[0], to: boom[1], diameter: frame.boomDiameter },
    pod: { centre: podCentre, ...frame.pod },
    packs: frame.packs,
    ...(cells && { cells }),
    propellers,
    masses,
    centreOfGravity,
    inertia: inertiaOf(masses, centreOfGravity),
    neutralPoint,
    staticMargin,
  };
}

/** The same, as a field of a result. */
export function withLayout(reading: Reading, study: Study): { layout?: Layout } {
  const layout = layoutOf(reading, study);
  return layout ? { layout } : {};
}

export function balanceWarnings(design: Design, { parameters, choices }: Study): string[] {
  const { staticMargin = NaN, tailLiftCoefficient = 0 } = design;
  const [wanted = NaN, mostLift = NaN] = ["layout.staticMargin", "tail.maxLift"].map((path) =>
    parameters.get(path),
  );
  return [
    Math.abs(staticMargin - wanted) >= 0.01 &&
      `The pod is too light to balance the aircraft, so its static margin is ${formatPercent(staticMargin, 2)} and not ${formatPercent(wanted, 2)}. ${choices.hasBattery ? "Lower battery.wingShare" : "Add ballast to payload.mass"}, or change layout.staticMargin.`,
    Math.abs(tailLiftCoefficient) > mostLift &&
      `The tail cannot trim this aircraft: it would need a lift coefficient of ${formatNumber(tailLiftCoefficient, 2)}, and stalls at ${formatNumber(mostLift)}. Raise tail.horizontalVolume.`,
  ].filter((warning) => warning !== false);
}
