import { MAX_MATRIX_ROWS, MAX_POINTS } from "../../base/limits";
import { invalid, pastLimit, printable, quote, tooManyPoints, tooManyRows } from "../faults";
import { joinedReplies } from "../routing/reply";
import { MAX_NAMED } from "../guard/ledger";
import { endOfString, findSyntaxFault } from "./syntax";

/** GeoJSON's deepest geometry needs eight levels; the rest is room for properties. */
const MAX_DEPTH: number = 64;
/** A GeoJSON point takes four arrays and objects. Each costs far more in memory than in the file. */
const MAX_CONTAINERS: number = 6 * MAX_POINTS;
/** A full matrix, and its labels and constraints. */
const MAX_VALUES: number = 2 * MAX_MATRIX_ROWS ** 2 + MAX_POINTS;
const MATRIX_KEY: RegExp = /"(?:matrix|durations|distances|times|travelTimes|weights|errorCodes)"\s*:\s*$/;
/** A reply may wrap its tables in one more object. */
const MAX_MATRIX_DEPTH: number = 3;
/** How far before a bracket its key may start. */
const KEY_REACH: number = 40;
const SNIFFED_LENGTH: number = 4096;

/** A number can overflow only with this many digits, or with an exponent. */
const MAX_DIGITS: number = 308;
/** How programs that lack a word for infinity write it. */
const INFINITY_IDIOM: RegExp = /^[19](?:\.0)?e\+?9999?$/i;

const [QUOTE, COMMA, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT, COLON]: number[] =
  Array.from('",[]{}:', (character) => character.charCodeAt(0));

const MAY_SPELL_TO_STRING: RegExp = /"toString"|\\u00[5-7]/;

/** A key named toString would make `String`, `Number` and `<` throw on the object, where any other is just a wrong value. */
function keepConvertible(_: string, value: unknown): unknown {
  const hidesToString = typeof value === "object" && value !== null && Object.hasOwn(value, "toString");
  return hidesToString ? Object.defineProperty(value, Symbol.toPrimitive, { value: () => "[object Object]" }) : value;
}

export type JsonObject = Record<string, unknown>;

/** What a list holds, as far as the limits care. */
const List = { Other: 0, Matrix: 1, FlatMatrix: 2 } as const;

