import { InputError } from "../../../errors.js";
import { formatList } from "../../../format.js";
import { inFile, type Source } from "../../source.js";
import type { WindConsumer } from "../consumer.js";
import { readAscents } from "./ascents.js";
import { withLevelsStacked } from "./stacked.js";
import { product, textAttribute, type Dataset, type NetcdfVariable } from "../../netcdf/dataset.js";
import { withDatasets } from "../../netcdf/open.js";
import { readWhole } from "../../netcdf/unpack.js";
import { coordinatesOf } from "./axes.js";
import { findGrid, findLayout, type GridLayout } from "./layout.js";
import {
  findHeights,
  findWinds,
  listFields,
  noSuchVariable,
  toField,
  WHAT_TO_DOWNLOAD,
} from "./variables.js";
import type { WindFileOptions } from "../options.js";

/** A file with one field, which needs others of the same grid and times. */
interface Part {
  readonly file: Source;
  readonly role: "u" | "v" | "altitude";
  readonly variable: string;
  readonly fingerprint: Fingerprint;
  /** The refusal for a file that nothing else goes with. */
  readonly alone: InputError;
}

type Mark = string | Float32Array | Float64Array;
type Fingerprint = Readonly<Record<(typeof ASPECTS)[number], readonly Mark[]>>;
const ASPECTS = ["levels", "times", "grid"] as const;

/** Hands NetCDF files to a consumer: at once those that have the whole wind, and at the end those that have one component. */
export class GridFiles {
  private readonly parts: Part[] = [];

  constructor(
    private readonly options: WindFileOptions,
    private readonly consumer: WindConsumer,
  ) {}

  /** Returns the refusal for a file that has nothing of use. */
  add(file: Source): Promise<InputError | undefined> {
    return withDatasets([file], ([dataset]) =>
      inFile(file.name, () => this.take(file, withLevelsStacked(dataset))),
    );
  }

  async pairComponents(): Promise<void> {
    const { options, consumer } = this;
    const left = new Set(this.parts);
    const claim = (role: Part["role"], { fingerprint }: Part): Part | undefined => {
      const fitting = [...left].filter(
        (part) => part.role === role && differences(part.fingerprint, fingerprint).length === 0,
      );
      if (fitting.length > 1) {
        const names = formatList(
          fitting.map(({ file }) => file.name),
          4,
        );
        consumer.warn(`${names} have the same grid and times, so they are paired in the order given.`);
      }
      left.delete(fitting[0]);
      return fitting.at(0);
    };
    const groups = this.parts
      .filter(({ role }) => role === "u")
      .flatMap((u) => {
        const v = claim("v", u);
        if (!v) return [];
        left.delete(u);
        return [[u, v, claim("altitude", u) ?? []].flat()];
      });
    if (left.size > 0) throw unpaired([...left]);

    for (const group of groups) {
      const label = formatList(group.map(({ file }) => file.name));
      await withDatasets(
        group.map(({ file }) => file),
        (opened) => {
          const datasets = opened.map(withLevelsStacked);
          const [u, v, height] = group.map(({ variable, role, file }, at) =>
            inFile(file.name, () => {
              const found = datasets[at].variables.find(({ name }) => name === variable);
              if (!found) throw noSuchVariable(variable, datasets[at].variables);
              return toField(found, role === "altitude" ? role : "speed", options);
            }),
          );
          inFile(label, () => {
            const layout = findLayout(datasets[0], [u.variable], options);
            const hasHeights = group.length > 2 && layout.vertical.kind === "pressure";
            this.read(datasets[0], {
              ...layout,
              winds: [u, v],
              ...(hasHeights && { height }),
            });
          });
        },
      );
    }
  }

