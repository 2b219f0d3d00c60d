import { existsSync } from "node:fs";
import { DOMParser } from "linkedom";
import { describe, expect } from "vitest";
import { camberEffects, nacaShape, thicknessOf } from "../../src/fitting/airfoil-shape.js";
import { exportGeometry, size } from "../../src/index.js";
import { readAirfoilFile } from "../support/readers.js";
import { foilName } from "../../src/report/export/text.js";
import { withSettings } from "../../src/study/paths.js";
import { example, expectRelative, range, readJson, ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { write, read, path, json, refuses, run } = workspace();
const NAME = '# "Élan" <b>&\n! SURFACE \u0007 飞';
const relay = size({ ...example("starter"), name: NAME });
const sum = (values) => values.reduce((total, value) => total + value, 0);
const filesOf = (result, name) => exportGeometry(result, name).files;

describe.each([
  ["the relay", relay],
  [
    "a day flyer with one propeller",
    size(withSettings(example("day-flyer"), { "propulsion.propellers": 1, "layout.staticMargin": 0.08 })),
  ],
  [
    "three propellers and six packs",
    size(
      withSettings(example("starter"), {
        "propulsion.propellers": 3,
        "packs.count": 6,
        "wing.polar": "dae-31",
      }),
    ),
  ],
  [
    "a result of the first release",
    size(readJson(ROOT, "test", "fixtures", "result-v1.json"), { asBuilt: true }),
  ],
])("%s", (_, result) => {
  const { layout, design, config } = result;

  test("is balanced, with all its mass in place", () => {
    const { masses, centreOfGravity, neutralPoint, meanChord, inertia } = layout;
    expectRelative(sum(masses.map(({ mass }) => mass)), design.mass, 1e-6);
    range(3).forEach((axis) =>
      expect(sum(masses.map(({ mass, centre }) => mass * centre[axis])) / design.mass).toBeCloseTo(
        centreOfGravity[axis],
        6,
      ),
    );
    expect((neutralPoint - centreOfGravity[0]) / meanChord).toBeCloseTo(config.layout.staticMargin, 6);
    expect(design.staticMargin).toBeCloseTo(config.layout.staticMargin, 6);
    expect(inertia.zz).toBeLessThan(inertia.xx + inertia.yy);
    expect(inertia.xx).toBeLessThan((design.mass * design.span ** 2) / 12);
  });

  test("has a closed STL, turned outwards, with its span along y", () => {
    const corners = Array.from(
      filesOf(result, "a.stl")["a.stl"].matchAll(/vertex (.*)/g),
      ([, corner]) => corner,
    );
    const edges = corners.map((corner, at) => [corner, corners[at % 3 === 2 ? at - 2 : at + 1]]);
    const known = new Set(edges.map(String));
    expect(known.size).toBe(edges.length);
    expect(edges.filter(([from, to]) => !known.has(String([to, from])))).toEqual([]);
    const points = corners.map((corner) => corner.split(" ").map(Number));
    expectRelative(2 * Math.max(...points.map(([, y]) => y)), design.span, 1e-6);
    const volume = sum(
      range(points.length / 3).map((facet) => {
        const [a, b, c] = points.slice(3 * facet);
        return (
          sum(
            range(3).map((i) => a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])),
          ) / 6
        );
      }),
    );
    expect(volume).toBeGreaterThan((0.5 * config.wing.thickness * design.wingArea ** 2) / design.span);
  });

  test("has the same wing and balance for AVL and XFLR5", () => {
    const files = { ...filesOf(result, "a.avl"), ...filesOf(result, "a.xml") };
    const lines = files["a.avl"].split("\n").filter((line) => !line.startsWith("#"));
    const sections = lines.flatMap((line, at) =>
      line === "SECTION" ? [lines[at + 1].split(" ").map(Number)] : [],
    );
    expectRelative(sections[2][1] * (sections[0][3] + sections[2][3]), design.wingArea, 1e-4);
    expect(files[lines[lines.indexOf("AFILE") + 1]]).toMatch(/^[A-Z].*\n +1\.0+ /);
    const rows = files["a.mass"]
      .split("\n")
      .filter((line) => /^\d/.test(line))
      .map((line) => line.split(" ").map(Number));
    expectRelative(sum(rows.map(([mass, x]) => mass * x)), design.mass * layout.centreOfGravity[0], 1e-3);

    const plane = new DOMParser().parseFromString(files["a.xml"], "text/xml");
    const texts = (tag) => Array.from(plane.getElementsByTagName(tag), ({ textContent }) => textContent);
    expect(texts("Type")).toEqual(["MAINWING", "ELEVATOR", "FIN"]);
    expectRelative(sum(texts("Mass").map(Number)), design.mass, 1e-4);
    expectRelative(
      2 * texts("y_position")[2] * Math.cos((texts("Dihedral")[0] * Math.PI) / 180),
      design.span,
      1e-5,
    );
    expect([...new Set(texts("Left_Side_FoilName"))]).toEqual(
      ["a-wing.dat", "a-tail.dat"].map((name) => files[name].split("\n")[0]),
    );
  });
});

