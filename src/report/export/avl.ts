import { sectionAt, type Surface } from "../../aircraft/layout/geometry.js";
import type { Handover } from "../../design/handover.js";
import { degrees, figure, plainName } from "./text.js";

const row = (...values: number[]): string => values.map(figure).join(" ");

/** AVL's geometry file. The pod and the boom are left out, as its manual advises, and their drag is in CDp. */
export function avlGeometry(
  { name, layout, design, parasiteDrag }: Handover,
  airfoilFile: string,
  note: string,
): string {
  const { wing, horizontalTail, verticalTail, meanChord, centreOfGravity } = layout;
  const section = (surface: Surface, out: number, incidence: number, control?: string): string[] => {
    const { chord, edge } = sectionAt(surface, out, surface === verticalTail);
    return [
      "SECTION",
      `${row(...edge, chord)} ${degrees(incidence)}`,
      ...(surface === wing ? ["AFILE", airfoilFile] : []),
      ...(control
        ? [
            "CONTROL",
            `${control} ${control === "aileron" ? -1 : 1} ${figure(surface.control.hinge)} 0 0 0 ${control === "aileron" ? -1 : 1}`,
          ]
        : []),
    ];
  };
  const aileron = Math.max(0.05, Math.min(0.9, wing.control.from));
  const half = (surface: Surface): number => surface.span / 2;
  return [
    plainName(name),
    `# In metres. It was designed for a lift coefficient of ${figure(design.liftCoefficient)}, at ${figure(design.airspeed)} m/s.`,
    `# ${note}`,
    "# Mach",
    "0",
    "# IYsym IZsym Zsym",
    "0 0 0",
    "# Sref Cref Bref",
    row(wing.area, meanChord, wing.span),
    "# Xref Yref Zref",
    row(...centreOfGravity),
    "# CDp",
    row(parasiteDrag),
    "SURFACE",
    "Wing",
    "10 1 30 -2",
    "YDUPLICATE",
    "0",
    ...section(wing, 0, wing.incidence),
    ...[aileron, 1].flatMap((share) => section(wing, share * half(wing), wing.incidence, "aileron")),
    "SURFACE",
    "Horizontal tail",
    "8 1 12 -2",
    "YDUPLICATE",
    "0",
    ...[0, half(horizontalTail)].flatMap((out) =>
      section(horizontalTail, out, horizontalTail.incidence, "elevator"),
    ),
    "SURFACE",
    "Vertical tail",
    "8 1 12 1",
    ...[0, verticalTail.span].flatMap((out) => section(verticalTail, out, 0, "rudder")),
    "",
  ].join("\n");
}

/** AVL looks for its other two files under the name up to its first dot. */
export function avlWarnings(name: string, stem: string): string[] {
  if (!stem.includes(".")) return [];
  const words = [name, `${stem}.run`, `${stem}.mass`].map((word) =>
    /^[\p{L}\d_.-]+$/u.test(word) ? word : `"${word}"`,
  );
  return [
    `AVL cuts a name at its first dot, and would miss the masses and the trim. Choose a name with one dot, or run it as: avl ${words.join(" ")}`,
  ];
}

export function avlMasses({ name, layout, design, gravity }: Handover): string {
  return [
    `# ${plainName(name)}`,
    "Lunit = 1.0 m",
    "Munit = 1.0 kg",
    "Tunit = 1.0 s",
    `g = ${figure(gravity)}`,
    `rho = ${figure(design.airDensity)}`,
    "# mass x y z Ixx Iyy Izz",
    ...layout.masses.map(
      ({ name: part, mass, centre, inertia }) => `${row(mass, ...centre, ...inertia)} ! ${part}`,
    ),
    "",
  ].join("\n");
}

/** One run case: the design's own flight, trimmed by the elevator. */
export function avlRunCase({ layout, design, gravity, parasiteDrag }: Handover): string {
  const { centreOfGravity, inertia } = layout;
  const parameters = {
    CDo: parasiteDrag,
    velocity: design.airspeed,
    density: design.airDensity,
    "grav.acc.": gravity,
    X_cg: centreOfGravity[0],
    Z_cg: centreOfGravity[2],
    mass: design.mass,
    Ixx: inertia.xx,
    Iyy: inertia.yy,
    Izz: inertia.zz,
    Izx: -inertia.xz,
  };
  return [
    " Run case  1:  Cruise",
    ` alpha        ->  CL          = ${figure(design.liftCoefficient)}`,
    " elevator     ->  Cm pitchmom = 0",
    // AVL gives no default to what a run case leaves out.
    ...["beta", "pb/2V", "qc/2V", "rb/2V", "aileron", "rudder"].map(
      (name) => ` ${name.padEnd(13)}->  ${name.padEnd(12)}= 0`,
    ),
    ...Object.entries(parameters).map(([name, value]) => ` ${name.padEnd(10)}= ${figure(value)}`),
    "",
  ].join("\n");
}
