// From the input's points to the search's cities, which are called sites here: numbered along the curve, merged where
// they are equal, and scaled so that their costs are whole numbers that fit. And the ways back.

import { clearBox, comparePoints, longestSide, repeats, sideOf, startCurve } from "../geometry/curve";
import { angleOfChord, cos, EUCLIDEAN, greatCircle, lengthBy, RADIANS_PER_DEGREE, roundsUp, sin, SPHERE } from "../geometry/metrics";
import { allocateCoordinates, coordinates, MAX_COST } from "../instance/costs";
import { freeAll, freeUnkept, Ints, keepAllocated, newInts, newReals, NO_INTS, NO_REALS, Reals, realsFor } from "../platform";

/** The longest scaled distance. The margin is for rounding. */
const LONGEST: f64 = f64(MAX_COST - 16);
/** In radians, about 60 cm. Spreading less than this over all the costs would only magnify rounding noise. */
const SMALLEST_EXTENT: f64 = 1e-7;
/** Two groups this many times further apart than they are wide would each be left too few steps of cost. */
const REMOTE: f64 = 4096;
/** They are drawn to this many widths apart, from where the way between them still looks all but parallel. */
const DRAWN_TO: f64 = 256;
/** The search needs five cities. Repeats are kept apart to make up that number. */
const FEWEST_SITES: i32 = 5;
/**
 * Rounding to the nearest breaks the triangle inequality, so that passing a point twice can save a unit.
 * Under such a metric, repeats are merged only when there is at least one to this many cities.
 */
const CITIES_PER_REPEAT: i32 = 10;
/** A tour is measured this many legs at a time. Their points are copied first, so that the cache misses overlap. */
const STRETCH_LEGS: i32 = 256;

// The passes after the curve.
const GATHER: i32 = 0;
const GROUPS: i32 = 1;
const SCALE: i32 = 2;
const DONE: i32 = 3;

/** The input, as a Model has it. It may be the Model's own array, so it is only read. */
let given: Reals = NO_REALS;
let size: i32 = 0;
let axes: i32 = 2;
let norm: i32 = EUCLIDEAN;
export let isRounded: bool = false;
/** Whether each city is a site, and stays where it is. */
let isVerbatim: bool = false;

/** All cities along the curve, and by site its first city. */
let order: Ints = NO_INTS;
let firstCity: Ints = NO_INTS;
/** By city: one more than the next city of its site, or 0. */
let nextCity: Ints = NO_INTS;
/** By city, with an open path's dummy last. */
let siteOf: Ints = NO_INTS;
let siteCount: i32 = 0;
/** A tour on its way in or out. */
let inputTour: Ints = NO_INTS;
let siteTour: Ints = NO_INTS;
let written: i32 = 0;
/** The points of a stretch of that tour. */
let stretch: Reals = NO_REALS;

let pass: i32 = GATHER;
let cursor: i32 = 0;
/** The last city gathered, and the last at its point that no fixed edge touches, or -1. */
let lastCity: i32 = 0;
let lastFree: i32 = -1;
let box: Reals = NO_REALS;
let span: f64 = 0;
/** Two groups lie on either side of the middle of the box's longest side, which measures `apart`. */
let longAxis: i32 = 0;
let middle: f64 = 0;
let apart: f64 = 0;
/** How far they reach from their anchors, which are their first points. */
let width: f64 = 0;
let anchors: Reals = NO_REALS;

/** Replaces all that the core holds, and gives the coordinates to fill in, unless they are `lent`. `growCurve` comes next. */
export function beginPoints(count: i32, dimensions: i32, kind: i32, rounded: bool, verbatim: bool, lent: Reals): Reals {
  freeAll();
  size = count;
  axes = dimensions;
  norm = kind;
  isRounded = rounded;
  isVerbatim = verbatim;
  given = realsFor(lent, size * axes);
  order = newInts(size);
  inputTour = newInts(size + 1);
  stretch = newReals((min(size, STRETCH_LEGS) + 1) * axes);
  keepAllocated();
  startCurve(given, axes, order);
  return given;
}