/** By its first characters, which a title such as "[draft]" does not share. Under a comment it is broken JSON. */
export function isJson(text: string): boolean {
  return /^\s*(?:(?:\/\/|\/\*|```).*\s*)?(?:\{|\[\s*(?:[[\]{"\d-]|null|\/[/*]|$))/.test(text.slice(0, SNIFFED_LENGTH));
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

function tooMany(limit: number, things: string, line: number): Error {
  return pastLimit(`the JSON exceeds the limit of ${limit.toLocaleString("en")} ${things}`, line);
}

/** The kind of the list that opens at `at`, as the value of a key. */
function listUnderKey(text: string, at: number): number {
  if (!MATRIX_KEY.test(text.slice(Math.max(0, at - KEY_REACH), at))) return List.Other;
  return /^\s*\[/.test(text.slice(at + 1, at + KEY_REACH)) ? List.Matrix : List.FlatMatrix;
}

/**
 * Checks the limits, since `JSON.parse` builds everything before anything can be counted.
 * Returns where the words and numbers are that need a closer look.
 */
function scan(text: string, warnings: string[]): number[] {
  /** By depth: the commas so far, the kind of list, and whether it is an object instead. */
  const commas = new Int32Array(MAX_DEPTH + 1);
  const lists = new Uint8Array(MAX_DEPTH + 1);
  const keyed = new Uint8Array(MAX_DEPTH + 1);
  const bare = /^\s*\[\s*\[/.test(text);
  const odd: number[] = [];
  const topKeys = new Set<string>();
  let [depth, containers, values, mark] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Blanks, signs and digits all come before the colon.
    if (code <= COLON && code !== COMMA && code !== QUOTE) continue;
    if (at - mark > MAX_DIGITS) odd.push(at - 1);
    if (code === COMMA) {
      const list = lists[depth];
      if (++commas[depth] >= MAX_MATRIX_ROWS && list === List.Matrix) throw tooManyRows("the matrix", lineAt(text, at));
      if (commas[depth] >= MAX_POINTS && list === List.Other) throw tooManyPoints("a list", lineAt(text, at));
      if (commas[depth] >= MAX_MATRIX_ROWS ** 2) throw tooManyRows("the matrix", lineAt(text, at));
      if (++values > MAX_VALUES) throw tooMany(MAX_VALUES, "values", lineAt(text, at));
    } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      if (++depth > MAX_DEPTH) throw tooMany(MAX_DEPTH, "levels of nesting", lineAt(text, at));
      if (++containers > MAX_CONTAINERS) throw tooMany(MAX_CONTAINERS, "arrays and objects", lineAt(text, at));
      commas[depth] = 0;
      keyed[depth] = code === OPEN_OBJECT ? 1 : 0;
      if (code === OPEN_OBJECT) lists[depth] = List.Other;
      else if (keyed[depth - 1]) lists[depth] = depth <= MAX_MATRIX_DEPTH ? listUnderKey(text, at) : List.Other;
      else lists[depth] = lists[depth - 1] || (bare && depth === 2) ? List.Matrix : List.Other;
    } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
      if (--depth <= 0) {
        if (/^\s*,?\s*\[\s*\{/.test(text.slice(at + 1, at + KEY_REACH)) && /"(?:origin|destination)_?index"/i.test(text)) throw joinedReplies("a list of pairs");
        if (!/^\s*\n[ \t]*\{/.test(text.slice(at + 1, at + KEY_REACH))) break;
        throw invalid("a second JSON value starts; for one problem a line, use swarmtour batch", lineAt(text, at) + 1);
      }
    } else if (code === QUOTE) {
      const from = at;
      at = endOfString(text, at);
      const isTopKey = depth === 1 && keyed[depth] && /^\s*:/.test(text.slice(at + 1, at + KEY_REACH));
      if (isTopKey && topKeys.size === topKeys.add(text.slice(from + 1, at)).size && warnings.length < MAX_NAMED) {
        warnings.push(`line ${lineAt(text, at)}: the key ${quote(text.slice(from + 1, at))} comes again, and only its last value was used`);
      }
    } else if (isOddLetter(text, at)) odd.push(at);
    mark = at;
  }
  return odd;
}

/** The start of Infinity or NaN, or an exponent of three digits. */
function isOddLetter(text: string, at: number): boolean {
  const letter = text[at];
  if (letter === "I" || letter === "N") return text.startsWith("Infinity", at) || text.startsWith("NaN", at);
  return (letter === "e" || letter === "E") && /^\+?\d{3}/.test(text.slice(at + 1, at + 5));
}

/** Refuses numbers that overflow, and rewrites Python's words for a missing edge as JSON. */
function settleOddValues(text: string, odd: number[], warnings: string[]): string {
  const bare = /^\s*\[/.test(text);
  const inWord = (at: number): boolean => /[\w.+-]/.test(text[at] ?? "");
  const pieces: string[] = [];
  let [done, seen, idiom] = [0, 0, -1];
  for (const position of odd) {
    let [from, to] = [position, position];
    while (from > seen && /\s/.test(text[from])) to = --from;
    if (from < seen) continue;
    while (inWord(from - 1)) from--;
    while (inWord(to)) to++;
    seen = to;
    const word = text.slice(from, to);
    // In a Problem, NaN is more likely a fault of the program that wrote it.
    if (word === "Infinity" || (word === "NaN" && bare)) {
      pieces.push(text.slice(done, from), word === "NaN" ? "null" : "1e999");
      done = to;
    } else if (INFINITY_IDIOM.test(word)) {
      if (idiom < 0) idiom = from;
    } else if (/^-?\d/.test(word) && Math.abs(Number(word)) === Infinity) {
      throw invalid(`${quote(word)} is too large for a number; for no edge, write null`, lineAt(text, from));
    }
  }
  if (idiom >= 0) warnings.push(`line ${lineAt(text, idiom)}: a number too large to hold was read as infinite: no edge`);
  return pieces.length > 0 ? pieces.join("") + text.slice(done) : text;
}

export function parseJson(text: string, warnings: string[] = []): unknown {
  const json = settleOddValues(text, scan(text, warnings), warnings);
  try {
    return JSON.parse(json, MAY_SPELL_TO_STRING.test(json) ? keepConvertible : undefined);
  } catch (error) {
    const fault = findSyntaxFault(json);
    const cause = fault?.cause ?? printable((error as Error).message);
    throw invalid(`not valid JSON: ${cause}`, fault && lineAt(json, fault.position));
  }
}
