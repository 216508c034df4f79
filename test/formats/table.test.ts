import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { findCity, readProblem } from "../../src/formats";
import { problemIn, refusalOf } from "./helpers";

describe("a table of places", () => {
  const clean = 'name,lat,lon\n"Café, Nord",48.5,2.25\nŒuvre,-3.125,-70.75\n';
  const places = [{ lat: 48.5, lon: 2.25 }, { lat: -3.125, lon: -70.75 }];
  const expected = { labels: ["Café, Nord", "Œuvre"], places };

  it.each(Object.entries({
    clean,
    "a byte-order mark and CRLF": Buffer.from(`\uFEFF${clean.replaceAll("\n", "\r\n")}`),
    "CR alone": clean.replaceAll("\n", "\r"),
    "UTF-16": Buffer.from(`\uFEFF${clean}`, "utf16le"),
    "unmarked big-endian UTF-16": Buffer.from(clean, "utf16le").swap16(),
    "Windows-1252": Buffer.from(clean.replace("Œ", "\x8c"), "latin1"),
    gzip: gzipSync(clean),
    "gzip in two members": Buffer.concat([gzipSync(clean.slice(0, 20)), gzipSync(clean.slice(20))]),
    "semicolons and a title":
      "Tour, lundi;;\n;;\nNom;Latitude;Longitude\nCafé, Nord;48,5;2,25\n;;\nŒuvre;-3,125;-70,75",
    "a declared delimiter": "sep=|\nname|lat|lon\nCafé, Nord|48.5|2.25\nŒuvre|-3.125|-70.75",
    "other names and order":
      "stopLng\tParcels\tLAT (deg)\tStop Name\n2.25\t1\t48.5\tCafé, Nord\n-70.75\t2\t-3.125\tŒuvre",
    "spaces after commas": 'lat, lon, name\n48.5, 2.25, "Café, Nord"\n-3.125, -70.75, Œuvre',
    "aligned columns": "name        lat     lon\nCafé, Nord  48.5    2.25\nŒuvre       -3.125  -70.75",
    "hemispheres and minutes": "name;lat;lon\nCafé, Nord;48°30'N;2.25 E\nŒuvre;3.125° S;\u221270.75",
    "a cell of several lines": 'name,note,lat,lon\n"Café, Nord","ring\n""twice""",48.5,2.25\nŒuvre,,-3.125,-70.75',
    "a row of totals": `${clean}Total,45.375,-68.5`,
    "a Markdown fence": `\`\`\`csv\n${clean}\`\`\``,
    "comments and a repeated header": `# Monday\n${clean}# more\nname,lat,lon\n`,
  }))("reads the same with %s", (_, input) => {
    expect(problemIn(input)).toEqual(expected);
  });
});

describe("a table of points", () => {
  it.each([
    ["1.5 2\n3 4.25\n5 6"], ["1,5 2\n3 4,25\n5 6"], ["1.5,2\n3,4.25\n5,6"], ["1,5;2\n3;4,25\n5;6"],
    ["3\n1.5 2\n3 4.25\n5 6"], ["# x y\n1.5 2\n3 4.25\n5 6"], ["Holes\n\n1.5,2\n3,4.25\n5,6"],
    ["1 1.5 2\n2 3 4.25\n3 5 6"], ["Y (mm),X (mm)\n2,1.5\n4.25,3\n6,5"], [",x,y\n0,1.5,2\n1,3,4.25\n2,5,6"],
    ["#,x,y\n1,1.5,2\n2,3,4.25\n3,5,6"], ["#1,1.5,2\n#2,3,4.25\n#3,5,6"], ["x,y,note\n1.5,2\n3,4.25,\n5,6,a"],
    ["| x | y |\n|---|---|\n| 1.5 | 2 |\n| 3 | 4.25 |\n| 5 | 6 |"],
    ["a,b,c\n9,2,1.5\n9,4.25,3\n9,6,5", { x: "C", y: "2" }], ["x,y,z\n1.5,2,1\n3,4.25,1\n5,6,1", { x: "x", y: "y" }],
  ])("reads %j", (text, options?) => {
    expect(problemIn(text, options).points).toEqual([[1.5, 2], [3, 4.25], [5, 6]]);
  });

  it("keeps a place that is merely called Total, and the accents beside a stray byte", () => {
    expect(problemIn("name,x,y\nA,1,2\nB,3,4\nTotal,5,5").labels).toEqual(["A", "B", "Total"]);
    expect(problemIn(Buffer.from("name,x,y\nCaf\xc3\xa9,1,2\n\xe9,3,4", "latin1")).labels).toEqual(["Café", "\uFFFD"]);
  });

  it("takes thousands separators once a cell shows the decimal mark", () => {
    expect(problemIn("x;y\n1.250;2,5\n1 000;3").points).toEqual([[1250, 2.5], [1000, 3]]);
    expect(problemIn('x,y\n"1,250",2.5').points).toEqual([[1250, 2.5]]);
    expect(problemIn("x\ty\n1,250\t2", { decimal: "," }).points).toEqual([[1.25, 2]]);
  });

  it.each([
    ["x,y\n1,2\n3,\n", /INVALID_FILE: line 3: the y is empty/],
    ["1.5,\n1,2\n3,4", /INVALID_FILE: line 1: the y is empty/],
    ['n,x,y\n"a\nb",1,2\nc,3,four', /INVALID_FILE: line 4: the y "four"/],
    ["name,x,y\nA,1,2\nFlat,12,3,4", /INVALID_FILE: line 3: expected 3 cells/],
    ['name,x,y\nA,1,2\n"B,3,4\nC,5,6', /INVALID_FILE: line 3: a quoted cell is not closed/],
    ["lat,lon\n135,35", /INVALID_FILE: line 2: the latitude 135/],
    ["x,y\n", /INVALID_FILE: .*no rows/],
    ["PK\x03\x04\0", /INVALID_FILE: .*binary/],
    ["a,b\n1,2\n3,4\n5,6", /AMBIGUOUS_FILE: .*--x and --y/],
    ["x,y,lat,lon\n1,2,3,4", /AMBIGUOUS_FILE: .*--lat/],
    ["from_lat,from_lon,to_lat,to_lon\n1,2,3,4", /AMBIGUOUS_FILE: several columns may be lat/],
    ["x\ty\n1,250\t2", /AMBIGUOUS_FILE: line 2: .*--decimal/],
    ["7 1 2\n3 4 5\n9 1 1\n4 2 2", /AMBIGUOUS_FILE: .*id, x, y or x, y, z/],
    ["0 6\n6 0", /AMBIGUOUS_FILE: .*--layout/],
    ["1 5 5 2\n2 7 1 3\n3 4 4 9\n4 0 1 2", /AMBIGUOUS_FILE: .*--layout matrix/],
  ])("refuses %j", (text, message) => {
    expect(refusalOf(text)).toMatch(message);
  });
});