/** After `growCurve`, in the place of its scratch arrays. A solve that has time only for the curve never gets here. */
export function beginSites(): void {
  freeUnkept();
  firstCity = newInts(size);
  nextCity = newInts(size);
  siteOf = newInts(size + 1);
  siteTour = newInts(size + 1);
  allocateCoordinates((size + 1) * (norm == SPHERE ? 3 : axes));
  keepAllocated();
  clearBox((box = newReals(6)));
  clearBox((anchors = newReals(6)));
  pass = GATHER;
  cursor = siteCount = lastCity = 0;
  lastFree = -1;
  span = width = 0;
}

/** 0: the cities along the curve. 1: by city, its site; before `growSites`, the caller sets -1 at each end of a fixed edge. */
export function siteMap(which: i32): Ints {
  return which == 0 ? order : siteOf;
}

/** After `beginSites`, handles about `budget` points. Gives the number of sites once they are ready, and 0 until then. */
export function growSites(budget: i32): i32 {
  for (let left = budget; left > 0 && pass != DONE; ) {
    const from = cursor;
    const end = pass == GATHER ? size : siteCount;
    cursor = min(end, from + left);
    left -= cursor - from;
    if (pass == GATHER) gather(from, cursor);
    else if (pass == GROUPS) measureGroups(from, cursor);
    else if (pass == SCALE) scale(from, cursor);
    if (cursor == end) endPass();
  }
  return pass == DONE ? siteCount : 0;
}

/** The distance, or on a sphere the angle, that is to cost LONGEST. 0 where the costs are the input's own. */
export function siteSpan(): f64 {
  return span;
}

function gather(from: i32, to: i32): void {
  const detoursMayPay = isRounded && !roundsUp(norm);
  const merges = !isVerbatim && repeats > 0 && !(detoursMayPay && repeats * CITIES_PER_REPEAT < size);
  const siteAxes = norm == SPHERE ? 3 : axes;
  for (let k = from; k < to; k++) {
    const city = order[k];
    if (merges && merge(city, size - k - 1)) continue;
    const at = siteCount * siteAxes;
    if (norm == SPHERE) placeOnSphere(at, given[2 * city] * RADIANS_PER_DEGREE, given[2 * city + 1] * RADIANS_PER_DEGREE);
    else for (let axis = 0; axis < siteAxes; axis++) coordinates[at + axis] = given[city * siteAxes + axis];
    for (let axis = 0; axis < siteAxes; axis++) {
      const value = coordinates[at + axis];
      if (value < box[axis]) box[axis] = value;
      if (value > box[3 + axis]) box[3 + axis] = value;
    }
    firstCity[siteCount] = city;
    siteOf[city] = siteCount++;
  }
}

/** Adds a city to the site of an equal one, if there is one and neither has a fixed edge. */
function merge(city: i32, citiesLeft: i32): bool {
  const equal = comparePoints(lastCity, city) == 0 ? lastFree : -1;
  const isFree = siteOf[city] == 0;
  lastCity = city;
  lastFree = isFree ? city : equal;
  if (!isFree || equal < 0 || siteCount + citiesLeft < FEWEST_SITES) return false;
  nextCity[equal] = city + 1;
  siteOf[city] = siteOf[equal];
  return true;
}

function placeOnSphere(at: i32, lat: f64, lon: f64): void {
  const fromAxis = cos(lat);
  coordinates[at] = fromAxis * cos(lon);
  coordinates[at + 1] = fromAxis * sin(lon);
  coordinates[at + 2] = sin(lat);
}

function endPass(): void {
  siteOf[size] = siteCount;
  cursor = 0;
  if (pass == GROUPS && width * REMOTE >= apart) width = 0;
  for (let axis = 0; pass == GROUPS && width > 0 && axis < axes; axis++) drawTogether(axis);
  const diagonal = lengthBy(norm == SPHERE ? EUCLIDEAN : norm, false, sideOf(box, 0), sideOf(box, 1), sideOf(box, 2));
  const isOwn = isVerbatim || (pass == GATHER && isRounded && diagonal <= LONGEST);
  if (!isOwn) span = norm == SPHERE ? Math.max(SMALLEST_EXTENT, angleOfChord(diagonal * diagonal)) : diagonal > 0 ? diagonal : 1;
  if (pass == GATHER) for (longAxis = 0; sideOf(box, longAxis) < longestSide(box); ) longAxis++;
  pass = isOwn || norm == SPHERE ? DONE : pass + 1;
}

