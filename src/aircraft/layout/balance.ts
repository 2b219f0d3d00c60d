import { LAYOUT_DEFAULTS } from "../../../models/detailed/layout.js";
import { USUAL_MOMENT } from "../../../models/detailed/torsion.js";
import type { Reading } from "../reading.js";
import { frameOf, propellersOf, type Frame, type Vector } from "./geometry.js";
import { block, centreOf, frameMasses, groupMasses, type PlacedMass } from "./masses.js";
import { neutralPointOf, tailLiftOf } from "./stability.js";

/** An aircraft with its pod where that gives the static margin, or as near to it as can be. */
export interface Balance {
  readonly frame: Frame;
  readonly podCentre: Vector;
  /** The boom's ends. It runs forward to a pod that lies ahead of the wing. */
  readonly boom: readonly [Vector, Vector];
  readonly propellers: readonly { readonly centre: Vector; readonly diameter: number }[];
  readonly masses: readonly PlacedMass[];
  readonly centreOfGravity: Vector;
  readonly neutralPoint: number;
  readonly staticMargin: number;
  /** The lift coefficient that trims it. */
  readonly tailLift: number;
}

/** The pod lies no farther from the wing than this share of the tail's arm. */
const FARTHEST_POD = 0.6;

export function wantedMargin(reading: Reading): number {
  return reading.value("layout.staticMargin", LAYOUT_DEFAULTS.staticMargin);
}

/** Nothing, for a model that has no tail, or a reading that leaves out the mass of a part. */
export function balanceOf(reading: Reading): Balance | undefined {
  const frame = frameOf(reading);
  if (!frame) return undefined;
  const { wing, horizontalTail, pod, boomDiameter, meanChord } = frame;
  const groups = groupMasses(reading, frame.packs.length > 0);
  const fixed = frameMasses(frame, groups);
  const [spar, boomZ] = [wing.rootChord / 4, horizontalTail.origin[2]];
  const tailX = horizontalTail.origin[0] + horizontalTail.rootChord / 4;
  const podZ = Math.min(boomZ, -0.45 * pod.diameter);

  const withPodAt = (x: number): Pick<Balance, "podCentre" | "boom" | "propellers" | "masses"> => {
    const propellers = propellersOf(reading, wing, [
      Math.min(x - 0.52 * pod.length, -0.3 * wing.rootChord),
      0,
      podZ,
    ]);
    const podCentre: Vector = [x, 0, podZ];
    const masses = [
      ...fixed,
      block(
        "Tail boom",
        groups.boom,
        [(spar + tailX) / 2, 0, boomZ],
        [tailX - spar, boomDiameter, boomDiameter],
      ),
      ...propellers.map(({ centre, diameter }) =>
        block("Motor and propeller", groups.propulsion / propellers.length, centre, [
          0,
          diameter / 5,
          diameter / 5,
        ]),
      ),
      block("Pod and its contents", groups.pod, podCentre, [
        0.77 * pod.length,
        0.77 * pod.diameter,
        0.77 * pod.diameter,
      ]),
    ];
    return {
      podCentre,
      boom: [
        [Math.min(spar, x), 0, boomZ],
        [tailX, 0, boomZ],
      ],
      propellers,
      masses,
    };
  };
  const reach = FARTHEST_POD * (tailX - spar);
  let [low, high] = [spar - reach, spar + reach];
  let [lowCentre, highCentre] = [low, high].map((x) => centreOf(withPodAt(x).masses));
  const neutralPoint = neutralPointOf(frame, reading.value("wing.liftCoefficient"), lowCentre[2]);
  const wanted = neutralPoint - wantedMargin(reading) * meanChord;
  // The centre of gravity is linear in the pod's place, but for one kink where a propeller on its nose starts to follow it.
  const kink = Math.max(low, Math.min(high, 0.52 * pod.length - 0.3 * wing.rootChord));
  const kinkCentre = centreOf(withPodAt(kink).masses);
  if (wanted < kinkCentre[0]) [high, highCentre] = [kink, kinkCentre];
  else [low, lowCentre] = [kink, kinkCentre];
  const share = Math.max(0, Math.min(1, (wanted - lowCentre[0]) / (highCentre[0] - lowCentre[0]) || 0));
  const placed = withPodAt(low + share * (high - low));
  const centreOfGravity = centreOf(placed.masses);
  if (!Number.isFinite(neutralPoint + centreOfGravity[0])) return undefined;
  const moment = reading.value("trim.moment", reading.value("torsion.moment", USUAL_MOMENT));
  return {
    frame,
    ...placed,
    masses: [
      ...placed.masses,
      block("Gear, margin and unallocated", groups.placeless, centreOfGravity, [0, 0, 0]),
    ].filter(({ mass }) => mass > 0),
    centreOfGravity,
    neutralPoint,
    staticMargin: Number(((neutralPoint - centreOfGravity[0]) / meanChord).toFixed(9)),
    tailLift: tailLiftOf(frame, reading.value("wing.liftCoefficient"), -moment, centreOfGravity[0]),
  };
}