describe("a table of costs", () => {
  const matrix = [[0, 5, 6, 7], [5, 0, 8, 9.5], [6, 8, 0, 4], [7, 9.5, 4, 0]];
  const rows = (labels) => matrix.map((row, i) => [labels[i], ...row]).join("\n");

  it.each([
    [matrix.join("\n"), undefined],
    [",5,6,7\n5,,8,9.5\n6,8,,4\n7,9.5,4,", undefined],
    ["0\n5 0\n6 8 0\n7 9.5 4 0", undefined],
    [`A,B,C,D\n${matrix.join("\n")}`, "ABCD"],
    [`0,1,2,3\n${matrix.join("\n")}`, "0123"],
    [rows("ABCD"), "ABCD"],
    [`Minutes\nfrom/to,W,X,Y,Z\n${rows("WXYZ")}`, "WXYZ"],
    [`A,B,C,D\n${rows("ABCD")}`, "ABCD"],
    [`,9,3,5,2\n${rows("9352")}`, "9352"],
    [`,D,C,B,A\n${matrix.map((row, i) => ["ABCD"[i], ...row.toReversed()]).join("\n")}`, "ABCD"],
    [`,a,b,c,d\n${rows("ABCD")}`.replaceAll(",", ", "), "ABCD"],
    [`A,B,C,D,from,note\n${matrix.map((row, i) => [...row, "ABCD"[i], "checked"]).join("\n")}`, "ABCD"],
    [";A;B;C;D\nA;-;5;6;7\nB;;-;8;9,5\nC;;;-;4\nD;;;;-", "ABCD"],
  ])("reads %j", (text, labels) => {
    expect(problemIn(text)).toEqual({ matrix, labels: labels && [...labels] });
  });

  it("reads an empty cell as no edge, and says so", () => {
    const { problem, warnings } = readProblem(",A,B,C\nA,0,,2\nB,3,0,n/a\nC,4,5,0");
    expect([problem.matrix?.[0][1], problem.matrix?.[1][2], problem.matrix?.[1][0]]).toEqual([Infinity, Infinity, 3]);
    expect(warnings).toEqual(["line 2: empty cells were read as no edge"]);
  });

  it.each([
    [",A,B,C\nA,0,1,2\nB,3,0\nC,4,5,0", /line 3: expected 3 costs, found 2/],
    ["0,1,2,3\n1,0,two,3\n1,2,0,3\n1,2,3,0", /line 2: "two" in column 3/],
    [",A,B,C\nA,0,1,2\nB,3,0,1", /not a square matrix/],
    ["5\n6 8\n7 9 4\n1 2 3 4", /AMBIGUOUS_FILE/],
  ])("refuses %j", (text, message) => {
    expect(refusalOf(text)).toMatch(message);
  });
});

it("finds a city as the file spells it", () => {
  const file = readProblem("id,name,x,y\n7,Musée,0,0\n1,Shop,1,1\n4,Shop,2,2");
  expect(["7", "1", "MUSE\u0301E"].map((id) => findCity(file, id))).toEqual([0, 1, 0]);
  expect(() => findCity(file, "Shop")).toThrow(/names 2 cities: use its id, 1 or 4/);
  expect(() => findCity(file, "0")).toThrow(/not a city/);
  expect(findCity(readProblem("5 5\n6 7"), "1")).toBe(1);
});