test("an awkward name stays a name", () => {
  const files = Object.assign(
    {},
    ...["avl", "stl", "xml", "csv"].map((format) => filesOf(relay, `my #1 é.${format}`)),
  );
  expect(files["my #1 é.avl"].split("\n")[0]).toBe("Elan b SURFACE");
  expect(files["my #1 é.avl"] + files["my #1 é.mass"] + files["my #1 é.stl"]).toMatch(/^[\n -~]+$/);
  expect(files["my #1 é.avl"]).toMatch(/AFILE\nmy_1_e-[\da-f]{8}-wing\.dat\n/);
  expect(files["my #1 é.xml"]).toContain("<Name># &#34;Élan&#34; &#60;b&#62;&#38; ! SURFACE   飞</Name>");
  expect(files["my #1 é.csv"]).toContain(`design,name,"${NAME.replaceAll('"', '""')}"`);
});

test("each name has an airfoil file of its own, which AVL can read", () => {
  const stems = ["Крыло", "Самолет", "飞机", "a b", "a_b", "a.b", "é", "e", "x".repeat(60), "x".repeat(61)];
  const airfoils = stems.map((stem) => Object.keys(filesOf(relay, `${stem}.avl`)).at(-1));
  expect(new Set(airfoils).size).toBe(stems.length);
  for (const airfoil of airfoils) expect(airfoil).toMatch(/^[\w-]{1,70}\.dat$/);
  expect(airfoils[4]).toBe("a_b-wing.dat");
  expect(foilName({ name: "Крыло" })).not.toBe(foilName({ name: "Профиль" }));
});

test("a name that AVL would cut comes with what to type", () => {
  const warningsOf = (name) => exportGeometry(relay, name).warnings.filter((one) => one.includes("AVL"));
  expect(warningsOf("relay-8.5kg.avl")[0]).toMatch(/: avl relay-8.5kg.avl relay-8.5kg.run relay-8.5kg.mass$/);
  expect([...warningsOf("relay.avl"), ...warningsOf("relay-8.5kg.stl")]).toEqual([]);
});

test("propellers and packs are as many as the config says, or are refused", LONG, () => {
  const sized = (settings) => size(withSettings(example("starter"), settings));
  const masses = filesOf(sized({ "propulsion.propellers": 40, "packs.count": 26 }), "a.avl")["a.mass"];
  expect([/! Motor/g, /! Pack/g].map((part) => masses.match(part).length)).toEqual([40, 26]);
  const odd = sized({ "packs.count": 3 });
  expect(odd.warnings.join()).toMatch(/packs are in pairs/);
  expect(() => filesOf(odd, "a.avl")).toThrow(/packs.count: 3 cannot be laid out.*even number/);
  for (const count of [2.5, 201])
    expect(() => filesOf(withSettings(relay, { "config.propulsion.propellers": count }), "a.stl")).toThrow(
      /whole number, up to 200/,
    );
});

test("the spreadsheet has the incidences", () => {
  const table = filesOf(relay, "a.csv")["a.csv"];
  for (const surface of ["wing", "horizontalTail"])
    expectRelative(
      Number(new RegExp(`^balance,${surface}.incidence,(.*),deg$`, "m").exec(table)?.[1]),
      (relay.layout[surface].incidence * 180) / Math.PI,
      1e-9,
    );
});

test("flow5 gets the same plane as XFLR5, with its fin upright and its airfoils by file", () => {
  const { files } = exportGeometry(relay, "a.xml", { xml: "flow5" });
  const [flow5, xflr5] = [files, filesOf(relay, "a.xml")].map((set) =>
    new DOMParser().parseFromString(set["a.xml"], "text/xml"),
  );
  const texts = (plane, tag) => Array.from(plane.getElementsByTagName(tag), ({ textContent }) => textContent);
  expect([flow5, xflr5].map(({ documentElement }) => documentElement.tagName)).toEqual([
    "xflplane",
    "explane",
  ]);
  for (const tag of [
    "Type",
    "Position",
    "y_position",
    "Chord",
    "xOffset",
    "Dihedral",
    "Twist",
    "coordinates",
  ])
    expect(texts(flow5, tag)).toEqual(texts(xflr5, tag));
  expectRelative(sum(texts(flow5, "Mass").map(Number)), relay.design.mass, 1e-4);
  expect(texts(flow5, "Rx_angle")).toEqual(["0", "0", "-90"]);
  expect(texts(flow5, "Two_Sided")).toEqual(["true", "true", "false"]);
  expect([...new Set(texts(flow5, "Right_Side_Foil_File"))]).toEqual(Object.keys(files).slice(1));
  expect(() => exportGeometry(relay, "a.xml", { xml: "flow6" })).toThrow(/options.xml/);
  expect(() => exportGeometry(relay, "a.stl", { xml: "flow5" })).toThrow(/End its name in .xml/);
});

