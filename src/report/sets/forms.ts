// A companion that has no record, as none from version 0.2 has, is known by its exact form.
import { nacaShape, outlineOf } from "../../fitting/airfoil-shape.js";

const EXPORT = /^# In metres\. It was designed for|Sized by Solstice\.|^endsolid \w+/m;
const REPORT = /^Made with Solstice \d/m;
const AVL_FIGURES =
  /lift coefficient of (\S+), at (\S+) m\/s\.\n[^]*\n# Xref Yref Zref\n(\S+) \S+ (\S+)\n# CDp\n(\S+)\n/;
const RUN_CASE =
  /^ Run case {2}1: {2}Cruise\n alpha +-> {2}CL += (\S+)\n elevator +-> {2}Cm pitchmom = 0\n(?: (\S+) +-> {2}\2 += 0\n){6} CDo += (\S+)\n velocity += (\S+)\n(?: \S+ += \S+\n){2} X_cg += (\S+)\n Z_cg += (\S+)\n(?: \S+ += \S+\n){5}$/;
const MASSES =
  /^# .*\nLunit = 1\.0 m\nMunit = 1\.0 kg\nTunit = 1\.0 s\ng = \S+\nrho = \S+\n# mass x y z Ixx Iyy Izz\n((?:(?:\S+ ){7}! .*\n)+)$/;
const CHART =
  /^<svg xmlns="http:\/\/www\.w3\.org\/2000\/svg" width="[\d.]+" height="[\d.]+" viewBox="[\d. ]+" role="img" aria-label="[^"]*" font-family="system-ui, sans-serif" [^]*<\/svg>\n$/;
const TABLE = /^(variable,value,unit,meaning|breakdown,part,value,unit|y \(\w+\),chord .*)\n/;

function isRunCaseOf(text: string, geometry: string): boolean {
  const [, lift, , drag, speed, x, z] = RUN_CASE.exec(text) ?? [];
  return [lift, speed, x, z, drag].join() === AVL_FIGURES.exec(geometry)?.slice(1).join();
}

/** A mass that was changed, added or moved shifts the centre of gravity from the geometry's. */
function areMassesOf(text: string, geometry: string): boolean {
  let [whole, moment] = [0, 0];
  for (const line of MASSES.exec(text)?.[1].trim().split("\n") ?? []) {
    const [mass, x] = line.split(" ").map(Number);
    whole += mass;
    moment += mass * x;
  }
  return Math.abs(moment / whole - Number(AVL_FIGURES.exec(geometry)?.[3])) < 2e-5;
}

function hasOwnStations(text: string): boolean {
  const stations = outlineOf(nacaShape(0, 0.1)).map(([x]) => `  ${x.toFixed(6)}\n`);
  return text.replace(/^.*\n/, "").replace(/ [ -]0\.\d{6}$/gm, "") === stations.join("");
}

/** `owner` is the text of a named file that the companion may belong to. */
export function hasOwnForm(name: string, text: string, owner: string): boolean {
  if (name.endsWith(".run")) return isRunCaseOf(text, owner);
  if (name.endsWith(".mass")) return areMassesOf(text, owner);
  if (name.endsWith(".dat")) return EXPORT.test(owner) && hasOwnStations(text);
  return REPORT.test(owner) && (name.endsWith(".svg") ? CHART : TABLE).test(text);
}
