// Marsaglia's xorshift128: shifts and xors alone, so both cores draw the same numbers.

import { Ints, newInts, NO_INTS, wrappingProduct } from "./platform";

/** In an array, since JavaScript engines box a variable that needs all 32 bits. */
let state: Ints = NO_INTS;

/** Spreads every bit of `word` over all 32. */
// @inline
export function scramble(word: i32): i32 {
  word = wrappingProduct(word ^ (word >>> 16), 0x7feb352d);
  word = wrappingProduct(word ^ (word >>> 15), 0x2c1b3c6d);
  return word ^ (word >>> 16);
}

export function allocateRandom(): void {
  state = newInts(4);
}

/** The seed comes in two halves. Each thread draws from its own `stream`. */
export function seedRandom(low: i32, high: i32, stream: i32): void {
  state[0] = scramble(low);
  state[1] = scramble(high ^ state[0]);
  state[2] = scramble(stream ^ state[1]);
  state[3] = scramble(~state[2]) | 1;
  for (let i = 0; i < 8; i++) random();
}

/** Uniform in [0, 1). */
export function random(): f64 {
  const mixed = state[0] ^ (state[0] << 11);
  const last = state[3];
  const next = last ^ (last >>> 19) ^ mixed ^ (mixed >>> 8);
  state[0] = state[1];
  state[1] = state[2];
  state[2] = last;
  state[3] = next;
  return f64(next >>> 2) / 1073741824.0;
}

// @inline
export function randomBelow(bound: i32): i32 {
  return i32(random() * f64(bound));
}

/** Fills the first `count` places with 0..count-1 in random order. */
export function randomOrder(order: Ints, count: i32): void {
  for (let i = 0; i < count; i++) {
    const j = randomBelow(i + 1);
    order[i] = order[j];
    order[j] = i;
  }
}