test("a pod with nothing in it cannot balance the aircraft, which is said", () => {
  const { design, warnings } = size(
    withSettings(example("starter"), {
      "payload.mass": "0 kg",
      "avionics.mass": "0 kg",
      "battery.wingShare": 1,
    }),
  );
  expect(design.staticMargin).toBeLessThan(0.1);
  expect(warnings.join()).toMatch(/too light to balance/);
});

test("thin-airfoil theory gives the textbook's figures for a NACA 2412", () => {
  const { zeroLiftAngle, moment } = camberEffects(nacaShape(0.02, 0.12));
  expect((zeroLiftAngle * 180) / Math.PI).toBeCloseTo(-2.08, 0);
  expect(moment).toBeCloseTo(-0.053, 2);
});

describe("a .dat file", () => {
  const side = (sign) =>
    range(21)
      .map((at) => (at / 20) ** 2)
      .map((x) => [x, 0.12 * x * (1 - x) + sign * 0.15 * Math.sqrt(x) * (1 - x)]);
  const selig = [...side(1).reverse(), ...side(-1).slice(1)];
  const lines = (points, between = " ") =>
    points.map((point) => point.map((value) => value.toFixed(7)).join(between)).join("\n");
  const clean = readAirfoilFile(write("clean.dat", `Mine\n${lines(selig)}\n`));

  test.each([
    ["in Lednicer's layout", `Mine\n 21. 21.\n\n${lines(side(1))}\n\n${lines(side(-1))}`],
    ["bottom first", `Mine\n${lines(selig.toReversed())}`],
    [
      "in millimetres, for CAD",
      `Mine\n${lines(
        selig.map(([x, y]) => [250 * x + 10, 250 * y, 0]),
        "\t",
      )}`,
    ],
    ["with commas and no title", lines(selig, ",")],
    [
      "with decimal commas",
      `\ufeffMine;\r\n${lines(selig, ";").replaceAll(".", ",").replaceAll("\n", "\r\n")}`,
    ],
    ["for MSES", `Mine\n-2 3 -2.5 3.5\n# a note\n${lines(selig)}`],
    ["with notes after it", `Mine\n${lines(selig)}\n12 % thick at 30 % chord\n\n2027\nCL, CD:\n0.5 0.01\n`],
    [
      "in Lednicer's layout, with a note",
      `Mine\n21. 21.\n${lines(side(1))}\n${lines(side(-1))}\n3 June 2027`,
    ],
    ["with a comment on a point", `Mine\n${lines(selig).replace("\n", " ! trailing edge\n")}`],
  ])("reads the same %s", (_, content) => {
    const { upper, lower } = readAirfoilFile(write("other.dat", content));
    expect(thicknessOf(clean)).toBeCloseTo(0.1155, 3);
    [...upper, ...lower].forEach((height, at) =>
      expect(height).toBeCloseTo([...clean.upper, ...clean.lower][at], 5),
    );
  });

  test("is refused for a damaged point before its end", () => {
    const damaged = `Mine\n${lines(selig.slice(0, 30))}\n0.25 O.O3\n${lines(selig.slice(31))}`;
    expect(() => readAirfoilFile(write("damaged.dat", damaged))).toThrow(/Line 32: .* is not a point/);
  });

  test("goes into the export, and is kept by a saved result", LONG, () => {
    const config = write("own.json", withSettings(example("starter"), { "wing.shape": "clean.dat" }));
    write("saved.json", json("size", config));
    expect(json("export", "saved.json", "-o", "out/own.avl").warnings.join()).toMatch(
      /sized with the polars of naca-4412/,
    );
    expect(read("out/own-wing.dat")).toMatch(/^Mine\n/);
  });

  test("that is no airfoil is refused, and none is overwritten", LONG, () => {
    const config = write("relay.json", example("starter"));
    refuses(
      ["export", config, "-o", "a.avl", "--airfoil", write("half.dat", lines(side(1)))],
      /half.dat: These are not the points of one airfoil/,
    );
    refuses(
      ["export", config, "-o", "a.avl", "--airfoil", write("typo.dat", "A\n1 0\n0.5 O.1\n")],
      /typo.dat: Line 3/,
    );
    refuses(["export", config, "-o", "a.avl", "--airfoil", write("a-wing.dat", lines(selig))], /is an input/);
    expect(existsSync(path("a.avl"))).toBe(false);
  });
});

test("with no aircraft, nothing is written", LONG, () => {
  refuses(["export", write("paper.json", example("paper")), "-o", "b.stl"], /no tail/);
  refuses(["export", "paper.json", "-o", "b.step"], /End it in .avl/);
  const narrow = write("narrow.json", { ...example("starter"), fixed: { "wing.span": "8 m" } });
  expect([run("export", narrow, "-o", "b.stl").status, existsSync(path("b.stl"))]).toEqual([3, false]);
});
