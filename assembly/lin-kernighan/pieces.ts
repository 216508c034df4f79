// The order of the working tour, as a piece table. Cities sit still in an array of slots that is cut into pieces, and
// the tour reads the pieces in any order and either way round:
//
//    slots   | a b c | d e f g | h i |          tour   a b c  g f e d  h i
//               ->       <-      ->
//
// A reversal makes at most two cuts and one SIMD pass over the pieces, however many cities it turns round. When the
// pieces grow too many, the slots are rewritten in tour order.
//
// A city's "place" is twice its rank in the tour, plus 1 if its piece is read backwards. Reversing the places
// low..high takes each to low + high - place, which turns both the order and that bit.

import { n } from "../instance/costs";
import { loadInts, storeInts } from "../lanes";
import { copyInts, fillInts, Ints, newInts, NO_INTS } from "../platform";
import { swapSides } from "../tour/edges";

/** Room for the cuts between two chances to rewrite the slots. */
export const SPARE_PIECES: i32 = 2048;

let cityAt: Ints = NO_INTS;
let spareSlots: Ints = NO_INTS;
/** By city: its slot. */
let slotOf: Ints = NO_INTS;
/** By slot: its piece. */
let pieceAt: Ints = NO_INTS;

// By piece. A city's place is base + (2 * slot ^ mask), and mask is -1 for a piece read backwards, else 0.
let base: Ints = NO_INTS;
let mask: Ints = NO_INTS;
let firstSlot: Ints = NO_INTS;
let endSlot: Ints = NO_INTS;
/** The piece that it was cut from. */
let parent: Ints = NO_INTS;
export let pieceCount: i32 = 0;

let savedBase: Ints = NO_INTS;
let savedMask: Ints = NO_INTS;
let savedCount: i32 = 0;

/** Slots start in pieces this long, so that no cut relabels many. */
let freshLength: i32 = 0;
/** Balances the passes over the pieces against the rewrites. */
export let pieceLimit: i32 = 0;

export function allocatePieces(): void {
  const root = i32(Math.sqrt(f64(n)));
  freshLength = 8 * root;
  pieceLimit = 16 + 2 * root;
  cityAt = newInts(n);
  spareSlots = newInts(n);
  slotOf = newInts(n);
  pieceAt = newInts(n);
  const room = pieceLimit + 2 * SPARE_PIECES;
  base = newInts(room);
  mask = newInts(room);
  firstSlot = newInts(room);
  endSlot = newInts(room);
  parent = newInts(room);
  savedBase = newInts(room);
  savedMask = newInts(room);
}

// @inline
export function placeOf(city: i32): i32 {
  const slot = slotOf[city];
  const piece = pieceAt[slot];
  return base[piece] + ((slot << 1) ^ mask[piece]);
}

/** Takes over positions from..to-1 of a tour. */
export function fillSlots(tour: Ints, from: i32, to: i32): void {
  copyInts(cityAt, from, tour, from, to - from);
  for (let slot = from; slot < to; slot++) slotOf[tour[slot]] = slot;
  if (to == n) cutAfresh();
}

function cutAfresh(): void {
  pieceCount = 0;
  for (let slot = 0; slot < n; slot += freshLength) {
    base[pieceCount] = mask[pieceCount] = 0;
    firstSlot[pieceCount] = slot;
    endSlot[pieceCount] = min(slot + freshLength, n);
    fillInts(pieceAt, pieceCount, slot, endSlot[pieceCount]);
    pieceCount++;
  }
}

/** Writes out the tour, from rank 0 up or, if `backwards`, down. */
export function writeOrder(tour: Ints, backwards: bool): void {
  const cities = cityAt;
  for (let piece = 0; piece < pieceCount; piece++) {
    const turn = mask[piece] ^ -i32(backwards);
    const offset = backwards ? 2 * n - base[piece] : base[piece];
    const from = firstSlot[piece];
    const to = endSlot[piece];
    if (turn == 0) copyInts(tour, (offset >> 1) + from, cities, from, to - from);
    else for (let slot = from; slot < to; slot++) tour[(offset >> 1) - 1 - slot] = cities[slot];
  }
}

