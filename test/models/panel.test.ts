import { Panel } from "../../models/physics/panel.js";
import { SunPath } from "../../models/physics/sunlight.js";
import { size } from "../../src/index.js";
import { example, expectRelative, range } from "../support/check.js";
import { test } from "../support/suite.js";

const { layout, config } = size(example("starter"));
const COVER = config.solarCells.coverIndex;
const PRESSURE = 7500;

/** The upper surface of NACA 4412. */
function upper(x) {
  const camber = x < 0.4 ? 0.25 * (0.8 * x - x * x) : (0.04 / 0.36) * (0.2 + 0.8 * x - x * x);
  return camber + 0.6 * (0.2969 * x ** 0.5 - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1015 * x ** 4);
}

/** The cells on the cambered wing, at its incidence and dihedral, bent as at 1 g. Each normal is aft, right and up. */
const facets = range(20).flatMap((strip) =>
  range(20).map((row) => {
    const { wing } = layout;
    const out = (strip + 0.5) / 10 - 1;
    const x = 0.1 + (0.85 * (row + 0.5)) / 20;
    const aft = wing.incidence - Math.atan((upper(x + 1e-4) - upper(x)) / 1e-4);
    const tipRise = config.structure.maxDeflection / config.structure.loadFactor;
    const roll = Math.sign(out) * (wing.dihedral + (4 / 3) * tipRise * (1 - (1 - Math.abs(out)) ** 3));
    return {
      area: wing.rootChord + (wing.tipChord - wing.rootChord) * Math.abs(out),
      normal: [Math.sin(aft), -Math.cos(aft) * Math.sin(roll), Math.cos(aft) * Math.cos(roll)],
    };
  }),
);

function integratedEnergy(latitude, day, headings) {
  const [path, cell] = [new SunPath(latitude, day), new Panel(COVER)];
  const whole = facets.reduce((sum, { area }) => sum + area, 0);
  let energy = 0;
  for (const step of range(144)) {
    const sun = path.direction((step + 0.5) * 600 - 43_200);
    if (sun.up <= 0) continue;
    for (const heading of headings) {
      const [sine, cosine] = [Math.sin, Math.cos].map((part) => part((heading * Math.PI) / 180));
      const [aft, right] = [-sun.east * sine - sun.north * cosine, sun.east * cosine - sun.north * sine];
      for (const { area, normal } of facets) {
        const up = Math.max(0, normal[0] * aft + normal[1] * right + normal[2] * sun.up);
        energy += 600 * path.beam(sun, PRESSURE) * cell.whenLevel({ up }) * area;
      }
    }
  }
  return energy / whole / headings.length;
}

test.each([
  [28, 355],
  [45, 80],
  [0, 172],
  [-35, 172],
  [60, 172],
])(
  "at %i° on day %i the tilted panel is within 4 per cent of the real surface, at any heading",
  (latitude, day) => {
    const path = new SunPath(latitude, day, new Panel(COVER, config.heading.cellTilt));
    for (const heading of [0, 90, 180, 225, 250, 270, "circling"]) {
      const headings = heading === "circling" ? range(12).map((at) => 30 * at) : [heading];
      expectRelative(
        path.under(PRESSURE, [[[heading, 1]]]).energy,
        integratedEnergy(latitude, day, headings),
        0.04,
      );
    }
  },
);