/** 0 for the group at the low end of the long axis, 3 for the other. */
// @inline
function groupOf(at: i32): i32 {
  return coordinates[at + longAxis] > middle ? 3 : 0;
}

/** On ordinary points this ends at once, since the groups soon prove too wide. */
function measureGroups(from: i32, to: i32): void {
  apart = sideOf(box, longAxis);
  middle = box[longAxis] + apart / 2;
  for (let at = from * axes; at < to * axes && width * REMOTE < apart; at += axes) {
    for (let axis = 0, group = groupOf(at); axis < axes; axis++) {
      if (Math.abs(anchors[group + axis]) == Infinity) anchors[group + axis] = coordinates[at + axis];
      width = Math.max(width, Math.abs(coordinates[at + axis] - anchors[group + axis]));
    }
  }
}

/**
 * Where the points are two tight groups far apart, such as a drawing and one stray point, they move closer along the
 * line between them. A good tour crosses as seldom as it can either way, and the groups keep their detail.
 */
function drawTogether(axis: i32): void {
  box[axis] = Math.min(0, shiftOn(axis)) - width;
  box[3 + axis] = Math.max(0, shiftOn(axis)) + width;
}

/** Where the second group's anchor goes. The first's goes to 0. */
function shiftOn(axis: i32): f64 {
  return ((anchors[3 + axis] - anchors[axis]) / apart) * width * DRAWN_TO;
}

function scale(from: i32, to: i32): void {
  for (let at = from * axes; at < to * axes; at += axes) {
    for (let axis = 0, group = groupOf(at); axis < axes; axis++) {
      let value = coordinates[at + axis];
      if (width > 0) value = value - anchors[group + axis] + (group > 0 ? shiftOn(axis) : 0);
      // Dividing first, because LONGEST / span can overflow.
      coordinates[at + axis] = ((value - (box[axis] + (box[3 + axis] - box[axis]) / 2)) / span) * LONGEST;
    }
  }
}

/** Where the caller puts and finds a cycle: of sites, or of the input's cities. */
export function cycleBuffer(ofSites: bool): Ints {
  return ofSites ? siteTour : inputTour;
}

/** Turns positions from..to-1 of the cycle of sites into cities. The ranges come in order. */
export function expandSites(from: i32, to: i32): void {
  if (from == 0) written = 0;
  for (let k = from; k < to; k++) {
    const site = siteTour[k];
    let city = site < siteCount ? firstCity[site] : size;
    inputTour[written++] = city;
    while (siteCount < size && city < size && nextCity[city] > 0) inputTour[written++] = city = nextCity[city] - 1;
  }
}

/** The other way: each site is visited where its first city is. */
export function contractCities(from: i32, to: i32): void {
  if (from == 0) written = 0;
  for (let k = from; k < to; k++) {
    const city = inputTour[k];
    if (city == size || firstCity[siteOf[city]] == city) siteTour[written++] = siteOf[city];
  }
}

/** Adds to `length` the legs that leave positions from..to-1 of the cycle of cities. The last one closes it. */
export function addLegs(from: i32, to: i32, length: f64): f64 {
  const source = given, target = stretch, tour = inputTour, stride = axes;
  tour[size] = tour[0];
  for (; from < to; from += STRETCH_LEGS) {
    const legs = min(STRETCH_LEGS, to - from);
    for (let k = 0; k <= legs; k++) {
      const at = tour[from + k] * stride;
      target[k * stride] = source[at];
      target[k * stride + 1] = source[at + 1];
      if (stride == 3) target[k * stride + 2] = source[at + 2];
    }
    for (let k = 0; k < legs; k++) length += distance(target, k, k + 1);
  }
  return length;
}

/** Between two verbatim sites, in the input's units. */
// @inline
export function siteDistance(a: i32, b: i32): f64 {
  return norm == SPHERE ? distance(given, firstCity[a], firstCity[b]) : distance(coordinates, a, b);
}

function distance(points: Reals, a: i32, b: i32): f64 {
  a *= axes;
  b *= axes;
  const dy = Math.abs(points[a + 1] - points[b + 1]);
  if (norm == SPHERE) return greatCircle(isRounded, points[a], points[b], dy);
  return lengthBy(norm, isRounded, Math.abs(points[a] - points[b]), dy, axes == 3 ? Math.abs(points[a + 2] - points[b + 2]) : 0);
}