/** Rewrites the slots in tour order. The two sides of `edges` follow the slots, so those of turned cities swap. */
export function compact(edges: Ints): void {
  const cities = cityAt;
  for (let piece = 0; piece < pieceCount; piece++) {
    if (mask[piece] == 0) continue;
    for (let slot = firstSlot[piece], to = endSlot[piece]; slot < to; slot++) swapSides(edges, cities[slot] << 2);
  }
  writeOrder(spareSlots, false);
  fillSlots(spareSlots, 0, n);
}

/** Reverses the cities from `first` to `last`, whose places are given and in that order. */
export function reversePieces(first: i32, firstPlace: i32, last: i32, lastPlace: i32): void {
  cut(slotOf[first], slotOf[first] + (firstPlace & 1));
  cut(slotOf[last], slotOf[last] + 1 - (lastPlace & 1));
  const low = firstPlace & ~1;
  const high = lastPlace | 1;
  const bases = base;
  const masks = mask;
  const slots = firstSlot;
  const count = pieceCount;
  if (ASC_FEATURE_SIMD) {
    const lows = i32x4.splat(low);
    const highs = i32x4.splat(high);
    const mirror = i32x4.splat(low + high + 2);
    for (let piece = 0; piece < count; piece += 4) {
      const oldBase = loadInts(bases, piece);
      const oldMask = loadInts(masks, piece);
      const place = i32x4.add(oldBase, v128.xor(i32x4.shl(loadInts(slots, piece), 1), oldMask));
      const inside = i32x4.eq(place, i32x4.min_s(i32x4.max_s(place, lows), highs));
      storeInts(bases, piece, i32x4.add(v128.xor(oldBase, inside), v128.and(mirror, inside)));
      storeInts(masks, piece, v128.xor(oldMask, inside));
    }
  } else {
    for (let piece = 0; piece < count; piece++) {
      const place = bases[piece] + ((slots[piece] << 1) ^ masks[piece]);
      const inside = ~((place - low) | (high - place)) >> 31;
      bases[piece] = (bases[piece] ^ inside) + ((low + high + 2) & inside);
      masks[piece] ^= inside;
    }
  }
}

/** Cuts the piece that holds `slot` just before `at`. The smaller part becomes the new piece. */
function cut(slot: i32, at: i32): void {
  const piece = pieceAt[slot];
  const from = firstSlot[piece];
  const to = endSlot[piece];
  if (at == from || at == to) return;
  const part = pieceCount++;
  base[part] = base[piece];
  mask[part] = mask[piece];
  parent[part] = piece;
  if (at - from < to - at) {
    firstSlot[part] = from;
    endSlot[part] = firstSlot[piece] = at;
  } else {
    firstSlot[part] = endSlot[piece] = at;
    endSlot[part] = to;
  }
  fillInts(pieceAt, part, firstSlot[part], endSlot[part]);
}

export function savePieces(): void {
  savedCount = pieceCount;
  copyInts(savedBase, 0, base, 0, pieceCount);
  copyInts(savedMask, 0, mask, 0, pieceCount);
}

/** Undoes every reversal since `savePieces`. */
export function restorePieces(): void {
  while (pieceCount > savedCount) {
    const part = --pieceCount;
    const piece = parent[part];
    fillInts(pieceAt, piece, firstSlot[part], endSlot[part]);
    firstSlot[piece] = min(firstSlot[piece], firstSlot[part]);
    endSlot[piece] = max(endSlot[piece], endSlot[part]);
  }
  copyInts(base, 0, savedBase, 0, pieceCount);
  copyInts(mask, 0, savedMask, 0, pieceCount);
}
