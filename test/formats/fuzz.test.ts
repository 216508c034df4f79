import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { SwarmtourError } from "../../src/base/errors";
import { readProblem, readTour, reorderFile, writeResult } from "../../src/formats";
import { cityCount } from "../../src/formats/cities";
import { findSyntaxFault } from "../../src/formats/json/syntax";
import { resultOf } from "./helpers";
import { REPLIES } from "./replies";
import { UNTIDY_GPX, UNTIDY_KML, workbookParts, zip } from "./samples";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };
const folder = new URL("cases/inputs/", import.meta.url);
const samples = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "latin1"));
const square = readProblem("x,y\n0,0\n0,1\n1,1\n1,0");

const token = fc.constantFrom(
  ...',,;\t\n\n\n\r "#-.[]{}:0123AB', "", "1e999", "1,5", "null", "x", "y", "lat", "lon", "name", "__proto__", "\xff",
  "EOF", "-1", "\nDIMENSION: 3\n", "\nFIXED_EDGES_SECTION\n", "\nTOUR_SECTION\n", "sep=;\n", "input_row",
  "Total", "NA", "from", "to", " km", "mm", "\xb0", "'", "N", "W", "POINT (", ")", "Infinity", "NaN", "1:00:00",
);
const mutated = (texts, tokens = token) => fc
  .tuple(fc.constantFrom(...texts), fc.array(fc.tuple(fc.nat(), fc.nat(12), tokens), { minLength: 1, maxLength: 4 }))
  .map(([text, edits]) => edits.reduce((edited: string, [at, cut, insert]) => {
    const from = at % (edited.length + 1);
    return edited.slice(0, from) + insert + edited.slice(from + cut);
  }, text));
const soup = fc.array(token, { maxLength: 60, size: "max" }).map((tokens) => tokens.join(""));
const cell = fc.constantFrom("", ..."0123AB-#", "Total", "from", "to", "2 km");
const grid = fc.array(fc.array(cell, { maxLength: 6 }), { maxLength: 6 }).map((rows) => rows.join("\n"));
const keys = `points matrix type features geometry geometries crs coordinates durations sources x y code error status
  solution times sources_to_targets time rows elements duration value originIndex destinationIndex numOrigins
  numDestinations travelTimes errorCodes units from to cost`.split(/\s+/);
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(0, 1, null, "Point", "Feature", "FeatureCollection", "MultiPoint", [1, 2], [[0, 1], [1, 0]]),
    fc.array(tie("json"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom(...keys), tie("json"), { maxKeys: 4 }),
  ),
}));
const documents = [
  ...samples.filter((text) => /^[[{]/.test(text)), ...Object.values(REPLIES).map((reply) => JSON.stringify(reply)),
];
/** A sample with one value somewhere in it replaced, so that it still parses and reaches its own reader. */
const replaced = fc
  .tuple(fc.constantFrom(...documents), fc.array(fc.nat(), { minLength: 1, maxLength: 5 }), json)
  .map(([text, path, value]) => {
    const replace = (node, [step, ...rest]: number[]) => {
      const names = step === undefined || typeof node !== "object" ? [] : Object.keys(node ?? {});
      if (names.length === 0) return value;
      node[names[step % names.length]] = replace(node[names[step % names.length]], rest);
      return node;
    };
    return JSON.stringify(replace(JSON.parse(text), path));
  });
const options = fc.oneof(fc.constant({}), fc.constant({}), fc.record(
  {
    layout: fc.constantFrom("points", "matrix", "edges"), delimiter: fc.constantFrom(",", " "),
    x: fc.constant("1"), y: fc.constant("2"), mirror: fc.boolean(), costs: fc.constant("distances"),
  },
  { requiredKeys: [] },
));

function unlessRefused(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof SwarmtourError)) throw error;
  }
}