  private take(file: Source, dataset: Dataset): InputError | undefined {
    const { options } = this;
    const { u, v, speed } = findWinds(dataset, options);
    const winds = speed ? [speed] : u && v ? [u, v] : undefined;
    if (winds) return void this.read(dataset, findLayout(dataset, winds, options));

    const absent = (u ? undefined : options.columns?.u) ?? (v ? undefined : options.columns?.v);
    const held = listFields(dataset);
    const reason =
      absent !== undefined
        ? noSuchVariable(absent, dataset.variables).message
        : u || v
          ? `This file has only one component of the wind: it holds ${held}. Give the file with the other one too, or name it with --${u ? "v" : "u"}-column. ${WHAT_TO_DOWNLOAD}`
          : `This file has no wind on pressure levels: it holds ${held}. If some of those are winds aloft, name them with --u-column and --v-column, or --speed-column. ${WHAT_TO_DOWNLOAD}`;
    const alone = new InputError(`${file.name}: ${reason}`);
    const field = u ?? v ?? findHeights(dataset.variables, options).find(({ shape }) => shape.length > 1);
    if (!field) return alone;
    try {
      const role = u ? "u" : v ? "v" : "altitude";
      this.parts.push({
        file,
        role,
        variable: field.name,
        fingerprint: fingerprintOf(dataset, field, options),
        alone,
      });
      return undefined;
    } catch (error) {
      // Heights without levels are those of the ground.
      if (error instanceof InputError && !u && !v) return alone;
      throw error;
    }
  }

  private read(dataset: Dataset, layout: GridLayout): void {
    const { options, consumer } = this;
    const wanted = options.columns?.altitude;
    if (wanted !== undefined && !layout.height) {
      const coordinates = coordinatesOf(layout.winds[0].variable, dataset.variables);
      if (layout.vertical.kind === "pressure" || findHeights(coordinates, options).length === 0)
        throw noSuchVariable(wanted, coordinates);
    }
    const { vertical, winds } = layout;
    if (product(winds[0].variable.shape) === 0) return;
    if (vertical.isAboveGround)
      consumer.warn(
        "The heights are above the ground, and are taken as above the sea. At a high site each wind is really that much higher.",
      );
    if (vertical.kind === "ascents") readAscents(layout, vertical, options, consumer);
    else consumer.grid(dataset, { ...layout, vertical });
  }
}

/** Equal for two fields whose samples match one for one, whatever the units and the precision of their coordinates. */
function fingerprintOf(dataset: Dataset, field: NetcdfVariable, options: WindFileOptions): Fingerprint {
  const { latitude, longitude, month, times, timeVariable, vertical } = findGrid(dataset, field, options);
  const single = (values: Float64Array): Float32Array => Float32Array.from(values, (value) => value + 0);
  const levels = vertical.kind === "ascents" ? [vertical.pressure, vertical.altitude] : [vertical.levels];
  const members = coordinatesOf(field, dataset.variables).filter(({ name }) =>
    /^(number|member|realization|ens)/i.test(name),
  );
  const clock = times
    ? [times.months, times.days, times.seconds]
    : timeVariable
      ? [textAttribute(timeVariable, "units"), readWhole(timeVariable)]
      : [];
  return {
    levels: [
      vertical.kind,
      ...levels.map(({ values }) => values.map((value) => Number(value.toPrecision(6)))),
    ],
    times: clock,
    grid: [
      JSON.stringify([field.shape, [latitude, longitude, month, ...levels].map(({ strides }) => strides)]),
      single(latitude.values),
      single(longitude.values),
      ...members.map((one) => readWhole(one)),
    ],
  };
}

function differences(first: Fingerprint, second: Fingerprint): string[] {
  const isEqual = (one: Mark, other: Mark | undefined): boolean =>
    typeof one === "string"
      ? one === other
      : one.length === other?.length && one.every((value: number, at: number) => Object.is(value, other[at]));
  return ASPECTS.filter(
    (aspect) =>
      first[aspect].length !== second[aspect].length ||
      !first[aspect].every((mark, at) => isEqual(mark, second[aspect].at(at))),
  );
}

function unpaired(left: readonly Part[]): InputError {
  const part = left.find(({ role }) => role !== "altitude") ?? left[0];
  const from = ({ fingerprint }: Part): string[] => differences(fingerprint, part.fingerprint);
  const nearest = left
    .filter(({ role }) => role !== part.role && role !== "altitude")
    .sort((first, second) => from(first).length - from(second).length)
    .at(0);
  if (!nearest) return part.alone;
  return new InputError(
    `${part.file.name}: Its ${part.role} cannot be paired with the ${nearest.role} of ${nearest.file.name}, as they differ in their ${from(nearest)[0]}. Download both for the same levels, times and area.`,
  );
}
