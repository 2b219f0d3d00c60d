import { product, type Dataset, type NetcdfVariable } from "../../netcdf/dataset.js";
import { readUnpacked } from "../../netcdf/unpack.js";

/** As wgrib2 names them, where "0D4" is 0.4. */
const ON_LEVEL = /^(UGRD|VGRD|HGT|WIND|WDIR)_(\d+(?:D\d+)?)(?:mb|hPa)$/i;
const LEVEL = "isobaric";

/** The same dataset, with the fields that have one variable a level joined along a new first axis of pressure. */
export function withLevelsStacked(dataset: Dataset): Dataset {
  const fields = new Map<string, Map<number, NetcdfVariable>>();
  for (const variable of dataset.variables) {
    const parts = ON_LEVEL.exec(variable.name);
    if (!parts) continue;
    const name = parts[1].toUpperCase().replace("WIND", "WSPD");
    fields.set(
      name,
      (fields.get(name) ?? new Map<number, NetcdfVariable>()).set(
        Number(parts[2].replace(/d/i, ".")),
        variable,
      ),
    );
  }
  const lead = ["UGRD", "VGRD", "WSPD", "HGT"].map((name) => fields.get(name)).find(Boolean);
  if (!lead) return dataset;
  const levels = [...lead.keys()].sort((first, second) => second - first);
  const axis: NetcdfVariable = {
    name: LEVEL,
    dimensions: [LEVEL],
    shape: [levels.length],
    attributes: new Map([["units", "hPa"]]),
    floatAttributes: new Set(),
    read: ([start], [count]) => levels.slice(start, start + count),
  };
  const stacks = Array.from(fields, ([name, layers]) => stack(name, layers, levels));
  return {
    ...dataset,
    variables: [axis, ...stacks, ...dataset.variables.filter(({ name }) => !ON_LEVEL.test(name))],
  };
}

/** Each layer has its own packing, so the values come unpacked. A level that the field lacks is missing. */
function stack(
  name: string,
  layers: ReadonlyMap<number, NetcdfVariable>,
  levels: readonly number[],
): NetcdfVariable {
  const [first] = layers.values();
  return {
    name,
    dimensions: [LEVEL, ...first.dimensions],
    shape: [levels.length, ...first.shape],
    attributes: new Map([...first.attributes].filter(([key]) => key === "units" || key === "coordinates")),
    floatAttributes: new Set(),
    chunk: first.chunk && [1, ...first.chunk],
    read([lowest, ...start], [count, ...counts]) {
      const size = product(counts);
      const values = new Float64Array(count * size).fill(NaN);
      for (let at = 0; at < count; at++) {
        const layer = layers.get(levels[lowest + at]);
        if (layer?.shape.join() === first.shape.join())
          readUnpacked(layer, start, counts, values.subarray(at * size));
      }
      return values;
    },
  };
}