it.each([
  ["damaged files", mutated(samples)],
  ["damaged tables", mutated(samples.filter((text) => !/^\{|DIMENSION/.test(text)))],
  ["random tokens", soup],
  ["ragged grids", grid],
  ["JSON of any shape", json.map((value) => JSON.stringify(value))],
  ["JSON with a value replaced", replaced],
  ["random bytes", fc.uint8Array().map((bytes) => Buffer.from(bytes).toString("latin1"))],
])("%s end in a Problem or a typed error, read and then written", (_, texts) => {
  fc.assert(fc.property(texts, options, (text, given) => unlessRefused(() => {
    const file = readProblem(Buffer.from(text, "latin1"), given);
    const tour = [...Array(cityCount(file.problem)).keys()];
    expect(tour.length).toBeGreaterThan(0);
    expect(file.problem.matrix?.some((row) => Array.from(row).some(Number.isNaN))).toBeFalsy();
    for (const format of ["tour", "csv", "svg", "geojson"] as const) writeResult(format, file, resultOf(tour, 1));
  })), RUNS);
});

it("takes an object with a key named toString, anywhere in a JSON file, as any other misplaced object", () => {
  let tried = 0;
  for (const text of documents) {
    let count = 0;
    JSON.stringify(JSON.parse(text), (_, value) => (count++, value));
    for (let target = 1; target < Math.min(count, 150); target++, tried++) {
      let seen = 0;
      const changed = JSON.stringify(JSON.parse(text), (_, value) => (seen++ === target ? { toString: 1, valueOf: 1 } : value));
      unlessRefused(() => readProblem(changed));
    }
  }
  expect(tried).toBeGreaterThan(300);
});

const markup = fc.constantFrom(
  ...'<>&"/:#%-,. 09', "", "&#0;", "&lt;", "1e999", "é", "<name/>", "<Point/>", "<extensions/>", '<wpt lat="1" lon="2"/>',
  "<c/>", "<row/>", "<f/>", ' t="s"', ' r="Z9"', ' xmlns=""', "__proto__",
);
/** With one text or attribute value replaced, so that the XML still parses. */
const revalued = (texts: string[]) => fc.tuple(fc.constantFrom(...texts), fc.nat(), fc.oneof(token, markup)).map(([text, at, value]) => {
  const values = [...text.matchAll(/(?<==")[^"]*(?=")|(?<=>)[^<>]+(?=<)/g)];
  const { 0: old, index } = values[at % values.length];
  return text.slice(0, index) + value.replace(/[<&"]/g, "") + text.slice(index + old.length);
});
const damagedXml = (texts: string[]) => fc.oneof(mutated(texts, markup), revalued(texts));
const parts = workbookParts({ S: [["name", "lat", "lon", "seen"], ["A", 1, 2, [45413, 14]], ["B", "3,5", 4, [0.5, "h:mm"]]] });
const archives = [zip(parts), zip({ "doc.kml": UNTIDY_KML })].map((bytes) => bytes.toString("latin1"));

it.each([
  ["damaged GPX and KML", damagedXml([UNTIDY_GPX, UNTIDY_KML])],
  ["damaged workbooks", fc.oneof(...Object.keys(parts).map((name) => damagedXml([parts[name]]).map((text) => zip({ ...parts, [name]: text }, 0))))],
  ["damaged archives", fc.tuple(fc.constantFrom(...archives), fc.nat(), fc.nat(255))
    .map(([text, at, byte]) => Buffer.from(text, "latin1").fill(byte, at % text.length, (at % text.length) + 1))],
])("%s end in a typed error, or in stops that are written and read back", (_, inputs: fc.Arbitrary<string | Buffer>) => {
  fc.assert(fc.property(inputs, (input) => {
    let file;
    unlessRefused(() => (file = readProblem(input)));
    if (!file?.problem.places) return;
    const tour = [...file.problem.places.keys()];
    for (const format of ["gpx", "kml"] as const) expect(readTour(writeResult(format, file, resultOf(tour, 1)), file)).toEqual(tour);
  }), { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 3) });
});

const DRAWING = `<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="2in" viewBox="0 0 90 50" fill="none">
<style>.a, g > circle { stroke: var(--pen, red) }</style><defs><symbol id="s" viewBox="0 0 9 9"><path d="M1 1h6M1 7h6"/></symbol></defs>
<g id="one" stroke="#000" transform="rotate(3 9 9) scale(.9)"><path d="M70 5c1 2 3 4 5 0s1 1 2 2m-60 9a4 3 20 0 1 5 5zM40 9Q45 0 50 9T60 9"/>
<circle cx="30" cy="30" r="4"/><rect x="5" y="35" width="9%" height="6" rx="2" fill="gold"/><use href="#s" x="60" y="30" width="9" height="9"/></g>
<line class="a" x1="80" y1="40" x2="3" y2="4"/><polygon class="a" points="50,40 55,45 50,45" style="opacity:.5"/><text x="9">a</text></svg>`;
const BOARD = `M48\n;FILE_FORMAT=3:3\nMETRIC,LZ\nT1C0.8\n%\nG90\nT1\nX09Y01\nX01\nY07\nX08Y02G85X09\nG05\nX02Y01\nT2
G00X7.5Y1.\nM15\nG01Y3.\nG02X8.5A0.5\nM16\nG00X1.Y1.\nM15\nG01X2.\nM16\nM30\n`;
const drawn = fc.constantFrom(..."MmzAhe-+.()% ", "1e308", "1e-320", "none", "url(#s)", "#one", "var(--pen)", "<g>", "<svg/>", '<use href="#one"/>');
const drilled = fc.constantFrom(..."XYTG-.09;%\n\r", "", "\nG05\n", "\nM15\n", "\nM16\n", "G85", "G00", "\nINCH,TZ\n", "\nM00\n", "9".repeat(400));

it.each([
  ["damaged drawings", fc.oneof(damagedXml([DRAWING]), mutated([DRAWING], drawn))],
  ["damaged drill files", mutated([BOARD], drilled)],
])("%s end in a typed error, or in a file with as many strokes and the travel reported", async (_, texts) => {
  let reordered = 0;
  await fc.assert(fc.asyncProperty(texts, async (text) => {
    const first = await reorderFile(text, { iterations: 1 }).catch((error) => void expect(error).toBeInstanceOf(SwarmtourError));
    if (!first) return;
    const again = await reorderFile(first.output, { timeLimitMs: 0 });
    expect(again.count).toBe(first.count);
    expect(first.after).toBeLessThanOrEqual(first.before * (1 + 1e-6));
    expect(Math.abs(again.before - first.after)).toBeLessThanOrEqual(1e-6 * first.before);
    reordered += Number(first.output !== text);
  }), { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 5) });
  expect(reordered).toBeGreaterThan(RUNS.numRuns / 50);
});

it("damaged tours end in a typed error or a permutation", () => {
  const tours = (["tour", "csv", "json"] as const)
    .map((format) => writeResult(format, square, resultOf([0, 1, 2, 3], 4)));
  fc.assert(fc.property(fc.oneof(mutated(tours), soup), (text) => unlessRefused(() => {
    expect(readTour(text, square).sort()).toEqual([0, 1, 2, 3]);
  })), RUNS);
});

it("finds a fault in exactly the texts that are not JSON", () => {
  fc.assert(fc.property(mutated(['{"a": [1, -2.5e3, true, null, {}, []], "b\\n": {"c": "\\u00e9"}}']), (text) => {
    const parses = (() => {
      try {
        return [JSON.parse(text)];
      } catch {
        return undefined;
      }
    })();
    expect(findSyntaxFault(text) === undefined).toBe(parses !== undefined);
  }), RUNS);
});
