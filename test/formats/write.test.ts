import { expect, it } from "vitest";
import { readProblem, readTour, writeResult } from "../../src/formats";
import { resultOf } from "./helpers";

const file = readProblem('name,x,y,note\n=1+1,0,0,"a, b"\n<b>&,3,-4,\nC,3,0,@home\n');
const result = resultOf([0, 2, 1], 12);

it("writes the input's rows in visiting order, with formulas as text", () => {
  expect(writeResult("csv", file, result)).toBe([
    "visit,name,x,y,note,input_row,leg_to_next,running_total",
    `1,"'=1+1",0,0,"a, b",1,3,3`,
    `2,C,3,0,"'@home",3,4,7`,
    "3,<b>&,3,-4,,2,5,12\n",
  ].join("\n"));
});

it("answers a European sheet in kind, and gives an open path no closing leg", () => {
  const sheet = readProblem("Nom;x;y;visit\nÉcole;0;0;a\nB;1,5;0;b");
  const text = writeResult("csv", { ...sheet, problem: { ...sheet.problem, roundTrip: false } }, resultOf([1, 0], 1.5));
  expect(text).toBe("\uFEFFvisit_2;Nom;x;y;visit;input_row;leg_to_next;running_total\n" +
    "1;B;1,5;0;b;2;1,5;1,5\n2;École;0;0;a;1;0;1,5\n");
  expect(readTour(text, sheet)).toEqual([1, 0]);
});

it("writes a TSPLIB tour", () => {
  expect(writeResult("tour", file, result))
    .toBe("NAME : swarmtour.tour\nCOMMENT : Length 12\nTYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n1\n3\n2\n-1\nEOF\n");
});

it.each(["tour", "csv", "json"] as const)("reads back its own %s, given a bare Problem", (format) => {
  const bare = { problem: { matrix: [[0, 1, 2], [3, 0, 4], [5, 6, 0]] } };
  expect(readTour(writeResult(format, bare, resultOf([0, 2, 1], 11)), bare)).toEqual([0, 2, 1]);
});

it("reads bare tours counted from 0 or 1, and refuses what is no tour", () => {
  for (const text of ["0 2 1", "1\n3\n2\n1\n", "[0, 2, 1]"]) expect(readTour(text, file)).toEqual([0, 2, 1]);
  expect(() => readTour("1 2", file)).toThrow("the tour has 2 cities, but the problem has 3");
  expect(() => readTour("1 2 2", file)).toThrow("lists 2 twice");
  expect(() => readTour("1 2 9", file)).toThrow('"9", which is not a city');
});

it("cuts a GeoJSON route at the date line", () => {
  const problem = { places: [{ lat: 0, lon: 170 }, { lat: 10, lon: -170 }], labels: ["A", "B"], roundTrip: false };
  const [route, ...stops] = JSON.parse(writeResult("geojson", { problem }, resultOf([0, 1], 5))).features;
  expect(route.geometry.coordinates).toEqual([[[170, 0], [180, 5]], [[-180, 5], [-170, 10]]]);
  expect(stops[1]).toMatchObject({ properties: { visit: 2, label: "B" }, geometry: { coordinates: [-170, 10] } });
});

it("draws north up and to scale, with labels as text", () => {
  const svg = writeResult("svg", file, result);
  expect(svg).toContain('<path d="M0 0L750 0L750 1000L0 0"/>');
  expect(svg).toContain("3. &#60;b&#62;&#38;</text>");
});

it("draws places across the date line as neighbours", () => {
  const places = [170, -170, 180].map((lon) => ({ lat: 0, lon }));
  expect(writeResult("svg", { problem: { places } }, result)).toContain('d="M0 0L500 0L1000 0L0 0"');
});
