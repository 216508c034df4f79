import { expect, it } from "vitest";
import { readProblem } from "../../src/formats";
import { problemIn, refusalOf } from "./helpers";

const point = (coordinates, properties = {}) =>
  ({ type: "Feature", properties, geometry: { type: "Point", coordinates } });
const collection = (...features) => JSON.stringify({ type: "FeatureCollection", features });

it.each([
  ["[[0, 1], [2, 3]]", { points: [[0, 1], [2, 3]] }],
  ["[[0, 1, 2], [3, 0, 4], [5, 6, 0]]", { matrix: [[0, 1, 2], [3, 0, 4], [5, 6, 0]] }],
  ['[{"Name": "A", "lng": "2", "lat": 1}]', { places: [{ lat: 1, lon: 2 }], labels: ["A"] }],
  ['{"matrix": [[0, Infinity], [1, 0]]}', { matrix: [[0, Infinity], [1, 0]] }],
  [collection(point([2, 1, 90], { name: "A" })), { places: [{ lat: 1, lon: 2 }], labels: ["A"] }],
  ['{"type": "MultiPoint", "coordinates": [[2, 1], [4, 3]]}', { places: [{ lat: 1, lon: 2 }, { lat: 3, lon: 4 }] }],
])("reads %s", (text, problem) => {
  expect(problemIn(text)).toEqual(problem);
});

it("reads the chosen table of a routing service, with its units and places", () => {
  const sources = [{ name: "A", location: [2, 1] }, { name: "B", location: [4, 3] }];
  const text = JSON.stringify({ code: "Ok", durations: [[0, 1], [2, 0]], distances: [[0, 30], [40, 0]], sources });
  expect(refusalOf(text)).toMatch(/AMBIGUOUS_FILE: .*--costs/);
  expect(readProblem(text, { costs: "distances" })).toMatchObject({
    problem: { matrix: [[0, 30], [40, 0]], labels: ["A", "B"] },
    units: "m",
    display: { places: [{ lat: 1, lon: 2 }, { lat: 3, lon: 4 }] },
  });
});

it.each([
  ['{\n"points": [[0, 0]\n[1, 1]]}', /line 3: not valid JSON/],
  ['{"points": [[0, 0]]}\n{"points": [[0, 0]]}', /swarmtour batch/],
  ['{"code": "TooBig", "message": "Too many coordinates"}', /Too many coordinates/],
  ['[{"x": 1, "y": 2}, {"x": 1, "y": ""}]', /item 1 has no number for "y"/],
  [collection(point([2, 1]), { type: "Feature", geometry: null }), /feature 1 has no geometry/],
  ['{"point": [[0, 0]]}', /INVALID_PROBLEM: .*points/],
])("refuses %s", (text, message) => {
  expect(refusalOf(text)).toMatch(message);
});
